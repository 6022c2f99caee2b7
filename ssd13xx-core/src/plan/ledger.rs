//! What one flush leaves for the next to know.

use crate::{
    area::{Area, Bytes},
    frame::RamIs,
};

/// A *piece* is about how many changed bytes a batch holds. This is its size on a bus that works,
/// where the extra window costs under 1%.
pub const USUAL_PIECE: usize = 3200;
/// With more cuts than this counted, a flush would be mostly windows.
const MOST_CUTS: usize = 3;

/// Where a flush resumes, at what pace, and whether the picture has arrived. Every mode shares it,
/// and the [`plan`](super) module has its rules.
pub struct Ledger {
    /// The row at which the next batch begins.
    pub(super) resume: usize,
    /// How many rows have had their turn since something began to wait for the picture.
    rows_passed: usize,
    /// The window that is on its way.
    pub in_flight: Option<Area<Bytes>>,
    /// How many windows have been cut short since a flush last came to its end.
    cuts: usize,
}

impl Ledger {
    pub const NEW: Self = Self {
        resume: 0,
        rows_passed: 0,
        in_flight: None,
        cuts: 0,
    };

    /// The window in which the last call was cut short, if it was. Ask between calls.
    pub fn take_cut(&mut self) -> Option<Area<Bytes>> {
        let window = self.in_flight.take()?;
        self.cuts = MOST_CUTS.min(self.cuts + 1);
        Some(window)
    }

    /// Notes what has become of all of RAM, other than by a flush.
    pub fn note(&mut self, ram: RamIs) {
        match ram {
            // All rows are owed again, as after `heal`. The flush goes on from where it was, or
            // frequent heals would starve some rows. `State::plan_heal` says when to begin waiting.
            RamIs::Unknown => {}
            // The mode works out afresh what is owed, so the old place and a cut window are void.
            RamIs::Black | RamIs::Current | RamIs::Turned => {
                self.resume = 0;
                self.in_flight = None;
                self.begin_waiting();
            }
        }
    }

    /// Notes that something waits for the pixels that are owed now.
    pub const fn begin_waiting(&mut self) {
        self.rows_passed = 0;
    }

    /// Whether each of a frame's `rows` has had its turn since then.
    pub const fn has_passed(&self, rows: usize) -> bool {
        self.rows_passed >= rows
    }

    /// About how many bytes must arrive before any of them counts as sent. It is `longest` on a bus
    /// that works, and after cuts 800, 200 and then 50, so that the next has a better chance.
    pub(super) const fn piece(&self, longest: usize) -> usize {
        match self.cuts {
            0 => longest,
            cuts => USUAL_PIECE >> (2 * cuts),
        }
    }

    /// Notes that all has arrived from where the flush was, up to `row`.
    pub(super) const fn pass_to(&mut self, row: usize) {
        self.rows_passed = self.rows_passed.saturating_add(row - self.resume);
        self.resume = row;
    }

    /// Notes that a flush has come to its end.
    pub(super) const fn regain_pace(&mut self) {
        self.cuts = 0;
    }
}
