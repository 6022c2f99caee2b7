//! Copying images that are already packed, a word at a time.

use core::{mem, ops::Range};

use embedded_graphics_core::primitives::Rectangle;

use super::{
    canvas::Canvas,
    shape::locate,
    words::{WORD, bytes_of, replace},
};
use crate::{
    Error,
    area::{Area, Pixels},
    format::Format,
    invariant::Invariant,
    raster::{Raster, nibbles_down, word_at},
};

/// The bytes of a big-endian `ImageRaw`, and where it goes on the screen.
#[derive(Clone, Copy)]
pub struct Packed<'a> {
    rectangle: Rectangle,
    raster: Raster<'a>,
}

impl<'a> Packed<'a> {
    pub fn new<F: Format>(rectangle: &Rectangle, bytes: &'a [u8]) -> Result<Self, Error> {
        Ok(Self {
            rectangle: *rectangle,
            raster: Raster::new(bytes, rectangle.size, F::DOT_BITS)?,
        })
    }
}

/// The dots in `bytes` from number `dot` on: a word of them, or seven from the middle of a byte.
// For each row, as `word_at` is.
#[inline(always)]
fn dots_at<F: Format>(bytes: &[u8], dot: usize) -> u32 {
    let dots = F::unpack(word_at(bytes, bytes_in::<F>(dot)));
    if F::DOT_BITS > 4 || dot.is_multiple_of(2) {
        return dots;
    }
    dots >> 4
}

/// The whole bytes that `dots` take in an image.
const fn bytes_in<F: Format>(dots: usize) -> usize {
    match F::DOT_BITS {
        4 => dots / 2,
        bits => dots * (bits / 8),
    }
}

impl<F: Format> Canvas<'_, F> {
    pub fn draw_packed(&mut self, image: &Packed<'_>) {
        let area = self.shape.bounds.clip(&image.rectangle);
        if !area.is_empty() {
            let cut = area.offset_in(&image.rectangle);
            self.draw_image(area, image.raster.skip(cut, F::DOT_BITS));
        }
    }

    /// Copies `image` to `area`, which lies inside the bounds and is not empty.
    pub fn draw_image(&mut self, area: Area<Pixels>, image: Raster<'_>) {
        match (F::DOT_BITS, self.shape.is_transposed::<F>()) {
            (4, true) => self.copy_turned(area, image),
            (1, _) | (_, true) => self.draw_opaque(area, image),
            _ => {
                let start = self.shape.dot::<F>(area.left, area.top);
                self.copy_rows(start, area.width(), area.height(), image);
            }
        }
    }

    /// Turns pieces of a gray `image`, two of its columns at a time, and copies them as rows.
    fn copy_turned(&mut self, area: Area<Pixels>, image: Raster<'_>) {
        const PIECE_WORDS: usize = 8;
        const PIECE_DOTS: usize = 8 * PIECE_WORDS;
        let mut turned = [[0u32; PIECE_WORDS]; 2];
        let mut x = 0;
        while x < area.width() {
            let (byte, nibble) = ((image.indent + x) / 2, (image.indent + x) % 2);
            let columns = (2 - nibble).min(area.width() - x);
            let mut y = 0;
            while y < area.height() {
                let len = PIECE_DOTS.min(area.height() - y);
                let [lefts, rights] = &mut turned;
                let mut at = y * image.stride + byte;
                for (left, right) in lefts.iter_mut().zip(rights).take(len.div_ceil(8)) {
                    let bytes = image.bytes.get(at..).assured_or_empty();
                    let lanes = nibbles_down(bytes, image.stride);
                    (*left, *right) = (lanes.0.to_be(), lanes.1.to_be());
                    at = at.wrapping_add(image.stride.wrapping_mul(8));
                }
                let piece = Raster {
                    bytes: bytes_of(turned.get(nibble..).assured_or_empty().as_flattened()),
                    stride: PIECE_WORDS * WORD,
                    indent: 0,
                };
                let start = self.shape.dot::<F>(area.left + x, area.top + y);
                self.copy_rows(start, len, columns, piece);
                y += len;
            }
            x += columns;
        }
    }

    /// Copies `len` dots of some `rows` of `image` to as many stored rows, from dot `start` on.
    fn copy_rows(&mut self, mut start: usize, len: usize, rows: usize, image: Raster<'_>) {
        let (mut dot, row_dots) = match F::DOT_BITS {
            4 => (image.indent, image.stride * 2),
            bits => (0, image.stride / bits.div_ceil(8)),
        };
        let pitch = self.shape.pitch::<F>();
        for _ in 0..rows {
            self.copy_row(start, start + len, image.bytes, dot);
            (start, dot) = (start + pitch, dot.wrapping_add(row_dots));
        }
    }

    /// Copies the dots of `bytes` from number `dot` on to the stored dots from `start` up to `end`.
    // For each row, as `word_at` is.
    #[inline(always)]
    fn copy_row(&mut self, start: usize, end: usize, bytes: &[u8], mut dot: usize) {
        let ((mut first, head), (last, tail)) = (locate::<F>(start), locate::<F>(end));
        if head > 0 {
            let end_bit = if first == last { tail } else { Self::WORD_BITS };
            self.copy_part(first, head..end_bit, dots_at::<F>(bytes, dot));
            (first, dot) = (first + 1, dot + F::WORD_DOTS - head / F::DOT_BITS);
        }
        let swapped = self.shape.swapped;
        self.update(first, last, |words| {
            let from = dot;
            dot += words.len() * F::WORD_DOTS;
            let Some(bytes) = bytes.get(bytes_in::<F>(from)..).assured() else {
                return 0;
            };
            let is_split = F::DOT_BITS == 4 && from % 2 == 1;
            if F::SENDS_IMAGE_BYTES
                && !swapped
                && !is_split
                && let Some(changed) = copy_words(words, bytes)
            {
                return changed;
            }
            convert_words::<F>(words, bytes, is_split, swapped)
        });
        if tail > 0 && first <= last {
            self.copy_part(last, 0..tail, dots_at::<F>(bytes, dot));
        }
    }

    /// Copies the first of `dots` to some `bits` of word `index`, but not to all.
    // For each row, as `word_at` is.
    #[inline(always)]
    fn copy_part(&mut self, index: usize, bits: Range<usize>, dots: u32) {
        match F::WORD_DOTS {
            2 => self.put(2 * index + usize::from(bits.start > 0), F::color(dots)),
            _ => self.merge_dots(index, dots << bits.start, bits),
        }
    }
}

/// As [`replace`], from an image's `bytes`, less their first nibble if a byte `is_split`.
// Out of line, a loop keeps all it needs in a Cortex-M0's few registers.
#[inline(never)]
fn convert_words<F: Format>(words: &mut [u32], bytes: &[u8], is_split: bool, swapped: bool) -> u32 {
    let encode = |dots| F::encode(dots, swapped).to_le();
    let words = words.iter_mut();
    if F::CELL_DOTS == 3 {
        let dots = |index| dots_at::<F>(bytes, usize::from(is_split) + index * F::WORD_DOTS);
        return replace(
            words
                .enumerate()
                .map(|(index, word)| (word, encode(dots(index)))),
        );
    }
    let is_split = F::DOT_BITS == 4 && is_split;
    let later = bytes.get(usize::from(is_split)..).assured_or_empty();
    let sources = bytes
        .as_chunks::<WORD>()
        .0
        .iter()
        .zip(later.as_chunks::<WORD>().0);
    replace(words.zip(sources).map(|(word, (&bytes, &[.., fifth]))| {
        let mut image = u32::from_le_bytes(bytes);
        if is_split {
            // Move every nibble one place forwards, and take the last from the next byte.
            image = (image.swap_bytes() << 4 | u32::from(fifth) >> 4).swap_bytes();
        }
        (word, encode(F::unpack(image)))
    }))
}

/// As [`replace`], from bytes in wire order. A Cortex-M0 loads only what is aligned, so this takes
/// them in aligned pairs, and declines if the last pair is incomplete.
// For each row, as `word_at` is.
#[inline(always)]
fn copy_words(words: &mut [u32], bytes: &[u8]) -> Option<u32> {
    let odd = bytes.as_ptr().addr() % 2;
    let pairs = bytemuck::try_cast_slice(bytes.get(odd..odd + size_of_val(words))?).ok()?;
    Some(match odd {
        0 => copy_pairs(words, pairs),
        _ => copy_pairs_after(words, *bytes.first()?, pairs),
    })
}

// Out of line, a loop keeps all it needs in a Cortex-M0's few registers.
#[inline(never)]
fn copy_pairs(words: &mut [u32], pairs: &[[u16; 2]]) -> u32 {
    replace(
        words
            .iter_mut()
            .zip(pairs)
            .map(|(word, &pair)| (word, bytemuck::cast(pair))),
    )
}

/// As [`copy_pairs`], with one byte before them and their last left out.
// Out of line, a loop keeps all it needs in a Cortex-M0's few registers.
#[inline(never)]
fn copy_pairs_after(words: &mut [u32], byte: u8, pairs: &[[u16; 2]]) -> u32 {
    let ([first, words @ ..], [pairs @ .., last]) = (words, pairs) else {
        return 0;
    };
    let joined = |pair: &[u16; 2]| bytemuck::cast::<_, u32>(*pair).to_le();
    // `replace` goes backwards.
    let mut later = joined(last);
    let changed = replace(words.iter_mut().zip(pairs).map(|(word, pair)| {
        let earlier = joined(pair);
        (
            word,
            (mem::replace(&mut later, earlier) << 8 | earlier >> 24).to_le(),
        )
    }));
    let value = (later << 8 | u32::from(byte)).to_le();
    changed << 1 | u32::from(mem::replace(first, value) != value)
}

#[cfg(test)]
mod tests;
