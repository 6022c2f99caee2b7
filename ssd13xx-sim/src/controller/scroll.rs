//! The SSD1331's continuous scrolling.

use super::Controller;
use crate::{Reading, ScrollSetup};

/// How far a scroll has got.
#[derive(Clone, Copy)]
pub(super) struct Scroll {
    setup: ScrollSetup,
    steps: u64,
    ram_size: (u32, u32),
}

impl Scroll {
    /// The RAM row that has moved to where `row` was.
    pub fn source_row(self, row: u32) -> u32 {
        let moved = self.steps * u64::from(self.setup.rows_per_step);
        ((u64::from(row) + moved) % u64::from(self.ram_size.1)) as u32
    }

    /// How many columns a RAM row has moved towards SEG 0.
    pub fn shift_of(self, row: u32) -> usize {
        let first_row = u32::from(self.setup.first_row);
        if !(first_row..first_row + u32::from(self.setup.row_count)).contains(&row) {
            return 0;
        }
        (self.steps * u64::from(self.setup.columns_per_step) % u64::from(self.ram_size.0)) as usize
    }
}

impl Controller {
    pub(super) fn scroll(&self, now: u64) -> Option<Scroll> {
        let registers = &self.registers;
        let setup = registers.scroll_setup.filter(|_| registers.scrolling)?;
        let frames = (now - self.volatile.scroll_started_at) / self.frame_period();
        Some(Scroll {
            setup,
            steps: frames / u64::from(setup.frames_per_step),
            ram_size: self.chip.ram_size(),
        })
    }

    /// The datasheet only says that the RAM must be rewritten, so by default none of it is kept.
    pub(super) fn stop_scrolling(&mut self, now: u64) {
        let scroll = self.scroll(now);
        if !std::mem::take(&mut self.registers.scrolling) {
            return;
        }
        if self.readings.has(Reading::StoppedScrollKeepsShift) {
            for (row, cells) in (0..).zip(self.ram.rows_mut()) {
                cells.rotate_left(scroll.map_or(0, |scroll| scroll.shift_of(row)));
            }
        } else if !self.readings.has(Reading::StoppedScrollKeepsRam) {
            self.ram.fill_with_noise();
        }
    }
}
