//! Bytes in a trace that were perhaps meant as decimal. C mixes `0x81` and `85`, but in a trace both
//! are hex.

use ssd13xx_sim::tooling::words;

/// How many lines a warning names.
const MAX_NAMED: usize = 8;

#[derive(Default)]
pub struct Decimals {
    has_prefixed: bool,
    /// A byte such as `ae` shows that the writer knew that bare bytes are hex.
    has_bare_letters: bool,
    /// Lines with a byte such as `85`, and that byte.
    bare: Vec<(u64, String)>,
    /// The same, for lines that also have a `0x`.
    mixed: Vec<(u64, String)>,
}

impl Decimals {
    /// `text` is the line of a transfer.
    pub fn add(&mut self, line: u64, text: &str) {
        if self.has_bare_letters && !text.contains(['x', 'X']) {
            return;
        }
        let (mut is_mixed, mut doubtful) = (false, None);
        for byte in words(text).skip(1) {
            match byte.parse::<u8>() {
                // Up to 9, both readings agree.
                Ok(number) => doubtful = doubtful.or((number > 9).then_some(byte)),
                Err(_) if byte.contains(['x', 'X']) => is_mixed = true,
                Err(_) => self.has_bare_letters = true,
            }
        }
        self.has_prefixed |= is_mixed;
        for (lines, applies) in [(&mut self.bare, true), (&mut self.mixed, is_mixed)] {
            let byte = doubtful.filter(|_| applies && lines.len() <= MAX_NAMED);
            lines.extend(byte.map(|byte| (line, byte.to_owned())));
        }
    }

    pub fn warning(&self) -> Option<String> {
        let lines = match self.has_prefixed && !self.has_bare_letters {
            true => &self.bare,
            false => &self.mixed,
        };
        let ((line, byte), others) = lines.split_first()?;
        let mut named = Vec::from_iter(others.iter().map(|(line, _)| format!("line {line}")));
        if let Some(last) = named.get_mut(MAX_NAMED - 1) {
            *last = "later lines".into();
        }
        let also = match named.is_empty() {
            true => String::new(),
            false => format!(". The same goes for {}", named.join(", ")),
        };
        Some(format!(
            "line {line}: `{byte}` has no 0x, unlike other bytes, but a trace reads it as 0x{byte} all \
             the same. If it is decimal, write it in hex{also}"
        ))
    }
}
