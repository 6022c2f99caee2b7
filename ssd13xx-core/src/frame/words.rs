//! The 32-bit words in which frames are stored, compared and marked dirty.

use crate::invariant::Invariant;

/// The bytes in a word.
pub const WORD: usize = size_of::<u32>();

/// The size of the band that direct writes keep for themselves.
pub const BAND_BYTES: usize = 256;

/// The length of a `[u8]` that holds `bytes` in whole words, wherever it starts.
pub const fn aligned_len(bytes: usize) -> usize {
    bytes
        .div_ceil(WORD)
        .saturating_mul(WORD)
        .saturating_add(WORD - 1)
}

/// The whole words in `buffer`.
pub fn words_of(buffer: &mut [u8]) -> &mut [u32] {
    bytemuck::pod_align_to_mut(buffer).1
}

pub fn words_in(buffer: &[u8]) -> &[u32] {
    bytemuck::pod_align_to(buffer).1
}

pub fn bytes_of(words: &[u32]) -> &[u8] {
    bytemuck::try_cast_slice(words).assured_or_empty()
}

pub fn bytes_of_mut(words: &mut [u32]) -> &mut [u8] {
    bytemuck::try_cast_slice_mut(words).assured_or_empty()
}

pub fn halves_of_mut(words: &mut [u32]) -> &mut [u16] {
    bytemuck::try_cast_slice_mut(words).assured_or_empty()
}

/// Sets the words of up to 32 pairs to the values beside them, and returns a dirty bit for each.
pub fn replace<'a>(pairs: impl DoubleEndedIterator<Item = (&'a mut u32, u32)>) -> u32 {
    let mut changed = 0;
    // Going backwards needs no register for the next bit.
    for (word, value) in pairs.rev() {
        changed <<= 1;
        if *word != value {
            *word = value;
            changed += 1;
        }
    }
    changed
}
