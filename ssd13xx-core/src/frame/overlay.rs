//! Drawing that lets some of what is there show through, a word at a time.
//!
//! Every area here lies inside the bounds and is not empty. Images and masks start at its corner.

use super::{
    canvas::Canvas,
    lanes::{self, from_stored, to_stored},
    shape::{debug_assert_stored, locate},
    words::replace,
};
use crate::{
    area::{Area, Pixels},
    format::Format,
    raster::{Raster, Run, leading},
};

impl<F: Format> Canvas<'_, F> {
    pub fn draw_mask<const BITS: usize>(
        &mut self,
        area: Area<Pixels>,
        mask: Raster<'_>,
        color: F::Color,
    ) {
        let colors = lanes::repeat::<F>(F::raw(color));
        self.overlay::<BITS>(area, |run| (colors, weights::<F, BITS>(&mask, run)));
    }

    pub fn draw_masked<const BITS: usize>(
        &mut self,
        area: Area<Pixels>,
        image: Raster<'_>,
        mask: Raster<'_>,
    ) {
        self.overlay::<BITS>(area, |run| match weights::<F, BITS>(&mask, run) {
            0 => (0, 0),
            weights => (image.read(run, F::DOT_BITS), weights),
        });
    }

    pub fn draw_keyed(&mut self, area: Area<Pixels>, image: Raster<'_>, key: F::Color) {
        let keys = lanes::repeat::<F>(F::raw(key));
        self.overlay::<1>(area, |run| {
            let colors = image.read(run, F::DOT_BITS);
            let differences = (colors ^ keys) & leading(run.len * F::DOT_BITS);
            (colors, lanes::nonzero::<F>(differences))
        });
    }

    pub fn fill_translucent(&mut self, area: Area<Pixels>, color: F::Color, opacity: u8) {
        let colors = lanes::repeat::<F>(F::raw(color));
        let weight = lanes::weight::<F>(opacity.into());
        self.recolor(area, move |old| {
            lanes::blend_evenly::<F>(old, colors, weight)
        });
    }

    pub fn invert(&mut self, area: Area<Pixels>) {
        self.recolor(area, |old| !old);
    }

    /// Asks `source` for the colours and weights of each run of `area` that shares a word. If the
    /// weights come from one bit, they set whole lanes.
    #[inline(always)]
    fn overlay<const BITS: usize>(
        &mut self,
        area: Area<Pixels>,
        source: impl Fn(Run) -> (u32, u32),
    ) {
        let (is_down, swapped) = (self.shape.is_transposed::<F>(), self.shape.swapped);
        let stored = area.transposed_if(is_down);
        let (mut start, pitch) = (
            self.shape.dot::<F>(area.left, area.top),
            self.shape.pitch::<F>(),
        );
        for row in 0..stored.height() {
            let (x, y) = if is_down { (row, 0) } else { (0, row) };
            let len = stored.width();
            let line = Run { x, y, len, is_down };
            let ((mut index, mut head), mut done) = (locate::<F>(start), 0);
            while done < len {
                let run = line.part(done, F::WORD_DOTS - head / F::DOT_BITS);
                let (colors, weights) = source(run);
                debug_assert_stored(index, self.words.len());
                if weights != 0
                    && let Some(word) = self.words.get_mut(index)
                {
                    let old = from_stored::<F>(*word, swapped);
                    let new = match BITS {
                        1 => lanes::select(old, colors >> head, weights >> head),
                        _ => lanes::blend::<F>(old, colors >> head, weights >> head),
                    };
                    let new = to_stored::<F>(new, swapped);
                    if *word != new {
                        *word = new;
                        self.dirty.set_one(index);
                    }
                }
                (index, head, done) = (index + 1, 0, done + run.len);
            }
            start += pitch;
        }
    }

    /// Passes the lanes of `area` through `change`.
    fn recolor(&mut self, area: Area<Pixels>, change: impl Fn(u32) -> u32 + Copy) {
        let (stored, swapped) = (
            area.transposed_if(self.shape.is_transposed::<F>()),
            self.shape.swapped,
        );
        let change = move |word| to_stored::<F>(change(from_stored::<F>(word, swapped)), swapped);
        let mut start = self.shape.dot::<F>(area.left, area.top);
        for _ in 0..stored.height() {
            let ((mut index, head), (last, tail)) =
                (locate::<F>(start), locate::<F>(start + stored.width()));
            let mut mask = Self::dots_from(head);
            loop {
                if index == last {
                    mask &= !Self::dots_from(tail);
                } else if mask == !0 {
                    self.update(index, last, |words| change_words(words, change));
                    index = last;
                    continue;
                }
                if mask != 0
                    && let Some(&word) = self.words.get(index)
                {
                    self.merge(index, change(word), self.encode_mask(mask));
                }
                if index == last {
                    break;
                }
                (index, mask) = (index + 1, !0);
            }
            start += self.shape.pitch::<F>();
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

/// The weights that a `mask` of `BITS` gives to `run`.
#[inline(always)]
fn weights<F: Format, const BITS: usize>(mask: &Raster<'_>, run: Run) -> u32 {
    if BITS == F::DOT_BITS {
        return mask.read(run, BITS);
    }
    if BITS == 1 {
        return lanes::spread::<F>(mask.read(run, BITS));
    }
    let mut weights = 0;
    for first in (0..run.len).step_by(32 / BITS) {
        let mut values = mask.read(run.part(first, 32 / BITS), BITS);
        let mut shift = 32 - first * F::DOT_BITS;
        while values != 0 {
            let opacity = (values >> (32 - BITS)) * (255 / ((1 << BITS) - 1));
            shift -= F::DOT_BITS;
            weights |= lanes::weight::<F>(opacity) << shift;
            values <<= BITS;
        }
    }
    weights
}
