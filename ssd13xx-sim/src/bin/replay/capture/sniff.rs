//! Telling the formats apart by their content.

use std::io::{self, Read};

use ssd13xx_sim::tooling::{Lines, is_trace_event};

use super::{listing, rows, table::Preamble};
use crate::Result;

/// How much of a file is looked at.
const HEAD_BYTES: u64 = 1 << 16;

const VCD_KEYWORDS: [&str; 6] = [
    "$date",
    "$version",
    "$comment",
    "$timescale",
    "$scope",
    "$var",
];
/// Columns that only the tables of protocol analysers have.
const DECODED_COLUMNS: [&str; 5] = [
    "start_time",
    "packet id",
    "analyzer name",
    "duration",
    "value",
];
const DECODED: &str = "this is a decoder's output, which lacks D/C or the bounds of I²C \
                       messages. Export the samples instead: in Logic 2, File > Export Raw Data as \
                       CSV; in PulseView, save the session as .sr";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Trace,
    Sigrok,
    Vcd,
    Csv,
    /// An I²C decoder's output.
    Listing,
    /// Read as a trace, whose reader names the first word at fault.
    Unknown,
}

impl Format {
    /// Enough of `input` to tell its format.
    pub fn read_head(input: impl Read) -> io::Result<Vec<u8>> {
        let mut head = Vec::new();
        input.take(HEAD_BYTES).read_to_end(&mut head)?;
        Ok(head)
    }

    /// The format of a file that starts with `head`.
    pub fn of(head: &[u8]) -> Result<Self> {
        match head {
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => return Ok(Self::Sigrok),
            [0x1F, 0x8B, ..] => return Err("the file is compressed; unpack it first".into()),
            _ if head.starts_with(b"<SALEAE>") => {
                return Err("this is Saleae's binary export; export the raw data as CSV".into());
            }
            _ => {}
        }
        let (mut lines, mut preamble) = (Lines::new(head)?, Preamble::default());
        let (mut format, mut decoded) = (Self::Trace, false);
        while let Some(line) = lines.next_line()? {
            match is_trace_event(&line) {
                None => {}
                Some(true) if format == Self::Trace => break,
                Some(_) => format = Self::Unknown,
            }
            let first_word = line.split_whitespace().next().unwrap_or_default();
            if VCD_KEYWORDS.contains(&first_word) {
                return Ok(Self::Vcd);
            }
            if rows::comment(&line).is_none() {
                if listing::starts_at(&line) {
                    return Ok(Self::Listing);
                }
                // An I²C decoder's first byte may be further down.
                decoded |= is_decoded(&line);
            }
            if !decoded && preamble.ends_at(&line) {
                return Ok(Self::Csv);
            }
        }
        match decoded {
            true => Err(DECODED.into()),
            false => Ok(format),
        }
    }
}

/// Whether the line is the header of an analyser table, or one of sigrok's annotations.
fn is_decoded(line: &str) -> bool {
    let line = line.to_lowercase();
    let names_decoder = |word: &str| {
        let decoder = word
            .strip_suffix(':')
            .and_then(|word| word.split('-').next());
        matches!(decoder, Some("spi" | "i2c" | "i²c"))
    };
    rows::words(&line).any(|word| DECODED_COLUMNS.contains(&word))
        || line.split_whitespace().take(2).any(names_decoder)
}
