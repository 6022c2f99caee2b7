//! Finding the bytes of a frame that the controller lacks.

use core::{mem, ops::Range};

use super::{dirty::GROUP, memory::Frame, words::WORD};
use crate::bits::lowest_bit;

/// A lap through a frame's changes, from the row at which the last lap stopped to the frame's end.
///
/// It brings the shadow up to date as it goes, and distrusts all of it until the lap is settled.
/// The dirty bits stay until then, so a flush that is cut short loses nothing.
#[derive(Default)]
pub struct Changes {
    /// The byte at which the lap began.
    start: usize,
    /// The group of dirty bits after the one being looked at.
    next_group: usize,
    /// The bits that are left in that one.
    bits: u32,
    untrusted: Range<usize>,
}

impl Changes {
    /// A byte past the end of any frame.
    pub const END: usize = usize::MAX;

    pub fn new(frame: &mut Frame<'_>) -> Self {
        let start = frame.ledger.resume;
        let word = start / WORD;
        Self {
            start,
            next_group: word / GROUP + 1,
            bits: frame.dirty.group(word / GROUP) & !0 << (word % GROUP),
            untrusted: mem::replace(&mut frame.ledger.untrusted, 0..frame.words.len()),
        }
    }

    pub const fn start(&self) -> usize {
        self.start
    }

    /// Ends the lap. The changes before byte `arrived` have reached the controller, and those
    /// before `seen` have been handed out. A word that lies across either end stays dirty.
    pub fn settle(&self, frame: &mut Frame<'_>, arrived: usize, seen: usize) {
        let sent = self.start.div_ceil(WORD)..arrived / WORD;
        // The lap has found no bits in the groups after this.
        let last_group_end = self.next_group * GROUP;
        frame
            .dirty
            .clear_range(&(sent.start..sent.end.min(last_group_end)));
        frame.ledger.resume = if arrived == Self::END { 0 } else { arrived };

        let mut untrusted = self.untrusted.clone();
        if sent.start <= untrusted.start {
            untrusted.start = untrusted.start.max(sent.end);
        }
        let in_doubt = sent.end..seen.div_ceil(WORD).min(frame.words.len());
        frame.ledger.untrusted = hull(untrusted, in_doubt);
    }

    /// The next run of changed bytes, which may span rows. After the last, it starts past the frame.
    // One copy serves the planner's two calls.
    #[inline(never)]
    pub fn next(&mut self, frame: &mut Frame<'_>) -> Range<usize> {
        loop {
            if self.bits == 0 {
                let Some((group, bits)) = frame.dirty.next_group(self.next_group) else {
                    return Self::END..Self::END;
                };
                (self.next_group, self.bits) = (group + 1, bits);
            }
            let base = (self.next_group - 1) * GROUP;
            let first = base + lowest_bit(self.bits);
            // The sum carries through the lowest run of bits, and clears it.
            let carried = self.bits.wrapping_add(self.bits & self.bits.wrapping_neg());
            let end = frame.words.len().min(base + lowest_bit(carried));
            let (Some(old), Some(new)) = (
                frame.shadow.get_mut(first..end),
                frame.words.get(first..end),
            ) else {
                // There is no shadow.
                self.bits &= carried;
                return first * WORD..end * WORD;
            };
            if first < self.untrusted.end && self.untrusted.start < end {
                for (index, (old, new)) in old.iter_mut().zip(new).enumerate() {
                    if self.untrusted.contains(&(first + index)) {
                        // Make every bit differ.
                        *old = !new;
                    }
                }
            }
            let run = first_difference(new, old);
            if run.is_empty() {
                self.bits &= carried;
            } else {
                // Clear the bits up to the last word of the run.
                self.bits &= !1 << ((first + (run.end - 1) / WORD) % GROUP);
                return first * WORD + run.start..first * WORD + run.end;
            }
        }
    }
}

/// The least range that covers both.
pub(super) fn hull(a: Range<usize>, b: Range<usize>) -> Range<usize> {
    match (a.is_empty(), b.is_empty()) {
        (true, _) => b,
        (_, true) => a,
        _ => a.start.min(b.start)..a.end.max(b.end),
    }
}

/// Copies the first run of words that differ, and returns it from its first differing byte to its
/// last.
// Out of line, its loops keep all they need in a Cortex-M0's few registers.
#[inline(never)]
fn first_difference(words: &[u32], shadow: &mut [u32]) -> Range<usize> {
    let mut pairs = shadow
        .iter_mut()
        .zip(words)
        .map(|(old, new)| mem::replace(old, *new) ^ new);
    let Some(head) = pairs.find(|&difference| difference != 0) else {
        return 0..0;
    };
    let first = words.len() - pairs.len() - 1;
    let (mut end, mut tail) = (first + 1, head);
    for difference in pairs.take_while(|&difference| difference != 0) {
        (end, tail) = (end + 1, difference);
    }
    // In big-endian order, the last byte of `tail` is the lowest.
    first * WORD + low_zero_bytes(head.to_le())..end * WORD - low_zero_bytes(tail.to_be())
}

/// How many bytes at the low end of `word`, which is not 0, are zero.
fn low_zero_bytes(mut word: u32) -> usize {
    let mut bytes = 0;
    while word as u8 == 0 {
        (word, bytes) = (word >> 8, bytes + 1);
    }
    bytes
}

#[cfg(test)]
mod tests;
