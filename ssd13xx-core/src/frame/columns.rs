//! Going over an area by columns of words. All the words of a column hold the same dots of their
//! rows, so shifts and masks are worked out once for each column.

use super::{
    canvas::Canvas,
    shape::{debug_assert_stored, locate},
};
use crate::{
    area::{Area, Pixels},
    format::Format,
    raster::Run,
};

/// Words that are equally far apart.
pub struct Column {
    /// The dots of the area that are in the first word, counted from the area's corner.
    pub run: Run,
    /// The bits of a word's lanes that come before those dots.
    pub head: usize,
    /// The stored rows from one word to the next.
    pub lines: usize,
    first: usize,
    step: usize,
    /// No word from this one on belongs to it.
    end: usize,
}

impl Column {
    /// Sets the lanes that lie in the area.
    #[inline(always)]
    pub const fn covered<F: Format>(&self) -> u32 {
        !0 << (32 - self.run.len * F::DOT_BITS) >> self.head
    }
}

impl<F: Format> Canvas<'_, F> {
    /// Cuts `area`, which lies inside the bounds and is not empty, into columns.
    #[inline(always)]
    pub(super) fn for_each_column(
        &mut self,
        area: Area<Pixels>,
        mut draw: impl FnMut(&mut Self, &Column),
    ) {
        let (is_down, pitch) = (self.shape.is_transposed::<F>(), self.shape.pitch::<F>());
        let (corner, stored) = (
            self.shape.dot::<F>(area.left, area.top),
            area.transposed_if(is_down),
        );
        // If a row is not whole words, it takes this many rows to come to the same place in a word.
        // `WORD_DOTS` rows of `pitch` dots are exactly `pitch` words.
        let (lines, step) = match locate::<F>(pitch) {
            (words, 0) => (1, words),
            _ => (F::WORD_DOTS, pitch),
        };
        for row in 0..lines.min(stored.height()) {
            let (mut first, mut head) = locate::<F>(corner + row * pitch);
            let words = match lines {
                1 => stored.height(),
                _ => (stored.height() - row).div_ceil(F::WORD_DOTS),
            };
            let mut done = 0;
            while done < stored.width() {
                let len = (F::WORD_DOTS - head / F::DOT_BITS).min(stored.width() - done);
                let (x, y) = if is_down { (row, done) } else { (done, row) };
                let column = Column {
                    run: Run { x, y, len, is_down },
                    head,
                    lines,
                    first,
                    step,
                    end: first + (words - 1) * step + 1,
                };
                draw(self, &column);
                (first, head, done) = (first + 1, 0, done + len);
            }
        }
    }

    /// Passes each word of `column` through `update`, and marks those that change.
    #[inline(always)]
    pub(super) fn update_column(&mut self, column: &Column, mut update: impl FnMut(u32) -> u32) {
        debug_assert_stored(column.end - 1, self.words.len());
        let Some(words) = self.words.get_mut(..column.end) else {
            return;
        };
        let mut index = column.first;
        while let Some(word) = words.get_mut(index) {
            let new = update(*word);
            if new != *word {
                *word = new;
                self.dirty.set_one(index);
            }
            index += column.step;
        }
    }
}
