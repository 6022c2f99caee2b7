//! Painting one colour through a mask of single bits, which is how most text is drawn.
//!
//! Glyphs are narrow and partly blank, so this goes by rows and looks only at words that have ink.

use core::ops::Range;

use super::{
    canvas::Canvas,
    lanes::{spread, stored_mask},
};
use crate::{
    area::{Area, Pixels},
    format::Format,
    raster::{Raster, Run},
};

/// The dots of a row that are painted together. Shifted by up to seven, they still fit in a word.
const BAND: usize = 24;

impl<F: Format> Canvas<'_, F> {
    /// Paints `area`, which lies inside the bounds and is not empty.
    #[inline(always)]
    pub(super) fn stencil(&mut self, area: Area<Pixels>, mask: Raster<'_>, color: F::Color) {
        let pattern = self.pattern(color);
        let (is_down, pitch) = (self.shape.is_transposed::<F>(), self.shape.pitch::<F>());
        let (corner, stored) = (
            self.shape.dot::<F>(area.left, area.top),
            area.transposed_if(is_down),
        );
        let mut done = 0;
        while done < stored.width() {
            let len = BAND.min(stored.width() - done);
            let dots = corner + done..corner + stored.height() * pitch;
            match is_down {
                true => self.paint_band::<true>(dots, &mask, done, len, pattern),
                false => self.paint_band::<false>(dots, &mask, done, len, pattern),
            }
            done += len;
        }
    }

    /// Paints `len` dots of each stored row that starts in `dots`, from `done` dots into the mask.
    // With a loop of its own, an upright glyph pays nothing for the other direction.
    #[inline(always)]
    fn paint_band<const IS_DOWN: bool>(
        &mut self,
        mut dots: Range<usize>,
        mask: &Raster<'_>,
        done: usize,
        len: usize,
        pattern: u32,
    ) {
        let (x, y) = if IS_DOWN { (0, done) } else { (done, 0) };
        let is_down = IS_DOWN;
        let mut scan = mask.scan(Run { x, y, len, is_down }, 1);
        let (wanted, pitch) = (!0 << (32 - len), self.shape.pitch::<F>());
        while !dots.is_empty() {
            let bits = scan.lanes(1, BAND) & wanted;
            if bits != 0 {
                self.paint_bits(dots.start, bits, pattern);
            }
            scan.advance(1, 1);
            dots.start += pitch;
        }
    }

    /// Sets those of the dots from number `dot` on that have one of the highest `bits`.
    // Out of line, a loop keeps all it needs in a Cortex-M0's few registers.
    #[inline(never)]
    fn paint_bits(&mut self, dot: usize, bits: u32, pattern: u32) {
        let (mut index, head) = (dot / F::WORD_DOTS, dot % F::WORD_DOTS);
        // Only a word of single bits can push some out.
        let excess = match F::WORD_DOTS {
            32 => bits.unbounded_shl(32 - head as u32),
            _ => 0,
        };
        let mut bits = bits >> head;
        loop {
            let mask = stored_mask::<F>(spread::<F>(bits), self.shape.swapped);
            self.merge(index, pattern, mask);
            bits = match F::WORD_DOTS {
                // One shift cannot move a whole word on, so the second word's bits were kept aside.
                32 if index == dot / 32 => excess,
                dots => bits.unbounded_shl(dots as u32),
            };
            if bits == 0 {
                return;
            }
            index += 1;
        }
    }
}
