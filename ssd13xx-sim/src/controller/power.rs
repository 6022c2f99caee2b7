//! Reset, supplies, and switching the display on.

use super::{Controller, Volatile, command::bit};
use crate::{Chip, Reading, Registers, Rule, Wait, monitor::Monitor, timing::MILLISECOND};

/// The SSD1362's wait for VDD at power-on, which also has to serve for waking the regulator.
const REGULATOR_START_UP: u64 = MILLISECOND;

impl Controller {
    pub fn reset(&mut self, now: u64) {
        self.accelerator.stop(&mut self.ram, now);
        self.stop_scrolling(now);
        if self.readings.has(Reading::ResetLosesRam) {
            self.ram.fill_with_noise();
        }
        let remaps = self.remaps();
        let regulator_was_off = !self.has_vdd();
        self.registers = Registers::after_reset(self.chip);
        self.follow_remaps(remaps);
        self.volatile = Volatile {
            regulator_started_at: regulator_was_off.then_some(now),
            ..Volatile::default()
        };
    }

    pub fn power_cycle(&mut self) {
        self.accelerator.forget();
        self.ram.fill_with_noise();
        self.registers = Registers::after_reset(self.chip);
        self.volatile = Volatile::default();
    }

    pub fn set_vcc(&mut self, on: bool, monitor: &mut Monitor) {
        self.vcc = on;
        if self.registers.display_on && !self.has_vcc() {
            monitor.report(Rule::DisplayOnWithoutVcc);
        }
    }

    pub(super) fn set_regulator(&mut self, on: bool, monitor: &mut Monitor) {
        if on && !self.has_vdd() {
            self.volatile.regulator_started_at = Some(monitor.now);
        }
        self.registers.regulator = on;
        if !self.has_vdd() && self.readings.has(Reading::RegulatorOffLosesRam) {
            self.ram.fill_with_noise();
        }
        if self.registers.display_on && !self.has_vdd() {
            monitor.report(Rule::RegulatorOff);
        }
    }

    pub(super) fn switch_on(&mut self, monitor: &mut Monitor) {
        if std::mem::replace(&mut self.registers.display_on, true) {
            return;
        }
        self.volatile.switched_on_at = monitor.now;
        self.check_vdd(monitor);
        if !self.has_vcc() {
            monitor.report(Rule::DisplayOnWithoutVcc);
        }
        if self.shows_unwritten_ram(monitor.now) {
            monitor.report(Rule::UnwrittenRamShown);
        }
    }

    /// Whether the RAM can be reached. If not, or not reliably yet, that is reported.
    pub(super) fn check_vdd(&mut self, monitor: &mut Monitor) -> bool {
        if !self.has_vdd() {
            monitor.report(Rule::RegulatorOff);
            return false;
        }
        if let Some(started_at) = self.volatile.regulator_started_at.take() {
            monitor.require_wait(Wait::Regulator, started_at, REGULATOR_START_UP);
        }
        true
    }

    pub(super) fn is_lit(&self) -> bool {
        self.registers.display_on && self.has_vcc() && self.has_vdd()
    }

    fn has_vdd(&self) -> bool {
        self.chip != Chip::Ssd1362 || self.registers.regulator || self.external_vdd
    }

    fn has_vcc(&self) -> bool {
        let boosted = self.chip == Chip::Ssd0332 && bit(self.registers.master_configuration, 0);
        self.vcc || boosted
    }
}
