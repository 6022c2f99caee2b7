//! How pixels are packed into the controller's RAM.
//!
//! A panel's type names its format: `Gray4`, `Rgb565`, `Rgb332`, [`GrayTriples`], or one of
//! those [`SideBySide`].

// A *cell* is what one column address holds. Frames are worked on a 32-bit word at a time: a word
// of *dots* has the leftmost dot's raw value in its lowest bits, and `encode` turns that into the
// four bytes that go on the wire, first byte lowest.
//
// To add a format:
//
// 1. If embedded-graphics has no such colour, define it in `color.rs`. Export it from the core, and
//    from the chip crates that take it.
// 2. Implement `Format` and `Sealed` here. Override `pack` and `unpack` unless an `ImageRaw` holds
//    the bytes of the wire. A format of 8 bits is taken for the RGB chips' 256 colours, unless it
//    overrides `IS_256_COLORS`. If a byte holds two dots, check `Canvas::put` in `frame/canvas.rs`,
//    which assumes the layout of `Gray4`. `frame/lanes.rs` tells a format's channels from its bits.
//    If you add an item to `Format`, forward it in `SideBySide`.
// 3. Implement `RgbFormat` if the accelerator can draw it. Check that `levels` and `is_exact` in
//    `accelerator/job.rs` are right for its channels.
// 4. Give `Panel` a builder that selects it, as `with_256_colors` does.
// 5. If the controller must be told of it, add a field to `Addressing` in `controller.rs`. Set it
//    in `Screen::write_addressing`, and send it from each chip's `address`.
// 6. Have the simulator decode it, from the datasheet. Teach it to `pack`, to `describe/glass.rs`
//    in `replay`, and to the demo's `--colors`.
// 7. Implement `Naive` for it in `frame/testing/picture.rs`, and list it in `in_each_format!` there.
//    Add it to `tests/kit/src/reference.rs`, to `palette.rs`, `module.rs` and `driver.rs` in
//    `tests/kit/src/rig`, and to `tests/no-panic`. If RAM widens its colours, say so in the rig's
//    `model.rs`.
//
// A cell must be one or two bytes and a pixel 4, 8 or 16 bits on the wire, or the build fails.
// Other sizes need more: `frame` stores no cell across two words, and transfers are cut at even
// lengths in `engine/state.rs`, `jobs/send.rs` and `bus/i2c.rs`. The 9- and 16-bit buses in
// `bus/parallel/width.rs` take RGB565 only.

mod bits;

use core::marker::PhantomData;

use embedded_graphics_core::pixelcolor::{GrayColor, IntoStorage, PixelColor, raw::RawU16};

#[doc(no_inline)]
pub use embedded_graphics_core::pixelcolor::{Gray4, Rgb565};

pub(crate) use bits::Bits;

use crate::{Rgb332, sealed::Sealed};

/// A way to pack pixels into RAM. It cannot be implemented outside this crate.
pub trait Format: Sealed + Copy + 'static {
    /// The colour that drawing takes.
    type Color: PixelColor;

    /// The bits of one dot's raw value: 1, 4, 8 or 16.
    #[doc(hidden)]
    const DOT_BITS: usize;
    /// The dots in one cell.
    #[doc(hidden)]
    const CELL_DOTS: usize;
    /// The bytes of one cell on the wire: 1 or 2.
    #[doc(hidden)]
    const CELL_BYTES: usize;
    /// An integer of that size.
    #[doc(hidden)]
    type Cell: bytemuck::Pod + Send;
    #[doc(hidden)]
    const WORD_DOTS: usize = Self::CELL_DOTS * 4 / Self::CELL_BYTES;
    #[doc(hidden)]
    const CHIPS: usize = 1;
    /// Whether the controller's column remap leaves the order of a cell's dots to us.
    #[doc(hidden)]
    const MIRROR_SWAPS: bool = false;

    /// Whether the bytes of an `ImageRaw` are those on the wire, unless they are swapped.
    #[doc(hidden)]
    const SENDS_IMAGE_BYTES: bool = false;
    /// Whether an RGB controller takes it in its mode of one byte a pixel.
    #[doc(hidden)]
    const IS_256_COLORS: bool = Self::DOT_BITS == 8;

    #[doc(hidden)]
    fn raw(color: Self::Color) -> u32;
    /// Ignores the bits above the first dot.
    #[doc(hidden)]
    fn color(dots: u32) -> Self::Color;
    /// `swapped` exchanges the two ends of each cell: its nibbles, or red and blue.
    #[doc(hidden)]
    fn encode(dots: u32, swapped: bool) -> u32;
    #[doc(hidden)]
    fn decode(wire: u32, swapped: bool) -> u32;
    /// The dots in four bytes of an `ImageRaw`.
    #[doc(hidden)]
    fn unpack(image: u32) -> u32 {
        Self::decode(image, false)
    }
    /// The four bytes of an `ImageRaw` that hold `dots`.
    #[doc(hidden)]
    fn pack(dots: u32) -> u32 {
        Self::encode(dots, false)
    }
}

/// A format in which each pixel has an address of its own: `Rgb565` and `Rgb332`. Only these can
/// be drawn on without a framebuffer, or accelerated.
#[diagnostic::on_unimplemented(
    message = "a `{Self}` display cannot be drawn on without a framebuffer, nor accelerated",
    note = "give it a framebuffer with `.buffered(&mut buffer)`, or draw inside `draw_strips`"
)]
pub trait RgbFormat: Format<Color: From<Rgb565> + Into<Rgb565>> {}

#[diagnostic::do_not_recommend]
impl RgbFormat for Rgb565 {}
#[diagnostic::do_not_recommend]
impl RgbFormat for Rgb332 {}

const LOW_NIBBLES: u32 = 0x0F0F_0F0F;

impl Sealed for Gray4 {}

impl Format for Gray4 {
    type Color = Self;
    const DOT_BITS: usize = 4;
    const CELL_DOTS: usize = 2;
    const CELL_BYTES: usize = 1;
    type Cell = u8;
    const SENDS_IMAGE_BYTES: bool = true;

    fn raw(color: Self) -> u32 {
        color.luma().into()
    }

    fn color(dots: u32) -> Self {
        Self::new(dots as u8)
    }

    fn encode(dots: u32, swapped: bool) -> u32 {
        // Dots have the left one in the low nibble, and the wire usually has it in the high.
        if swapped {
            dots
        } else {
            (dots & LOW_NIBBLES) << 4 | dots >> 4 & LOW_NIBBLES
        }
    }

    fn decode(wire: u32, swapped: bool) -> u32 {
        Self::encode(wire, swapped)
    }
}

/// Turns two 16-bit values to or from high byte first.
fn swap_bytes_of_halves(word: u32) -> u32 {
    word.swap_bytes().rotate_left(16)
}

fn swap_red_and_blue(dots: u32, swapped: bool) -> u32 {
    const BLUES: u32 = 0x001F_001F;
    const GREENS: u32 = 0x07E0_07E0;
    if swapped {
        (dots & BLUES) << 11 | dots & GREENS | dots >> 11 & BLUES
    } else {
        dots
    }
}

impl Sealed for Rgb565 {}

impl Format for Rgb565 {
    type Color = Self;
    const DOT_BITS: usize = 16;
    const CELL_DOTS: usize = 1;
    const CELL_BYTES: usize = 2;
    type Cell = u16;
    const SENDS_IMAGE_BYTES: bool = true;

    fn raw(color: Self) -> u32 {
        color.into_storage().into()
    }

    fn color(dots: u32) -> Self {
        RawU16::new(dots as u16).into()
    }

    fn encode(dots: u32, swapped: bool) -> u32 {
        swap_bytes_of_halves(swap_red_and_blue(dots, swapped))
    }

    fn decode(wire: u32, swapped: bool) -> u32 {
        swap_red_and_blue(swap_bytes_of_halves(wire), swapped)
    }
}

impl Sealed for Rgb332 {}

impl Format for Rgb332 {
    type Color = Self;
    const DOT_BITS: usize = 8;
    const CELL_DOTS: usize = 1;
    const CELL_BYTES: usize = 1;
    type Cell = u8;
    const SENDS_IMAGE_BYTES: bool = true;

    fn raw(color: Self) -> u32 {
        color.0.into()
    }

    fn color(dots: u32) -> Self {
        Self(dots as u8)
    }

    fn encode(dots: u32, swapped: bool) -> u32 {
        if !swapped {
            return dots;
        }
        // Red loses its lowest bit; blue gains a copy of its highest.
        let blues = (dots & 0x0303_0303) << 6 | (dots & 0x0202_0202) << 4;
        blues | dots & 0x1C1C_1C1C | dots >> 6 & 0x0303_0303
    }

    fn decode(wire: u32, swapped: bool) -> u32 {
        Self::encode(wire, swapped)
    }
}

/// Gray glass on an RGB controller, whose three colour outputs drive three neighbouring pixels.
/// Drawing takes `Gray4`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct GrayTriples;

impl GrayTriples {
    /// Where the top four bits of each dot's channel lie in an RGB565 value, from the left.
    const fn shifts(swapped: bool) -> [u32; 3] {
        if swapped { [1, 7, 12] } else { [12, 7, 1] }
    }
}

impl Sealed for GrayTriples {}

impl Format for GrayTriples {
    type Color = Gray4;
    const DOT_BITS: usize = 4;
    const CELL_DOTS: usize = 3;
    const CELL_BYTES: usize = 2;
    type Cell = u16;
    const MIRROR_SWAPS: bool = true;

    fn raw(color: Gray4) -> u32 {
        Gray4::raw(color)
    }

    fn color(dots: u32) -> Gray4 {
        Gray4::color(dots)
    }

    fn encode(mut dots: u32, swapped: bool) -> u32 {
        let mut cells = 0;
        for half in [0, 16] {
            for shift in Self::shifts(swapped) {
                // Every dot gets five bits. The six-bit channel's last bit stays clear, so that
                // all three pick the same entry of the gray-scale table.
                let level = dots & 0xF;
                cells |= (level << 1 | level >> 3) << (half + shift - 1);
                dots >>= 4;
            }
        }
        swap_bytes_of_halves(cells)
    }

    fn decode(wire: u32, swapped: bool) -> u32 {
        let cells = swap_bytes_of_halves(wire);
        let mut dots = 0;
        for half in [16, 0] {
            for shift in Self::shifts(!swapped) {
                dots = dots << 4 | cells >> (half + shift) & 0xF;
            }
        }
        dots
    }

    fn unpack(image: u32) -> u32 {
        Gray4::unpack(image)
    }

    fn pack(dots: u32) -> u32 {
        Gray4::pack(dots)
    }
}

/// Two controllers in format `F` that drive the left and right halves of one glass. The bus is a
/// [`Pair`](crate::Pair).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SideBySide<F>(PhantomData<F>);

impl<F: Format> Sealed for SideBySide<F> {}

impl<F: Format> Format for SideBySide<F> {
    type Color = F::Color;
    const DOT_BITS: usize = F::DOT_BITS;
    const CELL_DOTS: usize = F::CELL_DOTS;
    const CELL_BYTES: usize = F::CELL_BYTES;
    type Cell = F::Cell;
    const CHIPS: usize = 2 * F::CHIPS;
    const MIRROR_SWAPS: bool = F::MIRROR_SWAPS;
    const SENDS_IMAGE_BYTES: bool = F::SENDS_IMAGE_BYTES;
    const IS_256_COLORS: bool = F::IS_256_COLORS;

    fn raw(color: F::Color) -> u32 {
        F::raw(color)
    }

    fn color(dots: u32) -> F::Color {
        F::color(dots)
    }

    fn encode(dots: u32, swapped: bool) -> u32 {
        F::encode(dots, swapped)
    }

    fn decode(wire: u32, swapped: bool) -> u32 {
        F::decode(wire, swapped)
    }

    fn unpack(image: u32) -> u32 {
        F::unpack(image)
    }

    fn pack(dots: u32) -> u32 {
        F::pack(dots)
    }
}
