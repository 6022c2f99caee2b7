//! Sending one window of packed bytes.

use crate::{
    area::{Area, Bytes},
    controller::Controller,
    engine::Payload,
    format::Format,
    invariant::Invariant,
    screen::{Screen, write_window},
    script::Script,
};

/// Rows of packed bytes with nothing between them, and the part of the frame that they are.
pub struct Source<'a> {
    pub bytes: &'a [u8],
    pub window: Area<Bytes>,
}

impl<'a> Source<'a> {
    pub const fn new(bytes: &'a [u8], window: Area<Bytes>) -> Self {
        Self { bytes, window }
    }
}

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
        (self.reach, self.open_rows) = (bottom, open_rows);
    }

    pub const fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    /// Writes the commands for the next rows, and returns their bytes. Rows that are apart in
    /// `source` are brought together in `gather`, if it holds more than one.
    pub fn round<'a, C: Controller, F: Format>(
        &mut self,
        screen: &Screen<C, F>,
        script: &mut Script,
        source: Source<'a>,
        gather: &'a mut [u8],
    ) -> Payload<'a> {
        let target = screen.locate(self.rest.with_bottom(self.reach));
        let part = target
            .part
            .with_bottom(target.part.bottom.min(self.rest.bottom));
        let (width, stride) = (part.width(), source.window.width());
        let start = (part.top - source.window.top) * stride + part.left - source.window.left;
        let from_start = source.bytes.get(start..).assured_or_empty();

        let (rows, bytes) = if width == stride {
            (part.height(), from_start)
        } else if part.height() == 1 || 2 * width > gather.len() {
            (1, from_start)
        } else {
            (
                gather_rows(from_start, stride, width, part.height(), gather),
                &*gather,
            )
        };
        if self.open_rows == 0 {
            write_window::<C>(target.ram, script);
            self.open_rows = target.part.height();
        }
        self.open_rows -= rows;
        self.rest.top += rows;
        if F::CHIPS > 1 && self.is_done() && part.right < self.rest.right {
            (self.rest.left, self.rest.top, self.open_rows) = (part.right, self.top, 0);
        }
        Payload::data(target.chips, bytes.get(..rows * width).assured_or_empty())
    }
}

/// Copies the first `width` bytes of up to `rows` rows, and returns how many fitted.
fn gather_rows(
    mut from: &[u8],
    stride: usize,
    width: usize,
    rows: usize,
    mut to: &mut [u8],
) -> usize {
    for done in 0..rows {
        let Some((row, rest)) = to.split_at_mut_checked(width) else {
            return done;
        };
        debug_assert!(from.len() >= width, "a window runs past its source");
        row.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
        // After the source's last row there may be less than a stride.
        (from, to) = (from.get(stride..).unwrap_or(&[]), rest);
    }
    rows
}
