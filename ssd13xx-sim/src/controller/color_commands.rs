//! The commands that mean the same on the SSD0332 and the SSD1331.

use super::{
    Controller, accelerator,
    command::{
        Command, DISPLAY_OFF, INVERSE_DISPLAY, MULTIPLEX_RATIO, NORMAL_DISPLAY, bit, nibbles,
    },
    ram::LAST_ROW,
};
use crate::{PixelFormat, registers::linear_gray_table};

const COLUMNS: u8 = 0x15;
const ROWS: u8 = 0x75;
const CONTRAST_A: u8 = 0x81;
const CONTRAST_B: u8 = 0x82;
const CONTRAST_C: u8 = 0x83;
const MASTER_CURRENT: u8 = 0x87;
const START_LINE: u8 = 0xA1;
const DISPLAY_OFFSET: u8 = 0xA2;
const CLOCK: u8 = 0xB3;
const GRAY_TABLE: u8 = 0xB8;
const LINEAR_GRAY_TABLE: u8 = 0xB9;
const NOP: u8 = 0xE3;

// Both chips have these too, but read their parameters differently.
pub(super) const REMAP: u8 = 0xA0;
pub(super) const MASTER_CONFIGURATION: u8 = 0xAD;
pub(super) const POWER_SAVE: u8 = 0xB0;
pub(super) const PHASES: u8 = 0xB1;
pub(super) const VCOMH: u8 = 0xBE;

const FEWEST_ROWS: u8 = 16;
const LONGEST_PULSE: u8 = 125;
/// The table holds every other level, and must leave room for the ones between.
const LEAST_PULSE_STEP: u8 = 2;

pub(super) fn parameter_count(opcode: u8) -> Option<usize> {
    Some(match opcode {
        NORMAL_DISPLAY..=INVERSE_DISPLAY | DISPLAY_OFF | LINEAR_GRAY_TABLE | NOP => 0,
        CONTRAST_A..=CONTRAST_C
        | MASTER_CURRENT
        | REMAP
        | START_LINE
        | DISPLAY_OFFSET
        | MULTIPLEX_RATIO
        | MASTER_CONFIGURATION
        | POWER_SAVE
        | PHASES
        | CLOCK
        | VCOMH => 1,
        COLUMNS | ROWS => 2,
        GRAY_TABLE => 32,
        _ => return accelerator::parameter_count(opcode),
    })
}

impl Controller {
    pub(super) fn execute_color(&mut self, command: &mut Command) {
        let registers = &mut self.registers;
        match command.opcode {
            COLUMNS => self.set_columns(command),
            ROWS => self.set_rows(command),
            CONTRAST_A => registers.channel_contrast.a = command.parameters[0],
            CONTRAST_B => registers.channel_contrast.b = command.parameters[0],
            CONTRAST_C => registers.channel_contrast.c = command.parameters[0],
            MASTER_CURRENT => registers.master_current = command.bits(0x0F),
            START_LINE => registers.start_line = command.number(0, 0..=LAST_ROW),
            DISPLAY_OFFSET => registers.display_offset = command.number(0, 0..=LAST_ROW),
            NORMAL_DISPLAY..=INVERSE_DISPLAY => self.set_display_mode(command.opcode),
            MULTIPLEX_RATIO => self.set_multiplex_ratio(command, FEWEST_ROWS),
            DISPLAY_OFF => (registers.display_on, registers.dimmed) = (false, false),
            CLOCK => {
                (registers.clock_divider, registers.oscillator) = nibbles(command.parameters[0])
            }
            GRAY_TABLE => {
                registers.gray_table = command.gray_table(LEAST_PULSE_STEP, LONGEST_PULSE)
            }
            LINEAR_GRAY_TABLE => registers.gray_table = linear_gray_table(self.chip),
            NOP => {}
            _ => self.accelerate(command),
        }
    }

    /// Applies the parameter of `A0`, from which the caller has cleared the bits its chip lacks.
    pub(super) fn set_color_remap(&mut self, remap: u8) {
        let registers = &mut self.registers;
        registers.vertical_increment = bit(remap, 0);
        registers.column_remap = bit(remap, 1);
        registers.bgr = bit(remap, 2);
        registers.swap_left_right = bit(remap, 3);
        registers.com_remap = bit(remap, 4);
        registers.split_odd_even = bit(remap, 5);
        let format = match remap >> 6 {
            0b00 => PixelFormat::Rgb332,
            0b10 => PixelFormat::Rgb565ThreeBytes,
            _ => PixelFormat::Rgb565,
        };
        if std::mem::replace(&mut registers.pixel_format, format) != format {
            self.discard_partial_pixel();
        }
    }
}
