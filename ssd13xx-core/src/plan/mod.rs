//! Choosing the windows that cover a frame's changes at the least cost on the bus.
//!
//! Cost is counted in bytes, and a transfer is charged as eight. One greedy pass takes each row's
//! runs of changed bytes, and adds each to the open window that it suits best, or opens a new one.
//! Windows are planned in batches, and a batch that saves nothing is replaced by its whole rows,
//! so no frame costs more than sending everything.

mod batch;
mod cost;

use core::ops::Range;

use batch::Batch;
pub use cost::{GATHER_BYTES, TRANSFER_COST, WINDOW_COST};

use crate::{
    area::{Area, Bytes},
    format::Format,
    frame::{Changes, Frame},
};

/// Runs on one row that are at most this far apart are taken as one.
const JOINED_GAP: usize = TRANSFER_COST;

/// The windows of one flush, in bytes and rows of the frame.
#[derive(Default)]
#[repr(C)]
pub struct Plan {
    changes: Changes,
    /// The changed bytes that come next. It is `0..0` only before the first.
    run: Range<usize>,
    /// How many of the batch's windows have been handed out.
    taken: usize,
    batch: Batch,
}

impl Plan {
    /// Makes sure that the next window of a frame of `size` is ready, and returns it.
    pub fn peek<F: Format>(
        &mut self,
        frame: &mut Frame<'_>,
        size: Area<Bytes>,
    ) -> Option<Area<Bytes>> {
        if self.run.end == 0 {
            self.changes.start(frame);
            self.run = self.changes.next(frame);
        }
        if self.taken == self.batch.len() {
            self.plan_batch::<F>(frame, size.right, size.bottom);
        }
        self.batch.get(self.taken)
    }

    /// The next window. Ask only once the last has arrived: after the final one, the frame counts
    /// as flushed.
    pub fn next<F: Format>(
        &mut self,
        frame: &mut Frame<'_>,
        size: Area<Bytes>,
    ) -> Option<Area<Bytes>> {
        let window = self.peek::<F>(frame, size);
        match window {
            Some(_) => self.taken += 1,
            None => frame.assume_flushed(),
        }
        window
    }

    #[inline(never)]
    fn plan_batch<F: Format>(&mut self, frame: &mut Frame<'_>, stride: usize, height: usize) {
        self.taken = 0;
        self.batch.clear();
        // The padding in the frame's last word is no change.
        let len = stride * height;
        let (mut row, mut row_end) = (0, stride);
        while self.run.start < len {
            while self.run.start >= row_end {
                (row, row_end) = (row + 1, row_end + stride);
            }
            let bytes = self.take_run(frame, row_end);
            let (row_start, cell_mask) = (row_end - stride, F::CELL_BYTES - 1);
            let left = (bytes.start - row_start) & !cell_mask;
            let right = (bytes.end - row_start + cell_mask) & !cell_mask;
            self.batch.add(left, right, row);

            // A batch ends between rows.
            let is_last = self.run.start >= len;
            if is_last || self.run.start >= row_end && self.batch.is_nearly_full() {
                // Only the last may spend what a full frame spends on its window.
                let allowance = if is_last { WINDOW_COST } else { 0 };
                if self
                    .batch
                    .keep_if_cheaper_than_rows::<F>(stride, row + 1, allowance)
                {
                    break;
                }
            }
        }
    }

    /// The next run and those close behind it, as far as `row_end`.
    fn take_run(&mut self, frame: &mut Frame<'_>, row_end: usize) -> Range<usize> {
        let start = self.run.start;
        loop {
            let end = self.run.end;
            if end > row_end {
                self.run.start = row_end;
                return start..row_end;
            }
            self.run = self.changes.next(frame);
            if self.run.start >= row_end || self.run.start > end + JOINED_GAP {
                return start..end;
            }
        }
    }
}
