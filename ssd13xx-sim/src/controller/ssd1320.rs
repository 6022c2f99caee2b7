//! The SSD1320's commands, which are listed in a separate appendix to its datasheet.

use super::{
    Controller,
    command::{
        ALL_ON, Command, DISPLAY_OFF, DISPLAY_ON, INVERSE_DISPLAY, LOCK, MULTIPLEX_RATIO,
        NORMAL_DISPLAY, bit,
    },
};
use crate::{Note, Rule, monitor::Monitor, registers::linear_gray_table};

const INCREMENT: u8 = 0x20;
const COLUMNS: u8 = 0x21;
const ROWS: u8 = 0x22;
const PORTRAIT: u8 = 0x25;
const START_LINE_0: u8 = 0x40;
const START_LINE_63: u8 = 0x7F;
const CONTRAST: u8 = 0x81;
const COLUMNS_FORWARD: u8 = 0xA0;
const COLUMNS_MIRRORED: u8 = 0xA1;
const START_LINE: u8 = 0xA2;
const NOT_INVERSE: u8 = 0xA6;
const IREF: u8 = 0xAD;
const PRECHARGE_VOLTAGE: u8 = 0xBC;
const GRAY_TABLE: u8 = 0xBE;
const LINEAR_GRAY_TABLE: u8 = 0xBF;
const SCAN_UP: u8 = 0xC0;
const SCAN_DOWN: u8 = 0xC8;
const DISPLAY_OFFSET: u8 = 0xD3;
const CLOCK: u8 = 0xD5;
const LOW_GRAYS: u8 = 0xD8;
const PHASES: u8 = 0xD9;
const SEG_PINS: u8 = 0xDA;
const VCOMH: u8 = 0xDB;

/// Undocumented, but in module vendors' start-up code, each with one parameter.
const VENDOR_OPCODES: [u8; 4] = [0x8D, 0xAC, 0xBD, 0xF0];

const LAST_ROW: u8 = 159;
const FEWEST_ROWS: u8 = 16;
const LONGEST_PULSE: u8 = 0x7F;
const ENHANCED_LOW_GRAYS: u8 = 0xD5;
const NORMAL_LOW_GRAYS: u8 = 0xF5;

pub(super) fn parameter_count(opcode: u8) -> Option<usize> {
    Some(match opcode {
        START_LINE_0..=START_LINE_63
        | COLUMNS_FORWARD
        | COLUMNS_MIRRORED
        | NORMAL_DISPLAY..=INVERSE_DISPLAY
        | DISPLAY_OFF
        | DISPLAY_ON
        | LINEAR_GRAY_TABLE
        | SCAN_UP
        | SCAN_DOWN => 0,
        INCREMENT | PORTRAIT | CONTRAST | START_LINE | MULTIPLEX_RATIO | IREF
        | PRECHARGE_VOLTAGE | DISPLAY_OFFSET | CLOCK | LOW_GRAYS | PHASES | SEG_PINS | VCOMH
        | LOCK => 1,
        COLUMNS | ROWS => 2,
        GRAY_TABLE => 15,
        _ if VENDOR_OPCODES.contains(&opcode) => 1,
        _ => return None,
    })
}

impl Controller {
    pub(super) fn execute_ssd1320(&mut self, command: &mut Command) {
        let (opcode, registers) = (command.opcode, &mut self.registers);
        match opcode {
            INCREMENT => registers.vertical_increment = command.bits(1) == 1,
            COLUMNS => self.set_columns(command),
            ROWS => self.set_rows(command),
            PORTRAIT => registers.portrait = command.bits(1) == 1,
            START_LINE_0..=START_LINE_63 => registers.start_line = opcode - START_LINE_0,
            CONTRAST => registers.contrast = command.number(0, 1..=u8::MAX),
            COLUMNS_FORWARD | COLUMNS_MIRRORED => {
                registers.column_remap = opcode == COLUMNS_MIRRORED
            }
            START_LINE => registers.start_line = command.number(0, 0..=LAST_ROW),
            NORMAL_DISPLAY | ALL_ON => registers.all_on = opcode == ALL_ON,
            NOT_INVERSE | INVERSE_DISPLAY => registers.inverse = opcode == INVERSE_DISPLAY,
            MULTIPLEX_RATIO => self.set_multiplex_ratio(command, FEWEST_ROWS),
            IREF => registers.internal_iref = command.bits(0x10) != 0,
            DISPLAY_OFF => registers.display_on = false,
            DISPLAY_ON => self.switch_on(command.monitor),
            PRECHARGE_VOLTAGE => registers.precharge_voltage = command.bits(0x1F),
            GRAY_TABLE => registers.gray_table = command.gray_table(1, LONGEST_PULSE),
            LINEAR_GRAY_TABLE => registers.gray_table = linear_gray_table(self.chip),
            SCAN_UP | SCAN_DOWN => registers.com_remap = opcode == SCAN_DOWN,
            DISPLAY_OFFSET => registers.display_offset = command.number(0, 0..=LAST_ROW),
            CLOCK => (registers.clock_divider, registers.oscillator) = command.exponential_clock(),
            LOW_GRAYS => {
                let setting = command.one_of(&[ENHANCED_LOW_GRAYS, NORMAL_LOW_GRAYS]);
                registers.enhanced_low_grays = !bit(setting, 5);
            }
            PHASES => (registers.phase1, registers.phase2) = command.phases(),
            SEG_PINS => {
                let pins = command.one_of(&[0x02, 0x12, 0x22, 0x32]);
                registers.split_odd_even = bit(pins, 4);
                registers.swap_left_right = bit(pins, 5);
            }
            VCOMH => registers.vcomh = command.bits(0x30),
            LOCK => self.set_lock(command),
            _ => command.monitor.note(Note::VendorCommand {
                opcode,
                parameter: command.parameters[0],
            }),
        }
        if matches!(opcode, GRAY_TABLE | PHASES | DISPLAY_ON) {
            self.check_pulse_against_phases(command.monitor);
        }
    }

    /// The two are set one at a time, so they only have to agree while the display is on.
    fn check_pulse_against_phases(&self, monitor: &mut Monitor) {
        let registers = &self.registers;
        if registers.display_on && registers.longest_pulse() <= registers.phase1 + registers.phase2
        {
            monitor.report(Rule::GrayTableShorterThanPhases);
        }
    }
}
