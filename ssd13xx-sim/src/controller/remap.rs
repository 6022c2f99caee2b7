//! Remaps that act on the outputs. The RAM is kept in SEG order, so its contents move instead.

use super::Controller;
use crate::{Channels, Chip, Reading};

/// The remaps that, by default, only act as data is written.
#[derive(Clone, Copy)]
pub(super) struct Remaps {
    columns: bool,
    nibbles: bool,
    bgr: bool,
}

impl Controller {
    pub(super) fn remaps(&self) -> Remaps {
        Remaps {
            columns: self.registers.column_remap,
            nibbles: self.registers.nibble_remap,
            bgr: self.registers.bgr,
        }
    }

    pub(super) fn follow_remaps(&mut self, before: Remaps) {
        let now = self.remaps();
        if self.readings.has(Reading::RemapActsAtOnce) && self.chip != Chip::Ssd1320 {
            let mirror = now.columns != before.columns;
            if mirror {
                self.ram.rows_mut().for_each(<[_]>::reverse);
            }
            // The SSD1362 mirrors whole bytes, so the dots of each pair go back in order.
            if self.chip == Chip::Ssd1362 && mirror != (now.nibbles != before.nibbles) {
                let pairs = self.ram.rows_mut().flat_map(|row| row.chunks_mut(2));
                pairs.for_each(<[_]>::reverse);
            }
        }
        if self.readings.has(Reading::BgrActsOnOutputs) && now.bgr != before.bgr {
            for cell in self.ram.rows_mut().flatten() {
                cell.value = Channels::swap_outer(cell.value);
            }
        }
    }
}
