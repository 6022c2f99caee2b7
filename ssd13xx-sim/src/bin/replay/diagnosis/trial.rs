//! How much sense a stream's first commands make to a chip. A fault is proved by undoing it, and
//! finding that they then do.

use std::collections::BTreeSet;

use ssd13xx_sim::{Chip, Glass, Panel, Rule, Simulator};

use crate::evidence::Word;

const JUDGED_COMMANDS: usize = 128;
/// No start-up has fewer, and noise does not have so many in a row.
const START_UP_SETTINGS: usize = 4;
/// The two ranges of an address window.
const WINDOW_SETTINGS: usize = 2;
/// A stream with fewer faults is only sloppy, as many that work are.
pub const LEAST_FAULTS: usize = 3;
const UNLOCK: [u8; 2] = [0xFD, 0x12];

#[derive(Default)]
pub struct Trial {
    pub commands: usize,
    /// Commands that are unknown, have illegal parameters, or are interrupted by data.
    pub faults: usize,
    /// The opcodes that had legal parameters. Noise is often a legal command that has none.
    pub settings: BTreeSet<u8>,
    /// The opcodes that took data as their parameters.
    pub fed_with_data: BTreeSet<u8>,
    pub has_pixels: bool,
    starts_up: bool,
    opens_with_window: bool,
}

impl Trial {
    pub fn of(chip: Chip, words: impl IntoIterator<Item = Word>) -> Self {
        Self::run(chip, words.into_iter(), false)
    }

    /// As if the chip took its parameters with D/C high.
    pub fn with_data_as_parameters(chip: Chip, words: &[Word]) -> Self {
        Self::run(chip, words.iter().copied(), true)
    }

    fn run(chip: Chip, words: impl Iterator<Item = Word>, feeds_data: bool) -> Self {
        let (mut trial, (width, height)) = (Self::default(), chip.ram_size());
        let Ok(panel) = Panel::custom(chip, Glass::new(width, height)) else {
            return trial;
        };
        let (sim, mut pending, mut was_data) = (Simulator::with_panel(panel), None, false);
        for (is_data, byte) in words {
            let starts_data = !std::mem::replace(&mut was_data, is_data) && is_data;
            if is_data && !(feeds_data && pending.is_some()) {
                trial.has_pixels = true;
                if starts_data && pending.is_some() {
                    trial.count(None, true);
                }
                continue;
            }
            if trial.commands >= JUDGED_COMMANDS {
                break;
            }
            trial.fed_with_data.extend(pending.filter(|_| is_data));
            sim.command(&[byte]);
            let opcode = std::mem::replace(&mut pending, sim.chip(0).pending_command());
            if pending.is_none() {
                let violations = sim.take_violations();
                trial.count(opcode, violations.iter().any(|one| is_fault(one.rule)));
                // A locked chip would find no fault with what follows.
                if opcode == Some(UNLOCK[0]) {
                    sim.command(&UNLOCK);
                }
            }
        }
        trial
    }

    fn count(&mut self, setting: Option<u8>, is_faulty: bool) {
        self.commands += 1;
        self.faults += usize::from(is_faulty);
        self.settings.extend(setting.filter(|_| !is_faulty));
        let settings = self.settings.len();
        self.starts_up |= settings >= START_UP_SETTINGS && self.faults * 5 <= self.commands;
        self.opens_with_window |= settings >= WINDOW_SETTINGS && self.faults == 0;
    }

    /// It opens with a start-up, or is nothing but drawing.
    pub fn makes_sense(&self) -> bool {
        self.starts_up || self.opens_with_window && self.faults == 0 && self.has_pixels
    }

    /// Whatever comes later.
    pub fn opens_well(&self) -> bool {
        self.starts_up || self.opens_with_window
    }

    pub fn is_garbled(&self) -> bool {
        self.faults >= LEAST_FAULTS && self.faults * 3 > self.commands
    }

    pub fn has_far_fewer_faults_than(&self, other: &Self) -> bool {
        self.faults * 3 * other.commands < other.faults * self.commands
    }
}

fn is_fault(rule: Rule) -> bool {
    matches!(
        rule,
        Rule::UnknownOpcode { .. } | Rule::IllegalParameter { .. } | Rule::ReversedRange { .. }
    )
}
