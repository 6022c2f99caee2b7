//! Where each dot of the screen lies in packed memory.

use embedded_graphics_core::geometry::Point;

use crate::{
    area::{Area, Pixels, index},
    format::Format,
};

/// Which dots of the screen some memory holds, and in what order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub bounds: Area<Pixels>,
    /// Whether each stored row is a column of the screen.
    pub transposed: bool,
    /// See [`Format::encode`].
    pub swapped: bool,
}

impl Shape {
    /// Whether a quarter turn of format `F` is left to the controller, which can move down a column
    /// only where each dot has an address.
    pub const fn turns_in_hardware<F: Format>() -> bool {
        F::CELL_DOTS == 1 && F::CHIPS == 1
    }

    /// The same as `transposed`, but known to the compiler for the formats that never are.
    pub(super) const fn is_transposed<F: Format>(&self) -> bool {
        debug_assert!(!(self.transposed && Self::turns_in_hardware::<F>()));
        !Self::turns_in_hardware::<F>() && self.transposed
    }

    /// How far apart, in dots, the stored rows are.
    #[inline(always)]
    pub const fn pitch<F: Format>(&self) -> usize {
        Self::padded::<F>(match self.is_transposed::<F>() {
            true => self.bounds.height(),
            false => self.bounds.width(),
        })
    }

    /// The stored length of a row of `dots`. Single bits are padded to whole words.
    const fn padded<F: Format>(dots: usize) -> usize {
        match F::DOT_BITS {
            1 => dots.next_multiple_of(F::WORD_DOTS),
            _ => dots,
        }
    }

    /// How far apart, in stored dots, the screen's neighbouring columns and rows are.
    pub(super) const fn steps<F: Format>(&self) -> (usize, usize) {
        if self.is_transposed::<F>() {
            (Self::padded::<F>(self.bounds.height()), 1)
        } else {
            (1, Self::padded::<F>(self.bounds.width()))
        }
    }

    /// The place in memory of a dot inside the bounds.
    pub const fn dot<F: Format>(&self, x: usize, y: usize) -> usize {
        let (x_step, y_step) = self.steps::<F>();
        (x - self.bounds.left) * x_step + (y - self.bounds.top) * y_step
    }

    /// The colour in `words` of `point`, if the bounds start at the origin and cover it.
    pub fn pixel<F: Format>(&self, words: &[u32], point: Point) -> Option<F::Color> {
        let color = || self.color_at::<F>(words, index(point.x), index(point.y));
        self.bounds.covers(point).then(color)
    }

    /// The colour in `words` of a dot inside the bounds.
    pub fn color_at<F: Format>(&self, words: &[u32], x: usize, y: usize) -> F::Color {
        let (index, shift) = locate::<F>(self.dot::<F>(x, y));
        debug_assert_stored(index, words.len());
        let word = words.get(index).copied().unwrap_or(0);
        F::color(match F::DOT_BITS {
            1 => u32::from_be(word) >> (31 - shift),
            _ => F::decode(u32::from_le(word), self.swapped) >> shift,
        })
    }
}

/// The word that holds stored dot number `dot`, and the dot's first bit among that word's dots.
pub(super) const fn locate<F: Format>(dot: usize) -> (usize, usize) {
    (dot / F::WORD_DOTS, dot % F::WORD_DOTS * F::DOT_BITS)
}

/// Checks that clipping has kept `index` inside memory of `len` elements. A display whose buffer
/// was too short has none, and may still be drawn on.
#[track_caller]
pub(super) fn debug_assert_stored(index: usize, len: usize) {
    debug_assert!(index < len || len == 0, "a dot lies outside its canvas");
}
