//! Doing the same to every dot of a rectangle, a word at a time.

use embedded_graphics_core::primitives::Rectangle;

use super::{
    canvas::Canvas,
    lanes::{blend_evenly, from_stored, repeat, stored_mask, to_stored, weight},
    shape::{debug_assert_stored, locate},
    words::replace,
};
use crate::{
    area::{Area, Pixels},
    format::Format,
};

/// Up to so many whole words are changed sooner one by one than by setting up `change_words`.
const FEW_WORDS: usize = 2;

impl<F: Format> Canvas<'_, F> {
    /// Whether a stored byte is the raw values of several dots. What treats all dots alike then need
    /// not know their order.
    const PACKS_BYTES: bool = F::SENDS_IMAGE_BYTES && F::CELL_DOTS > 1;

    /// Fills every word, for a canvas that tracks no changes.
    pub fn overwrite(&mut self, color: F::Color) {
        self.words.fill(self.pattern(color));
    }

    pub fn fill_solid(&mut self, rectangle: &Rectangle, color: F::Color) {
        let area = self.shape.bounds.clip(rectangle);
        if !area.is_empty() {
            let pattern = self.pattern(color);
            self.change_area(area, move |_| pattern);
        }
    }

    /// Blends over `area`, which lies inside the bounds and is not empty.
    pub fn fill_translucent(&mut self, area: Area<Pixels>, color: F::Color, opacity: u8) {
        let (colors, weight) = (repeat::<F>(F::raw(color)), weight::<F>(opacity.into()));
        self.change_lanes(area, move |old| blend_evenly::<F>(old, colors, weight));
    }

    /// Inverts `area`, which lies inside the bounds and is not empty.
    pub fn invert(&mut self, area: Area<Pixels>) {
        self.change_lanes(area, |old| !old);
    }

    /// A word of `color`, as it is stored.
    pub(super) fn pattern(&self, color: F::Color) -> u32 {
        let dots = repeat::<F>(F::raw(color));
        match Self::PACKS_BYTES {
            true => dots,
            false => self.encode(dots),
        }
    }

    fn change_lanes(&mut self, area: Area<Pixels>, change: impl Fn(u32) -> u32 + Copy) {
        let swapped = self.shape.swapped;
        self.change_area(area, move |word| match Self::PACKS_BYTES {
            true => change(word),
            false => to_stored::<F>(change(from_stored::<F>(word, swapped)), swapped),
        });
    }

    /// Gives the dots of `area` what `change` makes of the words that they are stored in.
    #[inline(always)]
    fn change_area(&mut self, area: Area<Pixels>, change: impl Fn(u32) -> u32 + Copy) {
        let pitch = self.shape.pitch::<F>();
        let stored = area.transposed_if(self.shape.is_transposed::<F>());
        let (dots, rows) = match stored.width() {
            whole_rows if whole_rows == pitch => (stored.size(), 1),
            dots => (dots, stored.height()),
        };
        let mut start = self.shape.dot::<F>(area.left, area.top);
        for _ in 0..rows {
            self.change_dots(start, start + dots, change);
            start += pitch;
        }
    }

    #[inline(always)]
    fn change_dots(&mut self, start: usize, end: usize, change: impl Fn(u32) -> u32 + Copy) {
        let ((mut index, head), (last, tail)) = (locate::<F>(start), locate::<F>(end));
        debug_assert_stored(locate::<F>(end - 1).0, self.words.len());
        let mut lanes = !0 >> head;
        // Both ends, and a short middle, go through one `merge`, to save flash.
        loop {
            if index == last {
                lanes &= !(!0 >> tail);
            }
            if let Some(&word) = self.words.get(index) {
                self.merge(
                    index,
                    change(word),
                    stored_mask::<F>(lanes, self.shape.swapped),
                );
            }
            if index == last {
                return;
            }
            (index, lanes) = (index + 1, !0);
            if last - index > FEW_WORDS {
                self.update(index, last, |words| change_words(words, change));
                index = last;
            }
        }
    }
}

// Out of line, a loop keeps all it needs in a Cortex-M0's few registers.
#[inline(never)]
fn change_words(words: &mut [u32], change: impl Fn(u32) -> u32) -> u32 {
    replace(words.iter_mut().map(|word| {
        let new = change(*word);
        (word, new)
    }))
}

#[cfg(test)]
mod tests;
