//! Writing one row of colours, in the way that is quickest for each format.

use super::{
    canvas::Canvas,
    dirty::GROUP,
    shape::{debug_assert_stored, locate},
    words::halves_of_mut,
};
use crate::format::Format;

impl<F: Format> Canvas<'_, F> {
    /// Sets `len` dots inside the bounds from (`x`, `y`) to the right, and returns how many
    /// `colors` had.
    pub fn write_row(
        &mut self,
        (x, y): (usize, usize),
        len: usize,
        colors: &mut impl Iterator<Item = F::Color>,
    ) -> usize {
        let mut dot = self.shape.dot::<F>(x, y);
        let step = self.shape.steps::<F>().0;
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
        if F::DOT_BITS == 1 {
            return self.write_bits(dot, dot + len, colors) - dot;
        }
        let mut done = 0;
        while done < len {
            // Collect the dots that share a word, so that it is compared only once.
            let (index, first_bit) = locate::<F>(dot);
            let end_bit = Self::WORD_BITS.min(first_bit + (len - done) * F::DOT_BITS);
            let (mut dots, mut bit) = (0, first_bit);
            while bit < end_bit {
                let Some(color) = colors.next() else { break };
                dots |= F::raw(color) << bit;
                bit += F::DOT_BITS;
            }
            self.merge_dots(index, dots, first_bit..bit);
            let count = (bit - first_bit) / F::DOT_BITS;
            done += count;
            dot += count;
            if bit < end_bit {
                break;
            }
        }
        done
    }

    /// Sets the one-bit dots from `dot` up to `end`, and returns the first that `colors` lacked.
    fn write_bits(
        &mut self,
        mut dot: usize,
        end: usize,
        colors: &mut impl Iterator<Item = F::Color>,
    ) -> usize {
        while dot < end {
            // As far as the dots share a word.
            let (first, stop) = (dot, end.min((dot | 31) + 1));
            let mut bits = 0;
            while dot < stop
                && let Some(color) = colors.next()
            {
                bits = bits << 1 | F::raw(color);
                dot += 1;
            }
            if dot > first {
                let after = dot.wrapping_neg() % 32;
                let mask = u32::MAX >> (first % 32) & !0 << after;
                self.merge(first / 32, (bits << after).to_be(), mask.to_be());
            }
            if dot < stop {
                break;
            }
        }
        dot
    }

    /// Sets the 16-bit dots from `dot` up to `end`, and returns the first that `colors` lacked.
    fn write_cells(
        &mut self,
        mut dot: usize,
        end: usize,
        colors: &mut impl Iterator<Item = F::Color>,
    ) -> usize {
        let swapped = self.shape.swapped;
        let cells = halves_of_mut(self.words);
        debug_assert_stored(end - 1, cells.len());
        while dot < end {
            // As far as the dots share a group of dirty bits.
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
            self.dirty.set_group(first / 2, changed);
            if dot < stop {
                break;
            }
        }
        dot
    }
}
