//! The module as a whole: what its controllers share, and the path of bytes into them.

mod i2c;
mod parallel;
mod peripheral;
mod spi;

pub(crate) use parallel::Control;
use parallel::ParallelPort;
use peripheral::Peripheral;
pub(crate) use peripheral::{I2cPart, Sending};
use spi::SpiPort;

use crate::{
    Bus, Error, HalLimits, Note, Panel, Refusal, Rule, Stats, Wait, bus::Dc,
    controller::Controller, faults::Faults, monitor::Monitor, recorder::Recorder, timing::SECOND,
};

/// An open transfer to one controller.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub chip: usize,
    /// Nanoseconds that a byte takes on the wire.
    pub byte_time: u64,
}

impl Link {
    /// For a byte whose time has already passed.
    const fn instant(chip: usize) -> Self {
        Self { chip, byte_time: 0 }
    }
}

pub(crate) struct Board {
    pub panel: Panel,
    pub controllers: Vec<Controller>,
    pub monitor: Monitor,
    pub stats: Stats,
    pub faults: Faults,
    pub limits: HalLimits,
    pub recorder: Option<Recorder>,
    pub parallel: ParallelPort,
    pub spi: SpiPort,
    pub peripheral: Peripheral,
    pub dc: Dc,
    i2c_next: i2c::Next,
    clock: Option<u32>,
    clock_checked: bool,
    powered_at: u64,
    accessed_since_power_on: bool,
    reset_fell_at: Option<u64>,
    /// Set until the first access after a reset.
    reset_rose_at: Option<u64>,
    has_vcc_pin: bool,
}

impl Board {
    pub fn new(panel: Panel, seed: u64) -> Self {
        let controllers = (0..)
            .zip(panel.glasses())
            .map(|(index, glass)| Controller::new(panel.chip(), glass, seed.wrapping_add(index)));
        Self {
            panel,
            controllers: controllers.collect(),
            monitor: Monitor::default(),
            stats: Stats::default(),
            faults: Faults::default(),
            limits: HalLimits::default(),
            recorder: None,
            parallel: ParallelPort::new(panel.chip_count()),
            spi: SpiPort::new(panel.chip_count()),
            peripheral: Peripheral::default(),
            dc: Dc::Command,
            i2c_next: i2c::Next::Control,
            clock: None,
            clock_checked: false,
            powered_at: 0,
            accessed_since_power_on: false,
            reset_fell_at: None,
            reset_rose_at: None,
            has_vcc_pin: false,
        }
    }

    pub fn set_clock(&mut self, hertz: u32) {
        self.clock = Some(hertz.max(1));
        self.clock_checked = false;
    }

    pub fn enforce_limits(
        &mut self,
        chip: usize,
        check: impl FnOnce(&HalLimits) -> Result<(), Refusal>,
    ) -> Result<(), Error> {
        check(&self.limits).map_err(|refusal| {
            self.monitor.chip = chip;
            self.monitor.report(Rule::Refused(refusal));
            Error::Refused(refusal)
        })
    }

    /// Whether the module has `bus`. If not, that is reported.
    pub fn check_bus(&mut self, chip: usize, bus: Bus) -> bool {
        self.monitor.chip = chip;
        if self.panel.buses().contains(&bus) {
            return true;
        }
        if self.panel.chip().buses().contains(&bus) {
            self.monitor.report(Rule::BusNotOnModule(bus));
            self.monitor.note(Note::BusNotOnModule(bus));
        } else {
            self.monitor.report(Rule::UnsupportedBus(bus));
        }
        false
    }

    /// Starts a transfer, unless the module lacks the bus.
    pub fn open(&mut self, chip: usize, bus: Bus) -> Option<Link> {
        self.check_bus(chip, bus)
            .then(|| self.open_at_chip(chip, bus))
    }

    /// Starts a transfer at the chip's own pins, whatever the module's connector has.
    pub fn open_at_chip(&mut self, chip: usize, bus: Bus) -> Link {
        self.monitor.chip = chip;
        self.stats.transfers += 1;
        self.controllers[chip].begin_transfer(bus);
        self.record(Recorder::end_transfer);
        Link {
            chip,
            byte_time: self.byte_time(bus),
        }
    }

    fn byte_time(&mut self, bus: Bus) -> u64 {
        let clocks_per_byte = match bus {
            Bus::Spi4 | Bus::Spi3 => 8,
            Bus::I2c => 9,
            // The adapter's own delays time a parallel bus.
            _ => return 0,
        };
        let limit = self.panel.chip().max_clock(bus);
        let clock = self.clock.unwrap_or(limit);
        if clock > limit && !self.clock_checked {
            self.clock_checked = true;
            self.monitor.report(Rule::ClockTooFast { clock, limit });
        }
        (clocks_per_byte * SECOND).div_ceil(clock.into())
    }

    /// Accounts for a byte on the wire that the command decoder never sees.
    pub fn overhead_byte(&mut self, link: Link) {
        self.stats.overhead_bytes += 1;
        self.monitor.pass(link.byte_time);
    }

    /// Passes bytes to a controller, through the injected faults.
    pub fn transmit(&mut self, link: Link, dc: Dc, bytes: &[u8]) -> Result<(), Error> {
        let failure = self.faults.bus_failure.count(bytes.len());
        let sent = &bytes[..failure.unwrap_or(bytes.len())];
        let lost = match dc {
            Dc::Command => None,
            Dc::Data => self.faults.lost_data_byte.count(sent.len()),
        };
        match lost {
            None => self.receive(link, dc, sent),
            Some(index) => {
                self.receive(link, dc, &sent[..index]);
                self.monitor.pass(link.byte_time);
                self.receive(link, dc, &sent[index + 1..]);
            }
        }
        failure.map_or(Ok(()), |_| Err(Error::Injected))
    }

    /// Passes bytes to a controller.
    pub fn receive(&mut self, link: Link, dc: Dc, bytes: &[u8]) {
        if bytes.is_empty() {
            return;
        }
        let count = bytes.len() as u64;
        if !self.check_ready(link.chip) {
            return self.monitor.pass(link.byte_time.saturating_mul(count));
        }
        self.record(|recorder| recorder.bytes(link.chip, dc, bytes));
        let (controller, monitor) = (&mut self.controllers[link.chip], &mut self.monitor);
        match dc {
            Dc::Command => {
                self.stats.command_bytes += count;
                for &byte in bytes {
                    let was_on = controller.registers.display_on;
                    monitor.pass(link.byte_time);
                    controller.command_byte(byte, monitor);
                    monitor.position += 1;
                    self.stats.display_offs +=
                        u64::from(was_on && !controller.registers.display_on);
                }
            }
            // No rule can change its mind within a run of data, so only the first byte is checked.
            Dc::Data => {
                self.stats.data_bytes += count;
                monitor.pass(link.byte_time);
                controller.write_data(bytes, monitor);
                monitor.pass(link.byte_time.saturating_mul(count - 1));
                monitor.position += count;
            }
        }
    }

    /// Checks the waits before an access, and returns whether the chip is listening.
    pub fn check_ready(&mut self, chip: usize) -> bool {
        self.monitor.chip = chip;
        if self.reset_fell_at.is_some() {
            self.monitor.report(Rule::AccessDuringReset);
            return false;
        }
        if !self.accessed_since_power_on {
            self.accessed_since_power_on = true;
            let needed = self.panel.chip().power_timing().power_to_command;
            self.monitor
                .require_wait(Wait::PowerToCommand, self.powered_at, needed);
        }
        if let Some(rose_at) = self.reset_rose_at.take() {
            let needed = self.panel.chip().power_timing().reset_to_command;
            self.monitor
                .require_wait(Wait::ResetToCommand, rose_at, needed);
        }
        true
    }

    pub fn wait(&mut self, nanoseconds: u64) {
        let idle = self.pass(nanoseconds);
        self.record(|recorder| recorder.wait(idle));
    }

    pub fn in_reset(&self) -> bool {
        self.reset_fell_at.is_some()
    }

    pub fn set_reset(&mut self, high: bool) {
        let timing = self.panel.chip().power_timing();
        self.monitor.chip = 0;
        match (self.reset_fell_at, high) {
            (None, false) => {
                self.monitor.require_wait(
                    Wait::PowerToReset,
                    self.powered_at,
                    timing.power_to_reset,
                );
                self.reset_fell_at = Some(self.monitor.now);
                self.stats.resets += 1;
                self.spi.clear_shift_registers();
                self.record(Recorder::reset);
                for controller in &mut self.controllers {
                    self.stats.display_offs += u64::from(controller.registers.display_on);
                    controller.reset(self.monitor.now);
                }
            }
            (Some(fell_at), true) => {
                self.monitor
                    .require_wait(Wait::ResetPulse, fell_at, timing.reset_pulse);
                self.reset_fell_at = None;
                self.reset_rose_at = Some(self.monitor.now);
            }
            _ => {}
        }
    }

    /// A reset with all the time that the datasheet asks for during and after the pulse.
    pub fn pulse_reset(&mut self) {
        let timing = self.panel.chip().power_timing();
        self.set_reset(false);
        self.pass(timing.reset_pulse);
        self.set_reset(true);
        self.pass(timing.reset_to_command);
        self.reset_rose_at = None;
    }

    /// Hands VCC over to a pin, which starts low unless that would cut a lit display.
    pub fn fit_vcc_pin(&mut self) {
        if !std::mem::replace(&mut self.has_vcc_pin, true) {
            let lit = self
                .controllers
                .iter()
                .any(|controller| controller.registers.display_on);
            self.set_vcc(lit);
        }
    }

    pub fn set_vcc(&mut self, on: bool) {
        if on == self.controllers[0].vcc {
            return;
        }
        if let (true, Some(fell_at)) = (on, self.reset_fell_at) {
            let needed = self.panel.chip().power_timing().reset_pulse;
            self.monitor.require_wait(Wait::ResetToVcc, fell_at, needed);
        }
        for (index, controller) in self.controllers.iter_mut().enumerate() {
            self.monitor.chip = index;
            controller.set_vcc(on, &mut self.monitor);
        }
    }

    pub fn power_cycle(&mut self) {
        self.powered_at = self.monitor.now;
        self.accessed_since_power_on = false;
        self.spi.clear_shift_registers();
        self.record(Recorder::power_cycle);
        self.controllers
            .iter_mut()
            .for_each(Controller::power_cycle);
    }

    fn record(&mut self, event: impl FnOnce(&mut Recorder)) {
        if let Some(recorder) = &mut self.recorder {
            event(recorder);
        }
    }
}
