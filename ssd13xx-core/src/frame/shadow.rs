//! Comparing a frame with its shadow.

use core::{mem, ops::Range};

use super::words::WORD;

/// The type of [`copy_first_difference`].
pub(super) type Compare = fn(&[u32], &mut [u32]) -> Option<Range<usize>>;

/// Copies the first run of `words` that differ from their `shadow`, and returns it from its first
/// differing byte to its last.
pub(super) fn copy_first_difference(words: &[u32], shadow: &mut [u32]) -> Option<Range<usize>> {
    let mut differences = shadow
        .iter_mut()
        .zip(words)
        .map(|(old, new)| mem::replace(old, *new) ^ new);
    let head = differences.find(|&difference| difference != 0)?;
    let first = words.len() - differences.len() - 1;
    let mut end = first + 1;
    let mut tail = head;
    for difference in differences.take_while(|&difference| difference != 0) {
        end += 1;
        tail = difference;
    }
    // `to_le` puts a word's first byte at the low end, and `to_be` puts its last byte there.
    let equal_at_start = low_zero_bytes(head.to_le());
    let equal_at_end = low_zero_bytes(tail.to_be());
    Some(first * WORD + equal_at_start..end * WORD - equal_at_end)
}

/// How many bytes at the low end of `word`, which is not 0, are zero.
fn low_zero_bytes(mut word: u32) -> usize {
    let mut bytes = 0;
    while word as u8 == 0 {
        word >>= 8;
        bytes += 1;
    }
    bytes
}
