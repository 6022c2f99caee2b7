//! Numbers, and the names that stand for them. No expression is worked out.

use std::collections::HashMap;

use super::{
    at, names,
    tokens::{Kind, Token},
};
use crate::Result;

/// How many names or brackets may lead to a number.
const MAX_DEPTH: usize = 16;
/// Marks a length in a table as one with a delay.
pub const DELAY_FLAG: u8 = 0x80;
const BYTE_TYPES: [&str; 6] = ["uint8_t", "u8", "byte", "char", "uchar", "unsigned"];

/// A function's parameters, with the values that are known.
pub type Scope<'a> = HashMap<&'a str, Option<f64>>;

#[derive(Clone, Copy, PartialEq)]
pub struct Byte {
    pub line: u64,
    pub value: u8,
}

/// For each name, its definition, or else a line that gives it a second value.
#[derive(Default)]
pub struct Constants<'a>(HashMap<&'a str, std::result::Result<&'a [Token<'a>], u64>>);

impl<'a> Constants<'a> {
    /// `value` is `None` if the name is changed by an operator.
    pub fn define(&mut self, name: &Token<'a>, value: Option<&'a [Token<'a>]>) {
        let key = names::member(name.text);
        let number = |tokens| self.number(tokens, &Scope::new()).ok();
        let value = value.filter(|new| match self.0.get(key) {
            None => true,
            Some(old) => old.is_ok_and(|old| number(old).is_some() && number(old) == number(new)),
        });
        self.0.insert(key, value.ok_or(name.line));
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// An error is the reason, without a line.
    pub fn number(&self, tokens: &[Token], scope: &Scope) -> std::result::Result<f64, String> {
        let (mut tokens, mut scope) = (tokens, Some(scope));
        for _ in 0..MAX_DEPTH {
            tokens = match tokens {
                [one] if one.is_group("(") => &one.inner,
                [one] if one.kind == Kind::Number || is_arduino_binary(one.text) => {
                    return parse(one.text);
                }
                [one] if one.kind == Kind::Word => {
                    let name = names::member(one.text);
                    let unknown = || {
                        format!(
                            "`{name}` has no value here. Add its `#define`, or write the number"
                        )
                    };
                    if let Some(value) = scope.take().and_then(|scope| scope.get(one.text)) {
                        return value.ok_or_else(unknown);
                    }
                    self.0.get(name).ok_or_else(unknown)?.map_err(|line| {
                        format!("`{name}` gets another value on line {line}. Write the number")
                    })?
                }
                [first, rest @ ..] if first.text == "const" || is_cast(first) => rest,
                // Adafruit's tables have `2 + CMD_DELAY`.
                [left, sign, right] if matches!(sign.text, "+" | "|") => {
                    let [flag, len] = if left.kind == Kind::Word {
                        [left, right]
                    } else {
                        [right, left]
                    };
                    let definition = self
                        .0
                        .get(flag.text)
                        .filter(|_| flag.text.ends_with("DELAY"));
                    let is_flag = matches!(definition, Some(Ok([value])) if parse(value.text) == Ok(DELAY_FLAG.into()));
                    match parse(len.text) {
                        Ok(len) if is_flag && len < DELAY_FLAG.into() => {
                            return Ok(len + f64::from(DELAY_FLAG));
                        }
                        _ => break,
                    }
                }
                _ => break,
            };
        }
        let words = Vec::from_iter(tokens.iter().take(5).map(|token| match token.kind {
            Kind::Group => "(…)",
            _ => token.text,
        }));
        let start = String::from_iter(words.join(" ").chars().take(60));
        Err(format!("`{start}` is not a plain number. Write its value"))
    }

    /// The bytes of a list, and of the lists in it.
    pub fn bytes(&self, list: &[Token], scope: &Scope) -> Result<Vec<Byte>> {
        list.iter().try_for_each(super::check_certain)?;
        let mut bytes = Vec::new();
        for item in items(list) {
            let line = item[0].line;
            match (self.number(item, scope), item) {
                (Ok(number), _) if number == f64::from(number as u8) => {
                    bytes.push(Byte {
                        line,
                        value: number as u8,
                    });
                }
                (Ok(number), _) => return Err(at(line, format!("{number} is not a byte"))),
                (
                    _,
                    [group]
                    | [
                        Token {
                            text: "bytes" | "bytearray",
                            ..
                        },
                        group,
                    ],
                ) if group.kind == Kind::Group && !is_count(item) => {
                    bytes.extend(self.bytes(&group.inner, scope)?);
                }
                _ if item.iter().all(|token| token.kind == Kind::Bytes) => {
                    for string in item {
                        bytes.extend(unescape(string)?);
                    }
                }
                (Err(reason), _) => return Err(at(line, reason)),
            }
        }
        Ok(bytes)
    }
}

/// What stands between a list's commas.
pub fn items<'a, 'b>(list: &'a [Token<'b>]) -> impl Iterator<Item = &'a [Token<'b>]> {
    let is_separator = |token: &Token| token.kind == Kind::Mark && matches!(token.text, "," | ";");
    list.split(is_separator).filter(|item| !item.is_empty())
}

/// `bytes(4)` is four zeros.
fn is_count(item: &[Token]) -> bool {
    matches!(item, [_, call] if !call.inner.iter().all(|token| matches!(token.kind, Kind::Group | Kind::Bytes)))
}

fn is_cast(token: &Token) -> bool {
    token.is_group("(")
        && token
            .inner
            .iter()
            .all(|word| BYTE_TYPES.contains(&word.text))
}

fn is_arduino_binary(word: &str) -> bool {
    word.len() == 9
        && word
            .strip_prefix('B')
            .is_some_and(|bits| bits.trim_matches(['0', '1']).is_empty())
}

fn parse(word: &str) -> std::result::Result<f64, String> {
    let text = word.to_lowercase().replace('_', "");
    let text = text.trim_end_matches(['u', 'l']);
    let whole = |digits, radix| u32::from_str_radix(digits, radix).ok().map(f64::from);
    let number = match text.as_bytes() {
        [b'0', b'x', ..] => whole(&text[2..], 16),
        [b'0', b'b', ..] => whole(&text[2..], 2),
        [b'b', ..] => whole(&text[1..], 2),
        // This is octal in C, but may be meant as decimal or hex.
        [b'0', b'0'..=b'9', ..] => whole(text, 8).filter(|&number| number < 8.0),
        [b'0'..=b'9', ..] => text.parse().ok(),
        _ => None,
    };
    number
        .ok_or_else(|| format!("`{word}` is not a clear number. Write it as 0x2F, 47 or 0b101111"))
}

fn unescape(string: &Token) -> Result<Vec<Byte>> {
    let (mut line, mut rest, mut bytes) = (string.line, string.text.as_bytes(), Vec::new());
    let digit = |digit: &u8| char::from(*digit).to_digit(16).unwrap_or_default() as u8;
    loop {
        let value;
        (value, rest) = match rest {
            [] => return Ok(bytes),
            [b'\\', b'\n', after @ ..] => {
                (line, rest) = (line + 1, after);
                continue;
            }
            [b'\\', b'x', high, low, after @ ..]
                if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() =>
            {
                (digit(high) << 4 | digit(low), after)
            }
            [plain @ b' '..=b'~', after @ ..] if *plain != b'\\' => (*plain, after),
            _ => {
                return Err(at(
                    line,
                    "write each byte of this string as `\\x` and two digits",
                ));
            }
        };
        bytes.push(Byte { line, value });
    }
}
