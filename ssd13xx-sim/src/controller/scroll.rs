//! The SSD1331's continuous scrolling.

use std::ops::Range;

use super::Controller;
use crate::{Reading, ScrollSetup};

/// How far a scroll has got.
#[derive(Clone, Copy)]
pub(super) struct Scroll {
    setup: ScrollSetup,
    steps: u64,
    ram_size: (u32, u32),
    all_rows_rise: bool,
}

impl Scroll {
    /// The command table gives these rows to a sideways scroll, and Figure 35 to a vertical one.
    fn rows(self) -> Range<u32> {
        let first = u32::from(self.setup.first_row);
        first..(first + u32::from(self.setup.row_count)).min(self.ram_size.1)
    }

    /// The RAM row that has moved to where `row` was.
    pub fn source_row(self, row: u32) -> u32 {
        let rows = if self.all_rows_rise {
            0..self.ram_size.1
        } else {
            self.rows()
        };
        if !rows.contains(&row) {
            return row;
        }
        let moved = u64::from(row - rows.start) + self.steps * u64::from(self.setup.rows_per_step);
        rows.start + (moved % rows.len() as u64) as u32
    }

    /// How many columns a RAM row has moved towards SEG 0.
    pub fn shift_of(self, row: u32) -> usize {
        if !self.rows().contains(&row) {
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
            all_rows_rise: self.readings.has(Reading::VerticalScrollMovesAllRows),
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
