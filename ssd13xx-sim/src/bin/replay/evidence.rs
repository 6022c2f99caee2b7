//! What is remembered of a stream to explain it, in bounded memory.

use std::mem::discriminant;

use ssd13xx_sim::{Registers, Rule, Simulator};

use crate::{
    decode::{Findings, Module, Signal},
    describe::Packing,
    pins::Wiring,
};

/// Room for a start-up that comes after a frame of pixels.
const OPENING_BYTES: usize = 1 << 15;

/// Whether D/C is high, and a byte.
pub type Word = (bool, u8);

#[derive(Default)]
pub struct Evidence {
    pub inputs: Vec<Input>,
    /// Under `--describe`, a stream need not switch the display on, or draw.
    pub may_be_bare_start_up: bool,
    /// The first chip's registers when it first showed pixels.
    pub start_up: Option<Registers>,
    has_pixels: bool,
    pub packing: Packing,
    pub violations: u64,
    /// The first violation of each kind, and how many there were.
    broken: Vec<(Rule, u64)>,
    pub notes: Vec<String>,
    /// Reasons to doubt a capture.
    pub warnings: Vec<String>,
}

#[derive(Default)]
pub struct Input {
    /// What tells it from the others, in front of a message.
    pub prefix: String,
    pub heard: Heard,
    /// If it is a capture.
    pub wires: Option<Wires>,
}

pub struct Wires {
    pub wiring: Wiring,
    pub module: Module,
    pub findings: Findings,
    /// Why `--pins` may not mean what the user thinks.
    pub pins_doubt: Option<String>,
}

/// The first chip's first bytes.
#[derive(Default)]
pub struct Heard {
    pub words: Vec<Word>,
    /// Those that came while RES# was low.
    pub lost: Vec<Word>,
    in_reset: bool,
}

impl Heard {
    pub fn take(&mut self, signal: Signal) {
        match signal {
            Signal::Byte(byte) if byte.chip == 0 => self.add(byte.is_data, &[byte.value]),
            Signal::Reset { high, .. } => self.in_reset = !high,
            _ => {}
        }
    }

    fn add(&mut self, is_data: bool, bytes: &[u8]) {
        let words = if self.in_reset {
            &mut self.lost
        } else {
            &mut self.words
        };
        let kept = bytes.iter().take(OPENING_BYTES - words.len());
        words.extend(kept.map(|&byte| (is_data, byte)));
    }
}

impl Evidence {
    pub fn add_bytes(&mut self, chip: usize, is_data: bool, bytes: &[u8]) {
        if chip != 0 || bytes.is_empty() {
            return;
        }
        self.has_pixels |= is_data;
        self.packing.add(is_data, bytes);
        if let Some(input) = self.inputs.last_mut() {
            input.heard.add(is_data, bytes);
        }
    }

    /// To be called between transfers.
    pub fn watch_start_up(&mut self, sim: &Simulator) {
        if self.start_up.is_none() && self.has_pixels {
            self.start_up = Some(sim.registers()).filter(|registers| registers.display_on);
        }
    }

    pub fn add_violation(&mut self, rule: Rule) {
        self.violations += 1;
        let kind = discriminant(&rule);
        match (self.broken.iter_mut()).find(|(first, _)| discriminant(first) == kind) {
            Some((_, count)) => *count += 1,
            None => self.broken.push((rule, 1)),
        }
    }

    /// The first violation of the kind that `is_wanted`, and the count of that kind.
    pub fn broken(&self, is_wanted: impl Fn(&Rule) -> bool) -> Option<(Rule, u64)> {
        self.broken
            .iter()
            .copied()
            .find(|(rule, _)| is_wanted(rule))
    }
}
