//! The SSD1362's commands (Table 8-1).

use super::{
    Controller,
    command::{
        Command, DISPLAY_OFF, DISPLAY_ON, INVERSE_DISPLAY, LOCK, MULTIPLEX_RATIO, NORMAL_DISPLAY,
        bit,
    },
};
use crate::{Fade, Rule, monitor::Monitor, registers::linear_gray_table};

const COLUMNS: u8 = 0x15;
const FADE: u8 = 0x23;
const ROWS: u8 = 0x75;
const CONTRAST: u8 = 0x81;
const REMAP: u8 = 0xA0;
const START_LINE: u8 = 0xA1;
const DISPLAY_OFFSET: u8 = 0xA2;
const SCROLL_AREA: u8 = 0xA3;
const REGULATOR: u8 = 0xAB;
const IREF: u8 = 0xAD;
const PHASES: u8 = 0xB1;
const CLOCK: u8 = 0xB3;
const GPIO: u8 = 0xB5;
const SECOND_PRECHARGE: u8 = 0xB6;
const GRAY_TABLE: u8 = 0xB8;
const LINEAR_GRAY_TABLE: u8 = 0xB9;
const PRECHARGE_VOLTAGE: u8 = 0xBC;
const PRECHARGE_CAPACITOR: u8 = 0xBD;
const VCOMH: u8 = 0xBE;

const RAM_ROWS: u8 = 64;
const FEWEST_ROWS: u8 = 4;
const REMAP_BITS: u8 = 0b1101_0111;
const EXTERNAL_IREF: u8 = 0x8E;
const INTERNAL_IREF: u8 = 0x9E;
const GRAY_LEVELS: usize = 15;
/// GS15 must be longer than this, which also keeps it longer than any two phases.
const GS15_FLOOR: u8 = 140;

pub(super) fn parameter_count(opcode: u8) -> Option<usize> {
    Some(match opcode {
        NORMAL_DISPLAY..=INVERSE_DISPLAY | DISPLAY_OFF | DISPLAY_ON | LINEAR_GRAY_TABLE => 0,
        FADE | CONTRAST | REMAP | START_LINE | DISPLAY_OFFSET | MULTIPLEX_RATIO | REGULATOR
        | IREF | PHASES | CLOCK | GPIO | SECOND_PRECHARGE | PRECHARGE_VOLTAGE
        | PRECHARGE_CAPACITOR | VCOMH | LOCK => 1,
        COLUMNS | ROWS | SCROLL_AREA => 2,
        GRAY_TABLE => GRAY_LEVELS,
        _ => return None,
    })
}

impl Controller {
    pub(super) fn execute_ssd1362(&mut self, command: &mut Command) {
        let registers = &mut self.registers;
        match command.opcode {
            COLUMNS => self.set_columns(command),
            ROWS => self.set_rows(command),
            FADE => self.set_fade(command),
            CONTRAST => self.set_fading_contrast(command),
            REMAP => {
                let remap = command.bits(REMAP_BITS);
                registers.column_remap = bit(remap, 0);
                registers.nibble_remap = bit(remap, 1);
                registers.vertical_increment = bit(remap, 2);
                registers.com_remap = bit(remap, 4);
                registers.split_odd_even = bit(remap, 6);
                registers.swap_left_right = bit(remap, 7);
            }
            START_LINE => registers.start_line = command.number(0, 0..=RAM_ROWS - 1),
            DISPLAY_OFFSET => registers.display_offset = command.number(0, 0..=RAM_ROWS - 1),
            SCROLL_AREA => {
                let fixed = command.number(0, 0..=RAM_ROWS - 1);
                let scrolled = command.checked(1, |rows| (1..=RAM_ROWS - fixed).contains(&rows));
                registers.scroll_area = Some((fixed, scrolled & 0x7F));
            }
            NORMAL_DISPLAY..=INVERSE_DISPLAY => self.set_display_mode(command.opcode),
            MULTIPLEX_RATIO => self.set_multiplex_ratio(command, FEWEST_ROWS),
            REGULATOR => self.set_regulator(command.bits(1) == 1, command.monitor),
            IREF => {
                registers.internal_iref = bit(command.one_of(&[EXTERNAL_IREF, INTERNAL_IREF]), 4)
            }
            DISPLAY_OFF => registers.display_on = false,
            DISPLAY_ON => self.switch_on(command.monitor),
            PHASES => (registers.phase1, registers.phase2) = command.phases(),
            CLOCK => (registers.clock_divider, registers.oscillator) = command.exponential_clock(),
            GPIO => {
                let modes = command.bits(0x0F);
                registers.gpio = [modes & 0b11, modes >> 2];
            }
            SECOND_PRECHARGE => registers.second_precharge_period = command.number(0, 1..=15),
            GRAY_TABLE => {
                registers.gray_table = command.gray_table(1, u8::MAX);
                command.checked(GRAY_LEVELS - 1, |gs15| gs15 > GS15_FLOOR);
            }
            LINEAR_GRAY_TABLE => registers.gray_table = linear_gray_table(self.chip),
            PRECHARGE_VOLTAGE => registers.precharge_voltage = command.bits(0x1F),
            PRECHARGE_CAPACITOR => registers.precharge_capacitor = command.bits(1) == 1,
            // The field has four bits, but the table of voltages ends at 07.
            VCOMH => registers.vcomh = command.checked(0, |level| level <= 0x07) & 0x0F,
            LOCK => self.set_lock(command),
            _ => {}
        }
        if matches!(
            command.opcode,
            START_LINE | SCROLL_AREA | MULTIPLEX_RATIO | DISPLAY_ON
        ) {
            self.check_scroll_area(command.monitor);
        }
    }

    fn set_fade(&mut self, command: &mut Command) {
        let setting = command.bits(0x3F);
        self.registers.fade =
            [Fade::Off, Fade::In, Fade::Out, Fade::Blink][usize::from(setting >> 4)];
        self.registers.fade_interval = setting & 0x0F;
        self.volatile.fade_started_at = command.monitor.now;
        self.volatile.contrast_before_fade = self.registers.contrast;
    }

    fn set_fading_contrast(&mut self, command: &mut Command) {
        self.registers.contrast = command.number(0, 1..=u8::MAX);
        if self.registers.fade == Fade::In {
            self.volatile.fade_started_at = command.monitor.now;
            if self.registers.display_on
                && self.registers.contrast <= self.volatile.contrast_before_fade
            {
                command.monitor.report(Rule::FadeInNotBrighter);
            }
        }
    }

    /// These registers are set one at a time, so they only have to agree while the display is on.
    fn check_scroll_area(&self, monitor: &mut Monitor) {
        let registers = &self.registers;
        // Figure 9-4 keeps the reset value with a lower multiplex ratio.
        let Some((fixed, scrolled)) = registers.scroll_area.filter(|&area| area != (0, RAM_ROWS))
        else {
            return;
        };
        let conflict =
            fixed + scrolled > registers.multiplex_ratio || registers.start_line >= scrolled;
        if registers.display_on && conflict {
            monitor.report(Rule::ScrollAreaConflict);
        }
    }
}
