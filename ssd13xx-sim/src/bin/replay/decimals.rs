//! Bytes in a trace that were perhaps meant as decimal. C mixes `0x81` and `85`, but in a trace both
//! are hex.

use ssd13xx_sim::tooling::words;

#[derive(Default)]
pub struct Decimals {
    has_prefixed: bool,
    /// A byte such as `ae` shows that the writer knew that bare bytes are hex.
    has_bare_letters: bool,
    /// The first byte such as `85`, after its line.
    bare: Option<(u64, u8)>,
    /// The first on a line that also has a `0x`.
    mixed: Option<(u64, u8)>,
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
                Ok(number) => doubtful = doubtful.or((number > 9).then_some((line, number))),
                Err(_) if byte.contains(['x', 'X']) => is_mixed = true,
                Err(_) => self.has_bare_letters = true,
            }
        }
        self.has_prefixed |= is_mixed;
        self.bare = self.bare.or(doubtful);
        self.mixed = self.mixed.or(doubtful.filter(|_| is_mixed));
    }

    pub fn warning(&self) -> Option<String> {
        let (line, byte) = match self.has_prefixed && !self.has_bare_letters {
            true => self.bare?,
            false => self.mixed?,
        };
        Some(format!(
            "line {line}: `{byte}` has no 0x, unlike other bytes, but a trace reads it as 0x{byte} all \
             the same. If it is decimal, write it in hex, and any later ones too"
        ))
    }
}
