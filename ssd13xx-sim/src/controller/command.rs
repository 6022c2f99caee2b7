//! Checking a command's parameters, and the commands that most of the chips share.

use std::ops::RangeInclusive;

use super::Controller;
use crate::{Reading, Rule, monitor::Monitor};

pub(super) const NORMAL_DISPLAY: u8 = 0xA4;
pub(super) const ALL_ON: u8 = 0xA5;
const ALL_OFF: u8 = 0xA6;
pub(super) const INVERSE_DISPLAY: u8 = 0xA7;
pub(super) const MULTIPLEX_RATIO: u8 = 0xA8;
pub(super) const DISPLAY_OFF: u8 = 0xAE;
pub(super) const DISPLAY_ON: u8 = 0xAF;
pub(super) const LOCK: u8 = 0xFD;

const UNLOCKED: u8 = 0x12;
const LOCKED: u8 = 0x16;
/// The gray chips divide their clock by 2ⁿ, up to 256.
const MAX_DIVIDER_EXPONENT: u8 = 8;

/// A complete command.
pub(super) struct Command<'a> {
    pub opcode: u8,
    pub parameters: &'a [u8],
    pub monitor: &'a mut Monitor,
}

pub(super) const fn bit(byte: u8, index: u8) -> bool {
    byte >> index & 1 == 1
}

/// The low and the high nibble.
pub(super) const fn nibbles(byte: u8) -> (u8, u8) {
    (byte & 0x0F, byte >> 4)
}

/// The mask of the narrowest field that can hold `max`.
pub(super) const fn field_mask(max: u8) -> u8 {
    (0xFF_u16 >> max.leading_zeros()) as u8
}

impl Command<'_> {
    /// A parameter as it was sent, reported unless it is `legal`.
    pub fn checked(&mut self, index: usize, legal: impl FnOnce(u8) -> bool) -> u8 {
        let value = self.parameters[index];
        if !legal(value) {
            self.monitor.report(Rule::IllegalParameter {
                opcode: self.opcode,
                index,
                value,
            });
        }
        value
    }

    /// A numeric parameter, cut to the width of its field.
    pub fn number(&mut self, index: usize, range: RangeInclusive<u8>) -> u8 {
        self.checked(index, |value| range.contains(&value)) & field_mask(*range.end())
    }

    /// The only parameter, which may use just the bits of `mask`.
    pub fn bits(&mut self, mask: u8) -> u8 {
        self.checked(0, |value| value & !mask == 0) & mask
    }

    /// The only parameter, which must be one of `choices`.
    pub fn one_of(&mut self, choices: &[u8]) -> u8 {
        self.checked(0, |value| choices.contains(&value))
    }

    /// Phases 1 and 2, neither of which may be zero.
    pub fn phases(&mut self) -> (u8, u8) {
        nibbles(self.checked(0, |value| value & 0x0F != 0 && value >> 4 != 0))
    }

    /// A gray chip's divider exponent and oscillator setting.
    pub fn exponential_clock(&mut self) -> (u8, u8) {
        nibbles(self.checked(0, |value| value & 0x0F <= MAX_DIVIDER_EXPONENT))
    }

    /// Pulse widths that start above zero, rise by `min_step` or more, and stay within `max`.
    /// Only the first bad entry is reported.
    pub fn gray_table(&mut self, min_step: u8, max: u8) -> Vec<u8> {
        let mut least = 1;
        for (index, &width) in self.parameters.iter().enumerate() {
            if u16::from(width) < least || width > max {
                self.checked(index, |_| false);
                break;
            }
            least = u16::from(width) + u16::from(min_step);
        }
        self.parameters
            .iter()
            .map(|width| width & field_mask(max))
            .collect()
    }

    fn address_range(&mut self, last: u8) -> (u8, u8) {
        let (start, end) = (self.number(0, 0..=last), self.number(1, 0..=last));
        if start > end {
            self.monitor.report(Rule::ReversedRange {
                opcode: self.opcode,
            });
        }
        (start, end)
    }
}

impl Controller {
    pub(super) fn set_columns(&mut self, command: &mut Command) {
        self.registers.columns = command.address_range(self.chip.last_column());
        self.registers.pointer.0 = self.registers.columns.0;
        self.finish_window_command();
    }

    pub(super) fn set_rows(&mut self, command: &mut Command) {
        self.registers.rows = command.address_range(self.chip.last_row());
        self.registers.pointer.1 = self.registers.rows.0;
        self.finish_window_command();
    }

    fn finish_window_command(&mut self) {
        if self.readings.has(Reading::WindowRewindsBothPointers) {
            self.registers.pointer = (self.registers.columns.0, self.registers.rows.0);
        }
        if !self.readings.has(Reading::HalfPixelSurvivesWindow) {
            self.discard_partial_pixel();
        }
    }

    pub(super) fn set_multiplex_ratio(&mut self, command: &mut Command, fewest_rows: u8) {
        let last_row = self.chip.last_row();
        self.registers.multiplex_ratio =
            command.number(0, fewest_rows - 1..=last_row).min(last_row) + 1;
    }

    /// `A4` to `A7`, on the chips where each cancels the others.
    pub(super) fn set_display_mode(&mut self, opcode: u8) {
        self.registers.all_on = opcode == ALL_ON;
        self.registers.all_off = opcode == ALL_OFF;
        self.registers.inverse = opcode == INVERSE_DISPLAY;
    }

    pub(super) fn set_lock(&mut self, command: &mut Command) {
        self.registers.locked = bit(command.one_of(&[UNLOCKED, LOCKED]), 2);
    }
}
