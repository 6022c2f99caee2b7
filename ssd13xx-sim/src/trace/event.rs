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
        let mut words = words(line);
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

/// The words of a line, without its comments.
pub fn words(line: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(line);
    let parts = std::iter::from_fn(move || {
        let text = rest.take()?;
        let (part, comment) = text.split_at(text.find(['#', '/']).unwrap_or(text.len()));
        match comment
            .strip_prefix("/*")
            .and_then(|inside| inside.split_once("*/"))
        {
            Some((_, after)) => rest = Some(after),
            // It is no comment, so it is left for the error.
            None if comment.starts_with('/') && !comment.starts_with("//") => return Some(text),
            None => {}
        }
        Some(part)
    });
    parts
        .flat_map(|part| part.split(is_separator))
        .filter(|word| !word.is_empty())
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
