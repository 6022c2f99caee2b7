//! CSV: sigrok's, with a row for each sample, and Saleae's, with a row for each change.

use std::io::Read;

use ssd13xx_sim::tooling::Lines;

use super::{
    Capture, Channel, Header, Levels, Selection, Sink, bits_of, parse_rate, quoted,
    rows::{self, Splitter},
};
use crate::Result;

/// The tick of a file that gives times.
const PICOSECOND: f64 = 1e-12;
/// Longer, and a time in picoseconds would not fit.
const MAX_SECONDS: f64 = 1e6;
const MAX_CHANNELS: usize = 1 << 10;
/// Where Excel and LibreOffice cut a file off.
const SPREADSHEET_ROWS: u64 = 1 << 20;
/// How sigrok and others name the time column, and its unit in seconds.
const TIME_UNITS: [(&[&str], f64); 5] = [
    (&["times", "timesec", "timeseconds", "seconds"], 1.0),
    (&["timems", "milliseconds"], 1e-3),
    (&["timeus", "timeµs", "timeμs", "microseconds"], 1e-6),
    (&["timens", "nanoseconds"], 1e-9),
    (&["timeps", "picoseconds"], 1e-12),
];

pub struct Table<R> {
    lines: Lines<R>,
    /// The number of the last line read.
    line: u64,
    /// A row of samples that stood where the header was expected.
    first_row: Option<String>,
    splitter: Splitter,
    header: Header,
    /// The seconds in a unit of the time column, if there is one.
    time_unit: Option<f64>,
}

/// What the lines above the header say.
#[derive(Default)]
pub struct Preamble {
    names: Vec<String>,
    sample_rate: Option<f64>,
}

impl Preamble {
    /// Takes the next line, and returns whether the table starts with it.
    pub fn ends_at(&mut self, line: &str) -> bool {
        if let Some(comment) = rows::comment(line) {
            self.read_comment(comment);
            return false;
        }
        let words: Vec<_> = rows::words(line).collect();
        let [first, _, ..] = words[..] else {
            return false;
        };
        self.sample_rate.is_some()
            || time_name(first).is_some()
            || first.eq_ignore_ascii_case("logic")
            || rows::is_samples(line)
    }

    fn read_comment(&mut self, comment: &str) {
        let Some((key, value)) = comment.split_once(':') else {
            return;
        };
        let key = letters(key);
        if key == "samplerate" {
            self.sample_rate = parse_rate(value.trim_end_matches([',', ';', '\t', '"', ' ']));
        } else if key.starts_with("channels") {
            self.names = rows::words(value).map(str::to_owned).collect();
        }
    }
}

fn letters(text: &str) -> String {
    let letters = text.chars().filter(|letter| letter.is_alphabetic());
    letters.flat_map(char::to_lowercase).collect()
}

/// If `cell` names a time column: the seconds in its unit, if it says.
fn time_name(cell: &str) -> Option<Option<f64>> {
    let name = letters(cell);
    let unit = (TIME_UNITS.iter()).find(|(names, _)| names.contains(&name.as_str()));
    (unit.is_some() || name == "time").then(|| unit.map(|&(_, seconds)| seconds))
}

/// sigrok counts time in the largest of ms, µs, ns and ps that fits into a sample, and rounds the
/// sample down to a whole number of them.
fn sigrok_time_unit(rate: f64) -> f64 {
    let mut per_second = 1.0;
    while per_second < rate {
        per_second *= 1e3;
    }
    ((per_second / rate).floor() * rate).recip()
}

impl<R: Read> Table<R> {
    pub fn open(input: R) -> Result<Self> {
        let (mut lines, mut preamble, mut line) = (Lines::new(input)?, Preamble::default(), 0);
        let first = loop {
            line += 1;
            let text = lines.next_line().map_err(|error| at(line, error))?;
            let text = text.ok_or_else(|| at(line, "the table has no header"))?;
            if preamble.ends_at(&text) {
                break text.into_owned();
            }
        };
        let Preamble { names, sample_rate } = preamble;
        let mut splitter = Splitter::suiting(&first);
        let mut cells = splitter.split(&first);

        let time_unit = match (cells.first().and_then(|cell| time_name(cell)), sample_rate) {
            (None, Some(_)) => None,
            (Some(Some(unit)), _) => Some(unit),
            (Some(None), Some(rate)) => Some(sigrok_time_unit(rate)),
            (Some(None), None) => {
                return Err(at(line, "the time has no unit; name it like `Time [s]`").into());
            }
            (None, None) => {
                let problem = "there is neither a `Time [s]` column nor, above the table, a line \
                               like `; Samplerate: 24 MHz`";
                return Err(at(line, problem).into());
            }
        };
        cells.drain(..usize::from(time_unit.is_some()));
        if cells.len() > MAX_CHANNELS {
            return Err(at(line, format!("more than {MAX_CHANNELS} channels")).into());
        }
        let is_row = rows::is_samples(&first);
        let channel = |(position, cell): (usize, &&str)| {
            let is_named = !is_row && !cell.eq_ignore_ascii_case("logic");
            let listed = names.get(position).filter(|_| names.len() == cells.len());
            Channel::named(match listed {
                _ if is_named => cell,
                Some(name) => name,
                None => "",
            })
        };
        let header = Header {
            channels: cells.iter().enumerate().map(channel).collect(),
            tick: match (time_unit, sample_rate) {
                (None, Some(rate)) => rate.recip(),
                _ => PICOSECOND,
            },
            sample_rate,
        };
        Ok(Self {
            lines,
            line: line - u64::from(is_row),
            first_row: is_row.then_some(first),
            splitter,
            header,
            time_unit,
        })
    }
}

impl<R: Read> Capture for Table<R> {
    fn header(&self) -> &Header {
        &self.header
    }

    fn read(&mut self, selected: &Selection, sink: &mut Sink<'_>) -> Result<Vec<String>> {
        let mut parser = RowParser {
            bits: bits_of(selected),
            channels: self.header.channels.len(),
            time_unit: self.time_unit,
            times: None,
            samples: 0,
        };
        let (mut last_row, mut last_levels) = (Vec::new(), None);
        let mut first_row = self.first_row.take();
        loop {
            let (line, held) = (self.line + 1, first_row.take());
            let bytes = match &held {
                Some(row) => Some(row.as_bytes()),
                None => self.lines.next_bytes().map_err(|error| at(line, error))?,
            };
            let Some(bytes) = bytes else { break };
            self.line = line;
            // Most samples are the same as the one before.
            if bytes == last_row && !bytes.is_empty() {
                parser.samples += 1;
                continue;
            }
            let text = String::from_utf8_lossy(bytes);
            let cells = self.splitter.split(&text);
            if cells.is_empty() || text.starts_with("; ") && !rows::is_samples(&text) {
                continue;
            }
            let (time, levels) = parser.parse(&cells).map_err(|error| at(line, error))?;
            last_row.clear();
            last_row.extend_from_slice(bytes);
            if last_levels.replace(levels) != Some(levels) && sink(time, levels).is_break() {
                break;
            }
        }
        let cut = (self.line == SPREADSHEET_ROWS).then(|| {
            format!(
                "the file has {SPREADSHEET_ROWS} lines, which is where a spreadsheet cuts one off"
            )
        });
        Ok(cut.into_iter().collect())
    }
}

struct RowParser {
    bits: Vec<(usize, usize)>,
    channels: usize,
    time_unit: Option<f64>,
    /// The first time and the latest, in the file's unit.
    times: Option<(f64, f64)>,
    samples: u64,
}

impl RowParser {
    fn parse(&mut self, cells: &[&str]) -> Result<(u64, Levels)> {
        let first_channel = usize::from(self.time_unit.is_some());
        let columns = first_channel + self.channels;
        if cells.len() != columns {
            return Err(format!("expected {columns} columns, found {}", cells.len()).into());
        }
        let time = match self.time_unit {
            Some(unit) => self.picoseconds(cells[0], unit)?,
            None => self.samples,
        };
        self.samples += 1;
        let mut levels = Levels::default();
        for &(bit, position) in &self.bits {
            let column = first_channel + position;
            let level = rows::parse_level(cells[column]).ok_or_else(|| {
                let (number, found) = (column + 1, quoted(cells[column]));
                format!("expected 0, 1 or X in column {number}, found {found}")
            })?;
            levels.set(bit, level);
        }
        Ok((time, levels))
    }

    fn picoseconds(&mut self, cell: &str, unit: f64) -> Result<u64> {
        let time = rows::parse_number(cell).ok_or_else(|| {
            let hint = match cell.contains(':') {
                true => "; export without ISO 8601 timestamps",
                false => "",
            };
            format!("expected a time as a number, found {}{hint}", quoted(cell))
        })?;
        let (first, latest) = self.times.unwrap_or((time, time));
        if time < latest {
            return Err(format!("the time goes back, from {latest} to {time}").into());
        }
        self.times = Some((first, time));
        let seconds = (time - first) * unit;
        if seconds > MAX_SECONDS {
            return Err(format!("the capture is longer than {MAX_SECONDS} s").into());
        }
        Ok((seconds / PICOSECOND).round() as u64)
    }
}

fn at(line: u64, problem: impl std::fmt::Display) -> String {
    format!("line {line}: {problem}")
}
