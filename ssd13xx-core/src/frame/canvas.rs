//! Drawing on packed words: the canvas, and single dots.

use core::{marker::PhantomData, mem, ops::Range};

use embedded_graphics_core::Pixel;

use super::{
    dirty::{DirtyBits, GROUP},
    shape::{Shape, debug_assert_stored, locate},
    words::{bytes_of_mut, halves_of_mut},
};
use crate::{
    area::{Area, Pixels, index},
    format::Format,
};

/// Rows of packed dots with nothing between them, as the controller takes them. Coordinates are
/// those of the screen.
pub struct Canvas<'a, F> {
    pub(super) words: &'a mut [u32],
    pub(super) dirty: DirtyBits<'a>,
    pub shape: Shape,
    format: PhantomData<F>,
}

impl<'a, F: Format> Canvas<'a, F> {
    pub(super) const DOT_MASK: u32 = (1 << F::DOT_BITS) - 1;
    pub(super) const WORD_BITS: usize = F::WORD_DOTS * F::DOT_BITS;

    /// A canvas that does not track changes.
    pub fn new(words: &'a mut [u32], shape: Shape) -> Self {
        Self::tracking(words, DirtyBits::default(), shape)
    }

    /// A canvas of the whole screen, whose changes are marked in `dirty`.
    pub const fn whole(words: &'a mut [u32], dirty: &'a mut [u32], mut shape: Shape) -> Self {
        // They are 0 already. Saying so saves two subtractions for each pixel.
        (shape.bounds.left, shape.bounds.top) = (0, 0);
        Self::tracking(words, DirtyBits::new(dirty), shape)
    }

    const fn tracking(words: &'a mut [u32], dirty: DirtyBits<'a>, shape: Shape) -> Self {
        Self {
            words,
            dirty,
            shape,
            format: PhantomData,
        }
    }

    pub fn reborrow(&mut self) -> Canvas<'_, F> {
        Canvas::tracking(self.words, self.dirty.reborrow(), self.shape)
    }

    /// A word of dots as it is stored.
    pub(super) fn encode(&self, dots: u32) -> u32 {
        F::encode(dots, self.shape.swapped).to_le()
    }

    /// The stored bits of the whole dots in `mask`.
    pub(super) fn encode_mask(&self, mask: u32) -> u32 {
        match F::CELL_DOTS {
            // A dot with bytes of its own is stored in those same bytes.
            1 => mask.to_le(),
            _ => self.encode(mask),
        }
    }

    /// Copies the bits in `mask` from `value` to word `index`, which is dirty if that changes it.
    // A call for each end of each row would cost short fills more than the work does.
    #[inline(always)]
    pub(super) fn merge(&mut self, index: usize, value: u32, mask: u32) {
        if mask != 0 {
            debug_assert_stored(index, self.words.len());
        }
        if let Some(word) = self.words.get_mut(index) {
            let change = (*word ^ value) & mask;
            if change != 0 {
                *word ^= change;
                self.dirty.set_one(index);
            }
        }
    }

    /// Copies some `bits` of a word of `dots`, which are not single bits, to word `index`.
    // A call for each word would make a screen of text about 3% slower.
    #[inline(always)]
    pub(super) fn merge_dots(&mut self, index: usize, dots: u32, bits: Range<usize>) {
        let mask = !0 << bits.start & !u32::MAX.unbounded_shl(bits.end as u32);
        self.merge(index, self.encode(dots), self.encode_mask(mask));
    }

    /// Offers the words from `first` up to `end` to `update`, as many at a time as a word has bits.
    /// It returns their dirty bits.
    pub(super) fn update(
        &mut self,
        mut first: usize,
        end: usize,
        mut update: impl FnMut(&mut [u32]) -> u32,
    ) {
        if first < end {
            debug_assert_stored(end - 1, self.words.len());
        }
        while first < end
            && let Some(words) = self.words.get_mut(first..end.min(first + GROUP))
        {
            let len = words.len();
            self.dirty.set(first, update(words));
            first += len;
        }
    }

    /// Sets stored dot number `dot`, through the bytes that hold it alone where there are such.
    // It runs for every pixel, and a call would cost as much as its work.
    #[inline(always)]
    pub(super) fn put(&mut self, dot: usize, color: F::Color) {
        let (raw, (index, shift)) = (F::raw(color), locate::<F>(dot));
        debug_assert_stored(index, self.words.len());
        let changed = match (F::CELL_DOTS, F::CELL_BYTES) {
            (1, 2) => {
                let cell = (F::encode(raw, self.shape.swapped) as u16).to_le();
                halves_of_mut(self.words)
                    .get_mut(dot)
                    .is_some_and(|old| mem::replace(old, cell) != cell)
            }
            (2, 1) => bytes_of_mut(self.words)
                .get_mut(dot / 2)
                .is_some_and(|pair| {
                    // Each turn by four bits gives the next dot's mask, with no branch.
                    let masks: u32 = if self.shape.swapped {
                        0x0F0F_0F0F
                    } else {
                        0xF0F0_F0F0
                    };
                    let mask = masks.rotate_right(dot as u32 * 4) as u8;
                    let in_both_nibbles = (raw * 0x11) as u8;
                    let change = (*pair ^ in_both_nibbles) & mask;
                    *pair ^= change;
                    change != 0
                }),
            (8, 1) => bytes_of_mut(self.words)
                .get_mut(dot / 8)
                .is_some_and(|eight| {
                    let change = (*eight ^ (raw as u8).wrapping_neg()) & 0x80 >> (dot % 8);
                    *eight ^= change;
                    change != 0
                }),
            _ => {
                let mask = self.encode_mask(Self::DOT_MASK << shift);
                return self.merge(index, self.encode(raw << shift), mask);
            }
        };
        if changed {
            self.dirty.set_one(index);
        }
    }

    /// Sets a dot inside the bounds.
    pub fn set(&mut self, x: usize, y: usize, color: F::Color) {
        self.put(self.shape.dot::<F>(x, y), color);
    }

    /// The colour of a dot inside the bounds.
    pub fn get(&self, x: usize, y: usize) -> F::Color {
        self.shape.color_at::<F>(self.words, x, y)
    }

    // This and `fill_contiguous` are `inline`, so that the caller's iterator stays in registers.
    #[inline]
    pub fn draw_iter(&mut self, pixels: impl IntoIterator<Item = Pixel<F::Color>>) {
        let bounds = self.shape.bounds;
        let (x_step, y_step) = self.shape.steps::<F>();
        pixels.into_iter().for_each(|Pixel(point, color)| {
            // Whatever is left of or above the bounds wraps to a huge number.
            let x = index(point.x).wrapping_sub(bounds.left);
            let y = index(point.y).wrapping_sub(bounds.top);
            if x < bounds.width() && y < bounds.height() {
                self.put(x * x_step + y * y_step, color);
            }
        });
    }

    /// Copies `source` so that its corner is at `to`, through `map`. Both lie inside the bounds,
    /// and may overlap.
    pub fn copy(
        &mut self,
        source: Area<Pixels>,
        to: (usize, usize),
        map: impl Fn(F::Color) -> F::Color,
    ) {
        let order = |step, len: usize, backwards| if backwards { len - 1 - step } else { step };
        for row in 0..source.height() {
            let y = order(row, source.height(), to.1 > source.top);
            for column in 0..source.width() {
                let x = order(column, source.width(), to.0 > source.left);
                let color = map(self.get(source.left + x, source.top + y));
                self.set(to.0 + x, to.1 + y, color);
            }
        }
    }
}

/// The body of `DrawTarget` for a type whose `canvas` method gives a [`Canvas`] of format `F`.
macro_rules! draw_on_canvas {
    () => {
        type Color = F::Color;
        type Error = core::convert::Infallible;

        #[inline]
        fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Self::Error>
        where
            I: IntoIterator<Item = embedded_graphics_core::Pixel<F::Color>>,
        {
            self.canvas().draw_iter(pixels);
            Ok(())
        }

        #[inline]
        fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Self::Error>
        where
            I: IntoIterator<Item = F::Color>,
        {
            self.canvas().fill_contiguous(area, colors);
            Ok(())
        }

        fn fill_solid(&mut self, area: &Rectangle, color: F::Color) -> Result<(), Self::Error> {
            self.canvas().fill_solid(area, color);
            Ok(())
        }
    };
}

pub(crate) use draw_on_canvas;

#[cfg(test)]
mod tests;
