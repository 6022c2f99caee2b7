//! Drawing on packed words.

use core::marker::PhantomData;

use embedded_graphics_core::{Pixel, primitives::Rectangle};

use super::{
    ClippedColors,
    marks::{GROUP, Marks},
};
use crate::{area::Area, format::Format};

/// Which dots of the screen some memory holds, and in what order.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shape {
    pub bounds: Area,
    /// Whether each stored row is a column of the screen.
    pub transposed: bool,
    /// See [`Format::encode`].
    pub swapped: bool,
}

impl Shape {
    /// How far apart, in stored dots, the screen's neighbouring columns and rows are.
    #[inline(always)]
    const fn steps(&self) -> (usize, usize) {
        if self.transposed {
            (self.bounds.height(), 1)
        } else {
            (1, self.bounds.width())
        }
    }

    /// The place in memory of a dot inside the bounds.
    #[inline(always)]
    pub const fn dot(&self, x: usize, y: usize) -> usize {
        let (x_step, y_step) = self.steps();
        (x - self.bounds.left) * x_step + (y - self.bounds.top) * y_step
    }

    /// The colour in `words` of a dot inside the bounds.
    pub fn color_at<F: Format>(&self, words: &[u32], x: usize, y: usize) -> F::Color {
        let (index, shift) = Canvas::<F>::locate(self.dot(x, y));
        let word = words.get(index).copied().unwrap_or(0);
        F::color(F::decode(u32::from_le(word), self.swapped) >> shift)
    }
}

/// Rows of packed dots with nothing between them, as the controller takes them. Coordinates are
/// those of the screen.
pub struct Canvas<'a, F> {
    words: &'a mut [u32],
    marks: Marks<'a>,
    pub shape: Shape,
    format: PhantomData<F>,
}

impl<'a, F: Format> Canvas<'a, F> {
    const DOT_MASK: u32 = (1 << F::DOT_BITS) - 1;
    pub(super) const WORD_BITS: usize = F::WORD_DOTS * F::DOT_BITS;

    /// A canvas that does not track changes.
    pub fn new(words: &'a mut [u32], shape: Shape) -> Self {
        Self::marking(words, Marks::default(), shape)
    }

    #[inline(always)]
    pub(super) const fn marking(words: &'a mut [u32], marks: Marks<'a>, shape: Shape) -> Self {
        Self {
            words,
            marks,
            shape,
            format: PhantomData,
        }
    }

    pub fn reborrow(&mut self) -> Canvas<'_, F> {
        Canvas::marking(self.words, self.marks.reborrow(), self.shape)
    }

    /// The word that holds `dot`, and the dot's first bit among that word's dots.
    #[inline(always)]
    pub(super) const fn locate(dot: usize) -> (usize, usize) {
        (dot / F::WORD_DOTS, dot % F::WORD_DOTS * F::DOT_BITS)
    }

    /// A word of dots as it is stored.
    #[inline(always)]
    pub(super) fn encode(&self, dots: u32) -> u32 {
        F::encode(dots, self.shape.swapped).to_le()
    }

    /// Copies the bits in `mask` from `value` to word `index`, and marks it if that changes it.
    #[inline(always)]
    pub(super) fn merge(&mut self, index: usize, value: u32, mask: u32) {
        if let Some(word) = self.words.get_mut(index) {
            let change = (*word ^ value) & mask;
            if change != 0 {
                *word ^= change;
                self.marks.set(index, 1);
            }
        }
    }

    /// Replaces the words from `first` up to `end` with those that `next` gives.
    #[inline(always)]
    pub(super) fn replace(&mut self, mut first: usize, end: usize, mut next: impl FnMut() -> u32) {
        while first < end {
            let stop = end.min((first / GROUP + 1) * GROUP);
            let (mut changed, mut bit) = (0, 1);
            for word in self.words.get_mut(first..stop).unwrap_or_default() {
                let value = next();
                if *word != value {
                    *word = value;
                    changed |= bit;
                }
                bit <<= 1;
            }
            self.marks.set(first, changed);
            first = stop;
        }
    }

    #[inline(always)]
    fn put(&mut self, dot: usize, color: F::Color) {
        let (index, shift) = Self::locate(dot);
        let mask = self.encode(Self::DOT_MASK << shift);
        self.merge(index, self.encode(F::raw(color) << shift), mask);
    }

    /// Sets a dot inside the bounds.
    pub fn set(&mut self, x: usize, y: usize, color: F::Color) {
        self.put(self.shape.dot(x, y), color);
    }

    /// The colour of a dot inside the bounds.
    pub fn get(&self, x: usize, y: usize) -> F::Color {
        self.shape.color_at::<F>(self.words, x, y)
    }

    #[inline]
    pub fn draw_iter(&mut self, pixels: impl IntoIterator<Item = Pixel<F::Color>>) {
        let bounds = self.shape.bounds;
        let (x_step, y_step) = self.shape.steps();
        for Pixel(point, color) in pixels {
            // Whatever is left of or above the bounds wraps to a huge number.
            let x = (point.x as usize).wrapping_sub(bounds.left);
            let y = (point.y as usize).wrapping_sub(bounds.top);
            if x < bounds.width() && y < bounds.height() {
                self.put(x * x_step + y * y_step, color);
            }
        }
    }

    pub fn fill_solid(&mut self, rectangle: &Rectangle, color: F::Color) {
        let Some(area) = self.shape.bounds.clip(rectangle) else {
            return;
        };
        let pattern = self.encode(F::raw(color) * (u32::MAX / Self::DOT_MASK));
        let pitch = self
            .shape
            .bounds
            .transposed_if(self.shape.transposed)
            .width();
        let stored = area.transposed_if(self.shape.transposed);
        let (dots, rows) = match stored.width() {
            whole_rows if whole_rows == pitch => (stored.size(), 1),
            dots => (dots, stored.height()),
        };
        let mut start = self.shape.dot(area.left, area.top);
        for _ in 0..rows {
            self.fill_dots(start, start + dots, pattern);
            start += pitch;
        }
    }

    #[inline(always)]
    fn fill_dots(&mut self, start: usize, end: usize, pattern: u32) {
        let ((first, head), (last, tail)) = (Self::locate(start), Self::locate(end));
        let mut mask = self.encode(!0 << head);
        if first < last {
            self.merge(first, pattern, mask);
            self.fill_words(first + 1, last, pattern);
            mask = !0;
        }
        self.merge(last, pattern, mask & !self.encode(!0 << tail));
    }

    // Alone, the loop keeps all it needs in registers.
    #[inline(never)]
    fn fill_words(&mut self, first: usize, end: usize, pattern: u32) {
        self.replace(first, end, || pattern);
    }

    #[inline]
    pub fn fill_contiguous(
        &mut self,
        rectangle: &Rectangle,
        colors: impl IntoIterator<Item = F::Color>,
    ) {
        if let Some(area) = self.shape.bounds.clip(rectangle) {
            ClippedColors::new(rectangle, area, colors.into_iter()).paint(self, area);
        }
    }

    /// Sets `len` dots inside the bounds from (`x`, `y`) to the right, and returns how many
    /// `colors` had.
    #[inline(always)]
    pub fn write_row(
        &mut self,
        (x, y): (usize, usize),
        len: usize,
        colors: &mut impl Iterator<Item = F::Color>,
    ) -> usize {
        let mut dot = self.shape.dot(x, y);
        let step = self.shape.steps().0;
        let mut done = 0;
        while done < len {
            // Collect the dots that share a word, so that it is compared and marked once.
            let (index, first_bit) = Self::locate(dot);
            let wanted = if step == 1 { len - done } else { 1 };
            let end_bit = Self::WORD_BITS.min(first_bit + wanted * F::DOT_BITS);
            let (mut dots, mut bit) = (0, first_bit);
            while bit < end_bit {
                let Some(color) = colors.next() else { break };
                dots |= F::raw(color) << bit;
                bit += F::DOT_BITS;
            }
            self.merge_dots(index, dots, first_bit, bit);
            let count = (bit - first_bit) / F::DOT_BITS;
            done += count;
            dot += count * step;
            if bit < end_bit {
                break;
            }
        }
        done
    }

    /// Copies the bits of `dots` from `first_bit` up to `end_bit` to word `index`.
    #[inline(always)]
    pub(super) fn merge_dots(&mut self, index: usize, dots: u32, first_bit: usize, end_bit: usize) {
        let mask = !0 << first_bit & !u32::MAX.unbounded_shl(end_bit as u32);
        self.merge(index, self.encode(dots), self.encode(mask));
    }

    /// Copies `source` so that its corner is at `to`, through `map`. Both lie inside the bounds,
    /// and may overlap.
    pub fn copy(&mut self, source: Area, to: (usize, usize), map: impl Fn(F::Color) -> F::Color) {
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
