//! A rectangle's colours, less those that are off the screen.

use core::mem;

use embedded_graphics_core::primitives::Rectangle;

use super::Canvas;
use crate::{area::Area, format::Format};

/// Colours for a rectangle, row by row, of which only those in one area are wanted.
pub struct ClippedColors<I> {
    colors: I,
    right: usize,
    /// Hidden colours between the end of one row and the start of the next.
    gap: u32,
    /// Hidden colours before the next visible one, beside those of the rows `above`.
    hidden: u32,
    above: u32,
    width: u32,
}

impl<I: Iterator> ClippedColors<I> {
    /// Takes the `colors` of `rectangle`, of which `visible` is a part.
    #[inline(always)]
    pub fn new(rectangle: &Rectangle, visible: Area, colors: I) -> Self {
        let width = rectangle.size.width;
        let (columns, rows) = visible.offset_in(rectangle);
        Self {
            colors,
            right: visible.right,
            gap: width - visible.width() as u32,
            hidden: columns,
            above: rows,
            width,
        }
    }

    /// Draws `part`, which is the next rows of the visible area, or the next piece of one row.
    /// If the colours run out, returns the first dot that has none.
    #[inline(always)]
    pub fn paint<F>(&mut self, canvas: &mut Canvas<'_, F>, part: Area) -> Option<(usize, usize)>
    where
        F: Format<Color = I::Item>,
    {
        // In as few jumps as can be, since there may be billions of rows.
        if let rows @ 1.. = mem::take(&mut self.above) {
            let mut above = u64::from(rows) * u64::from(self.width);
            while let count @ 1.. = usize::try_from(above).unwrap_or(usize::MAX) {
                if self.colors.nth(count - 1).is_none() {
                    return Some((part.left, part.top));
                }
                above -= count as u64;
            }
        }
        let gap = if part.right == self.right {
            self.gap
        } else {
            0
        };
        for y in part.top..part.bottom {
            if let hidden @ 1.. = mem::replace(&mut self.hidden, gap)
                && self.colors.nth(hidden as usize - 1).is_none()
            {
                return Some((part.left, y));
            }
            let drawn = canvas.write_row((part.left, y), part.width(), &mut self.colors);
            if drawn < part.width() {
                return Some((part.left + drawn, y));
            }
        }
        None
    }
}
