//! Which of the simulator's rules a recovery may break.

use ssd13xx_kit::rig::{Call, Hal, Setup};
use ssd13xx_sim::{Bus, Registers, Rule, Simulator, Violation, Wait};

/// The most fillers that a chip gets, with a byte of the cut call that a parallel bus latches late.
const FILLER_BYTES: u64 = 2 + 1;
/// The same in start-up and healing, and after a cut `set_chip`.
const LONG_FILLER_BYTES: u64 = 33 + 1;

/// Watches one call.
pub struct Watch<'a> {
    sim: Simulator,
    /// The call, if it is part of a recovery.
    recovery: Option<&'a Call>,
    /// Whether it is `set_chip` that was cut, perhaps in its longest command.
    is_chip_cut: bool,
    first_byte: u64,
    display_offs: u64,
    follows_reset: bool,
    /// Whether the call's first write may be taken for more of an I²C message that was cut.
    continues_message: bool,
}

impl<'a> Watch<'a> {
    pub fn new(setup: &Setup, sim: &Simulator, recovery: Option<&'a Call>) -> Self {
        Self {
            sim: sim.clone(),
            recovery,
            is_chip_cut: false,
            continues_message: (setup.hal, setup.bus) == (Hal::Rp2040, Bus::I2c),
            first_byte: sim.stats().bytes() + sim.bytes_in_flight() as u64,
            display_offs: sim.stats().display_offs,
            follows_reset: sim.registers() == Registers::after_reset(sim.panel().chip())
                && sim.stats().resets > 0,
        }
    }

    /// Allows for the recovery from a cut in `call`.
    pub fn after_cutting(self, call: &Call) -> Self {
        Self {
            is_chip_cut: matches!(call, Call::SetChip(_)),
            ..self
        }
    }

    /// Takes the rules that the call broke without an excuse.
    pub fn broken_rules(self) -> Vec<String> {
        let all = self.sim.take_violations();
        let unexcused = all
            .iter()
            .filter(|violation| !self.excuses(violation, &all));
        let has_blinked = self.sim.stats().display_offs > self.display_offs;
        let blink = has_blinked && (self.is_chip_cut || matches!(self.recovery, Some(Call::Heal)));
        unexcused
            .map(|violation| match violation.rule {
                // Without the times, which would make each a kind of its own.
                Rule::AcceleratorBusy { .. } => "AcceleratorBusy".to_owned(),
                Rule::MissedWait { wait, .. } => format!("MissedWait {wait:?}"),
                Rule::BusTiming { timing, .. } => format!("BusTiming {timing:?}"),
                rule => format!("{rule:?}"),
            })
            .chain(blink.then(|| "the display blinked".to_owned()))
            .collect()
    }

    fn excuses(&self, violation: &Violation, all: &[Violation]) -> bool {
        let Some(call) = self.recovery else {
            return false;
        };
        let is_start_up = matches!(call, Call::Init | Call::PowerOn | Call::Heal);
        let rewrites_settings = is_start_up || self.is_chip_cut;
        let fillers = if rewrites_settings {
            LONG_FILLER_BYTES
        } else {
            FILLER_BYTES
        };
        let by_filler =
            violation.position < self.first_byte + fillers * self.sim.panel().chip_count() as u64;
        let is_illegal = |other: &Violation| matches!(other.rule, Rule::IllegalParameter { .. });
        // It comes straight after what is left of that message.
        let by_control_byte = self.continues_message && violation.position <= self.first_byte;
        match violation.rule {
            // The control byte `00` arrives as an opcode, or as the end of a range. Every write
            // must start with a control byte, and none is a command of every chip.
            Rule::UnknownOpcode { opcode: 0 } | Rule::ReversedRange { .. } if by_control_byte => {
                true
            }
            // No byte is both a harmless opcode and a legal parameter of every command.
            Rule::IllegalParameter { .. } => by_filler,
            // The same fault, once the filler is cut to the width of an address.
            Rule::ReversedRange { .. } => all
                .iter()
                .any(|other| is_illegal(other) && other.position == violation.position),
            // A filler became the start line or the scroll area, which the call writes again.
            Rule::ScrollAreaConflict => true,
            // Fillers complete or interrupt an operation, on RAM that is blanked next.
            Rule::AcceleratorBusy { .. } | Rule::CopyOutsideRam => is_start_up && by_filler,
            // A filler completes `AB`, or follows `8A` or `8B`. They are all written again.
            Rule::RegulatorOff => is_start_up && by_filler,
            Rule::BrokenPrechargeGroup => rewrites_settings && by_filler,
            // A filler or a control byte ends a gray table, which is written again.
            Rule::GrayTableShorterThanPhases => rewrites_settings && by_filler,
            // The pulse that was cut ends early, and a whole one follows.
            Rule::MissedWait {
                wait: Wait::ResetPulse,
                ..
            } => matches!(call, Call::Reset),
            // An 8080 strobe that outlasted a reset latches its parameter where an opcode is due.
            Rule::UnknownOpcode { .. } => {
                is_start_up && self.follows_reset && violation.position == self.first_byte
            }
            _ => false,
        }
    }
}
