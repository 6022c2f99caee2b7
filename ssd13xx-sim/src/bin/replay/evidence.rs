//! What is remembered of a stream to explain it, in bounded memory.

use std::mem::discriminant;

use ssd13xx_sim::{Registers, Rule, Simulator};

use crate::describe::Packing;

/// Room for a start-up that comes after a frame of pixels.
const OPENING_BYTES: usize = 1 << 15;

#[derive(Default)]
pub struct Evidence {
    /// The first chip's first bytes, in runs that are data or not.
    pub opening: Vec<(bool, Vec<u8>)>,
    opening_bytes: usize,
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
    /// Faults found in a capture's signals.
    pub bus_causes: Vec<String>,
}

impl Evidence {
    pub fn add_bytes(&mut self, chip: usize, is_data: bool, bytes: &[u8]) {
        if chip != 0 || bytes.is_empty() {
            return;
        }
        self.has_pixels |= is_data;
        self.packing.add(is_data, bytes);
        let kept = &bytes[..bytes.len().min(OPENING_BYTES - self.opening_bytes)];
        self.opening_bytes += kept.len();
        match self.opening.last_mut() {
            _ if kept.is_empty() => {}
            Some((kind, run)) if *kind == is_data => run.extend_from_slice(kept),
            _ => self.opening.push((is_data, kept.to_vec())),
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
