//! Drawing on packed words.

use core::{marker::PhantomData, mem};

use embedded_graphics_core::{Pixel, primitives::Rectangle};

use super::{
    ClippedColors, bytes_of_mut,
    marks::{GROUP, Marks},
};
use crate::{
    area::{Area, index},
    format::Format,
};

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
    pub(super) const fn steps(&self) -> (usize, usize) {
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
                self.marks.set_one(index);
            }
        }
    }

    /// Offers the words from `first` up to `end` to `update`, as many at a time as a word has bits.
    /// It returns the marks of those that it changed.
    #[inline(always)]
    pub(super) fn update(
        &mut self,
        mut first: usize,
        end: usize,
        mut update: impl FnMut(&mut [u32]) -> u32,
    ) {
        while first < end
            && let Some(words) = self.words.get_mut(first..end.min(first + GROUP))
        {
            let len = words.len();
            self.marks.set(first, update(words));
            first += len;
        }
    }

    /// Sets a stored dot through the bytes that hold it alone, where there are such.
    #[inline(always)]
    pub(super) fn put(&mut self, dot: usize, color: F::Color) {
        let raw = F::raw(color);
        let changed = match (F::CELL_DOTS, F::CELL_BYTES) {
            (1, 2) => {
                let cell = (F::encode(raw, self.shape.swapped) as u16).to_le();
                let cells: &mut [u16] =
                    bytemuck::try_cast_slice_mut(self.words).unwrap_or_default();
                cells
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
                    let change =
                        (*pair ^ (raw * 0x11) as u8) & masks.rotate_right(dot as u32 * 4) as u8;
                    *pair ^= change;
                    change != 0
                }),
            _ => {
                let (index, shift) = Self::locate(dot);
                let mask = self.encode(Self::DOT_MASK << shift);
                return self.merge(index, self.encode(raw << shift), mask);
            }
        };
        if changed {
            self.marks.set_one(dot / F::WORD_DOTS);
        }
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
        pixels.into_iter().for_each(|Pixel(point, color)| {
            // Whatever is left of or above the bounds wraps to a huge number.
            let x = index(point.x).wrapping_sub(bounds.left);
            let y = index(point.y).wrapping_sub(bounds.top);
            if x < bounds.width() && y < bounds.height() {
                self.put(x * x_step + y * y_step, color);
            }
        });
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
        let ((mut index, head), (last, tail)) = (Self::locate(start), Self::locate(end));
        let mut mask = !0 << head;
        // Both ends go through one `merge`, to save flash.
        loop {
            if index == last {
                mask &= !(!0 << tail);
            }
            self.merge(index, pattern, self.encode(mask));
            if index == last {
                return;
            }
            self.update(index + 1, last, |words| fill_words(words, pattern));
            (index, mask) = (last, !0);
        }
    }

    #[inline]
    pub fn fill_contiguous(
        &mut self,
        rectangle: &Rectangle,
        colors: impl IntoIterator<Item = F::Color>,
    ) {
        let area = self.shape.bounds.clip(rectangle).unwrap_or_default();
        ClippedColors::new(rectangle, area, colors.into_iter()).paint(self, area);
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
        if F::DOT_BITS == 16 && step == 1 {
            return self.write_cells(dot, dot + len, colors) - dot;
        }
        if F::CELL_DOTS == 1 || step != 1 {
            for done in 0..len {
                let Some(color) = colors.next() else {
                    return done;
                };
                self.put(dot, color);
                dot += step;
            }
            return len;
        }
        let mut done = 0;
        while done < len {
            // Collect the dots that share a word, so that it is compared and marked once.
            let (index, first_bit) = Self::locate(dot);
            let end_bit = Self::WORD_BITS.min(first_bit + (len - done) * F::DOT_BITS);
            let (mut dots, mut bit) = (0, first_bit);
            while bit < end_bit {
                let Some(color) = colors.next() else { break };
                dots |= F::raw(color) << bit;
                bit += F::DOT_BITS;
            }
            self.merge_dots(index, dots, first_bit, bit);
            let count = (bit - first_bit) / F::DOT_BITS;
            done += count;
            dot += count;
            if bit < end_bit {
                break;
            }
        }
        done
    }

    /// Sets the 16-bit dots from `dot` up to `end`, and returns the first that `colors` lacked.
    #[inline(always)]
    fn write_cells(
        &mut self,
        mut dot: usize,
        end: usize,
        colors: &mut impl Iterator<Item = F::Color>,
    ) -> usize {
        let swapped = self.shape.swapped;
        let cells: &mut [u16] = bytemuck::try_cast_slice_mut(self.words).unwrap_or_default();
        while dot < end {
            let (first, stop) = (dot, end.min((dot | (2 * GROUP - 1)) + 1));
            let mut changed = 0;
            let Some(cells) = cells.get_mut(..stop) else {
                break;
            };
            while let Some(old) = cells.get_mut(dot)
                && let Some(color) = colors.next()
            {
                let cell = (F::encode(F::raw(color), swapped) as u16).to_le();
                if *old != cell {
                    *old = cell;
                    changed |= 1 << (dot / 2 % GROUP);
                }
                dot += 1;
            }
            self.marks.set_group(first / 2, changed);
            if dot < stop {
                break;
            }
        }
        dot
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

/// Sets the words of some pairs to the values beside them, and returns the marks of those that change.
#[inline(always)]
pub(super) fn replace<'a>(pairs: impl DoubleEndedIterator<Item = (&'a mut u32, u32)>) -> u32 {
    let mut changed = 0;
    // Going backwards needs no register for the next mark.
    for (word, value) in pairs.rev() {
        changed <<= 1;
        if *word != value {
            *word = value;
            changed += 1;
        }
    }
    changed
}

// Out of line, a loop keeps all it needs in a Cortex-M0's few registers.
#[inline(never)]
fn fill_words(words: &mut [u32], pattern: u32) -> u32 {
    replace(words.iter_mut().map(|word| (word, pattern)))
}
