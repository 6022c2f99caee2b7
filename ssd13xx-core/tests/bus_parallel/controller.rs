//! A controller that replays a log, latches on the datasheets' edges and asserts their times.

use crate::probe::{Event, Pin, Style};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cycle {
    Command(u16),
    Data(u16),
    StatusRead,
    DataRead,
}

/// The longest of the four datasheets' minimum times, in nanoseconds.
struct Limits {
    cycle: u32,
    address_setup: u32,
    address_hold: u32,
    data_setup: u32,
    data_hold: u32,
    write_pulse: u32,
    read_pulse: u32,
    between_pulses: u32,
    access: u32,
    cs_hold: u32,
    output_disable: u32,
}

const LIMITS_6800: Limits = Limits {
    cycle: 320,
    address_setup: 25,
    address_hold: 10,
    data_setup: 40,
    data_hold: 45,
    write_pulse: 60,
    read_pulse: 160,
    between_pulses: 100,
    access: 250,
    cs_hold: 20,
    output_disable: 70,
};

const LIMITS_8080: Limits = Limits {
    cycle: 300,
    address_setup: 30,
    address_hold: 0,
    data_setup: 40,
    data_hold: 40,
    write_pulse: 150,
    read_pulse: 150,
    between_pulses: 60,
    access: 180,
    cs_hold: 20,
    output_disable: 70,
};

/// Nanoseconds since each change that a time is measured from.
struct Elapsed {
    address: u32,
    data: u32,
    pulse_start: u32,
    pulse_end: u32,
}

pub struct Controller {
    style: Style,
    limits: Limits,
    /// Whether CS rising ends a cycle as the strobe would (SSD1331, Table 7).
    latches_on_cs: bool,
    high_pins: Vec<Pin>,
    lines: u16,
    lines_driven: bool,
    last_was_read: bool,
    since: Elapsed,
    pub cycles: Vec<Cycle>,
}

impl Controller {
    /// Starts deselected, but with the strobes active and every data line high.
    pub fn new(style: Style, latches_on_cs: bool) -> Self {
        Self {
            style,
            limits: match style {
                Style::M6800 => LIMITS_6800,
                Style::I8080 => LIMITS_8080,
            },
            latches_on_cs,
            high_pins: vec![Pin::Cs, Pin::E, Pin::Rw],
            lines: 0xFF,
            lines_driven: true,
            last_was_read: false,
            since: Elapsed {
                address: 1000,
                data: 1000,
                pulse_start: 1000,
                pulse_end: 1000,
            },
            cycles: Vec::new(),
        }
    }

    pub fn replay(mut self, log: &[Event]) -> Self {
        for &event in log {
            match event {
                Event::Low(Pin::Data(line)) => self.drive(self.lines & !(1 << line)),
                Event::High(Pin::Data(line)) => self.drive(self.lines | 1 << line),
                Event::Put(word) => self.drive(word),
                Event::Low(pin) => self.set(pin, false),
                Event::High(pin) => self.set(pin, true),
                Event::Float => self.lines_driven = false,
                Event::Sample => {
                    assert!(self.in_pulse() && self.is_reading());
                    assert!(self.since.pulse_start >= self.limits.access);
                }
                Event::Wait(ns) => {
                    self.since.address += ns;
                    self.since.data += ns;
                    self.since.pulse_start += ns;
                    self.since.pulse_end += ns;
                }
            }
        }
        self
    }

    pub fn is_idle(&self) -> bool {
        self.is_high(Pin::Cs) && !self.is_strobed()
    }

    fn is_high(&self, pin: Pin) -> bool {
        self.high_pins.contains(&pin)
    }

    fn is_strobed(&self) -> bool {
        match self.style {
            Style::M6800 => self.is_high(Pin::E),
            Style::I8080 => !self.is_high(Pin::Wr) || !self.is_high(Pin::Rd),
        }
    }

    fn is_reading(&self) -> bool {
        match self.style {
            Style::M6800 => self.is_high(Pin::Rw),
            Style::I8080 => !self.is_high(Pin::Rd),
        }
    }

    fn in_pulse(&self) -> bool {
        !self.is_high(Pin::Cs) && self.is_strobed()
    }

    fn drive(&mut self, lines: u16) {
        assert!(!self.in_pulse(), "the lines moved during a strobe");
        assert!(self.since.pulse_end >= self.limits.data_hold);
        assert!(!self.last_was_read || self.since.pulse_end >= self.limits.output_disable);
        (self.lines, self.lines_driven, self.since.data) = (lines, true, 0);
    }

    fn set(&mut self, pin: Pin, high: bool) {
        let (was_in_pulse, was_reading) = (self.in_pulse(), self.is_reading());
        self.high_pins.retain(|&other| other != pin);
        self.high_pins.extend(high.then_some(pin));

        if matches!(pin, Pin::Dc | Pin::Rw) {
            assert!(!was_in_pulse, "{pin:?} moved during a strobe");
            assert!(self.since.pulse_end >= self.limits.address_hold);
            self.since.address = 0;
        }
        assert!(pin != Pin::Cs || self.since.pulse_end >= self.limits.cs_hold);
        match (was_in_pulse, self.in_pulse()) {
            (false, true) => self.begin_pulse(),
            (true, false) if pin != Pin::Cs || self.latches_on_cs => self.latch(was_reading),
            _ => {}
        }
    }

    fn begin_pulse(&mut self) {
        assert_ne!(self.lines_driven, self.is_reading(), "one side must drive");
        assert!(self.since.address >= self.limits.address_setup);
        assert!(self.since.pulse_start >= self.limits.cycle);
        assert!(self.since.pulse_end >= self.limits.between_pulses);
        self.since.pulse_start = 0;
    }

    fn latch(&mut self, reading: bool) {
        if reading {
            assert!(self.since.pulse_start >= self.limits.read_pulse);
        } else {
            assert!(self.since.pulse_start >= self.limits.write_pulse);
            assert!(self.since.data >= self.limits.data_setup);
        }
        self.cycles.push(match (reading, self.is_high(Pin::Dc)) {
            (false, false) => Cycle::Command(self.lines),
            (false, true) => Cycle::Data(self.lines),
            (true, false) => Cycle::StatusRead,
            (true, true) => Cycle::DataRead,
        });
        (self.last_was_read, self.since.pulse_end) = (reading, 0);
    }
}
