//! Rectangles that are known to be on the screen, the units that they count in, and clipping.

use core::{marker::PhantomData, ops::Range};

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use crate::{Error, format::Format};

/// Pixels, which are also called dots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pixels {}

/// Rows of a frame, and the cells in them. A cell is what one column address holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cells {}

/// Rows of a frame, and the bytes in them. Such an area is called a window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bytes {}

/// Row and column addresses in one controller's RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ram {}

/// A rectangle in unit `U`, without its `right` and `bottom` edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area<U> {
    pub left: usize,
    pub top: usize,
    pub right: usize,
    pub bottom: usize,
    unit: PhantomData<U>,
}

impl<U: Copy> Area<U> {
    pub const EMPTY: Self = Self::new(0, 0, 0, 0);

    pub const fn new(left: usize, top: usize, width: usize, height: usize) -> Self {
        Self::spanning(left..left + width, top..top + height)
    }

    pub const fn spanning(columns: Range<usize>, rows: Range<usize>) -> Self {
        Self {
            left: columns.start,
            top: rows.start,
            right: columns.end,
            bottom: rows.end,
            unit: PhantomData,
        }
    }

    pub const fn columns(&self) -> Range<usize> {
        self.left..self.right
    }

    pub const fn rows(&self) -> Range<usize> {
        self.top..self.bottom
    }

    pub const fn with_columns(self, columns: Range<usize>) -> Self {
        Self::spanning(columns, self.rows())
    }

    pub const fn with_rows(self, rows: Range<usize>) -> Self {
        Self::spanning(self.columns(), rows)
    }

    pub const fn with_bottom(self, bottom: usize) -> Self {
        Self { bottom, ..self }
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
        match transposed {
            true => Self::spanning(self.rows(), self.columns()),
            false => self,
        }
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.left.max(other.left) < self.right.min(other.right)
            && self.top.max(other.top) < self.bottom.min(other.bottom)
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::spanning(
            self.left.min(other.left)..self.right.max(other.right),
            self.top.min(other.top)..self.bottom.max(other.bottom),
        )
    }
}

impl Area<Pixels> {
    /// The part of `rectangle` that lies in this area, or [`EMPTY`](Self::EMPTY). Unlike
    /// `Rectangle::intersection`, it takes any position and size.
    pub fn clip(&self, rectangle: &Rectangle) -> Self {
        let Rectangle { top_left, size } = rectangle;
        if let Some(columns) = clip_span(top_left.x, size.width, self.columns())
            && let Some(rows) = clip_span(top_left.y, size.height, self.rows())
        {
            return Self::spanning(columns, rows);
        }
        Self::EMPTY
    }

    /// All of `rectangle`, which is to be read and so must lie in this area.
    pub fn require_inside(&self, rectangle: &Rectangle) -> Result<Self, Error> {
        let area = self.clip(rectangle);
        if !rectangle.is_zero_sized() && area.rectangle() != *rectangle {
            return Err(Error::Invalid("the area to read must lie on the screen"));
        }
        Ok(area)
    }

    /// Whether `point` is inside, given that this area starts at the origin.
    pub fn covers(&self, point: Point) -> bool {
        index(point.x) < self.right && index(point.y) < self.bottom
    }

    /// How many columns and rows of `rectangle` were clipped from the left and top of this area.
    pub const fn offset_in(&self, rectangle: &Rectangle) -> (u32, u32) {
        let Point { x, y } = rectangle.top_left;
        // Wrapping gives the true distance, even where a view's corner has wrapped.
        (
            (self.left as u32).wrapping_sub(x as u32),
            (self.top as u32).wrapping_sub(y as u32),
        )
    }

    pub const fn rectangle(&self) -> Rectangle {
        Rectangle::new(
            Point::new(self.left as i32, self.top as i32),
            Size::new(self.width() as u32, self.height() as u32),
        )
    }

    /// The cells that hold these pixels, whose rows must be those of the frame.
    pub const fn cells<F: Format>(self) -> Area<Cells> {
        let columns = self.left / F::CELL_DOTS..self.right.div_ceil(F::CELL_DOTS);
        Area::spanning(columns, self.rows())
    }
}

impl Area<Cells> {
    pub const fn pixels<F: Format>(self) -> Area<Pixels> {
        Area::spanning(
            self.left * F::CELL_DOTS..self.right * F::CELL_DOTS,
            self.rows(),
        )
    }

    pub const fn bytes<F: Format>(self) -> Area<Bytes> {
        Area::spanning(
            self.left * F::CELL_BYTES..self.right * F::CELL_BYTES,
            self.rows(),
        )
    }
}

impl Area<Bytes> {
    /// The bytes in a row of this whole frame of format `F`, if it is stored in format `S`.
    pub const fn stored_width<F: Format, S: Format>(self) -> usize {
        match S::DOT_BITS {
            1 => self
                .recoded::<F, S>()
                .right
                .next_multiple_of(size_of::<u32>()),
            _ => self.right,
        }
    }

    /// The whole cells of format `To` that hold every dot of which these bytes of `From` have a part.
    pub const fn recoded<From: Format, To: Format>(self) -> Self {
        let columns = self.left / From::CELL_BYTES..self.right.div_ceil(From::CELL_BYTES);
        let cells = Area::<Cells>::spanning(columns, self.rows());
        match From::CELL_DOTS == To::CELL_DOTS {
            true => cells.bytes::<To>(),
            false => cells.pixels::<From>().cells::<To>().bytes::<To>(),
        }
    }

    pub const fn cells<F: Format>(self) -> Area<Cells> {
        debug_assert!(
            self.left.is_multiple_of(F::CELL_BYTES) && self.right.is_multiple_of(F::CELL_BYTES),
            "a window splits a cell"
        );
        Area::spanning(
            self.left / F::CELL_BYTES..self.right / F::CELL_BYTES,
            self.rows(),
        )
    }
}

/// `count` as a `usize`, or the largest if it does not fit. A cast would wrap where that has 16
/// bits.
pub fn saturate(count: u32) -> usize {
    usize::try_from(count).unwrap_or(usize::MAX)
}

/// A coordinate as an index. One that is negative or far off becomes too large for any screen.
pub fn index(coordinate: i32) -> usize {
    saturate(coordinate as u32)
}

fn clip_span(start: i32, len: u32, limits: Range<usize>) -> Option<Range<usize>> {
    let first = start.max(limits.start as i32) as u32;
    // Wrapping gives the true distance, even from a negative start.
    let len = len.checked_sub(first.wrapping_sub(start as u32))?;
    let len = len.min((limits.end as u32).checked_sub(first)?);
    (len > 0).then_some(first as usize..(first + len) as usize)
}
