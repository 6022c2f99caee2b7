//! Sending one window of packed bytes.

use crate::{area::Area, controller::Controller, format::Format, script::Script};

use super::Screen;

/// Rows of packed bytes with nothing between them, and the part of the frame that they are.
pub struct Source<'a> {
    pub bytes: &'a [u8],
    pub window: Area,
}

/// A window of a frame, and how much of it has been sent.
#[derive(Default)]
pub struct Blit {
    /// What is left of it. A window across two chips goes a side at a time.
    rest: Area,
    top: usize,
    /// The row at which the controller's window ends.
    reach: usize,
}

impl Blit {
    pub const fn new(window: Area) -> Self {
        Self {
            rest: window,
            top: window.top,
            reach: window.bottom,
        }
    }

    /// The same, in a window that stays open for the rows up to `bottom`.
    pub const fn reaching(self, bottom: usize) -> Self {
        Self {
            reach: bottom,
            ..self
        }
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
    ) -> &'a [u8] {
        let target = screen.locate(Area {
            bottom: self.reach,
            ..self.rest
        });
        let part = Area {
            bottom: target.part.bottom.min(self.rest.bottom),
            ..target.part
        };
        let (width, stride) = (part.width(), source.window.width());
        let start = (part.top - source.window.top) * stride + part.left - source.window.left;
        let from_start = source.bytes.get(start..).unwrap_or_default();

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
        screen.aim(&target, rows, script);
        self.rest.top += rows;
        if F::CHIPS > 1 && self.is_done() {
            (self.rest.left, self.rest.top) = (part.right, self.top);
        }
        bytes.get(..rows * width).unwrap_or_default()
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
        row.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
        (from, to) = (from.get(stride..).unwrap_or_default(), rest);
    }
    rows
}
