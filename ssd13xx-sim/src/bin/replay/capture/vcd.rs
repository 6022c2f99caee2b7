//! Value change dumps, from analysers and HDL simulators.

use std::io::{self, BufRead, ErrorKind, Read};

use ssd13xx_sim::tooling::Lines;
use vcd::{Command, IdCode, ParseError, Parser, Value};

use super::{Capture, Channel, Header, Level, Levels, Selection, Sink, bits_of, parse_rate};
use crate::Result;

const MAX_CHANNELS: usize = 1 << 16;
const MAX_COMMAND_BYTES: usize = 1 << 20;
/// The longest name, with its scopes.
const MAX_NAME_BYTES: usize = 1 << 10;
/// Wider vectors are no pins, and are passed over.
const MAX_VECTOR_BITS: u32 = 32;

pub struct Dump<R> {
    parser: Parser<Tidied<R>>,
    header: Header,
    /// Each channel's variable, and its bit there, from the lowest.
    sources: Vec<(IdCode, usize)>,
}

impl<R: Read> Dump<R> {
    pub fn open(input: R) -> Result<Self> {
        let mut dump = Self {
            parser: Parser::new(Tidied::new(input)?),
            header: Header {
                channels: Vec::new(),
                tick: 0.0,
                sample_rate: None,
            },
            sources: Vec::new(),
        };
        // `parse_header` recurses into scopes without a limit.
        let mut scopes = Vec::new();
        loop {
            match dump.next_command()? {
                Some(Command::Enddefinitions) => break,
                Some(Command::Timescale(count, unit)) => {
                    dump.header.tick = f64::from(count) * unit.fraction();
                }
                Some(Command::Comment(text)) if text.starts_with("Acquisition with") => {
                    let rate = text.split_once(" at ").map(|(_, rate)| rate);
                    dump.header.sample_rate = rate.and_then(parse_rate);
                }
                Some(Command::ScopeDef(_, name)) => {
                    scopes.push(name + ".");
                    dump.check_name(scopes.iter().map(String::len).sum())?;
                }
                Some(Command::Upscope) => drop(scopes.pop()),
                Some(Command::VarDef(_, width, code, name, index)) if width <= MAX_VECTOR_BITS => {
                    let name = match index {
                        Some(index) if width == 1 => format!("{name}{index}"),
                        _ => name,
                    };
                    dump.add_variable(&scopes.concat(), &name, code, width as usize)?;
                }
                Some(Command::Timestamp(_)) | None => {
                    return Err(dump.at_line("expected $enddefinitions").into());
                }
                Some(_) => {}
            }
        }
        if dump.header.tick == 0.0 {
            return Err(dump.at_line("the header gives no $timescale").into());
        }
        Ok(dump)
    }

    fn add_variable(&mut self, scope: &str, name: &str, code: IdCode, width: usize) -> Result<()> {
        self.check_name(scope.len() + name.len())?;
        if self.sources.len() + width > MAX_CHANNELS {
            let limit = format!("more than {MAX_CHANNELS} signals; dump only the bus");
            return Err(self.at_line(limit).into());
        }
        let name = name.replace(JOINING_SPACE, " ");
        for bit in 0..width {
            self.sources.push((code, bit));
            self.header.channels.push(Channel {
                name: match width {
                    1 => name.clone(),
                    _ => format!("{name}[{bit}]"),
                },
                scope: scope.to_owned(),
            });
        }
        Ok(())
    }

    fn check_name(&self, length: usize) -> Result<()> {
        if length > MAX_NAME_BYTES {
            let limit = format!("a name with its scopes is longer than {MAX_NAME_BYTES} bytes");
            return Err(self.at_line(limit).into());
        }
        Ok(())
    }

    fn next_command(&mut self) -> Result<Option<Command>> {
        self.parser.reader().command_bytes = 0;
        self.parser.next().transpose().map_err(|error| {
            let inner = error.get_ref();
            match inner.and_then(|inner| inner.downcast_ref::<ParseError>()) {
                Some(error) => self.at_line(error.kind()).into(),
                None => self.at_line(error).into(),
            }
        })
    }

    fn at_line(&self, problem: impl std::fmt::Display) -> String {
        format!("line {}: {problem}", self.parser.line())
    }
}

impl<R: Read> Capture for Dump<R> {
    fn header(&self) -> &Header {
        &self.header
    }

    fn read(&mut self, selected: &Selection, sink: &mut Sink<'_>) -> Result<Vec<String>> {
        let watched: Vec<_> = (bits_of(selected).into_iter())
            .map(|(bit, position)| (bit, self.sources[position]))
            .collect();
        let sources_of = |code| watched.iter().filter(move |(_, source)| source.0 == code);
        let mut levels = Levels::default();
        for &(bit, _) in &watched {
            levels.set(bit, Level::Unknown);
        }
        let (mut now, mut passed_on) = (0, levels);
        loop {
            let next_time = match self.next_command()? {
                Some(Command::ChangeScalar(code, value)) => {
                    sources_of(code).for_each(|&(bit, _)| levels.set(bit, level_of(value)));
                    continue;
                }
                Some(Command::ChangeVector(code, vector)) => {
                    for &(bit, (_, place)) in sources_of(code) {
                        levels.set(bit, level_of(bit_of(&vector, place)));
                    }
                    continue;
                }
                Some(Command::Timestamp(time)) if time < now => {
                    let problem = format!("the time goes back, from {now} to {time}");
                    return Err(self.at_line(problem).into());
                }
                Some(Command::Timestamp(time)) if time > now => Some(time),
                Some(_) => continue,
                None => None,
            };
            let changed = std::mem::replace(&mut passed_on, levels) != levels;
            let stop = changed && sink(now, levels).is_break();
            match next_time {
                Some(time) if !stop => now = time,
                _ => return Ok(Vec::new()),
            }
        }
    }
}

/// A vector leaves out its leading zeros, and all but one leading `x` or `z`.
fn bit_of(vector: &vcd::Vector, place: usize) -> Value {
    match vector.len().checked_sub(place + 1) {
        Some(index) => vector.get(index),
        None => vector.get(0).filter(|&first| first != Value::V1),
    }
    .unwrap_or(Value::V0)
}

fn level_of(value: Value) -> Level {
    match value {
        Value::V0 => Level::Low,
        Value::V1 => Level::High,
        Value::X => Level::Unknown,
        Value::Z => Level::Floating,
    }
}

/// Keeps a name such as `Channel 0` one word for the parser.
const JOINING_SPACE: &str = "\u{A0}";

/// The file as the parser needs it: in UTF-8, with every line ended, without what sigrok adds to
/// the standard, and with a limit on what one command can make it store.
struct Tidied<R> {
    lines: Lines<R>,
    line: Vec<u8>,
    consumed: usize,
    command_bytes: usize,
}

impl<R: Read> Tidied<R> {
    fn new(input: R) -> io::Result<Self> {
        Ok(Self {
            lines: Lines::new(input)?,
            line: Vec::new(),
            consumed: 0,
            command_bytes: 0,
        })
    }

    fn refill(&mut self) -> io::Result<()> {
        self.line.clear();
        self.consumed = 0;
        let Some(text) = self.lines.next_line()? else {
            return Ok(());
        };
        let text = text.trim();
        if let Some(joined) = join_name(text) {
            self.line.extend_from_slice(joined.as_bytes());
        } else if !text.starts_with("META ") {
            self.line.extend_from_slice(text.as_bytes());
        }
        self.line.push(b'\n');
        self.command_bytes += self.line.len();
        if self.command_bytes > MAX_COMMAND_BYTES + 1 {
            let limit = format!("a command is longer than {MAX_COMMAND_BYTES} bytes");
            return Err(io::Error::new(ErrorKind::InvalidData, limit));
        }
        Ok(())
    }
}

/// Rewrites a `$var` whose name has spaces.
fn join_name(line: &str) -> Option<String> {
    let inside = line.strip_prefix("$var ")?.strip_suffix(" $end")?;
    let words: Vec<_> = inside.split_whitespace().collect();
    let ([kind, width, code], name) = words.split_first_chunk()?;
    let is_standard = |word: &&str| word.starts_with('[') || *word == "$end";
    (!name.iter().any(is_standard)).then(|| {
        let name = name.join(JOINING_SPACE);
        format!("$var {kind} {width} {code} {name} $end")
    })
}

impl<R: Read> BufRead for Tidied<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.consumed == self.line.len() {
            self.refill()?;
        }
        Ok(&self.line[self.consumed..])
    }

    fn consume(&mut self, count: usize) {
        self.consumed += count;
    }
}

impl<R: Read> Read for Tidied<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
