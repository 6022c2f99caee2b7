//! Filling a rectangle with one colour, a word at a time.

use embedded_graphics_core::primitives::Rectangle;

use super::{canvas::Canvas, lanes::repeat, shape::locate, words::replace};
use crate::format::Format;

/// Up to so many whole words are filled sooner one by one than by setting up `fill_words`.
const FEW_WORDS: usize = 2;

impl<F: Format> Canvas<'_, F> {
    /// Fills every word, for a canvas that tracks no changes.
    pub fn overwrite(&mut self, color: F::Color) {
        self.words.fill(self.pattern(color));
    }

    /// A word of `color`, as it is stored.
    fn pattern(&self, color: F::Color) -> u32 {
        match F::DOT_BITS {
            1 => repeat::<F>(F::raw(color)),
            _ => self.encode(repeat::<F>(F::raw(color))),
        }
    }

    pub fn fill_solid(&mut self, rectangle: &Rectangle, color: F::Color) {
        let area = self.shape.bounds.clip(rectangle);
        if area.is_empty() {
            return;
        }
        let pattern = self.pattern(color);
        let pitch = self.shape.pitch::<F>();
        let stored = area.transposed_if(self.shape.is_transposed::<F>());
        let (dots, rows) = match stored.width() {
            whole_rows if whole_rows == pitch => (stored.size(), 1),
            dots => (dots, stored.height()),
        };
        let mut start = self.shape.dot::<F>(area.left, area.top);
        for _ in 0..rows {
            self.fill_dots(start, start + dots, pattern);
            start += pitch;
        }
    }

    fn fill_dots(&mut self, start: usize, end: usize, pattern: u32) {
        let ((mut index, head), (last, tail)) = (locate::<F>(start), locate::<F>(end));
        let mut mask = Self::dots_from(head);
        // Both ends, and a short middle, go through one `merge`, to save flash.
        loop {
            if index == last {
                mask &= !Self::dots_from(tail);
            }
            self.merge(index, pattern, self.encode_mask(mask));
            if index == last {
                return;
            }
            (index, mask) = (index + 1, !0);
            if last - index > FEW_WORDS {
                self.update(index, last, |words| fill_words(words, pattern));
                index = last;
            }
        }
    }
}

// Out of line, a loop keeps all it needs in a Cortex-M0's few registers.
#[inline(never)]
fn fill_words(words: &mut [u32], pattern: u32) -> u32 {
    replace(words.iter_mut().map(|word| (word, pattern)))
}

#[cfg(test)]
mod tests;
