//! A framebuffer of one bit a pixel.

use embedded_graphics_core::pixelcolor::BinaryColor;

use super::{Buffered, DrawnOn, HasFramebuffer, Mode};
use crate::{
    area::{Area, Bytes},
    controller::Controller,
    format::{Bits, Format},
    frame::{Frame, Memory, RamIs},
    jobs::{Expanded, Flush, FlushJob, TwoColors},
    plan::{Extent, Planner},
    sealed::Sealed,
};

/// The windows in a batch. Changes are coarser than in colour, and this mode has little stack.
const WINDOWS: usize = 12;
/// The raw value of black, in every format.
const BLACK: u32 = 0;

/// The mode of a display that is drawn on in `BinaryColor`, in a framebuffer of one bit a pixel
/// that is borrowed for `'a`. [`one_bit`](crate::Display::one_bit) and
/// [`one_bit_shadowed`](crate::Display::one_bit_shadowed) choose it.
#[doc(alias("monochrome", "BinaryColor"))]
pub struct OneBit<'a> {
    bits: Buffered<'a>,
    pub(crate) colors: TwoColors,
}

impl<'a> OneBit<'a> {
    /// White on black.
    pub(crate) const fn new<F: Format>(memory: Memory<'a>) -> Self {
        let white = !(!0 << F::DOT_BITS);
        Self {
            bits: Buffered::new(memory),
            colors: TwoColors {
                on: white,
                off: BLACK,
            },
        }
    }
}

impl DrawnOn for OneBit<'_> {
    type Color<F: Format> = BinaryColor;
    type Dots<F: Format> = Bits;

    fn pixels(&mut self) -> Frame<'_> {
        self.bits.framebuffer()
    }

    fn pixel_words(&self) -> &[u32] {
        self.bits.words()
    }
}

impl Sealed for OneBit<'_> {}

impl<'m> Mode for OneBit<'m> {
    const HAS_PIXELS: bool = true;

    fn note<F: Format>(&mut self, ram: RamIs, _: Area<Bytes>) {
        let ram = match ram {
            RamIs::Black if self.colors.off != BLACK => RamIs::Unknown,
            other => other,
        };
        self.pixels().note(ram);
    }

    fn spoil<F: Format>(&mut self, window: Area<Bytes>, size: Area<Bytes>) {
        let stride = size.stored_width::<F, Bits>();
        self.pixels()
            .make_dirty(window.recoded::<F, Bits>(), stride);
    }

    fn flush<'a, C: Controller, F: Format>(
        &'a mut self,
        extent: Extent,
    ) -> impl FlushJob<C, F> + use<'a, 'm, C, F> {
        let planner = Planner::<F, Bits, WINDOWS>::new(self.bits.framebuffer(), extent.frame);
        Flush::new(planner, Expanded::<F>::new(self.colors), extent)
    }
}
