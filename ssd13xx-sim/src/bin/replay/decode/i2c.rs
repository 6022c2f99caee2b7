//! I²C, among other devices' traffic.

use std::collections::BTreeSet;

use ssd13xx_sim::Rule;

use super::{
    Byte, Decoder, Module, Output, Signal, Traffic,
    clock::{Edges, Meter},
    counted,
};
use crate::{capture::Levels, pins::Pin};

/// With SA0 low, and with it high.
pub const ADDRESSES: [u8; 2] = [0x3C, 0x3D];

const SCL: usize = Pin::Clock as usize;
const SDA: usize = Pin::Data as usize;
/// Eight bits and the acknowledge.
const WORD_BITS: u32 = 9;
/// The control byte's Co bit: another control byte follows the next byte.
const CONTINUATION: u8 = 0x80;
const DATA: u8 = 0x40;

pub struct I2c {
    module: Module,
    meter: Meter,
    next: Next,
    word: u16,
    edges: Edges,
    starts_transfer: bool,
    /// Clock edges that came before any start or stop condition.
    stray_edges: u64,
    unacknowledged: u64,
    traffic: I2cTraffic,
}

#[derive(Default)]
pub struct I2cTraffic {
    pub delivered: u64,
    /// Another display's address, which was written to.
    pub other_display: Option<u8>,
    /// The addresses that were called and did not answer, and those that did.
    pub called: [BTreeSet<u8>; 2],
    /// Illegal control bytes at the start of a message, and further on.
    pub illegal_controls: [u64; 2],
}

/// What the next word is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    /// Part of a message whose start the capture missed.
    Stray,
    /// Not for the module.
    Ignored,
    Address,
    Control {
        address: u8,
    },
    Payload {
        address: u8,
        control: u8,
    },
}

impl I2c {
    pub fn new(mut module: Module, meter: Meter) -> Self {
        if module.chips > 1 {
            module.address.get_or_insert(ADDRESSES[0]);
        }
        Self {
            module,
            meter,
            next: Next::Stray,
            word: 0,
            edges: Edges::default(),
            starts_transfer: false,
            stray_edges: 0,
            unacknowledged: 0,
            traffic: I2cTraffic::default(),
        }
    }

    fn end_word(&mut self, output: &mut Output<'_>) {
        let edges = std::mem::take(&mut self.edges);
        let (value, acknowledged) = ((self.word >> 1) as u8, self.word & 1 == 0);
        let next = self.next;
        self.next = match next {
            Next::Address => {
                let (address, is_write) = (value >> 1, value & 1 == 0);
                self.traffic.called[usize::from(acknowledged)].insert(address);
                self.starts_transfer = true;
                match acknowledged && is_write && ADDRESSES.contains(&address) {
                    true => Next::Control { address },
                    false => Next::Ignored,
                }
            }
            Next::Control { address } if self.chip_at(address).is_none() => {
                self.traffic.other_display = Some(address);
                Next::Ignored
            }
            Next::Control { address } => {
                if value & !(CONTINUATION | DATA) != 0 {
                    self.traffic.illegal_controls[usize::from(!self.starts_transfer)] += 1;
                    let (at, rule) = (edges.last, Rule::IllegalControlByte(value));
                    output(Signal::Broken { at, rule });
                }
                let control = value;
                Next::Payload { address, control }
            }
            Next::Payload { address, control } => {
                self.meter.add(edges);
                self.traffic.delivered += 1;
                self.unacknowledged += u64::from(!acknowledged);
                output(Signal::Byte(Byte {
                    chip: self.chip_at(address).unwrap_or_default(),
                    is_data: control & DATA != 0,
                    value,
                    starts_transfer: std::mem::take(&mut self.starts_transfer),
                    start: edges.first,
                    end: edges.last,
                }));
                match control & CONTINUATION {
                    0 => next,
                    _ => Next::Control { address },
                }
            }
            Next::Stray | Next::Ignored => next,
        };
    }

    /// Unless the user chose, the module is the first display that is written to.
    fn chip_at(&mut self, address: u8) -> Option<usize> {
        let chip = usize::from(*self.module.address.get_or_insert(address) != address);
        (chip < self.module.chips).then_some(chip)
    }
}

impl Decoder for I2c {
    fn change(&mut self, at: u64, before: Levels, now: Levels, output: &mut Output<'_>) {
        let is_missing =
            |levels: Levels| levels.unknown & !levels.high & (1 << SCL | 1 << SDA) != 0;
        if is_missing(before) || is_missing(now) {
            if self.next != Next::Stray {
                self.next = Next::Ignored;
            }
        } else if !before.is_high(SCL) && now.is_high(SCL) {
            self.stray_edges += u64::from(self.next == Next::Stray);
            self.word = self.word << 1 | u16::from(now.is_high(SDA));
            self.edges.push(at);
            if self.edges.count == WORD_BITS {
                self.end_word(output);
            }
        } else if now.is_high(SCL) && before.is_high(SDA) != now.is_high(SDA) {
            let is_stop = now.is_high(SDA);
            self.next = if is_stop {
                Next::Ignored
            } else {
                Next::Address
            };
            self.edges = Edges::default();
        }
    }

    fn reset(&mut self, _: &mut Output<'_>) {
        self.next = Next::Ignored;
    }

    fn finish(self: Box<Self>, _: &mut Output<'_>) -> (Traffic, Meter, Vec<String>) {
        let mut warnings = Vec::new();
        // One edge is the pull-up at power-on.
        if self.stray_edges > 1 {
            let bits = counted(self.stray_edges, "bit");
            warnings.push(format!(
                "the capture starts inside a byte or a message; skipped {bits}"
            ));
        }
        if self.unacknowledged > 0 {
            let bytes = counted(self.unacknowledged, "byte");
            warnings.push(format!("the display did not acknowledge {bytes}"));
        }
        if let Some(address) = self.traffic.other_display {
            warnings.push(format!(
                "the display at {address:#04X} was left out; --address {address:#04X} shows it"
            ));
        }
        (Traffic::I2c(self.traffic), self.meter, warnings)
    }
}
