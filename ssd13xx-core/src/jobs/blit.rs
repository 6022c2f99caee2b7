//! Sending one window of packed bytes.

use crate::{
    area::{Area, Bytes, Ram},
    controller::Controller,
    engine::Payload,
    format::Format,
    invariant::Invariant,
    link::Chips,
    screen::{Screen, Target, write_window},
    script::Script,
};

/// Rows of packed bytes with nothing between them, and the part of the frame that they are.
pub struct Source<'a> {
    pub bytes: &'a [u8],
    pub window: Area<Bytes>,
}

/// What is left of the window that the controller is filling.
struct OpenWindow {
    chips: Chips,
    /// Transposed if the address moves down a column.
    rest: Area<Ram>,
}

impl OpenWindow {
    /// Writes what the controller needs to take the first `rows` rows of `target` next. That is
    /// nothing, if they carry on from the last.
    fn aim<C: Controller>(
        &mut self,
        target: &Target,
        rows: usize,
        is_vertical: bool,
        script: &mut Script,
    ) {
        let wanted = target.ram.transposed_if(is_vertical);
        if (self.chips, self.rest) != (target.chips, wanted) {
            write_window::<C>(target.ram, script);
        }
        self.chips = target.chips;
        self.rest = wanted.with_rows(wanted.top + rows..wanted.bottom);
    }
}

/// A window of a frame, and how much of it has been sent.
pub struct Blit {
    /// What is left of it. A window across two chips goes a side at a time.
    rest: Area<Bytes>,
    top: usize,
    /// The row at which the controller's window ends.
    reach: usize,
    open: OpenWindow,
}

impl Blit {
    pub const IDLE: Self = Self {
        rest: Area::EMPTY,
        top: 0,
        reach: 0,
        open: OpenWindow {
            chips: Chips::Left,
            rest: Area::EMPTY,
        },
    };

    pub const fn start(&mut self, window: Area<Bytes>) {
        (self.rest, self.top, self.reach) = (window, window.top, window.bottom);
    }

    /// Has the controller's window take the rows up to `bottom` too, which are to follow.
    pub const fn leave_open_to(&mut self, bottom: usize) {
        self.reach = bottom;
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
        self.open
            .aim::<C>(&target, rows, screen.is_vertical(), script);
        self.rest.top += rows;
        if F::CHIPS > 1 && self.is_done() {
            (self.rest.left, self.rest.top) = (part.right, self.top);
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
