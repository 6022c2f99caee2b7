//! Packed pixels in the caller's memory, and what has changed in them.

mod batch;
mod canvas;
mod changes;
mod colors;
mod marks;
mod packed;
mod plan;
mod scroll;

use core::ops::Range;

pub use canvas::{Canvas, Shape};
pub use colors::ClippedColors;
use marks::{GROUP, Marks};
pub use packed::Packed;
pub use plan::{GATHER_BYTES, Plan, TRANSFER_COST, WINDOW_COST};

use crate::{area::Area, format::Format};

/// Frames are stored, compared and marked in words of this many bytes.
pub const WORD: usize = size_of::<u32>();

/// The length of a `[u8]` that holds `bytes` in whole words, wherever it starts.
pub const fn aligned_len(bytes: usize) -> usize {
    bytes
        .div_ceil(WORD)
        .saturating_mul(WORD)
        .saturating_add(WORD - 1)
}

/// The length of a `[u8]` that holds `copies` frames of `bytes` each, and their marks.
pub const fn frame_len(bytes: usize, copies: usize) -> usize {
    let words = bytes.div_ceil(WORD);
    aligned_len((words * copies + Marks::words_for(words)).saturating_mul(WORD))
}

/// The whole words in `buffer`.
pub fn words_of(buffer: &mut [u8]) -> &mut [u32] {
    bytemuck::pod_align_to_mut(buffer).1
}

pub fn bytes_of(words: &[u32]) -> &[u8] {
    bytemuck::try_cast_slice(words).unwrap_or_default()
}

pub fn bytes_of_mut(words: &mut [u32]) -> &mut [u8] {
    bytemuck::try_cast_slice_mut(words).unwrap_or_default()
}

/// A frame's memory, cut into its parts.
///
/// Every word that differs from the controller's RAM is marked. The shadow, if there is one,
/// equals that RAM except in the marked words of `untrusted`.
#[derive(Default)]
pub struct Memory<'a> {
    words: &'a mut [u32],
    shadow: &'a mut [u32],
    marks: &'a mut [u32],
    untrusted: Range<usize>,
}

impl<'a> Memory<'a> {
    /// Makes `copies` black frames of `bytes` each, if `buffer` holds them.
    pub fn new(buffer: &'a mut [u8], bytes: usize, copies: usize) -> Option<Self> {
        let len = bytes.div_ceil(WORD);
        let (words, rest) = words_of(buffer).split_at_mut_checked(len)?;
        let (shadow, rest) = rest.split_at_mut_checked(len * (copies - 1))?;
        let marks = rest.get_mut(..Marks::words_for(len))?;
        let mut memory = Self {
            words,
            shadow,
            marks,
            untrusted: 0..0,
        };
        memory.frame().wipe();
        Some(memory)
    }

    pub const fn words(&self) -> &[u32] {
        self.words
    }

    #[inline(always)]
    pub fn frame(&mut self) -> Frame<'_> {
        let Self {
            words,
            shadow,
            marks,
            untrusted,
        } = self;
        Frame {
            words,
            shadow,
            marks: Marks::new(marks),
            untrusted,
        }
    }
}

/// A [`Memory`] on loan, so that its own lifetime need not be named.
pub struct Frame<'a> {
    words: &'a mut [u32],
    shadow: &'a mut [u32],
    marks: Marks<'a>,
    untrusted: &'a mut Range<usize>,
}

impl<'a> Frame<'a> {
    /// A canvas whose changes the next flush sends.
    #[inline(always)]
    pub fn canvas<F: Format>(self, shape: Shape) -> Canvas<'a, F> {
        Canvas::marking(self.words, self.marks, shape)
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
        self.marks.next_group(0).is_some_and(|(group, marks)| {
            group * GROUP + (marks.trailing_zeros() as usize) < self.words.len()
        })
    }

    /// Marks the bytes of `window`, in a frame of `stride` bytes a row.
    pub fn mark(&mut self, window: Area, stride: usize) {
        for row in window.top..window.bottom {
            let start = row * stride;
            let words = (start + window.left) / WORD..(start + window.right).div_ceil(WORD);
            words.for_each(|word| self.marks.set_one(word));
        }
    }

    /// Makes the frame black, with nothing known of the controller's RAM.
    pub fn wipe(&mut self) {
        self.words.fill(0);
        self.invalidate();
    }

    /// Notes that nothing is known of the controller's RAM.
    pub fn invalidate(&mut self) {
        self.marks.set_all(true);
        *self.untrusted = 0..self.words.len();
    }

    /// Notes that the controller's RAM is black.
    pub fn assume_black(&mut self) {
        self.marks.set_all(self.words.iter().any(|&word| word != 0));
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

    /// Notes that every window of a [`Plan`] has arrived.
    fn assume_flushed(&mut self) {
        self.marks.set_all(false);
        *self.untrusted = 0..0;
    }
}
