//! The SSD1331's own commands (Table 10).

use super::{
    Controller,
    color_commands::{self, MASTER_CONFIGURATION, PHASES, POWER_SAVE, REMAP, VCOMH},
    command::{Command, DISPLAY_ON, LOCK, bit},
    ram::{LAST_COLUMN, LAST_ROW},
};
use crate::{Channels, DimMode, Rule, ScrollSetup, monitor::Monitor};

const SCROLL_SETUP: u8 = 0x27;
const STOP_SCROLLING: u8 = 0x2E;
const START_SCROLLING: u8 = 0x2F;
const SECOND_PRECHARGE_A: u8 = 0x8A;
const SECOND_PRECHARGE_C: u8 = 0x8C;
const DIM_MODE: u8 = 0xAB;
const DISPLAY_DIM: u8 = 0xAC;
const PRECHARGE_VOLTAGE: u8 = 0xBB;
const NOP_BC: u8 = 0xBC;
const NOP_BD: u8 = 0xBD;

const RAM_ROWS: u8 = LAST_ROW + 1;
const RESERVED_PIXEL_FORMAT: u8 = 0b11;
const EXTERNAL_VCC: u8 = 0x8E;
const POWER_SAVE_OFF: u8 = 0x0B;
const POWER_SAVE_ON: u8 = 0x1A;
const VOLTAGE_BITS: u8 = 0b11_1110;
const FRAMES_PER_SCROLL_STEP: [u8; 4] = [6, 10, 100, 200];

pub(super) fn parameter_count(opcode: u8) -> Option<usize> {
    match opcode {
        STOP_SCROLLING | START_SCROLLING | DISPLAY_DIM | DISPLAY_ON | NOP_BC | NOP_BD => Some(0),
        SECOND_PRECHARGE_A..=SECOND_PRECHARGE_C | PRECHARGE_VOLTAGE | LOCK => Some(1),
        SCROLL_SETUP | DIM_MODE => Some(5),
        _ => color_commands::parameter_count(opcode),
    }
}

impl Controller {
    pub(super) fn execute_ssd1331(&mut self, command: &mut Command) {
        if let SECOND_PRECHARGE_A..=SECOND_PRECHARGE_C = command.opcode {
            return self.continue_precharge_group(command);
        }
        self.abandon_precharge_group(command.monitor);

        let registers = &mut self.registers;
        match command.opcode {
            SCROLL_SETUP => self.set_up_scrolling(command),
            STOP_SCROLLING => self.stop_scrolling(command.monitor.now),
            START_SCROLLING => self.start_scrolling(command.monitor),
            REMAP => self
                .set_color_remap(command.checked(0, |remap| remap >> 6 != RESERVED_PIXEL_FORMAT)),
            DIM_MODE => {
                let [a, b, c] = [1, 2, 3].map(|index| command.parameters[index]);
                command.checked(0, |reserved| reserved == 0);
                registers.dim_mode = Some(DimMode {
                    contrast: Channels { a, b, c },
                    precharge_voltage: command.number(4, 0..=31),
                });
            }
            MASTER_CONFIGURATION => {
                registers.master_configuration = command.one_of(&[EXTERNAL_VCC])
            }
            DISPLAY_DIM | DISPLAY_ON => {
                registers.dimmed = command.opcode == DISPLAY_DIM;
                if bit(registers.master_configuration, 0) {
                    command.monitor.report(Rule::MasterConfigurationMissing);
                }
                self.switch_on(command.monitor);
            }
            POWER_SAVE => {
                registers.power_save =
                    command.one_of(&[POWER_SAVE_OFF, POWER_SAVE_ON]) == POWER_SAVE_ON
            }
            PHASES => (registers.phase1, registers.phase2) = command.phases(),
            PRECHARGE_VOLTAGE => registers.precharge_voltage = command.bits(VOLTAGE_BITS),
            NOP_BC | NOP_BD => {}
            VCOMH => registers.vcomh = command.bits(VOLTAGE_BITS),
            LOCK => self.set_lock(command),
            _ => self.execute_color(command),
        }
    }

    fn continue_precharge_group(&mut self, command: &mut Command) {
        let place = usize::from(command.opcode - SECOND_PRECHARGE_A);
        let group = &mut self.volatile.precharge_group;
        if place != group.len() {
            command.monitor.report(Rule::BrokenPrechargeGroup);
            group.clear();
        }
        if place == group.len() {
            group.push(command.parameters[0]);
        }
        if let [a, b, c] = group[..] {
            self.registers.second_precharge_speed = Some(Channels { a, b, c });
            group.clear();
        }
    }

    pub(super) fn abandon_precharge_group(&mut self, monitor: &mut Monitor) {
        if !self.volatile.precharge_group.is_empty() {
            self.volatile.precharge_group.clear();
            monitor.report(Rule::BrokenPrechargeGroup);
        }
    }

    fn set_up_scrolling(&mut self, command: &mut Command) {
        if self.registers.scrolling {
            command.monitor.report(Rule::ScrollSetupWhileScrolling);
        }
        let columns_per_step = command.number(0, 0..=LAST_COLUMN);
        let first_row = command.number(1, 0..=LAST_ROW);
        self.registers.scroll_setup = Some(ScrollSetup {
            columns_per_step,
            first_row,
            row_count: command.checked(2, |count| count <= RAM_ROWS - first_row) & 0x7F,
            rows_per_step: command.number(3, 0..=LAST_ROW),
            frames_per_step: FRAMES_PER_SCROLL_STEP[usize::from(command.number(4, 0..=3))],
        });
    }

    fn start_scrolling(&mut self, monitor: &mut Monitor) {
        let vertical = self
            .registers
            .scroll_setup
            .is_some_and(|setup| setup.rows_per_step != 0);
        if vertical && self.registers.multiplex_ratio != RAM_ROWS {
            monitor.report(Rule::VerticalScrollNeedsAllRows);
        }
        if !std::mem::replace(&mut self.registers.scrolling, true) {
            self.volatile.scroll_started_at = monitor.now;
        }
    }
}
