//! One bit a pixel. No controller takes this format: it is only a way to store a picture.

use embedded_graphics_core::pixelcolor::BinaryColor;

use super::Format;
use crate::sealed::Sealed;

/// Dots as an `ImageRaw<BinaryColor>` holds them, with the leftmost in the highest bit of the first
/// byte. Each stored row starts on a new word, and nothing is ever swapped.
///
/// A word across two rows stays dirty until one flush sends both parts. At one bit a pixel, those
/// could be more than the least budget holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bits;

impl Sealed for Bits {}

impl Format for Bits {
    type Color = BinaryColor;
    const DOT_BITS: usize = 1;
    const CELL_DOTS: usize = 8;
    const CELL_BYTES: usize = 1;
    type Cell = u8;
    const SENDS_IMAGE_BYTES: bool = true;

    fn raw(color: BinaryColor) -> u32 {
        color.is_on().into()
    }

    fn color(dots: u32) -> BinaryColor {
        (dots & 1 == 1).into()
    }

    fn encode(dots: u32, _: bool) -> u32 {
        dots.reverse_bits().swap_bytes()
    }

    fn decode(wire: u32, swapped: bool) -> u32 {
        Self::encode(wire, swapped)
    }
}
