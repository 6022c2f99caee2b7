//! A rectangle's colours, less those that are off the screen.

use embedded_graphics_core::primitives::Rectangle;

use super::Canvas;
use crate::{area::Area, format::Format};

/// Colours for a rectangle, row by row, of which only those in one area are wanted.
pub struct ClippedColors<I> {
    colors: I,
    right: usize,
    /// Hidden colours between the end of one row and the start of the next.
    gap: u32,
    /// Hidden colours before the next visible one.
    hidden: u64,
}

impl<I: Iterator> ClippedColors<I> {
    /// Takes the `colors` of `rectangle`, of which `visible` is a part.
    #[inline(always)]
    pub fn new(rectangle: &Rectangle, visible: Area, colors: I) -> Self {
        let width = rectangle.size.width;
        let (columns, rows) = visible.offset_in(rectangle);
        // A 64-bit product is a library call on small cores, and is seldom needed.
        let above = if rows == 0 {
            0
        } else {
            u64::from(rows) * u64::from(width)
        };
        let hidden = above + u64::from(columns);
        Self {
            colors,
            right: visible.right,
            gap: width - visible.width() as u32,
            hidden,
        }
    }

    /// Draws `part`, which is the next rows of the visible area, or the next piece of one row.
    /// If the colours run out, returns the first dot that has none.
    #[inline(always)]
    pub fn paint<F>(&mut self, canvas: &mut Canvas<'_, F>, part: Area) -> Option<(usize, usize)>
    where
        F: Format<Color = I::Item>,
    {
        for y in part.top..part.bottom {
            while self.hidden > 0 {
                let count = usize::try_from(self.hidden).unwrap_or(usize::MAX);
                if self.colors.nth(count - 1).is_none() {
                    return Some((part.left, y));
                }
                self.hidden -= count as u64;
            }
            let drawn = canvas.write_row((part.left, y), part.width(), &mut self.colors);
            if drawn < part.width() {
                return Some((part.left + drawn, y));
            }
            if part.right == self.right {
                self.hidden = self.gap.into();
            }
        }
        None
    }
}
