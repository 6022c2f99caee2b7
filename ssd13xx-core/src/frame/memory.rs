//! A whole frame in the caller's memory, and what is known of the controller's copy.

use core::ops::Range;

use super::{
    canvas::Canvas,
    dirty::DirtyBits,
    shadow::{Compare, copy_first_difference},
    shape::Shape,
    words::{WORD, aligned_len, bytes_of, words_of},
};
use crate::{
    area::{Area, Bytes},
    format::Format,
};

/// The length of a `[u8]` that holds `copies` frames of `bytes` each, and their dirty bits.
pub const fn frame_len(bytes: usize, copies: usize) -> usize {
    let words = bytes.div_ceil(WORD);
    aligned_len((words * copies + DirtyBits::words_for(words)).saturating_mul(WORD))
}

/// A buffer cut into its parts.
///
/// Every word that differs from the controller's RAM is dirty. The shadow, if there is one,
/// equals that RAM except in the dirty words that the [`Frame`] distrusts.
#[derive(Default)]
pub struct Memory<'a> {
    pub words: &'a mut [u32],
    pub shadow: &'a mut [u32],
    pub dirty: &'a mut [u32],
    /// It comes with a shadow, so that firmware which has none does not link it.
    compare: Option<Compare>,
}

impl<'a> Memory<'a> {
    /// Finds room for `copies` frames of `bytes` each, if `buffer` has it.
    #[inline]
    pub fn new(buffer: &'a mut [u8], bytes: usize, copies: usize) -> Option<Self> {
        let len = bytes.div_ceil(WORD);
        let (words, rest) = words_of(buffer).split_at_mut_checked(len)?;
        let (shadow, rest) = rest.split_at_mut_checked(len * (copies - 1))?;
        let dirty = rest.get_mut(..DirtyBits::words_for(len))?;
        Some(Self {
            words,
            shadow,
            dirty,
            compare: (copies > 1).then_some(copy_first_difference),
        })
    }

    pub fn shadowed(words: &'a mut [u32], shadow: &'a mut [u32], dirty: &'a mut [u32]) -> Self {
        Self {
            words,
            shadow,
            dirty,
            compare: Some(copy_first_difference),
        }
    }

    pub const fn reborrow(&mut self) -> Memory<'_> {
        Memory {
            words: self.words,
            shadow: self.shadow,
            dirty: self.dirty,
            compare: self.compare,
        }
    }

    pub const fn with(self, untrusted: &'a mut Range<usize>) -> Frame<'a> {
        Frame {
            words: self.words,
            shadow: self.shadow,
            dirty: DirtyBits::new(self.dirty),
            compare: self.compare,
            untrusted,
        }
    }
}

/// What has become of the controller's RAM, other than by a flush.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RamIs {
    Black,
    /// It holds the picture that has been drawn.
    Current,
    Unknown,
    /// It is laid out for another orientation, whose picture is to be cleared.
    Turned,
}

/// A [`Memory`] on loan, with what is known of its shadow.
pub struct Frame<'a> {
    pub(super) words: &'a mut [u32],
    pub(super) shadow: &'a mut [u32],
    pub(super) dirty: DirtyBits<'a>,
    pub(super) compare: Option<Compare>,
    /// The words in which the shadow may differ from the controller's RAM.
    pub(super) untrusted: &'a mut Range<usize>,
}

impl<'a> Frame<'a> {
    /// A canvas whose changes the next flush sends.
    pub const fn canvas<F: Format>(self, shape: Shape) -> Canvas<'a, F> {
        Canvas::whole(self.words, self.dirty.into_groups(), shape)
    }

    /// Repeats on the frame and its shadow something that the controller does by itself.
    pub fn follow<F: Format>(&mut self, shape: Shape, change: impl Fn(&mut Canvas<'_, F>)) {
        change(&mut Canvas::new(self.words, shape));
        if !self.shadow.is_empty() {
            change(&mut Canvas::new(self.shadow, shape));
        }
    }

    pub fn bytes(&self) -> &[u8] {
        bytes_of(self.words)
    }

    pub fn has_changes(&self) -> bool {
        let first = self.dirty.next_run(0);
        first.is_some_and(|run| run.start < self.words.len())
    }

    /// Makes the bytes of `window` dirty, in a frame of `stride` bytes a row. After a cut that is
    /// enough, since the shadow is in doubt in all rows of a batch that has not arrived.
    pub fn make_dirty(&mut self, window: Area<Bytes>, stride: usize) {
        for row in window.rows() {
            for byte in window.columns() {
                self.dirty.set_one((row * stride + byte) / WORD);
            }
        }
    }

    pub fn note(&mut self, ram: RamIs) {
        match ram {
            RamIs::Black => {
                self.shadow.fill(0);
                self.trust_shadow(self.words.iter().any(|&word| word != 0));
            }
            RamIs::Current => {
                let pairs = self.shadow.iter_mut().zip(&*self.words);
                pairs.for_each(|(shadow, word)| *shadow = *word);
                self.trust_shadow(false);
            }
            RamIs::Unknown => self.distrust_shadow(),
            RamIs::Turned => {
                self.words.fill(0);
                self.distrust_shadow();
            }
        }
    }

    fn trust_shadow(&mut self, is_dirty: bool) {
        self.dirty.set_all(is_dirty);
        *self.untrusted = 0..0;
    }

    fn distrust_shadow(&mut self) {
        self.dirty.set_all(true);
        *self.untrusted = 0..self.words.len();
    }

    /// Stores the picture as shape `new` has it, which differs from `old` at most in the order of
    /// each cell's dots.
    pub fn reorder<F: Format>(&mut self, old: Shape, new: Shape) {
        if old.swapped != new.swapped {
            for word in self.words.iter_mut() {
                *word = F::encode(F::decode(u32::from_le(*word), old.swapped), new.swapped).to_le();
            }
        }
        self.dirty.set_all(true);
    }
}

#[cfg(test)]
mod tests;
