//! One controller: its command decoder, RAM and scan logic.

mod accelerator;
mod color_commands;
mod command;
mod data;
mod light;
mod power;
mod ram;
mod remap;
mod scan;
mod scroll;
mod ssd0332;
mod ssd1320;
mod ssd1331;
mod ssd1362;

use accelerator::Accelerator;
pub use accelerator::AcceleratorTimes;
use command::{Command, LOCK};
use data::Pipeline;
pub(crate) use light::Light;
use ram::Ram;

use crate::{
    Bus, Chip, Glass, Note, Reading, Registers, Rule, monitor::Monitor, reading::Readings,
};

/// The gray table of a colour chip, with its opcode.
const LONGEST_COMMAND: usize = 33;

pub(crate) struct Controller {
    chip: Chip,
    pub glass: Glass,
    pub registers: Registers,
    pub ram: Ram,
    pub accelerator: Accelerator,
    pub readings: Readings,
    /// The bus of the latest transfer.
    pub bus: Bus,
    pub vcc: bool,
    pub external_vdd: bool,
    volatile: Volatile,
}

/// The state outside the registers that a reset clears. Times are in nanoseconds.
#[derive(Default)]
struct Volatile {
    /// The opcode and parameters of an unfinished command.
    pending: Vec<u8>,
    pipeline: Pipeline,
    /// The parameters of the SSD1331's `8A` and `8B`, while `8C` is awaited.
    precharge_group: Vec<u8>,
    switched_on_at: u64,
    /// Set until the first use of a regulator that was off.
    regulator_started_at: Option<u64>,
    fade_started_at: u64,
    contrast_before_fade: u8,
    scroll_started_at: u64,
}

/// The parameters of a command, if the chip has it.
pub fn parameter_count(chip: Chip, opcode: u8) -> Option<usize> {
    match chip {
        Chip::Ssd1362 => ssd1362::parameter_count(opcode),
        Chip::Ssd1320 => ssd1320::parameter_count(opcode),
        Chip::Ssd0332 => ssd0332::parameter_count(opcode),
        Chip::Ssd1331 => ssd1331::parameter_count(opcode),
    }
}

impl Controller {
    pub fn new(chip: Chip, glass: Glass, seed: u64) -> Self {
        Self {
            chip,
            glass,
            registers: Registers::after_reset(chip),
            ram: Ram::new(chip, seed),
            accelerator: Accelerator::default(),
            readings: Readings::default(),
            bus: Bus::Spi4,
            vcc: true,
            external_vdd: false,
            volatile: Volatile::default(),
        }
    }

    pub fn pending_opcode(&self) -> Option<u8> {
        self.volatile.pending.first().copied()
    }

    pub fn begin_transfer(&mut self, bus: Bus) {
        self.bus = bus;
        if bus == Bus::I2c && self.readings.has(Reading::I2cStopEndsCommand) {
            self.volatile.pending.clear();
        }
    }

    pub fn command_byte(&mut self, byte: u8, monitor: &mut Monitor) {
        self.store_late_byte();
        self.interrupt_accelerator(monitor);
        self.volatile.pipeline.restart_reading();

        let opcode = self.pending_opcode().unwrap_or(byte);
        let ignored = self.registers.locked && opcode != LOCK;
        if ignored {
            monitor.note(Note::IgnoredWhileLocked);
            let known = parameter_count(self.chip, opcode).is_some();
            if !(known && self.readings.has(Reading::LockedChipCountsParameters)) {
                return;
            }
        }
        let Some(parameter_count) = parameter_count(self.chip, opcode) else {
            return monitor.report(Rule::UnknownOpcode { opcode });
        };
        let pending = &mut self.volatile.pending;
        pending.push(byte);
        if pending.len() > parameter_count {
            let mut bytes = [0; LONGEST_COMMAND];
            bytes[..pending.len()].copy_from_slice(pending);
            pending.clear();
            if !ignored {
                self.execute(&mut Command {
                    opcode,
                    parameters: &bytes[1..=parameter_count],
                    monitor,
                });
            }
        }
    }

    fn execute(&mut self, command: &mut Command) {
        let remaps = self.remaps();
        match self.chip {
            Chip::Ssd1362 => self.execute_ssd1362(command),
            Chip::Ssd1320 => self.execute_ssd1320(command),
            Chip::Ssd0332 => self.execute_ssd0332(command),
            Chip::Ssd1331 => self.execute_ssd1331(command),
        }
        self.follow_remaps(remaps);
    }

    /// Only the SSD0332's datasheet lays out the status byte. The others are taken to match.
    pub fn status(&self) -> u8 {
        u8::from(self.registers.locked) << 7 | u8::from(!self.registers.display_on) << 6
    }
}
