//! Parsing one line of a trace.

use super::Problem;

/// How much of a bad word an error quotes.
const QUOTED_CHARACTERS: usize = 24;
/// Turns up inside a file that was joined from several.
const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// One line of a trace.
#[derive(Clone, Copy)]
pub enum Event<'a> {
    /// `R`.
    Reset,
    /// `W`, in microseconds.
    Wait(u64),
    /// `S`.
    Select(u64),
    /// `C`.
    Command(&'a [u8]),
    /// `D`.
    Data(&'a [u8]),
}

impl<'a> Event<'a> {
    /// The event on `line`, if it has one. A transfer's bytes go into `buffer`.
    pub(crate) fn parse(line: &str, buffer: &'a mut Vec<u8>) -> Result<Option<Self>, Problem> {
        let content = line
            .split_once('#')
            .map_or(line, |(content, _comment)| content);
        let mut words = content.split(is_separator).filter(|word| !word.is_empty());
        let event = match words.next() {
            None => return Ok(None),
            Some("R" | "r") => Self::Reset,
            Some("W" | "w") => Self::Wait(number(words.next(), "a wait in whole microseconds")?),
            Some("S" | "s") => Self::Select(number(words.next(), "a chip number")?),
            Some("C" | "c") => Self::Command(bytes(&mut words, buffer)?),
            Some("D" | "d") => Self::Data(bytes(&mut words, buffer)?),
            other => return Err(unexpected("an event (R, W, C, D or S)", other)),
        };
        match words.next() {
            None => Ok(Some(event)),
            extra => Err(unexpected("the end of the line", extra)),
        }
    }
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | ';' | BYTE_ORDER_MARK)
}

fn bytes<'a, 'b>(
    words: impl Iterator<Item = &'b str>,
    buffer: &'a mut Vec<u8>,
) -> Result<&'a [u8], Problem> {
    buffer.clear();
    for word in words {
        let digits = without_hex_prefix(word).unwrap_or(word);
        let byte = unsigned(digits, 16).filter(|_| digits.len() <= 2);
        buffer.push(byte.ok_or_else(|| unexpected("a byte in hex", Some(word)))? as u8);
    }
    Ok(buffer)
}

fn number(word: Option<&str>, expected: &'static str) -> Result<u64, Problem> {
    let value = word.and_then(|word| match without_hex_prefix(word) {
        Some(digits) => unsigned(digits, 16),
        None => unsigned(word, 10),
    });
    value.ok_or_else(|| unexpected(expected, word))
}

fn without_hex_prefix(word: &str) -> Option<&str> {
    word.strip_prefix("0x").or_else(|| word.strip_prefix("0X"))
}

/// Digits alone: the standard parser would also take a plus sign.
fn unsigned(digits: &str, radix: u32) -> Option<u64> {
    u64::from_str_radix(digits, radix)
        .ok()
        .filter(|_| !digits.starts_with('+'))
}

fn unexpected(expected: &'static str, word: Option<&str>) -> Problem {
    Problem::Unexpected {
        expected,
        found: word.map(|word| word.chars().take(QUOTED_CHARACTERS).collect()),
    }
}
