//! Logic-analyser files, as the levels of their channels over time.

mod listing;
mod rows;
mod sigrok;
mod sniff;
mod table;
mod times;
mod vcd;

use std::{io::Read, ops::ControlFlow};

pub use sigrok::Session;
pub use sniff::Format;

use self::{listing::Listing, table::Table, vcd::Dump};
use crate::Result;

/// How many channels can be read at once.
pub const MAX_SELECTED: usize = u32::BITS as usize;
/// How much of a bad value an error quotes.
const QUOTED_CHARACTERS: usize = 24;

/// A file whose header has been read.
pub trait Capture {
    fn header(&self) -> &Header;

    /// Passes on the first levels of the `selected` channels, then each change, in time order.
    /// Returns what the user should know about the file.
    fn read(&mut self, selected: &Selection, sink: &mut Sink<'_>) -> Result<Vec<String>>;
}

/// Takes a time, in ticks from the start of the capture, and the levels from then on.
pub type Sink<'a> = dyn FnMut(u64, Levels) -> ControlFlow<()> + 'a;

/// For each bit of [`Levels`], the position of its channel.
pub type Selection = [Option<usize>];

#[derive(Debug, Default)]
pub struct Header {
    pub channels: Vec<Channel>,
    /// The seconds in a tick.
    pub tick: f64,
    /// In hertz, if the file states it.
    pub sample_rate: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Channel {
    /// Empty if the channel was switched off.
    pub name: String,
    /// The HDL modules around it, each followed by a dot.
    pub scope: String,
}

impl Channel {
    pub fn named(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            scope: String::new(),
        }
    }
}

/// One bit for each selected channel. A floating line is both unknown and high, as a pull-up would
/// make it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Levels {
    pub high: u32,
    pub unknown: u32,
}

impl Levels {
    pub fn is_high(self, bit: usize) -> bool {
        self.high >> bit & 1 == 1
    }

    pub fn is_known(self, bit: usize) -> bool {
        self.unknown >> bit & 1 == 0
    }

    pub fn is_low(self, bit: usize) -> bool {
        self.is_known(bit) && !self.is_high(bit)
    }

    fn set(&mut self, bit: usize, level: Level) {
        let high = matches!(level, Level::High | Level::Floating);
        let unknown = matches!(level, Level::Unknown | Level::Floating);
        self.high = self.high & !(1 << bit) | u32::from(high) << bit;
        self.unknown = self.unknown & !(1 << bit) | u32::from(unknown) << bit;
    }
}

#[derive(Clone, Copy)]
enum Level {
    Low,
    High,
    Unknown,
    Floating,
}

/// Reads the header of a file that is text.
pub fn open_text<'a>(format: Format, input: impl Read + 'a) -> Result<Box<dyn Capture + 'a>> {
    Ok(match format {
        Format::Vcd => Box::new(Dump::open(input)?),
        Format::Listing => Box::new(Listing::open(input)?),
        _ => Box::new(Table::open(input)?),
    })
}

/// The bit and the position of each selected channel.
fn bits_of(selected: &Selection) -> Vec<(usize, usize)> {
    let bits = selected.iter().enumerate();
    bits.filter_map(|(bit, position)| Some((bit, (*position)?)))
        .collect()
}

/// A rate such as `24 MHz` or `2,5 kHz`, in hertz.
fn parse_rate(text: &str) -> Option<f64> {
    let text = text.trim().to_ascii_lowercase().replace(',', ".");
    let number = text
        .split_once("hz")
        .map_or(&text[..], |(number, _)| number);
    let (number, factor) = [('k', 1e3), ('m', 1e6), ('g', 1e9)]
        .into_iter()
        .find_map(|(prefix, factor)| Some((number.strip_suffix(prefix)?, factor)))
        .unwrap_or((number, 1.0));
    let rate = number.trim().parse::<f64>().ok()? * factor;
    (rate.is_finite() && rate >= 1.0).then_some(rate)
}

fn at_line(line: u64, problem: impl std::fmt::Display) -> String {
    format!("line {line}: {problem}")
}

fn quoted(text: &str) -> String {
    let start: String = text.chars().take(QUOTED_CHARACTERS).collect();
    format!("{start:?}")
}
