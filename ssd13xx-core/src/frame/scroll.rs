//! Keeping a frame in step with a change of start line.

use core::ops::Range;

use super::{
    changes::hull,
    memory::Frame,
    words::{WORD, bytes_of_mut},
};
use crate::invariant::Invariant;

impl Frame<'_> {
    /// Moves the bytes in `region` towards its start by `distance`, or away if that is negative,
    /// with all that is known about them. The bytes that come in are black and must be sent.
    pub fn scroll(&mut self, region: Range<usize>, distance: isize) {
        let len = distance.unsigned_abs();
        let (towards_start, away) = (distance > 0, distance < 0);
        for words in [&mut *self.words, &mut *self.shadow] {
            if words.is_empty() {
                continue;
            }
            let bytes = bytes_of_mut(words)
                .get_mut(region.clone())
                .assured_or_empty();
            let Some(kept) = bytes.len().checked_sub(len).assured() else {
                continue;
            };
            let incoming = if towards_start {
                bytes.copy_within(len.., 0);
                bytes.get_mut(kept..)
            } else {
                bytes.copy_within(..kept, len);
                bytes.get_mut(..len)
            };
            incoming.assured_or_empty().fill(0);
        }

        // A word's bytes come from one old word, or from two if the distance is not whole words.
        let offsets = [len / WORD, len.div_ceil(WORD)].map(|words| {
            if away {
                -(words as isize)
            } else {
                words as isize
            }
        });
        let whole_words = region.start.div_ceil(WORD)..region.end / WORD;
        self.dirty
            .pull(offsets, &words_touching(&region), &whole_words);

        let incoming = words_touching(&match towards_start {
            true => region.end - len..region.end,
            false => region.start..region.start + len,
        });
        self.dirty.set_range(&incoming);
        let mut moved = self.untrusted.clone();
        if !moved.is_empty() {
            // Its words may be inside the region or outside, so cover both places.
            let reach = len.div_ceil(WORD);
            moved = match away {
                true => moved.start..self.words.len().min(moved.end + reach),
                false => moved.start.saturating_sub(reach)..moved.end,
            };
        }
        *self.untrusted = hull(moved, incoming);
    }
}

fn words_touching(bytes: &Range<usize>) -> Range<usize> {
    bytes.start / WORD..bytes.end.div_ceil(WORD)
}

#[cfg(test)]
mod tests;
