//! What an I²C decoder lists: sigrok's annotations, or Logic 2's data table. The control byte
//! carries D/C, so nothing is lost but the times. The bytes are put back on a bus, to be decoded
//! like any other.

use std::{io::Read, ops::ControlFlow};

use ssd13xx_sim::tooling::Lines;

use super::{
    Capture, Channel, Header, Levels, Selection, Sink, at_line, bits_of, quoted, rows::Splitter,
};
use crate::Result;

/// Half a period at 400 kHz, in seconds.
const TICK: f64 = 1.25e-6;
/// 50 ms, which outlasts the datasheets' waits.
const TICKS_BETWEEN_MESSAGES: u64 = 40_000;
/// The 7-bit addresses from here on are reserved, so a decoder that shows one counts the R/W bit.
const FIRST_RESERVED_ADDRESS: u8 = 0x78;
const COLUMNS: [&str; 5] = ["type", "address", "read", "data", "ack"];

pub struct Listing<R> {
    lines: Lines<R>,
    header: Header,
}

#[derive(Clone, Copy)]
enum Item {
    Address { address: u8, is_read: bool },
    Data(u8),
    NotAcknowledged,
}

/// Whether the line is an annotation with a byte, or the header of a table.
pub fn starts_at(line: &str) -> bool {
    matches!(
        annotation(line),
        Ok(Some(Item::Address { .. } | Item::Data(_)))
    ) || columns(line).is_some()
}

/// Reads a line like `120-184 i2c-1: Address write: 3C`.
fn annotation(line: &str) -> Result<Option<Item>> {
    let line = line.to_lowercase();
    let mut parts = line.rsplit(':').map(str::trim);
    Ok(Some(
        match (parts.next().unwrap_or_default(), parts.next()) {
            ("nack", _) => Item::NotAcknowledged,
            (hex, Some(kind @ ("address write" | "address read"))) => Item::Address {
                address: byte(hex, "")?,
                is_read: kind.ends_with("read"),
            },
            (hex, Some("data write" | "data read")) => Item::Data(byte(hex, "")?),
            _ => return Ok(None),
        },
    ))
}

/// The positions of `COLUMNS`, if the line is a table's header.
fn columns(line: &str) -> Option<(Splitter, Vec<usize>)> {
    let mut splitter = Splitter::suiting(line);
    let cells = splitter.split(line);
    let position = |name| (cells.iter()).position(|cell| cell.eq_ignore_ascii_case(name));
    let positions = COLUMNS.into_iter().map(position).collect::<Option<_>>()?;
    Some((splitter, positions))
}

fn row(cells: &[&str], positions: &[usize]) -> Result<[Option<Item>; 2]> {
    let [kind, address, read, data, ack] =
        std::array::from_fn(|at| (cells.get(positions[at]).unwrap_or(&"")).to_lowercase());
    let item = match &kind[..] {
        "address" => Item::Address {
            address: byte(&address, "0x")?,
            is_read: read == "true",
        },
        // Starts and stops have no acknowledge, and nor do other analysers' rows.
        _ if ack.is_empty() => return Ok([None; 2]),
        "data" => Item::Data(byte(&data, "0x")?),
        _ => return Err(format!("expected address or data, found {}", quoted(&kind)).into()),
    };
    Ok([
        Some(item),
        (ack == "false").then_some(Item::NotAcknowledged),
    ])
}

fn byte(text: &str, prefix: &str) -> Result<u8> {
    let digits = text.strip_prefix(prefix).filter(|digits| digits.len() >= 2);
    (digits.and_then(|digits| u8::from_str_radix(digits, 16).ok()))
        .ok_or_else(|| format!("expected a byte like {prefix}3C, found {}", quoted(text)).into())
}

impl<R: Read> Listing<R> {
    pub fn open(input: R) -> Result<Self> {
        Ok(Self {
            lines: Lines::new(input)?,
            header: Header {
                channels: ["SCL", "SDA"].map(Channel::named).into(),
                tick: TICK,
                // No edge can have been missed.
                sample_rate: Some(f64::INFINITY),
            },
        })
    }
}

impl<R: Read> Capture for Listing<R> {
    fn header(&self) -> &Header {
        &self.header
    }

    fn read(&mut self, selected: &Selection, sink: &mut Sink<'_>) -> Result<Vec<String>> {
        let mut bus = Master {
            bits: bits_of(selected),
            sink,
            now: 0,
        };
        // A byte waits for the next line, which may say that it was not acknowledged.
        let (mut table, mut waiting, mut has_address) = (None, None, false);
        for line in 1.. {
            let text = (self.lines.next_line()).map_err(|error| at_line(line, error))?;
            let Some(text) = text else { break };
            let items = match &mut table {
                Some((splitter, positions)) => {
                    row(&Splitter::split(splitter, &text), Vec::as_slice(positions))
                }
                None => annotation(&text).map(|item| [item, None]),
            };
            if table.is_none() && !text.contains(':') {
                table = columns(&text);
            }
            let items = items.map_err(|error| at_line(line, error))?;
            for item in items.into_iter().flatten() {
                has_address |= matches!(item, Item::Address { .. });
                let acknowledged = !matches!(item, Item::NotAcknowledged);
                if bus.send(waiting.replace(item), acknowledged).is_break() {
                    return Ok(Vec::new());
                }
            }
        }
        if !has_address {
            return Err("the list has no I²C address, so its messages can't be told apart".into());
        }
        let _ = bus.send(waiting, true);
        Ok(vec![
            "a decoder's list is read without its times, so waits and the clock are not checked"
                .into(),
        ])
    }
}

struct Master<'a, 'b> {
    bits: Vec<(usize, usize)>,
    sink: &'a mut Sink<'b>,
    now: u64,
}

impl Master<'_, '_> {
    fn send(&mut self, item: Option<Item>, acknowledged: bool) -> ControlFlow<()> {
        let byte = match item {
            Some(Item::Address { address, is_read }) => {
                self.drive(false, true)?;
                self.drive(true, true)?;
                self.now += TICKS_BETWEEN_MESSAGES;
                self.drive(true, false)?;
                let is_shifted = address >= FIRST_RESERVED_ADDRESS && acknowledged;
                address << u8::from(!is_shifted) | u8::from(is_read)
            }
            Some(Item::Data(byte)) => byte,
            _ => return ControlFlow::Continue(()),
        };
        let bits = (0..8).rev().map(|bit| byte >> bit & 1 == 1);
        bits.chain([!acknowledged]).try_for_each(|sda| {
            self.drive(false, sda)?;
            self.drive(true, sda)
        })
    }

    fn drive(&mut self, scl: bool, sda: bool) -> ControlFlow<()> {
        let high = (self.bits.iter()).fold(0, |high, &(bit, position)| {
            high | u32::from([scl, sda][position]) << bit
        });
        self.now += 1;
        (self.sink)(self.now, Levels { high, unknown: 0 })
    }
}
