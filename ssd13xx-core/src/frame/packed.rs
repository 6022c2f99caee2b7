//! Copying images that are already packed, a word at a time.

use embedded_graphics_core::primitives::Rectangle;

use super::{Canvas, WORD};
use crate::{Error, format::Format};

/// The bytes of a big-endian `ImageRaw`, and where it goes on the screen.
#[derive(Clone, Copy)]
pub struct Packed<'a> {
    pub rectangle: Rectangle,
    bytes: &'a [u8],
    row_bytes: usize,
}

impl<'a> Packed<'a> {
    pub fn new<F: Format>(rectangle: &Rectangle, bytes: &'a [u8]) -> Result<Self, Error> {
        let width = rectangle.size.width as usize;
        let row_bytes = match F::DOT_BITS {
            4 => width.div_ceil(2),
            bits => width.saturating_mul(bits / 8),
        };
        Error::require_len(
            row_bytes.saturating_mul(rectangle.size.height as usize),
            bytes.len(),
        )?;
        Ok(Self {
            rectangle: *rectangle,
            bytes,
            row_bytes,
        })
    }
}

/// The first four of `bytes` as a word, padded with zeros.
#[inline(always)]
fn first_word(bytes: &[u8]) -> u32 {
    match bytes.first_chunk() {
        Some(word) => u32::from_le_bytes(*word),
        None => bytes
            .iter()
            .rfold(0, |word, &byte| word << 8 | u32::from(byte)),
    }
}

impl<F: Format> Canvas<'_, F> {
    pub fn draw_packed(&mut self, image: &Packed<'_>) {
        let Some(area) = self.shape.bounds.clip(&image.rectangle) else {
            return;
        };
        let (columns, rows) = area.offset_in(&image.rectangle);
        let (columns, rows) = (columns as usize, rows as usize);
        // A first dot in the middle of a byte goes singly, as does all of a transposed image.
        let singles = match self.shape.transposed {
            true => area.width(),
            false => usize::from(F::DOT_BITS == 4 && columns % 2 == 1),
        };
        for (y, row) in (area.top..area.bottom).zip(rows..) {
            let from = |column: usize| {
                let at = match F::DOT_BITS {
                    4 => column / 2,
                    bits => column * (bits / 8),
                };
                image
                    .bytes
                    .get(row * image.row_bytes + at..)
                    .unwrap_or_default()
            };
            for (x, column) in (area.left..area.left + singles).zip(columns..) {
                let dots = F::unpack(first_word(from(column)));
                self.set(x, y, F::color(dots >> (column % 2 * F::DOT_BITS % 8)));
            }
            let start = self.shape.dot(area.left + singles, y);
            self.copy_row(start, area.width() - singles, from(columns + singles));
        }
    }

    /// Copies the first `len` dots of `bytes` to the stored dots from `start` on.
    fn copy_row(&mut self, start: usize, len: usize, bytes: &[u8]) {
        let end = start + len;
        let (first, last) = (start.div_ceil(F::WORD_DOTS), end / F::WORD_DOTS);
        if F::DOT_BITS < 8 || self.shape.swapped || first >= last {
            return self.shift_row(start, len, bytes);
        }
        // These bytes are in wire order already, so whole words need no more than a comparison.
        let from = |dot: usize| {
            bytes
                .get((dot - start) * F::CELL_BYTES..)
                .unwrap_or_default()
        };
        let (middle, tail) = (first * F::WORD_DOTS, last * F::WORD_DOTS);
        self.shift_row(start, middle - start, bytes);
        self.copy_words(first, last, from(middle).as_chunks().0);
        self.shift_row(tail, end - tail, from(tail));
    }

    #[inline(never)]
    fn copy_words(&mut self, first: usize, end: usize, words: &[[u8; WORD]]) {
        let mut words = words.iter();
        self.replace(first, end, || {
            words.next().map_or(0, |word| u32::from_ne_bytes(*word))
        });
    }

    /// As `copy_row`, for any format at any position in a word.
    fn shift_row(&mut self, start: usize, len: usize, mut bytes: &[u8]) {
        let (mut index, shift) = Self::locate(start);
        let (mut first_bit, mut end_bit) = (shift, shift + len * F::DOT_BITS);
        let mut carry = 0;
        while first_bit < end_bit {
            let dots = F::unpack(first_word(bytes)) & u32::MAX >> (32 - Self::WORD_BITS);
            bytes = bytes.get(Self::WORD_BITS / 8..).unwrap_or_default();
            self.merge_dots(index, carry | dots << shift, first_bit, end_bit);
            carry = dots >> 1 >> (Self::WORD_BITS - 1 - shift);
            (index, first_bit, end_bit) = (index + 1, 0, end_bit.saturating_sub(Self::WORD_BITS));
        }
    }
}
