//! Choosing the windows that cover a frame's changes at the least cost on the bus.
//!
//! One greedy pass takes each row's runs of changed bytes, and adds each to the open window that it
//! suits best, or opens a new one. A batch that saves nothing is replaced by its whole rows, so no
//! batch costs more than sending everything in it.

use core::{marker::PhantomData, ops::Range};

use super::{
    batch::{Batch, CAPACITY},
    cost::{TRANSFER_COST, WINDOW_COST},
    sweep::Backlog,
};
use crate::{
    area::{Area, Bytes},
    format::Format,
    frame::{Changes, Frame},
};

/// The backlog of a frame with dirty bits, which is stored in format `S` and sent in format `F`. A
/// batch has up to `N` windows.
// The batch comes last, since a Cortex-M0 reaches only the first 128 bytes in one instruction.
#[repr(C)]
pub struct Planner<'a, F, S = F, const N: usize = CAPACITY> {
    frame: Frame<'a>,
    /// The bytes of a row on the wire.
    wire_stride: usize,
    rows: usize,
    changes: Changes,
    /// The lap's next changed bytes as they are stored, if it has any.
    run: Option<Range<usize>>,
    /// How many of the batch's windows have been handed out.
    taken: usize,
    batch: Batch<N>,
    format: PhantomData<fn() -> (F, S)>,
}

impl<'a, F: Format, S: Format, const N: usize> Planner<'a, F, S, N> {
    /// Runs on one row are taken as one across this many stored bytes, which cost what a transfer does.
    // From wire bytes to dots, and from dots to stored bytes. It divides last, to round only once.
    const JOINED_GAP: usize =
        TRANSFER_COST * F::CELL_DOTS * S::CELL_BYTES / F::CELL_BYTES / S::CELL_DOTS;

    /// `size` is that of the whole frame.
    pub fn new(frame: Frame<'a>, size: Area<Bytes>) -> Self {
        Self {
            frame,
            wire_stride: size.right,
            rows: size.bottom,
            changes: Changes::default(),
            run: None,
            taken: 0,
            batch: Batch::default(),
            format: PhantomData,
        }
    }

    /// The bytes of a stored row.
    fn stride(&self) -> usize {
        Area::new(0, 0, self.wire_stride, 1).stored_width::<F, S>()
    }

    fn has_run_before(&self, byte: usize) -> bool {
        self.run.as_ref().is_some_and(|run| run.start < byte)
    }

    /// Adds the runs of `row` to the batch, and returns how many bytes they have on the wire.
    fn add_row(&mut self, row: usize) -> usize {
        let row_start = row * self.stride();
        let mut changed = 0;
        while let Some(run) = self.take_run(row_start + self.stride()) {
            let stored = Area::spanning(run.start - row_start..run.end - row_start, row..row + 1);
            let Area { left, right, .. } = stored.recoded::<S, F>();
            // A stored row may end in padding.
            let right = match S::DOT_BITS {
                1 => right.min(self.wire_stride),
                _ => right,
            };
            self.batch.add(left, right, row);
            changed += right - left;
        }
        changed
    }

    /// The next run and those close behind it, as far as `row_end`.
    fn take_run(&mut self, row_end: usize) -> Option<Range<usize>> {
        let mut taken = self.run.clone().filter(|run| run.start < row_end)?;
        while taken.end <= row_end {
            self.run = self.changes.next(&mut self.frame);
            match &self.run {
                Some(next)
                    if next.start < row_end && next.start <= taken.end + Self::JOINED_GAP =>
                {
                    taken.end = next.end;
                }
                _ => return Some(taken),
            }
        }
        // The run crosses the end of the row, so its rest comes next.
        self.run = Some(row_end..taken.end);
        Some(taken.start..row_end)
    }
}

impl<F: Format, S: Format, const N: usize> Backlog for Planner<'_, F, S, N> {
    fn begin_lap(&mut self, row: usize) {
        let start = row * self.stride();
        self.changes = Changes::new(&self.frame, start);
        self.run = self.changes.first(&mut self.frame, start);
    }

    fn has_changes(&self) -> bool {
        // The padding in the frame's last word is no change.
        self.has_run_before(self.rows * self.stride())
    }

    fn plan_batch(&mut self, piece: usize, most_rows: usize) -> usize {
        self.batch.clear();
        self.taken = 0;
        let stride = self.stride();
        let mut row = 0;
        let mut bottom = self.rows;
        let mut changed = 0;
        while let Some(run) = &self.run {
            // `row = run.start / stride`, but a Cortex-M0 cannot divide.
            while run.start >= (row + 1) * stride {
                row += 1;
            }
            // Only the first turn lowers this: `most_rows` counts from the first changed row.
            bottom = bottom.min(row + most_rows);
            changed += self.add_row(row);
            row += 1;

            let must_end = changed >= piece || !self.has_run_before(bottom * stride);
            if must_end || self.batch.is_nearly_full() {
                // Compare the windows with one window of their whole rows, which normally costs
                // `WINDOW_COST` and its bytes. But if the batch is merely full, other rows follow:
                //   keep:    these windows + `WINDOW_COST` for the next batch's first window
                //   replace: whole rows    + `WINDOW_COST` for one window, which the others extend
                // `WINDOW_COST` is then on both sides, and cancels.
                let window_cost = if must_end { WINDOW_COST } else { 0 };
                let batch = &mut self.batch;
                let is_kept =
                    batch.keep_if_cheaper_than_rows::<F>(self.wire_stride, row, window_cost);
                // If whole rows have replaced the windows, the batch has room again and goes on.
                if is_kept || must_end {
                    break;
                }
            }
        }
        row
    }

    fn settle(&mut self, row: usize) {
        let end = self.frame.bytes().len();
        // The next run has been looked at, though it is not planned yet.
        let seen = self.run.as_ref().map_or(end, |run| run.end);
        // The last row takes the frame's padding with it.
        let arrived = if row == self.rows {
            end
        } else {
            row * self.stride()
        };
        self.changes.settle(&mut self.frame, arrived, seen);
    }

    fn take_window(&mut self) -> Option<Area<Bytes>> {
        let window = self.batch.get(self.taken)?;
        self.taken += 1;
        Some(window)
    }

    fn bytes(&self) -> &[u8] {
        self.frame.bytes()
    }
}

#[cfg(test)]
mod tests;
