//! Value change dumps, from analysers and HDL simulators.
//!
//! Simulators add their own levels, kinds of variable and commands to IEEE 1364's, which the `vcd`
//! crate refuses. Here, whatever does not concern a pin is passed over.

use std::io::Read;

use ssd13xx_sim::tooling::Lines;

use super::{
    Capture, Channel, Header, Level, Levels, Selection, Sink, at_line, bits_of, parse_rate, quoted,
};
use crate::Result;

const MAX_CHANNELS: usize = 1 << 16;
const MAX_COMMAND_BYTES: usize = 1 << 20;
/// The longest name with its scopes, and the longest code.
const MAX_NAME_BYTES: usize = 1 << 10;
/// Wider vectors are no pins, and are passed over.
const MAX_VECTOR_BITS: usize = 32;
const UNITS: [(&str, f64); 6] = [
    ("fs", 1e-15),
    ("ps", 1e-12),
    ("ns", 1e-9),
    ("us", 1e-6),
    ("ms", 1e-3),
    ("s", 1.0),
];

pub struct Dump<R> {
    words: Words<R>,
    header: Header,
    /// The code of each channel's variable, and its bit there, from the right.
    sources: Vec<(String, usize)>,
}

impl<R: Read> Dump<R> {
    pub fn open(input: R) -> Result<Self> {
        let mut dump = Self {
            words: Words::new(input)?,
            header: Header::default(),
            sources: Vec::new(),
        };
        (dump.read_header()).map_err(|error| at_line(dump.words.line, error))?;
        Ok(dump)
    }

    fn read_header(&mut self) -> Result<()> {
        let mut scopes = Vec::new();
        loop {
            let keyword = self.words.next()?.filter(|word| word.starts_with('$'));
            let keyword = keyword.ok_or("expected $enddefinitions")?.to_owned();
            let text = self.words.rest_of_command()?;
            match &keyword[..] {
                "$enddefinitions" if self.header.tick > 0.0 => return Ok(()),
                "$enddefinitions" => return Err("the header gives no $timescale".into()),
                "$timescale" => {
                    self.header.tick = parse_timescale(&text)
                        .ok_or_else(|| format!("{} is not a timescale", quoted(&text)))?;
                }
                "$comment" if text.starts_with("Acquisition with") => {
                    let rate = text.split_once(" at ").map(|(_, rate)| rate);
                    self.header.sample_rate = rate.and_then(parse_rate);
                }
                "$scope" => {
                    let (_kind, name) = text.split_once(' ').unwrap_or_default();
                    scopes.push(format!("{name}."));
                    check_name(scopes.iter().map(String::len).sum())?;
                }
                "$upscope" => drop(scopes.pop()),
                "$var" => self.add_variable(&scopes.concat(), &text)?,
                _ => {}
            }
        }
    }

    fn add_variable(&mut self, scope: &str, text: &str) -> Result<()> {
        let malformed = || format!("{} is not a variable", quoted(text));
        let [_kind, width, code, name] = Vec::from_iter(text.splitn(4, ' '))[..] else {
            return Err(malformed().into());
        };
        let width: usize = width.parse().map_err(|_| malformed())?;
        if width > MAX_VECTOR_BITS {
            return Ok(());
        }
        check_name(code.len().max(scope.len() + name.len()))?;
        if self.sources.len() + width > MAX_CHANNELS {
            return Err(format!("more than {MAX_CHANNELS} signals; dump only the bus").into());
        }
        let name = name.replace(" [", "[");
        let (stem, left, right) = split_range(&name).unwrap_or((&name, 1, 0));
        for bit in 0..width {
            let index = i64::from(right) + bit as i64 * if left < right { -1 } else { 1 };
            self.sources.push((code.to_owned(), bit));
            self.header.channels.push(Channel {
                name: match width {
                    1 => name.clone(),
                    _ => format!("{stem}[{index}]"),
                },
                scope: scope.to_owned(),
            });
        }
        Ok(())
    }

    fn read_changes(&mut self, selected: &Selection, sink: &mut Sink<'_>) -> Result<()> {
        let watched: Vec<_> = (bits_of(selected).into_iter())
            .map(|(bit, position)| (bit, &self.sources[position]))
            .collect();
        let mut levels = Levels::default();
        for &(bit, _) in &watched {
            levels.set(bit, Level::Unknown);
        }
        let (mut now, mut passed_on, mut value) = (0, levels, Vec::new());
        while let Some(word) = self.words.next()? {
            value.clear();
            let code = match (word.as_bytes()[0], word.get(1..).unwrap_or_default()) {
                (b'#', digits) => {
                    let time: u64 =
                        (digits.parse()).map_err(|_| format!("{} is not a time", quoted(word)))?;
                    if time < now {
                        return Err(format!("the time goes back, from {now} to {time}").into());
                    }
                    let changed = time > now && std::mem::replace(&mut passed_on, levels) != levels;
                    if changed && sink(now, levels).is_break() {
                        return Ok(());
                    }
                    now = time;
                    continue;
                }
                // These only bracket changes.
                (b'$', "dumpvars" | "dumpall" | "dumpon" | "dumpoff" | "end") => continue,
                (b'$', _) => {
                    self.words.rest_of_command()?;
                    continue;
                }
                // A real number or a string, and its code.
                (b'r' | b'R' | b's' | b'S', _) => {
                    self.words.next()?;
                    continue;
                }
                (b'b' | b'B', digits) => {
                    for digit in digits.bytes() {
                        value.push(level_of(digit).ok_or_else(|| not_a_change(word))?);
                    }
                    self.words.next()?.ok_or("the file ends inside a change")?
                }
                (digit, code) => {
                    let level = level_of(digit).filter(|_| !code.is_empty());
                    value.push(level.ok_or_else(|| not_a_change(word))?);
                    code
                }
            };
            for (bit, (_, place)) in watched.iter().filter(|(_, source)| source.0 == code) {
                levels.set(*bit, bit_of(&value, *place));
            }
        }
        if passed_on != levels {
            let _ = sink(now, levels);
        }
        Ok(())
    }
}

impl<R: Read> Capture for Dump<R> {
    fn header(&self) -> &Header {
        &self.header
    }

    fn read(&mut self, selected: &Selection, sink: &mut Sink<'_>) -> Result<Vec<String>> {
        (self.read_changes(selected, sink)).map_err(|error| at_line(self.words.line, error))?;
        Ok(Vec::new())
    }
}

fn not_a_change(word: &str) -> String {
    format!("expected a time or a change, found {}", quoted(word))
}

fn check_name(length: usize) -> Result<()> {
    if length > MAX_NAME_BYTES {
        return Err(format!("a name with its scopes is longer than {MAX_NAME_BYTES} bytes").into());
    }
    Ok(())
}

/// Such as `10 ns` or `1ps`, in seconds.
fn parse_timescale(text: &str) -> Option<f64> {
    let (count, unit) = (UNITS.into_iter())
        .find_map(|(name, seconds)| Some((text.strip_suffix(name)?, seconds)))?;
    Some(f64::from(count.trim().parse::<u32>().ok()?) * unit)
}

/// The parts of a name like `pins[7:4]`.
fn split_range(name: &str) -> Option<(&str, i32, i32)> {
    let (stem, range) = name.strip_suffix(']')?.rsplit_once('[')?;
    let (left, right) = range.split_once(':')?;
    Some((stem, left.parse().ok()?, right.parse().ok()?))
}

/// A vector leaves out its leading zeros, and all but one leading `x` or `z`.
fn bit_of(vector: &[Level], place: usize) -> Level {
    match (vector.iter().nth_back(place), vector.first()) {
        (Some(&level), _) | (None, Some(&level @ (Level::Unknown | Level::Floating))) => level,
        _ => Level::Low,
    }
}

/// Verilog's four levels, and the nine of VHDL's `std_logic`.
fn level_of(digit: u8) -> Option<Level> {
    match digit.to_ascii_uppercase() {
        b'0' | b'L' => Some(Level::Low),
        b'1' | b'H' => Some(Level::High),
        b'X' | b'U' | b'W' | b'-' => Some(Level::Unknown),
        b'Z' => Some(Level::Floating),
        _ => None,
    }
}

/// A file's words, whatever lines they are on.
struct Words<R> {
    lines: Lines<R>,
    /// The current line: its number, its text, and how much of that has been taken.
    line: u64,
    text: String,
    taken: usize,
}

impl<R: Read> Words<R> {
    fn new(input: R) -> Result<Self> {
        Ok(Self {
            lines: Lines::new(input)?,
            line: 0,
            text: String::new(),
            taken: 0,
        })
    }

    fn next(&mut self) -> Result<Option<&str>> {
        while self.taken == self.text.len() {
            let line = self.lines.next_line().transpose();
            let Some(line) = line else { return Ok(None) };
            self.line += 1;
            let line = line?;
            self.text.clear();
            self.taken = 0;
            // sigrok-cli mixes such lines into its output.
            if !line.starts_with("META ") {
                self.text.push_str(line.trim_ascii());
            }
        }
        let rest = self.text[self.taken..].trim_ascii_start();
        let word = rest.split_ascii_whitespace().next().unwrap_or(rest);
        self.taken = self.text.len() - rest.len() + word.len();
        Ok(Some(word))
    }

    /// The words up to `$end`, with one space between them.
    fn rest_of_command(&mut self) -> Result<String> {
        let mut text = String::new();
        while text.len() <= MAX_COMMAND_BYTES {
            let word = self.next()?.ok_or("the file ends inside a command")?;
            if let Some(last) = word.strip_suffix("$end") {
                return Ok((text + last).trim_ascii_end().to_owned());
            }
            text.extend([word, " "]);
        }
        Err(format!("a command is longer than {MAX_COMMAND_BYTES} bytes").into())
    }
}
