//! Drawing that lets some of what is there show through, a word at a time.
//!
//! Every area here lies inside the bounds and is not empty. Images and masks start at its corner.

use super::{
    canvas::Canvas,
    columns::Column,
    lanes::{self, from_stored, to_stored},
};
use crate::{
    area::{Area, Pixels},
    format::Format,
    raster::{Raster, Scan},
};

/// The bits of an opacity that covers a whole pixel, or none of it.
const ALL_OR_NOTHING: usize = 1;

impl<F: Format> Canvas<'_, F> {
    pub fn draw_mask<const BITS: usize>(
        &mut self,
        area: Area<Pixels>,
        mask: Raster<'_>,
        color: F::Color,
    ) {
        if BITS == 1 {
            return self.stencil(area, mask, color);
        }
        let colors = lanes::repeat::<F>(F::raw(color));
        self.for_each_column(area, |canvas, column| {
            let mut mask = mask.scan(column.run, BITS);
            canvas.overlay::<BITS>(column, move |lines| {
                (colors, next_weights::<F, BITS>(&mut mask, lines))
            });
        });
    }

    pub fn draw_masked<const BITS: usize>(
        &mut self,
        area: Area<Pixels>,
        image: Raster<'_>,
        mask: Raster<'_>,
    ) {
        self.for_each_column(area, |canvas, column| {
            let mut image = image.scan(column.run, F::DOT_BITS);
            let mut mask = mask.scan(column.run, BITS);
            canvas.overlay::<BITS>(column, move |lines| {
                let colors = next_colors::<F>(&mut image, lines);
                (colors, next_weights::<F, BITS>(&mut mask, lines))
            });
        });
    }

    pub fn draw_keyed(&mut self, area: Area<Pixels>, image: Raster<'_>, key: F::Color) {
        let keys = lanes::repeat::<F>(F::raw(key));
        self.for_each_column(area, |canvas, column| {
            let mut image = image.scan(column.run, F::DOT_BITS);
            canvas.overlay::<ALL_OR_NOTHING>(column, move |lines| {
                let colors = next_colors::<F>(&mut image, lines);
                (colors, lanes::nonzero::<F>(colors ^ keys))
            });
        });
    }

    /// Copies an `image` in the formats and orientations that have no quicker way.
    pub(super) fn draw_opaque(&mut self, area: Area<Pixels>, image: Raster<'_>) {
        self.for_each_column(area, |canvas, column| {
            let mut image = image.scan(column.run, F::DOT_BITS);
            canvas.overlay::<ALL_OR_NOTHING>(column, move |lines| {
                (next_colors::<F>(&mut image, lines), !0)
            });
        });
    }

    /// Blends in the colours and weights that `next` gives for each word of `column`. It is told how
    /// many lines to move on afterwards. The weights stand for opacities of `BITS` bits.
    #[inline(always)]
    fn overlay<const BITS: usize>(
        &mut self,
        column: &Column,
        mut next: impl FnMut(usize) -> (u32, u32),
    ) {
        let (head, lines) = (column.head, column.lines);
        let (covered, swapped) = (column.covered::<F>(), self.shape.swapped);
        self.update_column(column, move |word| {
            let (colors, weights) = next(lines);
            let (colors, weights) = (colors >> head, weights >> head & covered);
            if weights == 0 {
                return word;
            }
            let old = from_stored::<F>(word, swapped);
            let new = match BITS {
                ALL_OR_NOTHING => lanes::select(old, colors, weights),
                _ => lanes::blend::<F>(old, colors, weights),
            };
            to_stored::<F>(new, swapped)
        });
    }
}

#[inline(always)]
fn next_colors<F: Format>(image: &mut Scan<'_>, lines: usize) -> u32 {
    let colors = image.lanes(F::DOT_BITS, F::WORD_DOTS);
    image.advance(lines, F::DOT_BITS);
    colors
}

#[inline(always)]
fn next_weights<F: Format, const BITS: usize>(mask: &mut Scan<'_>, lines: usize) -> u32 {
    let weights = if BITS == F::DOT_BITS {
        mask.lanes(BITS, F::WORD_DOTS)
    } else if BITS == 1 {
        lanes::spread::<F>(mask.lanes(BITS, F::WORD_DOTS))
    } else {
        let to_opacity = 255 / ((1 << BITS) - 1);
        mask.convert(BITS, F::DOT_BITS, |value| {
            lanes::weight::<F>(value * to_opacity)
        })
    };
    mask.advance(lines, BITS);
    weights
}
