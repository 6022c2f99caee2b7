//! Rectangles that are known to be on the screen, and clipping to them.

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

/// A rectangle without its `right` and `bottom` edges. It counts dots on the screen, and bytes
/// and rows when it is a window on a frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Area {
    pub left: usize,
    pub top: usize,
    pub right: usize,
    pub bottom: usize,
}

impl Area {
    pub const fn new(left: usize, top: usize, width: usize, height: usize) -> Self {
        Self {
            left,
            top,
            right: left + width,
            bottom: top + height,
        }
    }

    pub const fn width(&self) -> usize {
        self.right - self.left
    }

    pub const fn height(&self) -> usize {
        self.bottom - self.top
    }

    pub const fn size(&self) -> usize {
        self.width() * self.height()
    }

    pub const fn is_empty(&self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }

    pub const fn transposed_if(self, transposed: bool) -> Self {
        if !transposed {
            return self;
        }
        Self {
            left: self.top,
            top: self.left,
            right: self.bottom,
            bottom: self.right,
        }
    }

    pub fn union(&self, other: &Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// The part of `rectangle` that lies in this area. Unlike `Rectangle::intersection`, it takes
    /// any position and size.
    pub fn clip(&self, rectangle: &Rectangle) -> Option<Self> {
        let Rectangle { top_left, size } = rectangle;
        let (left, right) = clip_span(top_left.x, size.width, self.left, self.right)?;
        let (top, bottom) = clip_span(top_left.y, size.height, self.top, self.bottom)?;
        Some(Self {
            left,
            top,
            right,
            bottom,
        })
    }

    /// How many columns and rows of `rectangle` were clipped from the left and top of this area.
    pub const fn offset_in(&self, rectangle: &Rectangle) -> (u32, u32) {
        let Point { x, y } = rectangle.top_left;
        (x.abs_diff(self.left as i32), y.abs_diff(self.top as i32))
    }

    pub const fn rectangle(&self) -> Rectangle {
        Rectangle::new(
            Point::new(self.left as i32, self.top as i32),
            Size::new(self.width() as u32, self.height() as u32),
        )
    }
}

/// `count` as a `usize`, or the largest if it does not fit. A cast would wrap where that has 16
/// bits.
#[inline(always)]
pub fn saturate(count: u32) -> usize {
    usize::try_from(count).unwrap_or(usize::MAX)
}

/// A coordinate as an index. One that is negative or far off becomes too large for any screen.
#[inline(always)]
pub fn index(coordinate: i32) -> usize {
    saturate(coordinate as u32)
}

#[inline(always)]
fn clip_span(start: i32, len: u32, low: usize, high: usize) -> Option<(usize, usize)> {
    let first = start.max(low as i32) as u32;
    let len = len.checked_sub(first.wrapping_sub(start as u32))?;
    let len = len.min((high as u32).checked_sub(first)?);
    (len > 0).then_some((first as usize, (first + len) as usize))
}
