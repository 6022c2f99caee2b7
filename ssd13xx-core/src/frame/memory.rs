//! A whole frame in the caller's memory, and what is known of the controller's copy.

use core::ops::Range;

use super::{
    canvas::Canvas,
    dirty::{DirtyBits, GROUP},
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

/// A frame's memory, cut into its parts.
///
/// Every word that differs from the controller's RAM is dirty. The shadow, if there is one,
/// equals that RAM except in the dirty words of `untrusted`.
#[derive(Default)]
pub struct Memory<'a> {
    words: &'a mut [u32],
    shadow: &'a mut [u32],
    dirty: &'a mut [u32],
    untrusted: Range<usize>,
}

impl<'a> Memory<'a> {
    /// Makes `copies` black frames of `bytes` each, if `buffer` holds them.
    pub fn new(buffer: &'a mut [u8], bytes: usize, copies: usize) -> Option<Self> {
        let len = bytes.div_ceil(WORD);
        let (words, rest) = words_of(buffer).split_at_mut_checked(len)?;
        let (shadow, rest) = rest.split_at_mut_checked(len * (copies - 1))?;
        let dirty = rest.get_mut(..DirtyBits::words_for(len))?;
        let mut memory = Self {
            words,
            shadow,
            dirty,
            untrusted: 0..0,
        };
        memory.frame().wipe();
        Some(memory)
    }

    pub const fn words(&self) -> &[u32] {
        self.words
    }

    pub fn frame(&mut self) -> Frame<'_> {
        let Self {
            words,
            shadow,
            dirty,
            untrusted,
        } = self;
        Frame {
            words,
            shadow,
            dirty: DirtyBits::new(dirty),
            untrusted,
        }
    }
}

/// A [`Memory`] on loan, so that its own lifetime need not be named.
pub struct Frame<'a> {
    pub(super) words: &'a mut [u32],
    pub(super) shadow: &'a mut [u32],
    pub(super) dirty: DirtyBits<'a>,
    pub(super) untrusted: &'a mut Range<usize>,
}

impl<'a> Frame<'a> {
    /// A canvas whose changes the next flush sends.
    pub fn canvas<F: Format>(self, shape: Shape) -> Canvas<'a, F> {
        Canvas::tracking(self.words, self.dirty, shape)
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
        self.dirty.next_group(0).is_some_and(|(group, bits)| {
            group * GROUP + (bits.trailing_zeros() as usize) < self.words.len()
        })
    }

    /// Makes the bytes of `window` dirty, in a frame of `stride` bytes a row.
    pub fn make_dirty(&mut self, window: Area<Bytes>, stride: usize) {
        for row in window.top..window.bottom {
            let start = row * stride;
            let words = (start + window.left) / WORD..(start + window.right).div_ceil(WORD);
            words.for_each(|word| self.dirty.set_one(word));
        }
    }

    /// Makes the frame black, with nothing known of the controller's RAM.
    pub fn wipe(&mut self) {
        self.words.fill(0);
        self.invalidate();
    }

    /// Notes that nothing is known of the controller's RAM.
    pub fn invalidate(&mut self) {
        self.dirty.set_all(true);
        *self.untrusted = 0..self.words.len();
    }

    /// Notes that the controller's RAM is black.
    pub fn assume_black(&mut self) {
        self.dirty.set_all(self.words.iter().any(|&word| word != 0));
        self.shadow.fill(0);
        *self.untrusted = 0..0;
    }

    /// Notes that the controller's RAM equals the frame.
    pub fn assume_shown(&mut self) {
        self.shadow
            .iter_mut()
            .zip(&*self.words)
            .for_each(|(shadow, word)| *shadow = *word);
        self.assume_flushed();
    }

    /// Notes that every change has arrived.
    pub fn assume_flushed(&mut self) {
        self.dirty.set_all(false);
        *self.untrusted = 0..0;
    }
}
