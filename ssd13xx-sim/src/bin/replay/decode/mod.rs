//! From the levels of a bus's pins to what its controllers receive.

mod align;
mod clock;
mod i2c;
mod spi;

use std::ops::ControlFlow;

pub use i2c::ADDRESSES;
use ssd13xx_sim::{Bus, Rule};

use crate::{
    Result,
    capture::{Capture, Levels},
    pins::{Pin, Wiring},
};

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
#[derive(Debug, Default)]
pub struct Findings {
    /// Reasons to doubt the bytes.
    pub warnings: Vec<String>,
    /// A fault of the bus that would by itself explain a wrong picture.
    pub cause: Option<String>,
    /// When the fastest clock was first seen, and its frequency.
    pub clock: Option<clock::Measurement>,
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

    fn finish(self: Box<Self>, output: &mut Output<'_>) -> Findings;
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
    let notices = capture.read(&wiring.channels, &mut |at, now| {
        let before: Levels = last.replace(now).unwrap_or(now);
        let reset = wiring.has(Pin::Reset) && now.is_low(Pin::Reset as usize);
        if std::mem::replace(&mut in_reset, reset) != reset {
            decoder.reset(output);
            output(Signal::Reset { at, high: !reset });
        }
        let is_missing = |levels: Levels| {
            !levels.is_known(Pin::Clock as usize) && !levels.is_high(Pin::Clock as usize)
        };
        gaps += u64::from(is_missing(now) && !is_missing(before));
        decoder.change(at, before, now, output);
        ControlFlow::Continue(())
    })?;
    let mut findings = decoder.finish(output);
    findings.warnings.extend(notices);
    // Exports often close with a row of unknown levels.
    gaps -= u64::from(gaps > 0 && last.is_some_and(|last| !last.is_known(Pin::Clock as usize)));
    if gaps > 0 {
        let gaps = counted(gaps, "gap");
        (findings.warnings).push(format!(
            "the capture has {gaps}, where bytes may be missing"
        ));
    }
    Ok(findings)
}

fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
