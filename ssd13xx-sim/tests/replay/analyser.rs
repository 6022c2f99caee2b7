//! What a logic analyser would see of a trace, from the datasheets' timing diagrams.

use ssd13xx_sim::Bus;

use crate::support::{Event, Received, events};

pub const CLOCK: usize = 0;
pub const DATA: usize = 1;
pub const SELECT: usize = 2;
pub const DC: usize = 3;
pub const RESET: usize = 4;
pub const SECOND_SELECT: usize = 5;

/// Longer than any chip needs, for the reset pulse and after it.
const RESET_MICROSECONDS: u64 = 200;

#[derive(Clone, Debug)]
pub struct Analyser {
    pub bus: Bus,
    /// In hertz. It divides 10⁹.
    pub sample_rate: u64,
    /// The samples in half a period of the clock.
    pub half_period: u64,
    /// The SPI mode.
    pub mode: u8,
    pub address: u8,
    /// Each change: its sample, and a bit for each pin.
    pub changes: Vec<(u64, u8)>,
    /// The channels: a pin, and its name.
    pub probes: Vec<(usize, &'static str)>,
    pub now: u64,
}

impl Analyser {
    /// SPI runs at 1 MHz, and I²C at 400 kHz.
    pub fn on(bus: Bus) -> Self {
        let mut probes = match bus {
            Bus::I2c => vec![(CLOCK, "SCL"), (DATA, "SDA")],
            _ => vec![(CLOCK, "SCK"), (DATA, "MOSI"), (SELECT, "CS")],
        };
        probes.extend((bus == Bus::Spi4).then_some((DC, "DC")));
        probes.push((RESET, "RES"));
        Self {
            bus,
            sample_rate: 4_000_000,
            half_period: if bus == Bus::I2c { 5 } else { 2 },
            mode: 0,
            address: 0x3C,
            changes: Vec::new(),
            probes,
            now: 0,
        }
    }

    pub fn spi4(trace: &str) -> Self {
        Self::on(Bus::Spi4).play(trace)
    }

    pub fn without(mut self, pin: usize) -> Self {
        self.probes.retain(|&(probed, _)| probed != pin);
        self
    }

    pub fn with_second_select(mut self) -> Self {
        self.probes.push((SECOND_SELECT, "CS2"));
        self
    }

    /// Changes every sample, as a fault of the wiring would.
    pub fn rewired(mut self, fault: impl Fn(u8) -> u8) -> Self {
        (self.changes.iter_mut()).for_each(|(_, levels)| *levels = fault(*levels));
        self
    }

    /// Moves a pin's falls and its rises by so many samples.
    pub fn shifted(mut self, pin: usize, offsets: [i64; 2]) -> Self {
        let mut flips = Vec::new();
        for pair in self.changes.windows(2) {
            let (at, flipped) = (pair[1].0, pair[0].1 ^ pair[1].1);
            let offset = offsets[usize::from(pair[1].1 >> pin & 1)];
            flips.push((at, flipped & !(1 << pin)));
            flips.push((at.saturating_add_signed(offset), flipped & 1 << pin));
        }
        flips.retain(|&(_, flipped)| flipped != 0);
        flips.sort();
        self.changes.truncate(1);
        for (at, flipped) in flips {
            self.record(at, self.changes.last().unwrap().1 ^ flipped);
        }
        self.now = self.now.max(self.changes.last().unwrap().0 + 1);
        self
    }

    /// As a slower analyser would see it.
    pub fn sampled(mut self, rate: u64) -> Self {
        let factor = std::mem::replace(&mut self.sample_rate, rate) / rate;
        for (at, levels) in std::mem::take(&mut self.changes) {
            self.record(at.div_ceil(factor), levels);
        }
        self.now = self.now / factor + 2;
        self
    }

    /// Starts the capture with the clock's `edge`th rise just gone.
    pub fn after_edge(mut self, edge: usize) -> Self {
        let is_rise =
            |at: &usize| (!self.changes[at - 1].1 & self.changes[*at].1) >> CLOCK & 1 == 1;
        let start = (1..self.changes.len())
            .filter(is_rise)
            .nth(edge - 1)
            .unwrap();
        self.changes.drain(..start);
        let origin = self.changes[0].0;
        self.changes.iter_mut().for_each(|(at, _)| *at -= origin);
        self.now -= origin;
        self
    }

    pub fn play(mut self, trace: &str) -> Self {
        if self.changes.is_empty() {
            self.changes.push((0, u8::MAX));
            self.set(CLOCK, self.bus == Bus::I2c || self.mode >= 2);
            self.rest(4);
        }
        for event in events(trace) {
            match event {
                Event::Wait(microseconds) => self.wait(microseconds),
                Event::Reset => [false, true].into_iter().for_each(|high| {
                    self.set(RESET, high);
                    self.wait(RESET_MICROSECONDS);
                }),
                Event::Transfer(bytes) if bytes.is_empty() => {}
                Event::Transfer(bytes) if self.bus == Bus::I2c => {
                    let control = if bytes[0].1 { 0x40 } else { 0x00 };
                    let payload = bytes.iter().map(|&(_, _, byte)| byte);
                    let message = [self.address << 1, control].into_iter().chain(payload);
                    self.i2c_message(&Vec::from_iter(message), true);
                }
                Event::Transfer(bytes) => self.spi_transfer(&bytes),
            }
        }
        self
    }

    /// From the start condition to the stop. The first byte holds the address.
    pub fn i2c_message(&mut self, bytes: &[u8], acknowledged: bool) {
        self.step(DATA, false);
        let words = bytes
            .iter()
            .map(|&byte| u16::from(byte) << 1 | u16::from(!acknowledged));
        for bit in words.flat_map(|word| bits(word, 9)).chain([false]) {
            self.set(CLOCK, false);
            self.step(DATA, bit);
            self.step(CLOCK, true);
        }
        self.step(DATA, true);
        self.rest(1);
    }

    fn spi_transfer(&mut self, bytes: &[Received]) {
        let (chip, is_data, _) = bytes[0];
        let word_bits = if self.bus == Bus::Spi3 { 9 } else { 8 };
        let words = bytes
            .iter()
            .map(|&(_, _, byte)| u16::from(is_data) << 8 | u16::from(byte));
        self.step(DC, is_data);
        self.spi_bits(chip, words.flat_map(|word| bits(word, word_bits)));
    }

    /// With the chip selected throughout.
    pub fn spi_bits(&mut self, chip: usize, bits: impl Iterator<Item = bool>) {
        let select = [SELECT, SECOND_SELECT][chip];
        let samples_on_rise = matches!(self.mode, 0 | 3);
        self.step(select, false);
        for bit in bits {
            self.set(CLOCK, !samples_on_rise);
            self.step(DATA, bit);
            self.step(CLOCK, samples_on_rise);
        }
        self.step(CLOCK, self.mode >= 2);
        self.step(select, true);
    }

    fn wait(&mut self, microseconds: u64) {
        self.now += (microseconds * self.sample_rate).div_ceil(1_000_000);
    }

    fn rest(&mut self, half_periods: u64) {
        self.now += half_periods * self.half_period;
    }

    pub fn step(&mut self, pin: usize, high: bool) {
        self.set(pin, high);
        self.rest(1);
    }

    fn set(&mut self, pin: usize, high: bool) {
        let &(_, before) = self.changes.last().unwrap();
        self.record(self.now, before & !(1 << pin) | u8::from(high) << pin);
    }

    fn record(&mut self, at: u64, levels: u8) {
        self.changes.pop_if(|last| last.0 == at);
        self.changes.push((at, levels));
    }
}

/// The highest first.
pub fn bits(word: u16, count: u32) -> impl Iterator<Item = bool> {
    (0..count).rev().map(move |bit| word >> bit & 1 == 1)
}
