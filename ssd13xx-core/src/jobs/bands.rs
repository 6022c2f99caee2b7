//! Cutting a window into bands that fit a buffer.

use crate::{
    area::{Area, Bytes, Cells},
    format::Format,
};

/// The bands of a window, each of at most some number of bytes.
pub struct Bands {
    /// What is left, transposed if the bands are columns.
    rest: Area<Cells>,
    /// Where the next band starts, if a line has had to be cut.
    next_left: usize,
    cells: usize,
    by_columns: bool,
}

impl Bands {
    pub fn new<F: Format>(window: Area<Bytes>, capacity: usize, by_columns: bool) -> Self {
        let rest = window.cells::<F>().transposed_if(by_columns);
        Self {
            rest,
            next_left: rest.left,
            cells: capacity / F::CELL_BYTES,
            by_columns,
        }
    }

    pub fn next<F: Format>(&mut self) -> Option<Area<Bytes>> {
        if self.rest.is_empty() {
            return None;
        }
        let right = self.rest.right.min(self.next_left + self.cells);
        let mut band =
            Area::<Cells>::spanning(self.next_left..right, self.rest.top..self.rest.top + 1);
        // A Cortex-M0 cannot divide.
        while band.bottom < self.rest.bottom
            && (band.height() + 1) * self.rest.width() <= self.cells
        {
            band.bottom += 1;
        }
        self.next_left = right;
        if right == self.rest.right {
            (self.next_left, self.rest.top) = (self.rest.left, band.bottom);
        }
        Some(band.transposed_if(self.by_columns).bytes::<F>())
    }

    /// Gives up on the bands that are left.
    pub const fn stop(&mut self) {
        self.rest = Area::EMPTY;
    }
}

#[cfg(test)]
mod tests;
