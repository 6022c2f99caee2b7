//! What the accelerator can be asked to draw.

use embedded_graphics_core::{geometry::Point, primitives::Rectangle};

/// Something for the accelerator to draw, in colours of type `C`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Operation<C> {
    /// A line one pixel wide, with both its ends.
    ///
    /// No datasheet says which pixels a slanted line lights, so they may differ from
    /// embedded-graphics'. A display with a framebuffer draws such a line there, and flushes it.
    /// Without one, the SSD0332 gets a rising line as straight runs, each with its own wait.
    Line {
        /// The first pixel.
        start: Point,
        /// The last pixel.
        end: Point,
        /// The line's colour.
        color: C,
    },
    /// A rectangle with an outline one pixel wide.
    Rectangle {
        /// The rectangle, outline included.
        area: Rectangle,
        /// The outline's colour.
        outline: C,
        /// The colour inside the outline, or `None` to leave that as it is.
        fill: Option<C>,
    },
    /// A copy of part of the screen. The two areas may overlap. Pixels that would come from off the
    /// screen are left as they are.
    ///
    /// A copy up or to the left is one command. One that overlaps itself in any other direction
    /// goes in slices, so a short move down or to the right is slow.
    Copy {
        /// What to copy.
        source: Rectangle,
        /// Where its top left corner goes.
        to: Point,
    },
    /// As [`Copy`](Self::Copy), with every bit of each colour inverted. Copy an area onto itself
    /// to highlight it.
    InvertedCopy {
        /// What to copy.
        source: Rectangle,
        /// Where its top left corner goes.
        to: Point,
    },
    /// Cuts each channel to a quarter, unless it is below a quarter of full already.
    Dim(Rectangle),
    /// Makes an area black.
    Clear(Rectangle),
}

impl<C: Copy> Operation<C> {
    /// A rectangle that is all one colour.
    pub const fn fill(area: Rectangle, color: C) -> Self {
        Self::Rectangle {
            area,
            outline: color,
            fill: Some(color),
        }
    }
}
