//! From the levels of a bus's pins to what its controllers receive.

mod align;
mod clock;
mod i2c;
mod recording;
mod spi;

use std::ops::ControlFlow;

pub use i2c::{ADDRESSES, I2cTraffic};
pub use spi::SpiTraffic;
use ssd13xx_sim::{Bus, Rule};

use self::recording::Recording;
use crate::{
    Result,
    capture::{Capture, Levels},
    pins::{Pin, Wiring},
};

/// A pin may have so many while it is set up.
pub const SET_UP_EDGES: u64 = 2;

/// Something that reaches the module. Times are in the capture's ticks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    Byte(Byte),
    Reset { at: u64, high: bool },
    Broken { at: u64, rule: Rule },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Byte {
    pub chip: usize,
    pub is_data: bool,
    pub value: u8,
    pub starts_transfer: bool,
    /// Its first and last clock edge.
    pub start: u64,
    pub end: u64,
}

type Output<'a> = dyn FnMut(Signal) + 'a;

/// What decoding found besides the bytes.
pub struct Findings {
    /// Reasons to doubt the bytes.
    pub warnings: Vec<String>,
    /// When the fastest clock was first seen, and its frequency.
    pub clock: Option<clock::Measurement>,
    pub is_undersampled: bool,
    is_clock_ideal: bool,
    pub traffic: Traffic,
    pub opening: Recording,
    edges: [u64; Pin::ALL.len()],
    pub clock_edges_in_reset: u64,
}

pub enum Traffic {
    Spi(SpiTraffic),
    I2c(I2cTraffic),
}

impl Findings {
    pub fn edges(&self, pin: Pin) -> u64 {
        self.edges[pin as usize]
    }

    /// Whether the analyser may have missed edges.
    pub fn is_coarse(&self) -> bool {
        // In an HDL simulator's dump, nothing is shorter than a pulse of the even clock.
        let mut pins =
            (Pin::ALL.into_iter()).filter(|&pin| pin != Pin::Clock || !self.is_clock_ideal);
        self.is_undersampled || pins.any(|pin| self.opening.has_narrow_pulses(pin))
    }

    pub fn moves(&self, pin: Pin) -> bool {
        self.edges(pin) > SET_UP_EDGES
    }
}

/// The module at the end of the bus.
#[derive(Clone, Copy)]
pub struct Module {
    pub chips: usize,
    /// The I²C address of the first chip, if the user gave it.
    pub address: Option<u8>,
}

trait Decoder {
    /// Takes a change of the pins. At the start of a capture, `before` equals `now`.
    fn change(&mut self, at: u64, before: Levels, now: Levels, output: &mut Output<'_>);

    /// Ends the word in progress, as the fall of RES# does.
    fn reset(&mut self, output: &mut Output<'_>);

    /// Returns what went over the bus, its clock, and reasons to doubt the bytes.
    fn finish(self: Box<Self>, output: &mut Output<'_>) -> (Traffic, clock::Meter, Vec<String>);
}

pub fn decode(
    capture: &mut dyn Capture,
    wiring: &Wiring,
    module: Module,
    output: &mut Output<'_>,
) -> Result<Findings> {
    let meter = clock::Meter::new(capture.header());
    let mut decoder: Box<dyn Decoder> = match wiring.bus {
        Bus::I2c => Box::new(i2c::I2c::new(module, meter)),
        _ => Box::new(spi::Spi::new(wiring, module, meter)),
    };
    let (mut last, mut in_reset, mut gaps) = (None, false, 0);
    let mut opening = Recording::new(capture.header());
    let (mut edges, mut clock_edges_in_reset) = ([0; Pin::ALL.len()], 0);
    let notices = capture.read(&wiring.channels, &mut |at, now| {
        opening.push(at, now);
        let before: Levels = last.replace(now).unwrap_or(now);
        let reset = wiring.has(Pin::Reset) && now.is_low(Pin::Reset as usize);
        if std::mem::replace(&mut in_reset, reset) != reset {
            decoder.reset(output);
            output(Signal::Reset { at, high: !reset });
        }
        let moved = |pin: usize| u64::from(before.is_high(pin) != now.is_high(pin));
        (edges.iter_mut().enumerate()).for_each(|(pin, count)| *count += moved(pin));
        clock_edges_in_reset += u64::from(reset) * moved(Pin::Clock as usize);
        let is_missing = |levels: Levels| {
            !levels.is_known(Pin::Clock as usize) && !levels.is_high(Pin::Clock as usize)
        };
        gaps += u64::from(is_missing(now) && !is_missing(before));
        decoder.change(at, before, now, output);
        ControlFlow::Continue(())
    })?;
    let (traffic, meter, doubts) = decoder.finish(output);
    let mut warnings = Vec::from_iter(meter.warning().into_iter().chain(doubts).chain(notices));
    // Exports often close with a row of unknown levels.
    gaps -= u64::from(gaps > 0 && last.is_some_and(|last| !last.is_known(Pin::Clock as usize)));
    if gaps > 0 {
        let gaps = counted(gaps, "gap");
        warnings.push(format!(
            "the capture has {gaps}, where bytes may be missing"
        ));
    }
    Ok(Findings {
        warnings,
        clock: meter.measurement(),
        is_undersampled: meter.warning().is_some(),
        is_clock_ideal: capture.header().sample_rate.is_none() && !meter.is_uneven(),
        traffic,
        opening,
        edges,
        clock_edges_in_reset,
    })
}

fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
