//! CSV: sigrok's, with a row for each sample, and Saleae's, with a row for each change.

use std::{collections::VecDeque, io::Read};

use ssd13xx_sim::tooling::Lines;

use super::{
    Capture, Channel, Header, Levels, Selection, Sink, bits_of, parse_rate, quoted,
    rows::{self, Splitter, letters},
    times::{self, PICOSECOND, TimeColumn},
};
use crate::Result;

const MAX_CHANNELS: usize = 1 << 10;
/// The clock and the data make four.
const RECENT_ROWS: usize = 4;
/// Where Excel and LibreOffice cut a file off.
const SPREADSHEET_ROWS: u64 = 1 << 20;

pub struct Table<R> {
    lines: Lines<R>,
    /// The number of the last line read.
    line: u64,
    /// A row of samples that stood where the header was expected.
    first_row: Option<String>,
    splitter: Splitter,
    header: Header,
    time: Option<TimeColumn>,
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
            || words.iter().any(|word| times::is_heading(word))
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

        let time = TimeColumn::find(&cells, sample_rate).map_err(|error| at(line, error))?;
        if let Some(time) = &time {
            cells.remove(time.position);
        }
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
            tick: match (&time, sample_rate) {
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
            time,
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
            time: self.time.clone(),
            samples: 0,
            recent: VecDeque::new(),
        };
        let mut last_levels = None;
        let mut first_row = self.first_row.take();
        loop {
            let (line, held) = (self.line + 1, first_row.take());
            let bytes = match &held {
                Some(row) => Some(row.as_bytes()),
                None => self.lines.next_bytes().map_err(|error| at(line, error))?,
            };
            let Some(bytes) = bytes else { break };
            self.line = line;
            let row = match parser.recall(bytes) {
                None => parser.parse_line(bytes, &mut self.splitter),
                known => Ok(known),
            };
            let Some((time, levels)) = row.map_err(|error| at(line, error))? else {
                continue;
            };
            if last_levels.replace(levels) != Some(levels) && sink(time, levels).is_break() {
                break;
            }
        }
        let cut = (self.line == SPREADSHEET_ROWS).then(|| {
            format!("the file has {SPREADSHEET_ROWS} lines, where a spreadsheet cuts one off")
        });
        let rounded = parser.time.and_then(|time| time.warning());
        Ok(cut.into_iter().chain(rounded).collect())
    }
}

struct RowParser {
    bits: Vec<(usize, usize)>,
    channels: usize,
    time: Option<TimeColumn>,
    samples: u64,
    /// The latest distinct rows of a table without times, which repeats a few over and over.
    recent: VecDeque<(Vec<u8>, Levels)>,
}

impl RowParser {
    fn recall(&mut self, line: &[u8]) -> Option<(u64, Levels)> {
        let &(_, levels) = self.recent.iter().find(|(row, _)| row == line)?;
        self.samples += 1;
        Some((self.samples - 1, levels))
    }

    /// The time and the levels, unless the line is blank or a comment.
    fn parse_line(
        &mut self,
        line: &[u8],
        splitter: &mut Splitter,
    ) -> Result<Option<(u64, Levels)>> {
        let text = String::from_utf8_lossy(line);
        let cells = splitter.split(&text);
        if cells.is_empty() || text.starts_with("; ") && !rows::is_samples(&text) {
            return Ok(None);
        }
        let (time, levels) = self.parse(&cells)?;
        if self.time.is_none() {
            self.recent.truncate(RECENT_ROWS - 1);
            self.recent.push_front((line.to_vec(), levels));
        }
        Ok(Some((time, levels)))
    }

    fn parse(&mut self, cells: &[&str]) -> Result<(u64, Levels)> {
        let time_position = self.time.as_ref().map(|time| time.position);
        let columns = self.channels + usize::from(time_position.is_some());
        if cells.len() != columns {
            return Err(format!("expected {columns} columns, found {}", cells.len()).into());
        }
        let time = match &mut self.time {
            Some(time) => time.picoseconds(cells)?,
            None => self.samples,
        };
        self.samples += 1;
        let mut levels = Levels::default();
        for &(bit, position) in &self.bits {
            let column = position + usize::from(time_position.is_some_and(|time| time <= position));
            let level = rows::parse_level(cells[column]).ok_or_else(|| {
                let (number, found) = (column + 1, quoted(cells[column]));
                format!("expected 0, 1 or X in column {number}, found {found}")
            })?;
            levels.set(bit, level);
        }
        Ok((time, levels))
    }
}

fn at(line: u64, problem: impl std::fmt::Display) -> String {
    format!("line {line}: {problem}")
}
