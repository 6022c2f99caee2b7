//! The SSD0332's own commands (Table 8-1).

use super::{
    Controller,
    color_commands::{self, MASTER_CONFIGURATION, PHASES, POWER_SAVE, REMAP, VCOMH},
    command::{Command, DISPLAY_ON, nibbles},
};

const PRECHARGE_A: u8 = 0xBB;
const PRECHARGE_B: u8 = 0xBC;
const PRECHARGE_C: u8 = 0xBD;

const REMAP_BITS: u8 = 0b0111_0011;
const FIXED_CONFIGURATION_BITS: u8 = 0x88;
const SUPPLY_BITS: u8 = 0b111;
const POWER_SAVE_OFF: u8 = 0x00;
const POWER_SAVE_ON: u8 = 0x12;

pub(super) fn parameter_count(opcode: u8) -> Option<usize> {
    match opcode {
        DISPLAY_ON => Some(0),
        PRECHARGE_A..=PRECHARGE_C => Some(1),
        _ => color_commands::parameter_count(opcode),
    }
}

impl Controller {
    pub(super) fn execute_ssd0332(&mut self, command: &mut Command) {
        let registers = &mut self.registers;
        match command.opcode {
            REMAP => self.set_color_remap(command.bits(REMAP_BITS)),
            MASTER_CONFIGURATION => {
                registers.master_configuration =
                    command.checked(0, |value| value & !SUPPLY_BITS == FIXED_CONFIGURATION_BITS);
            }
            DISPLAY_ON => self.switch_on(command.monitor),
            POWER_SAVE => {
                registers.power_save =
                    command.one_of(&[POWER_SAVE_OFF, POWER_SAVE_ON]) == POWER_SAVE_ON
            }
            // Each phase has 16 lengths here, so no nibble is illegal.
            PHASES => (registers.phase1, registers.phase2) = nibbles(command.parameters[0]),
            PRECHARGE_A => registers.channel_precharge_voltage.a = command.parameters[0],
            PRECHARGE_B => registers.channel_precharge_voltage.b = command.parameters[0],
            PRECHARGE_C => registers.channel_precharge_voltage.c = command.parameters[0],
            VCOMH => registers.vcomh = command.bits(0x7F),
            _ => self.execute_color(command),
        }
    }
}
