//! The virtual clock and the log that every part of the model reports to.

use std::time::Duration;

use crate::{Note, Rule, Timing, Violation, Wait};

/// Later entries are only counted, so that a broken stream of any length fits in memory.
const MAX_ENTRIES: usize = 256;

#[derive(Default)]
pub(crate) struct Monitor {
    /// Virtual time, in nanoseconds.
    pub now: u64,
    /// Bytes received so far.
    pub position: u64,
    /// The controller that is being addressed.
    pub chip: usize,
    pub violations: Vec<Violation>,
    pub violation_count: u64,
    pub notes: Vec<Note>,
}

impl Monitor {
    pub fn pass(&mut self, nanoseconds: u64) {
        self.now = self.now.saturating_add(nanoseconds);
    }

    pub fn report(&mut self, rule: Rule) {
        self.violation_count += 1;
        if self.violations.len() < MAX_ENTRIES {
            self.violations.push(Violation {
                rule,
                position: self.position,
                chip: self.chip,
                time: Duration::from_nanos(self.now),
            });
        }
    }

    pub fn note(&mut self, note: Note) {
        if self.notes.len() < MAX_ENTRIES && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub fn require_wait(&mut self, wait: Wait, since: u64, needed: u64) {
        if let Some((needed, actual)) = self.shortfall(since, needed) {
            self.report(Rule::MissedWait {
                wait,
                needed,
                actual,
            });
        }
    }

    pub fn require_timing(&mut self, timing: Timing, since: u64, needed: u64) {
        if let Some((needed, actual)) = self.shortfall(since, needed) {
            self.report(Rule::BusTiming {
                timing,
                needed,
                actual,
            });
        }
    }

    fn shortfall(&self, since: u64, needed: u64) -> Option<(Duration, Duration)> {
        let actual = self.now - since;
        (actual < needed).then(|| (Duration::from_nanos(needed), Duration::from_nanos(actual)))
    }
}
