//! A rectangle's colours, less those that are off the screen.

use core::mem;

use embedded_graphics_core::primitives::Rectangle;

use super::canvas::Canvas;
use crate::{
    area::{Area, Pixels},
    format::Format,
};

/// The most colours that are read after the last visible one: more than any row of a TGA file.
const MAX_TRAILING: u64 = u16::MAX as u64;

impl<F: Format> Canvas<'_, F> {
    #[inline]
    pub fn fill_contiguous(
        &mut self,
        rectangle: &Rectangle,
        colors: impl IntoIterator<Item = F::Color>,
    ) {
        let area = self.shape.bounds.clip(rectangle);
        ClippedColors::new(rectangle, area, colors.into_iter()).paint(self, area);
    }
}

/// Colours for a rectangle, row by row, of which only those in one area are wanted.
pub struct ClippedColors<I> {
    colors: I,
    /// The corner of the visible area at which it ends.
    end: (usize, usize),
    /// Hidden colours before the next visible one.
    hidden: u64,
    /// Hidden colours between the end of one row and the start of the next.
    gap: u32,
    /// Hidden colours that are read after the last visible one.
    trailing: u16,
}

impl<I: Iterator> ClippedColors<I> {
    /// Takes the `colors` of `rectangle`, of which `visible` is a part, or is empty.
    pub fn new(rectangle: &Rectangle, visible: Area<Pixels>, colors: I) -> Self {
        let gap = rectangle.size.width - visible.width() as u32;
        let (hidden, trailing) = match visible.rectangle().size == rectangle.size {
            true => (0, 0),
            false => hidden_ends(rectangle, visible, colors.size_hint().1.is_some()),
        };
        Self {
            colors,
            end: (visible.right, visible.bottom),
            hidden,
            gap,
            trailing,
        }
    }

    /// Draws `part`, which is the next rows of the visible area, or the next piece of one row.
    /// If the colours run out, returns the first dot that has none.
    pub fn paint<F>(
        &mut self,
        canvas: &mut Canvas<'_, F>,
        part: Area<Pixels>,
    ) -> Option<(usize, usize)>
    where
        F: Format<Color = I::Item>,
    {
        let gap = if part.right == self.end.0 {
            self.gap
        } else {
            0
        };
        for y in part.top..part.bottom {
            let hidden = mem::replace(&mut self.hidden, gap.into());
            if hidden > 0 && !self.skip(hidden) {
                return Some((part.left, y));
            }
            let drawn = canvas.write_row((part.left, y), part.width(), &mut self.colors);
            if drawn < part.width() {
                return Some((part.left + drawn, y));
            }
        }
        if (part.right, part.bottom) == self.end {
            self.finish();
        }
        None
    }

    /// Reads the rest of the rectangle's colours, for a caller that goes on using the iterator.
    pub fn finish(&mut self) {
        self.skip(self.trailing.into());
    }

    /// Says whether there were `count` colours. There may be billions, so it jumps.
    fn skip(&mut self, mut count: u64) -> bool {
        while let jump @ 1.. = usize::try_from(count).unwrap_or(usize::MAX) {
            if self.colors.nth(jump - 1).is_none() {
                return false;
            }
            count -= jump as u64;
        }
        true
    }
}

/// How many colours of `rectangle` to pass over before the `visible` part, and after it.
///
/// Some callers, such as tinytga, share one iterator between calls, and count on each to read its
/// whole rectangle. They pass a single row, or an iterator that `is_bounded` as `take` makes it.
/// Other images are left unfinished, so that a strip pays nothing for the glyphs outside it.
fn hidden_ends(rectangle: &Rectangle, visible: Area<Pixels>, is_bounded: bool) -> (u64, u16) {
    let width = u64::from(rectangle.size.width);
    let (mut before, mut read) = (0, 0);
    if !visible.is_empty() {
        let (columns, rows) = visible.offset_in(rectangle);
        before = u64::from(rows) * width + u64::from(columns);
        read = before + (visible.height() as u64 - 1) * width + visible.width() as u64;
    }
    if !is_bounded && rectangle.size.height != 1 {
        return (before, 0);
    }
    let after = width * u64::from(rectangle.size.height) - read;
    (
        before,
        if after <= MAX_TRAILING {
            after as u16
        } else {
            0
        },
    )
}

#[cfg(test)]
mod tests;
