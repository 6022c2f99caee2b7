//! Choosing the windows that cover a frame's changes at the least cost on the bus.
//!
//! Cost is counted in bytes, and a transfer is charged as eight. One greedy pass takes each row's
//! runs of changed bytes, and adds each to the open window that it suits best, or opens a new one.
//! Windows are planned in batches, and a batch that saves nothing is replaced by its whole rows,
//! so no frame costs more than sending everything.

use core::{mem, ops::Range};

use heapless::{Deque, Vec};

use super::{Frame, changes::Changes};
use crate::area::Area;

/// What chip select, D/C and DMA set-up cost, in bytes of bus time.
pub const TRANSFER_COST: usize = 8;
/// Two three-byte commands, their transfer, and the first transfer of data.
pub const WINDOW_COST: usize = 6 + 2 * TRANSFER_COST;
/// The rows of a narrow window are gathered into transfers of up to this many bytes.
pub const GATHER_BYTES: usize = 256;

/// Runs on one row that are at most this far apart are taken as one.
const JOINED_GAP: usize = WINDOW_COST / 2;
const OPEN_WINDOWS: usize = 8;
const BATCH_WINDOWS: usize = 40;

/// The windows of one flush, in bytes and rows of the frame.
pub struct Plan {
    runs: Runs,
    started: bool,
    /// Whole rows that go before the batch.
    band: Area,
    batch: Deque<[u16; 4], BATCH_WINDOWS>,
}

impl Plan {
    /// Plans for a frame of `size`, whose windows must keep to whole cells of `cell_bytes`.
    #[inline(always)]
    pub fn new(size: Area, cell_bytes: usize) -> Self {
        let (changes, cell_mask) = (Changes::default(), cell_bytes - 1);
        let runs = Runs {
            changes,
            next: 0..0,
            row: 0,
            row_start: 0,
            size,
            cell_mask,
        };
        Self {
            runs,
            started: false,
            band: Area::default(),
            batch: Deque::new(),
        }
    }

    /// Makes sure that the next window is ready, and says whether there is one.
    pub fn prepare(&mut self, frame: &mut Frame<'_>) -> bool {
        if !mem::replace(&mut self.started, true) {
            self.runs.changes = Changes::new(frame);
            self.runs.next = self.runs.changes.next(frame);
        }
        if self.band.is_empty() && self.batch.is_empty() {
            while self.runs.remain() && self.batch.is_empty() {
                self.plan_batch(frame);
            }
        }
        !self.band.is_empty() || !self.batch.is_empty()
    }

    /// The next window. Ask only once the last has arrived: after the final one, the frame counts
    /// as flushed.
    pub fn next(&mut self, frame: &mut Frame<'_>) -> Option<Area> {
        if !self.prepare(frame) {
            frame.assume_flushed();
        }
        if !self.band.is_empty() {
            return Some(mem::take(&mut self.band));
        }
        let [left, top, right, bottom] = self.batch.pop_front()?.map(usize::from);
        Some(Area {
            left,
            top,
            right,
            bottom,
        })
    }

    /// Plans some rows, as a batch of windows or as more of the band.
    fn plan_batch(&mut self, frame: &mut Frame<'_>) {
        let mut rows = Area {
            top: self.runs.row,
            ..self.runs.size
        };
        let cost = self.cover(frame, &mut rows);
        let stride = rows.width();
        let joins_band =
            !self.band.is_empty() && (rows.top - self.band.bottom) * stride <= WINDOW_COST;
        // Windows must pay for breaking a band: for the one before them, and for one after.
        let reopening = if self.runs.remain() {
            WINDOW_COST + TRANSFER_COST
        } else {
            0
        };
        let opening = if joins_band { 0 } else { WINDOW_COST };
        if cost + reopening <= rows.size() + opening {
            return;
        }
        self.batch.clear();
        if joins_band {
            self.band.bottom = rows.bottom;
        } else if self.band.is_empty() {
            self.band = rows;
        } else {
            self.close(rows);
        }
    }

    /// Fills the batch, sets the top and bottom of `rows` to its extent, and returns its cost.
    fn cover(&mut self, frame: &mut Frame<'_>, rows: &mut Area) -> usize {
        let mut open = Vec::<Area, OPEN_WINDOWS>::new();
        let mut cost = 0;
        rows.top = self.runs.next_row();
        rows.bottom = rows.top + 1;
        // A batch ends between rows, while there is room for the open windows and a row's more.
        while self.runs.remain()
            && (self.batch.len() < BATCH_WINDOWS - 2 * OPEN_WINDOWS
                || self.runs.next_row() < rows.bottom)
        {
            let run = self.runs.take(frame);
            rows.bottom = run.bottom;
            let crowded = self.batch.len() == BATCH_WINDOWS - OPEN_WINDOWS;
            if let Some(closed) = add_run(&mut open, run, crowded) {
                cost += self.close(closed);
            }
        }
        open.iter()
            .fold(cost, |cost, window| cost + self.close(*window))
    }

    /// Adds `window` to the batch, and returns no less than it will cost.
    fn close(&mut self, window: Area) -> usize {
        let Area {
            left,
            top,
            right,
            bottom,
        } = window;
        // `cover` leaves room for it.
        let _ = self
            .batch
            .push_back([left, top, right, bottom].map(|edge| edge as u16));
        let is_gathered = window.width() < self.runs.size.width();
        let transfers = if is_gathered {
            window.size() / (GATHER_BYTES / 2)
        } else {
            0
        };
        WINDOW_COST + window.size() + transfers * TRANSFER_COST
    }
}

/// Grows an open window over `run`, or opens one for it. Returns a window that had to make way,
/// which none does if the batch is `crowded`.
fn add_run(open: &mut Vec<Area, OPEN_WINDOWS>, run: Area, crowded: bool) -> Option<Area> {
    let mut least_growth = if crowded {
        usize::MAX
    } else {
        run.width() + WINDOW_COST + 1
    };
    let mut best = None;
    for window in open.iter_mut() {
        let width = window.right.max(run.right) - window.left.min(run.left);
        let growth = width * (run.bottom - window.top) - window.size();
        if growth < least_growth {
            (least_growth, best) = (growth, Some(window));
        }
    }
    if let Some(window) = best {
        *window = window.union(&run);
        return None;
    }
    let run = open.push(run).err()?;
    let stalest = open.iter_mut().min_by_key(|window| window.bottom)?;
    Some(mem::replace(stalest, run))
}

/// A frame's changes, cut into rows.
struct Runs {
    changes: Changes,
    /// The changed bytes that come next.
    next: Range<usize>,
    row: usize,
    row_start: usize,
    size: Area,
    cell_mask: usize,
}

impl Runs {
    /// Whether changes remain. The padding in the frame's last word is none.
    fn remain(&self) -> bool {
        !self.next.is_empty() && self.next.start < self.size.size()
    }

    /// The row of the next run, which must remain.
    fn next_row(&mut self) -> usize {
        while self.next.start >= self.row_start + self.size.width() {
            self.row += 1;
            self.row_start += self.size.width();
        }
        self.row
    }

    /// The next run, which must remain, as a window of one row.
    fn take(&mut self, frame: &mut Frame<'_>) -> Area {
        let row = self.next_row();
        let row_end = self.row_start + self.size.width();
        let start = self.next.start;
        let end = loop {
            let end = self.next.end;
            if end > row_end {
                self.next.start = row_end;
                break row_end;
            }
            self.next = self.changes.next(frame);
            if self.next.is_empty() || self.next.start >= row_end.min(end + JOINED_GAP + 1) {
                break end;
            }
        };
        let left = (start - self.row_start) & !self.cell_mask;
        let right = (end - self.row_start + self.cell_mask) & !self.cell_mask;
        Area {
            left,
            top: row,
            right,
            bottom: row + 1,
        }
    }
}
