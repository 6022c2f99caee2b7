//! Sending one window of packed bytes.

use super::wire::{Source, Wire};
use crate::{
    area::{Area, Bytes},
    controller::Controller,
    engine::Payload,
    format::Format,
    invariant::Invariant,
    screen::{Screen, write_window},
    script::Script,
};

/// A window of a frame, and how much of it has been sent.
pub struct Blit {
    /// What is left of it. A window across two chips goes a side at a time.
    rest: Area<Bytes>,
    top: usize,
    /// The row at which the controller's window is to end.
    reach: usize,
    /// How many rows of `rest`, and of those below it, the controller's window still takes.
    open_rows: usize,
}

impl Blit {
    pub const IDLE: Self = Self {
        rest: Area::EMPTY,
        top: 0,
        reach: 0,
        open_rows: 0,
    };

    pub const fn start(&mut self, window: Area<Bytes>) {
        *self = Self {
            rest: window,
            top: window.top,
            reach: window.bottom,
            open_rows: 0,
        };
    }

    /// Starts one band of an area that ends at row `bottom`. The controller's window takes them
    /// all, so a band that carries on from the last needs no commands.
    pub fn start_band(&mut self, band: Area<Bytes>, bottom: usize) {
        let carries_on = band.columns() == self.rest.columns() && band.top == self.rest.top;
        let open_rows = if carries_on { self.open_rows } else { 0 };
        self.start(band);
        self.reach = bottom;
        self.open_rows = open_rows;
    }

    pub const fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    /// Writes the commands for the next rows, and returns their bytes.
    pub fn round<'a, C: Controller, F: Format>(
        &mut self,
        screen: &Screen<C, F>,
        script: &mut Script,
        source: Source<'a>,
        wire: &'a mut impl Wire<F>,
    ) -> Payload<'a> {
        let target = screen.locate(self.rest.with_bottom(self.reach));
        let part = target
            .part
            .with_bottom(target.part.bottom.min(self.rest.bottom));
        let (rows, bytes) = wire.first_rows(source, screen.shape.swapped, part);
        if self.open_rows == 0 {
            write_window::<C>(target.ram, script);
            self.open_rows = target.part.height();
        }
        self.open_rows -= rows;
        self.rest.top += rows;
        if F::CHIPS > 1 && self.is_done() && part.right < self.rest.right {
            self.rest.left = part.right;
            self.rest.top = self.top;
            self.open_rows = 0;
        }
        Payload::data(
            target.chips,
            bytes.get(..rows * part.width()).assured_or_empty(),
        )
    }
}
