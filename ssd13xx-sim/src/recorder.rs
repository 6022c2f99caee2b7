//! Writing a trace.

use crate::{bus::Dc, timing::MICROSECOND};

/// A longer transfer is split, to stay well within what the reader takes.
const MAX_BYTES_PER_LINE: usize = 1 << 16;
const HEX_DIGITS: &[u8; 16] = b"0123456789abcdef";

#[derive(Default)]
pub(crate) struct Recorder {
    text: String,
    chip: usize,
    /// The kind and byte count of a transfer whose line is still open.
    open: Option<(Dc, usize)>,
    /// Nanoseconds of waiting that are not written yet, so that adjacent waits share a line.
    waited: u64,
}

impl Recorder {
    pub fn bytes(&mut self, chip: usize, dc: Dc, bytes: &[u8]) {
        if chip != self.chip {
            self.chip = chip;
            self.line(&format!("S {chip}"));
        }
        for &byte in bytes {
            let count = match self.open {
                Some((open, count)) if open == dc && count < MAX_BYTES_PER_LINE => count,
                _ => {
                    self.flush();
                    self.text.push(if dc == Dc::Command { 'C' } else { 'D' });
                    0
                }
            };
            self.open = Some((dc, count + 1));
            let digit = |nibble: u8| char::from(HEX_DIGITS[usize::from(nibble)]);
            self.text
                .extend([' ', digit(byte >> 4), digit(byte & 0x0F)]);
        }
    }

    pub fn end_transfer(&mut self) {
        if self.open.take().is_some() {
            self.text.push('\n');
        }
    }

    /// Waits below a microsecond shape the strobes of a parallel bus, and are not events.
    pub fn wait(&mut self, nanoseconds: u64) {
        if nanoseconds >= MICROSECOND {
            self.end_transfer();
            self.waited = self.waited.saturating_add(nanoseconds);
        }
    }

    pub fn reset(&mut self) {
        self.line("R");
    }

    pub fn power_cycle(&mut self) {
        self.line("# power cycle");
    }

    /// Each part that is taken is a trace of its own, so it starts at chip 0.
    pub fn take(&mut self) -> String {
        self.flush();
        std::mem::take(self).text
    }

    /// The text so far, which later text continues.
    #[cfg(feature = "tools")]
    pub fn drain(&mut self) -> String {
        std::mem::take(&mut self.text)
    }

    fn line(&mut self, line: &str) {
        self.flush();
        self.text.extend([line, "\n"]);
    }

    fn flush(&mut self) {
        self.end_transfer();
        let microseconds = std::mem::take(&mut self.waited).div_ceil(MICROSECOND);
        if microseconds > 0 {
            self.text += &format!("W {microseconds}\n");
        }
    }
}
