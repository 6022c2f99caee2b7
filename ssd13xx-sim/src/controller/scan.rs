//! From RAM to the glass: which pixel each dot shows, and when.

use super::{Controller, ram::Cell};
use crate::{Channels, Chip, glass::Banks, timing::SECOND};

/// The clocks in a row beyond its two phases and its longest pulse (SSD1362 section 7.3).
const SSD1362_EXTRA_CLOCKS: u64 = 15;
/// The clocks in a row beyond its two phases (SSD1320 section 6.3).
const SSD1320_DRIVE_CLOCKS: u64 = 66;

impl Controller {
    /// Writes each dot's gray level or RGB565 colour to the start of `rows`, which are dark.
    pub fn paint<'a>(&self, now: u64, rows: impl Iterator<Item = &'a mut [u16]>) {
        if !self.is_lit() || self.registers.all_off {
            return;
        }
        let brightest = self.ram.brightest();
        let forced = if self.registers.all_on { brightest } else { 0 };
        let inverted = if self.registers.inverse { brightest } else { 0 };
        let segs = self.segs_under_glass();
        let mut shifted = Vec::new();
        for (y, dots) in (0..).zip(rows) {
            let Some(cells) = self.cells_under_row(y, now, &mut shifted) else {
                continue;
            };
            for (dot, &(seg, third)) in dots.iter_mut().zip(&segs) {
                *dot = self.through_glass(cells[seg].value ^ inverted | forced, third);
            }
        }
    }

    pub fn shows_unwritten_ram(&self, now: u64) -> bool {
        if !self.is_lit() || self.registers.all_off || self.registers.all_on {
            return false;
        }
        let segs = self.segs_under_glass();
        let mut shifted = Vec::new();
        (0..self.glass.height).any(|y| {
            self.cells_under_row(y, now, &mut shifted)
                .is_some_and(|cells| segs.iter().any(|&(seg, _)| !cells[seg].written))
        })
    }

    fn through_glass(&self, pixel: u16, third: u32) -> u16 {
        let pixel = if self.glass.bgr {
            Channels::swap_outer(pixel)
        } else {
            pixel
        };
        if !self.glass.gray_triples {
            return pixel;
        }
        let Channels { a, b, c } = Channels::from_pixel(pixel);
        [a >> 1, b >> 2, c >> 1][third as usize].into()
    }

    fn banks(&self) -> Banks {
        Banks {
            interleaved: self.registers.split_odd_even,
            swapped: self.registers.swap_left_right,
        }
    }

    /// For each column of dots, its place in a RAM row and in a gray triple.
    fn segs_under_glass(&self) -> Vec<(usize, u32)> {
        let place = |x| {
            let (mut seg, third) = self.glass.seg_at(x);
            if !self.chip.is_color() {
                seg = self
                    .glass
                    .signal_on(seg, self.banks(), self.chip.ram_size().0);
            }
            (seg as usize, third)
        };
        (0..self.glass.width).map(place).collect()
    }

    /// The pixels that the SEGs carry for a row of dots, or `None` if its COM is not scanned.
    fn cells_under_row<'a>(
        &'a self,
        y: u32,
        now: u64,
        shifted: &'a mut Vec<Cell>,
    ) -> Option<&'a [Cell]> {
        let height = self.chip.ram_size().1;
        let mut com = self.glass.com_at(y);
        if self.chip.is_color() {
            com = self.glass.signal_on(com, self.banks(), height);
        }
        let row = self.row_on_line(self.line_on_com(com)?);

        let Some(scroll) = self.scroll(now) else {
            return Some(self.ram.row(row as usize));
        };
        let row = scroll.source_row(row);
        shifted.clear();
        shifted.extend_from_slice(self.ram.row(row as usize));
        shifted.rotate_left(scroll.shift_of(row));
        Some(shifted)
    }

    fn line_on_com(&self, com: u32) -> Option<u32> {
        let height = self.chip.ram_size().1;
        let lines = u32::from(self.registers.multiplex_ratio);
        let offset = u32::from(self.registers.display_offset);
        let line = if self.registers.com_remap {
            height + lines - 1 + offset - com
        } else {
            com + offset
        } % height;
        (line < lines).then_some(line)
    }

    fn row_on_line(&self, line: u32) -> u32 {
        let height = self.chip.ram_size().1;
        let (fixed, scrolled) = match self.registers.scroll_area {
            Some((fixed, scrolled)) => (fixed.into(), scrolled.into()),
            None => (0, height),
        };
        if (fixed..fixed + scrolled).contains(&line) {
            (fixed + (line - fixed + u32::from(self.registers.start_line)) % scrolled) % height
        } else {
            line
        }
    }

    /// The time that one row is driven for, in nanoseconds.
    pub fn row_period(&self) -> u64 {
        let registers = &self.registers;
        let phases = u64::from(registers.phase1 + registers.phase2);
        let pulse = u64::from(registers.longest_pulse());
        let divider = u64::from(registers.clock_divider);
        let clocks = match self.chip {
            Chip::Ssd1362 => (2 * phases + pulse + SSD1362_EXTRA_CLOCKS) << divider,
            Chip::Ssd1320 => (phases + SSD1320_DRIVE_CLOCKS) << divider,
            Chip::Ssd0332 | Chip::Ssd1331 => (phases + pulse).max(1) * (divider + 1),
        };
        clocks * SECOND / self.chip.oscillator_frequency()
    }

    pub fn frame_period(&self) -> u64 {
        self.row_period() * u64::from(self.registers.multiplex_ratio)
    }

    pub fn time_in_frame(&self, now: u64) -> Option<u64> {
        self.registers
            .display_on
            .then(|| (now - self.volatile.switched_on_at) % self.frame_period())
    }
}
