//! Decoding 6800 and 8080 cycles from single pin changes.

use super::{Board, Link};
use crate::{
    Bus, Chip, Error, Rule, Timing,
    bus::Dc,
    timing::{ParallelTiming, StrobeTiming},
};

/// The control lines. The two styles of bus use the same two pins in different ways.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Control {
    Select(usize),
    WrOrRw,
    RdOrE,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Write,
    Read,
}

#[derive(Clone, Copy)]
struct Strobe {
    access: Access,
    started_at: u64,
}

/// One controller's view of the bus.
#[derive(Clone, Copy, Default)]
struct Socket {
    select_high: bool,
    active: Option<Strobe>,
    /// The last strobe, and when it ended.
    previous: Option<(Strobe, u64)>,
    /// The run of writes that the next one continues, if D/C# is the same.
    transfer: Option<(Link, Dc)>,
    /// What the chip drives during a read.
    output: Option<u16>,
}

pub(crate) struct ParallelPort {
    pub timing_checks: bool,
    bus: Option<Bus>,
    wr_or_rw: bool,
    rd_or_e: bool,
    data: u16,
    data_changed_at: Option<u64>,
    address_changed_at: Option<u64>,
    sockets: Vec<Socket>,
}

impl ParallelPort {
    pub fn new(chip_count: usize) -> Self {
        Self {
            timing_checks: true,
            bus: None,
            wr_or_rw: false,
            rd_or_e: false,
            // High, to catch adapters that skip a first byte of zero.
            data: u16::MAX,
            data_changed_at: None,
            address_changed_at: None,
            sockets: vec![
                Socket {
                    select_high: chip_count > 1,
                    ..Socket::default()
                };
                chip_count
            ],
        }
    }

    /// Selects a bus. If it is a new one, its lines start idle.
    pub fn strap(&mut self, bus: Bus) {
        if self.bus != Some(bus) {
            *self = Self {
                timing_checks: self.timing_checks,
                bus: Some(bus),
                wr_or_rw: bus.is_8080(),
                rd_or_e: bus.is_8080(),
                ..Self::new(self.sockets.len())
            };
        }
    }

    pub fn level(&mut self, control: Control) -> &mut bool {
        match control {
            Control::Select(chip) => &mut self.sockets[chip].select_high,
            Control::WrOrRw => &mut self.wr_or_rw,
            Control::RdOrE => &mut self.rd_or_e,
        }
    }

    /// The access that the control lines ask of a chip.
    fn request(&self, bus: Bus, chip: usize) -> Option<Access> {
        match (bus.is_8080(), self.wr_or_rw, self.rd_or_e) {
            _ if self.sockets[chip].select_high => None,
            (_, false, true) => Some(Access::Write),
            (true, true, false) | (false, true, true) => Some(Access::Read),
            _ => None,
        }
    }

    fn starts_write(&self, bus: Bus) -> bool {
        let mut sockets = self.sockets.iter().enumerate();
        sockets.any(|(chip, socket)| {
            socket.active.is_none() && self.request(bus, chip) == Some(Access::Write)
        })
    }
}

impl ParallelTiming {
    fn of(&self, access: Access) -> StrobeTiming {
        match access {
            Access::Write => self.write,
            Access::Read => self.read,
        }
    }
}

impl Board {
    /// The limits to hold the bus to, unless there is no parallel bus or the checks are off.
    fn checked_timing(&self) -> Option<&'static ParallelTiming> {
        let bus = self.parallel.bus.filter(|_| self.parallel.timing_checks)?;
        Some(self.panel.chip().parallel_timing(bus))
    }

    pub fn set_dc(&mut self, dc: Dc) {
        if std::mem::replace(&mut self.dc, dc) != dc {
            self.change_address();
        }
    }

    fn change_address(&mut self) {
        self.parallel.address_changed_at = Some(self.monitor.now);
        let Some(timing) = self.checked_timing() else {
            return;
        };
        for (chip, socket) in self.parallel.sockets.iter().enumerate() {
            self.monitor.chip = chip;
            if socket.active.is_some() {
                self.monitor.report(Rule::StrobeConflict);
            } else if let Some((_, ended_at)) = socket.previous {
                self.monitor
                    .require_timing(Timing::AddressHold, ended_at, timing.address_hold);
            }
        }
    }

    pub fn set_data_line(&mut self, bit: usize, high: bool) {
        let data = self.parallel.data & !(1 << bit) | u16::from(high) << bit;
        if std::mem::replace(&mut self.parallel.data, data) == data {
            return;
        }
        // Lines that change together are one change, and get one report.
        let now = Some(self.monitor.now);
        if std::mem::replace(&mut self.parallel.data_changed_at, now) == now {
            return;
        }
        let Some(timing) = self.checked_timing() else {
            return;
        };
        for (chip, socket) in self.parallel.sockets.iter().enumerate() {
            if let Some((
                Strobe {
                    access: Access::Write,
                    ..
                },
                latched_at,
            )) = socket.previous
            {
                self.monitor.chip = chip;
                self.monitor
                    .require_timing(Timing::DataHold, latched_at, timing.data_hold);
            }
        }
    }

    pub fn sample_data_lines(&mut self) -> u16 {
        for (chip, socket) in self.parallel.sockets.iter().enumerate() {
            if let (Some(strobe), Some(output)) = (socket.active, socket.output) {
                if let Some(timing) = self.checked_timing() {
                    self.monitor.chip = chip;
                    self.monitor
                        .require_timing(Timing::Access, strobe.started_at, timing.access);
                }
                return output;
            }
        }
        self.parallel.data
    }

    pub fn set_control(&mut self, control: Control, high: bool) -> Result<(), Error> {
        let was_high = std::mem::replace(self.parallel.level(control), high);
        let Some(bus) = self.parallel.bus.filter(|_| was_high != high) else {
            return Ok(());
        };
        let word_bytes = if bus.data_lines() == 16 && self.dc == Dc::Data {
            2
        } else {
            1
        };
        if self.faults.bus_failure.fires_within(word_bytes) && self.parallel.starts_write(bus) {
            self.faults.bus_failure.count(word_bytes);
            *self.parallel.level(control) = was_high;
            return Err(Error::Injected);
        }
        if control == Control::WrOrRw && !bus.is_8080() {
            self.change_address();
        }
        (0..self.controllers.len()).try_for_each(|chip| self.follow_lines(bus, chip, control))
    }

    fn follow_lines(&mut self, bus: Bus, chip: usize, changed: Control) -> Result<(), Error> {
        self.monitor.chip = chip;
        let port = &self.parallel;
        let (socket, request) = (port.sockets[chip], port.request(bus, chip));
        if bus.is_8080() && !socket.select_high && !port.wr_or_rw && !port.rd_or_e {
            self.monitor.report(Rule::StrobeConflict);
        }

        let mut result = Ok(());
        if socket.active.map(|strobe| strobe.access) != request {
            if let Some(strobe) = socket.active {
                result = self.end_strobe(bus, chip, strobe, changed);
            }
            if let Some(access) = request {
                self.start_strobe(bus, chip, access);
            }
        }
        if changed == Control::Select(chip) && socket.select_high {
            self.parallel.sockets[chip].transfer = None;
            if let (
                Some(timing),
                None,
                Some((
                    Strobe {
                        access: Access::Write,
                        ..
                    },
                    latched_at,
                )),
            ) = (self.checked_timing(), socket.active, socket.previous)
            {
                self.monitor
                    .require_timing(Timing::SelectHold, latched_at, timing.select_hold);
            }
        }
        result
    }

    fn start_strobe(&mut self, bus: Bus, chip: usize, access: Access) {
        if let Some(timing) = self.checked_timing() {
            if let Some(changed_at) = self.parallel.address_changed_at {
                self.monitor
                    .require_timing(Timing::AddressSetup, changed_at, timing.address_setup);
            }
            if let Some((previous, ended_at)) = self.parallel.sockets[chip].previous {
                let needed = timing.of(previous.access);
                self.monitor
                    .require_timing(Timing::Cycle, previous.started_at, needed.cycle);
                self.monitor
                    .require_timing(Timing::StrobeIdle, ended_at, needed.idle);
            }
        }
        let output = if access == Access::Read {
            self.read(bus, chip)
        } else {
            None
        };
        let socket = &mut self.parallel.sockets[chip];
        socket.active = Some(Strobe {
            access,
            started_at: self.monitor.now,
        });
        socket.output = output;
    }

    fn read(&mut self, bus: Bus, chip: usize) -> Option<u16> {
        self.parallel.sockets[chip].transfer = None;
        (self.check_bus(chip, bus) && self.check_ready(chip)).then(|| match self.dc {
            Dc::Command => self.controllers[chip].status().into(),
            Dc::Data => self.controllers[chip].read_data(bus.data_lines(), &mut self.monitor),
        })
    }

    fn end_strobe(
        &mut self,
        bus: Bus,
        chip: usize,
        strobe: Strobe,
        changed: Control,
    ) -> Result<(), Error> {
        let socket = &mut self.parallel.sockets[chip];
        socket.active = None;
        socket.previous = Some((strobe, self.monitor.now));
        let latches = strobe.access == Access::Write && self.is_latching_line(bus, changed);

        if let Some(timing) = self.checked_timing() {
            let needed = timing.of(strobe.access).active;
            self.monitor
                .require_timing(Timing::StrobeActive, strobe.started_at, needed);
            if let (true, Some(changed_at)) = (latches, self.parallel.data_changed_at) {
                self.monitor
                    .require_timing(Timing::DataSetup, changed_at, timing.data_setup);
            }
        }
        if latches {
            self.latch(bus, chip)
        } else {
            Ok(())
        }
    }

    fn is_latching_line(&self, bus: Bus, control: Control) -> bool {
        match control {
            Control::WrOrRw => bus.is_8080(),
            Control::RdOrE => !bus.is_8080(),
            // Only these two datasheets let CS# serve as the strobe.
            Control::Select(_) => {
                bus.is_8080() && matches!(self.panel.chip(), Chip::Ssd0332 | Chip::Ssd1331)
            }
        }
    }

    fn latch(&mut self, bus: Bus, chip: usize) -> Result<(), Error> {
        let (dc, word) = (self.dc, self.parallel.data);
        let link = match self.parallel.sockets[chip].transfer {
            Some((link, open_dc)) if open_dc == dc => Some(link),
            _ => self.open(chip, bus),
        };
        self.parallel.sockets[chip].transfer = link.map(|link| (link, dc));
        let Some(link) = link else {
            return Ok(());
        };
        self.controllers[chip].bus = bus;
        let (bytes, count) = match dc {
            Dc::Command => ([word as u8, 0], 1),
            Dc::Data => self.controllers[chip].decode_word(word, bus.data_lines()),
        };
        if dc == Dc::Data && self.faults.lost_data_byte.fires_within(count) {
            self.faults.lost_data_byte.count(count);
            return Ok(());
        }
        self.transmit(link, dc, &bytes[..count])
    }
}
