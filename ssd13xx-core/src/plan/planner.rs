//! Planning a frame's windows, a batch at a time, and striking off each batch that arrives.
//!
//! A flush begins at the row where the last one stopped, and comes round to the rows above it
//! afterwards. So every row gets its turn, however often the others are redrawn.

use core::{marker::PhantomData, ops::Range};

use super::{
    ALL_ROWS, Backlog, Extent, Stage,
    batch::Batch,
    cost::{TRANSFER_COST, WINDOW_COST},
};
use crate::{
    area::{Area, Bytes},
    format::Format,
    frame::{Changes, Frame, Pace},
};

/// Runs on one row that are at most this far apart are taken as one.
const JOINED_GAP: usize = TRANSFER_COST;

// The array comes last, since a Cortex-M0 reaches only the first 128 bytes in one instruction.
#[repr(C)]
pub struct Planner<'a, F> {
    stage: Stage,
    frame: Frame<'a>,
    stride: usize,
    rows: usize,
    /// A batch ends once it has so many changed bytes.
    piece: usize,
    changes: Changes,
    /// The changed bytes that come next. It is `0..0` until a lap has begun.
    run: Range<usize>,
    /// The bytes of the frame that the batch stands for. Those before them have arrived.
    span: Range<usize>,
    /// How many of the batch's windows have been handed out.
    taken: usize,
    batch: Batch,
    format: PhantomData<fn() -> F>,
}

impl<'a, F: Format> Planner<'a, F> {
    pub fn new(frame: Frame<'a>, extent: Extent) -> Self {
        let (size, piece) = (extent.frame, frame.ledger.pace.piece(extent.longest_piece));
        Self {
            stage: Stage::Begun,
            frame,
            stride: size.right,
            rows: size.bottom,
            piece,
            run: 0..0,
            span: 0..0,
            changes: Changes::default(),
            taken: 0,
            batch: Batch::default(),
            format: PhantomData,
        }
    }

    /// Strikes off a batch that has arrived, and plans the next if there is one.
    fn refill(&mut self, most_rows: usize) {
        if self.taken < self.batch.len() || self.stage == Stage::Done {
            return;
        }
        (self.span.start, self.taken) = (self.span.end, 0);
        self.batch.clear();
        loop {
            if self.run.end == 0 {
                self.begin_lap();
            }
            // The padding in the frame's last word is no change.
            if self.run.start < self.rows * self.stride {
                if most_rows > 0 {
                    self.plan_batch(most_rows);
                }
                return;
            }
            self.span = Changes::END..Changes::END;
            if self.changes.start() == 0 {
                (self.stage, self.frame.ledger.pace) = (Stage::Done, Pace::FULL);
                return;
            }
            self.settle();
            (self.stage, self.run.end) = (Stage::Lapped, 0);
        }
    }

    fn begin_lap(&mut self) {
        self.changes = Changes::new(&mut self.frame);
        let start = self.changes.start();
        let first = self.changes.next(&mut self.frame);
        // The first word may begin in the row above, which waits for its own turn.
        (self.span, self.run) = (start..start, first.start.max(start)..first.end);
    }

    // Inlined, it crowds the registers of the loop that calls it, which costs flash.
    #[inline(never)]
    fn plan_batch(&mut self, most_rows: usize) {
        let stride = self.stride;
        let (mut row, mut row_end) = (0, stride);
        let (mut bottom, mut changed) = (self.rows, 0);
        loop {
            while self.run.start >= row_end {
                (row, row_end) = (row + 1, row_end + stride);
            }
            bottom = bottom.min(row + most_rows);
            let bytes = self.take_run(row_end);
            let (row_start, cell_mask) = (row_end - stride, F::CELL_BYTES - 1);
            let left = (bytes.start - row_start) & !cell_mask;
            let right = (bytes.end - row_start + cell_mask) & !cell_mask;
            self.batch.add(left, right, row);
            changed += right - left;

            // A batch ends between rows.
            if self.run.start < row_end {
                continue;
            }
            self.span.end = row_end;
            let is_last = self.run.start >= bottom * stride || changed >= self.piece;
            if is_last || self.batch.is_nearly_full() {
                // One that could go on as whole rows must not spend what those spend on a window.
                let allowance = if is_last { WINDOW_COST } else { 0 };
                let batch = &mut self.batch;
                if batch.keep_if_cheaper_than_rows::<F>(stride, row + 1, allowance) || is_last {
                    return;
                }
            }
        }
    }

    /// The next run and those close behind it, as far as `row_end`.
    fn take_run(&mut self, row_end: usize) -> Range<usize> {
        let start = self.run.start;
        loop {
            let end = self.run.end;
            if end > row_end {
                self.run.start = row_end;
                return start..row_end;
            }
            self.run = self.changes.next(&mut self.frame);
            if self.run.start >= row_end || self.run.start > end + JOINED_GAP {
                return start..end;
            }
        }
    }
}

impl<F> Planner<'_, F> {
    fn settle(&mut self) {
        let seen = self.run.end.max(self.span.start);
        self.changes.settle(&mut self.frame, self.span.start, seen);
    }
}

impl<F: Format> Backlog for Planner<'_, F> {
    fn next(&mut self, most_rows: usize) -> Option<Area<Bytes>> {
        self.refill(most_rows);
        let window = self.batch.get(self.taken)?;
        self.taken += 1;
        Some(window)
    }

    fn bytes(&self) -> &[u8] {
        self.frame.bytes()
    }

    fn prepare(&mut self) -> bool {
        self.refill(ALL_ROWS);
        self.stage != Stage::Done
    }

    fn stage(&self) -> Stage {
        self.stage
    }
}

impl<F> Drop for Planner<'_, F> {
    fn drop(&mut self) {
        if self.run.end > 0 {
            self.settle();
        }
        // A cut may leave any byte of its window wrong, even one that had not changed.
        if let Some(window) = self.batch.get(self.taken.wrapping_sub(1)) {
            self.frame.make_dirty(window, self.stride);
            self.frame.ledger.pace.slow_down();
        }
    }
}

#[cfg(test)]
mod tests;
