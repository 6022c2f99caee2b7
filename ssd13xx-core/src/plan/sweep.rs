//! One flush's way through the rows of a frame.

use super::ledger::Ledger;
use crate::area::{Area, Bytes};

/// As many rows as any frame has.
pub const ALL_ROWS: usize = 256;

/// What a flush needs to know of its display.
#[derive(Clone, Copy)]
pub struct Extent {
    /// The bytes and rows of the whole frame, as it is on the wire.
    pub frame: Area<Bytes>,
    /// About how many changed bytes a batch holds, on a bus that works.
    pub longest_piece: usize,
}

/// The changes that a mode has yet to send. A *lap* goes through them from some row to the bottom.
/// Windows count the bytes of the wire, whatever the mode stores.
pub trait Backlog {
    fn begin_lap(&mut self, row: usize);

    /// Whether the lap has changes below its last batch.
    fn has_changes(&self) -> bool;

    /// Plans the lap's next batch, and returns the row below it. The batch ends once it holds about
    /// `piece` bytes, and costs no more than one window of `most_rows` whole rows.
    fn plan_batch(&mut self, piece: usize, most_rows: usize) -> usize;

    /// Strikes off the lap's changes above `row`, which have arrived. Call it before a batch is
    /// sent, and at the end of a lap.
    ///
    /// A backlog with a shadow copies changes into it as it plans them, so after a cut they would
    /// match the shadow and be skipped. Such a backlog also marks all that it has looked at beyond
    /// `row` as *in doubt*, which means that it is sent even if it matches.
    fn settle(&mut self, row: usize);

    /// Hands out the batch's next window.
    fn take_window(&mut self) -> Option<Area<Bytes>>;

    /// The whole frame, as it is stored.
    fn bytes(&self) -> &[u8];
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    BeforeLap,
    /// In a lap that began below the top, and so needs another.
    PartLap,
    WholeLap,
    Done,
}

// The backlog comes last, since a Cortex-M0 reaches only the first 128 bytes in one instruction.
#[repr(C)]
pub struct Sweep<B> {
    stage: Stage,
    rows: usize,
    longest_piece: usize,
    /// The row below the last batch.
    batch_end: usize,
    backlog: B,
}

impl<B: Backlog> Sweep<B> {
    pub const fn new(backlog: B, extent: Extent) -> Self {
        Self {
            stage: Stage::BeforeLap,
            rows: extent.frame.bottom,
            longest_piece: extent.longest_piece,
            batch_end: 0,
            backlog,
        }
    }

    /// The next window. Ask only once the previous one has arrived.
    ///
    /// A new batch costs no more than one window of `most_rows` whole rows. If `most_rows` is 0,
    /// it returns `None` between batches, as it does at the end.
    pub fn next(&mut self, ledger: &mut Ledger, most_rows: usize) -> Option<Area<Bytes>> {
        ledger.in_flight = self.backlog.take_window().or_else(|| {
            self.next_batch(ledger, most_rows);
            self.backlog.take_window()
        });
        ledger.in_flight
    }

    /// Plans another batch if there is one, and strikes off the previous one, all of which has
    /// arrived. It plans first, so that settling also puts the new batch in doubt.
    ///
    /// `flush_synced` calls it early, to plan before it waits for the pulse.
    pub fn next_batch(&mut self, ledger: &mut Ledger, most_rows: usize) {
        while self.stage != Stage::Done {
            if self.stage == Stage::BeforeLap {
                self.begin_lap(ledger.resume);
            }
            if self.backlog.has_changes() {
                let arrived = self.batch_end;
                if most_rows > 0 {
                    let piece = ledger.piece(self.longest_piece);
                    self.batch_end = self.backlog.plan_batch(piece, most_rows);
                }
                self.settle(arrived, ledger);
                return;
            }
            self.settle(self.rows, ledger);
            self.end_lap(ledger);
        }
    }

    /// Whether nothing is left to send.
    pub fn is_done(&self) -> bool {
        self.stage == Stage::Done
    }

    pub fn bytes(&self) -> &[u8] {
        self.backlog.bytes()
    }

    fn begin_lap(&mut self, row: usize) {
        self.backlog.begin_lap(row);
        self.batch_end = row;
        self.stage = match row {
            0 => Stage::WholeLap,
            _ => Stage::PartLap,
        };
    }

    fn settle(&mut self, row: usize, ledger: &mut Ledger) {
        self.backlog.settle(row);
        ledger.pass_to(row);
    }

    fn end_lap(&mut self, ledger: &mut Ledger) {
        ledger.resume = 0;
        if self.stage == Stage::WholeLap {
            self.stage = Stage::Done;
            ledger.regain_pace();
        } else {
            self.stage = Stage::BeforeLap;
        }
    }
}

#[cfg(test)]
mod tests;
