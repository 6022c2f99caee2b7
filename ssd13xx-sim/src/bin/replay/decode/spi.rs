//! 4-wire and 3-wire SPI. The controllers sample on the rising edge, in mode 0 and mode 3 alike.

use ssd13xx_sim::Bus;

use super::{
    Byte, Decoder, Module, Output, Signal, Traffic,
    align::{MAX_HELD_BITS, Until, bits_to_skip},
    clock::{Edges, Meter},
    counted,
};
use crate::{
    capture::Levels,
    pins::{Pin, Wiring},
};

const CLOCK: usize = Pin::Clock as usize;
const DATA: usize = Pin::Data as usize;
const DC: usize = Pin::Dc as usize;
const SELECTS: [Pin; 2] = [Pin::Select, Pin::SecondSelect];
/// An MCU's data follows its clock within so many seconds, and most of the chips need it held for
/// about as long.
const OUTPUT_DELAY: f64 = 50e-9;

pub struct Spi {
    /// One for each chip that the capture can reach.
    receivers: Vec<Receiver>,
    /// The module has a second chip, and the capture no CS# for it.
    lacks_second_select: bool,
    log: Log,
}

/// One controller's shift register.
struct Receiver {
    chip: usize,
    word_bits: u32,
    word: u16,
    edges: Edges,
    first_dc: bool,
    /// D/C of the transfer's latest byte.
    last_dc: Option<bool>,
    /// While it is not known where words start: since when, and the bits so far.
    held: Option<(u64, Vec<Bit>)>,
}

#[derive(Clone, Copy)]
struct Bit {
    at: u64,
    data: bool,
    dc: bool,
}

struct Log {
    meter: Meter,
    traffic: SpiTraffic,
    transfer_bits: [u64; 2],
    unknown_bits: Tally,
    skipped_bits: usize,
    /// The clock's latest rise, the time from the one before, and whether a chip took it.
    last_rise: (u64, u64, bool),
}

#[derive(Default)]
pub struct SpiTraffic {
    pub has_select: bool,
    pub words: u64,
    /// Those that CS# has ended.
    pub transfers: u64,
    /// Transfers that ended inside a byte.
    pub cut: Tally,
    /// Transfers after which the clock ran on without a pause.
    pub overruns: u64,
    /// Rises of the clock with no chip selected.
    pub unheard_bits: u64,
    /// Bytes inside which D/C changed.
    pub dc_changes: Tally,
    /// Changes of the data line while a chip is selected.
    pub data_changes: u64,
    /// Those in the same sample as a rise of the clock, and those just after one.
    pub changes_with_rise: u64,
    pub changes_after_rise: u64,
}

#[derive(Default)]
pub struct Tally {
    pub count: u64,
    first: u64,
}

impl Tally {
    fn add(&mut self, at: u64) {
        if self.count == 0 {
            self.first = at;
        }
        self.count += 1;
    }
}

impl Spi {
    pub fn new(wiring: &Wiring, module: Module, meter: Meter) -> Self {
        let chips = module
            .chips
            .min(1 + usize::from(wiring.has(Pin::SecondSelect)));
        let receiver = |chip| Receiver {
            chip,
            word_bits: if wiring.bus == Bus::Spi3 { 9 } else { 8 },
            word: 0,
            edges: Edges::default(),
            first_dc: false,
            last_dc: None,
            held: None,
        };
        Self {
            receivers: (0..chips).map(receiver).collect(),
            lacks_second_select: chips < module.chips,
            log: Log {
                meter,
                traffic: SpiTraffic {
                    has_select: wiring.has(Pin::Select),
                    ..SpiTraffic::default()
                },
                transfer_bits: [0; 2],
                unknown_bits: Tally::default(),
                skipped_bits: 0,
                last_rise: (0, 0, false),
            },
        }
    }
}

impl Decoder for Spi {
    fn change(&mut self, at: u64, before: Levels, now: Levels, output: &mut Output<'_>) {
        let log = &mut self.log;
        let rises = before.is_low(CLOCK) && now.is_known(CLOCK) && now.is_high(CLOCK);
        let mut selects = SELECTS.iter().take(self.receivers.len());
        let is_heard = selects.any(|&select| now.is_low(select as usize));
        if rises {
            log.time_rise(at, is_heard);
        }
        if is_heard && before.is_high(DATA) != now.is_high(DATA) {
            log.time_data(at, now.is_high(CLOCK));
        }
        for (receiver, select) in self.receivers.iter_mut().zip(SELECTS) {
            // A pin that is not captured reads as low, which is how CS# would be tied.
            let [was_selected, is_selected] = [before, now].map(|at| at.is_low(select as usize));
            if !now.is_known(CLOCK) && !now.is_high(CLOCK) {
                receiver.release(Until::NoMore, log, output);
                receiver.restart();
                continue;
            }
            let resumes = before == now || !before.is_known(CLOCK) && !before.is_high(CLOCK);
            if resumes && is_selected {
                receiver.held = Some((at, Vec::new()));
            }
            // In one sample with the last edge of a word, CS# and D/C must have moved after it.
            let ends_word = receiver.lacks_one_bit();
            if rises && (is_selected || was_selected && ends_word) {
                let dc = if ends_word { before } else { now }.is_high(DC);
                if !now.is_known(DATA) || !now.is_known(DC) {
                    log.unknown_bits.add(at);
                }
                let data = now.is_high(DATA);
                receiver.take(Bit { at, data, dc }, log, output);
            }
            if was_selected && !is_selected {
                receiver.deselect(at, log, output);
            }
        }
    }

    fn reset(&mut self, output: &mut Output<'_>) {
        for receiver in &mut self.receivers {
            // Stray edges before a reset are the pins being set up.
            receiver.held.take_if(|(_, bits)| bits.len() < 8);
            receiver.release(Until::Boundary, &mut self.log, output);
            receiver.restart();
        }
    }

    fn finish(mut self: Box<Self>, output: &mut Output<'_>) -> (Traffic, Meter, Vec<String>) {
        for receiver in &mut self.receivers {
            receiver.release(Until::NoMore, &mut self.log, output);
        }
        let mut warnings = self.log.warnings();
        if self.lacks_second_select {
            warnings.push("the second chip gets nothing: name its CS with --pins cs2=…".into());
        }
        (Traffic::Spi(self.log.traffic), self.log.meter, warnings)
    }
}

impl Receiver {
    fn lacks_one_bit(&self) -> bool {
        let held = self.held.as_ref().map_or(0, |(_, bits)| bits.len() as u32);
        (self.edges.count + held + 1).is_multiple_of(self.word_bits)
    }

    fn take(&mut self, bit: Bit, log: &mut Log, output: &mut Output<'_>) {
        if let Some((_, bits)) = &mut self.held {
            let until = match bits.last() {
                Some(last) if last.dc != bit.dc => Until::Boundary,
                _ if bits.len() == MAX_HELD_BITS => Until::NoMore,
                _ => return bits.push(bit),
            };
            self.release(until, log, output);
        }
        self.shift(bit, log, output);
    }

    /// Decodes the bits that were held, from the first whole word.
    fn release(&mut self, until: Until, log: &mut Log, output: &mut Output<'_>) {
        let Some((start, bits)) = self.held.take() else {
            return;
        };
        let times: Vec<_> = bits.iter().map(|bit| bit.at).collect();
        let skipped = bits_to_skip(start, &times, self.word_bits as usize, until);
        log.skipped_bits += skipped;
        for &bit in &bits[skipped..] {
            self.shift(bit, log, output);
        }
    }

    fn shift(&mut self, bit: Bit, log: &mut Log, output: &mut Output<'_>) {
        if self.edges.count == 0 {
            self.first_dc = bit.dc;
        }
        self.word = self.word << 1 | u16::from(bit.data);
        self.edges.push(bit.at);
        log.transfer_bits[self.chip] += 1;
        if self.edges.count < self.word_bits {
            return;
        }
        let edges = std::mem::take(&mut self.edges);
        let [ninth, value] = self.word.to_be_bytes();
        let is_three_wire = self.word_bits == 9;
        // The chip samples D/C with the last bit.
        let is_data = if is_three_wire {
            ninth & 1 == 1
        } else {
            bit.dc
        };
        if self.first_dc != bit.dc {
            log.traffic.dc_changes.add(bit.at);
        }
        log.traffic.words += 1;
        log.meter.add(edges);
        let last_dc = self.last_dc.replace(is_data);
        output(Signal::Byte(Byte {
            chip: self.chip,
            is_data,
            value,
            starts_transfer: last_dc.is_none_or(|last| last != is_data && !is_three_wire),
            start: edges.first,
            end: edges.last,
        }));
    }

    fn deselect(&mut self, at: u64, log: &mut Log, output: &mut Output<'_>) {
        self.release(Until::Boundary, log, output);
        let bits = std::mem::take(&mut log.transfer_bits[self.chip]);
        log.traffic.transfers += u64::from(bits > 0);
        // What is left of a 9-bit word is padding, if the transfer is whole bytes.
        if self.edges.count > 0 && !bits.is_multiple_of(8) {
            log.traffic.cut.add(at);
        }
        self.restart();
    }

    fn restart(&mut self) {
        (self.edges, self.last_dc) = (Edges::default(), None);
    }
}

impl Log {
    fn time_rise(&mut self, at: u64, is_heard: bool) {
        let (last, period, was_heard) = self.last_rise;
        let is_in_step = (at - last) / 2 < period;
        self.traffic.overruns += u64::from(was_heard && !is_heard && is_in_step);
        self.traffic.unheard_bits += u64::from(!is_heard);
        self.last_rise = (at, at - last, is_heard);
    }

    fn time_data(&mut self, at: u64, clock_is_high: bool) {
        let (traffic, since_rise) = (&mut self.traffic, at - self.last_rise.0);
        traffic.data_changes += 1;
        if clock_is_high && since_rise == 0 {
            traffic.changes_with_rise += 1;
        } else if clock_is_high && self.meter.seconds(since_rise) <= OUTPUT_DELAY {
            traffic.changes_after_rise += 1;
        }
    }

    fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        if self.skipped_bits > 0 {
            let bits = counted(self.skipped_bits as u64, "bit");
            warnings.push(format!("the capture starts inside a byte; skipped {bits}"));
        }
        for (tally, noun, finding) in [
            (&self.traffic.cut, "transfer", "CS# rises inside a byte"),
            (
                &self.traffic.dc_changes,
                "byte",
                "D/C changes inside a byte",
            ),
            (&self.unknown_bits, "bit", "the data or D/C has no level"),
        ] {
            if tally.count > 0 {
                let (count, first) = (counted(tally.count, noun), self.meter.seconds(tally.first));
                warnings.push(format!("{finding}, in {count} from {first:.6} s on"));
            }
        }
        warnings
    }
}
