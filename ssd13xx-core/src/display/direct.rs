//! A draw target with no frame, which fills by accelerator.

use core::fmt;

use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Size},
    primitives::Rectangle,
};
use embedded_hal::delay::DelayNs;

use super::{Blocking, Display};
use crate::{
    Bus, Error, Unbuffered,
    accelerator::{Operation, fill_is_faster},
    controller::RgbController,
    format::RgbFormat,
};

impl<C: RgbController, F: RgbFormat, DI: Bus> Display<C, F, DI, Unbuffered, Blocking> {
    /// Returns a draw target that hands a fill to the accelerator whenever that is faster than
    /// sending the pixels.
    ///
    /// `bits_per_second` is the rate at which the bus carries pixels. On 4-wire SPI it is the
    /// clock.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(color, |display, delay, sim| {
    /// display.accelerated(&mut delay, 6_000_000).clear(Rgb565::BLUE)?;
    /// assert_eq!(sim.picture().dot(95, 63), Rgb565::BLUE.into_storage());
    /// assert!(sim.stats().bytes() < 32); // in place of 12,288
    /// # });
    /// ```
    pub const fn accelerated<'a, D: DelayNs>(
        &'a mut self,
        delay: &'a mut D,
        bits_per_second: u32,
    ) -> Accelerated<'a, Self, D> {
        Accelerated {
            display: self,
            delay,
            bits_per_second,
        }
    }
}

/// A draw target that fills by accelerator where that is faster.
/// [`accelerated`](Display::accelerated) makes one from `T`, a display with no framebuffer. If such
/// a fill is cut short, the display needs `init`.
pub struct Accelerated<'a, T, D> {
    display: &'a mut T,
    delay: &'a mut D,
    bits_per_second: u32,
}

impl<T: OriginDimensions, D> OriginDimensions for Accelerated<'_, T, D> {
    fn size(&self) -> Size {
        self.display.size()
    }
}

impl<C: RgbController, F: RgbFormat, DI: Bus, D: DelayNs> DrawTarget
    for Accelerated<'_, Display<C, F, DI, Unbuffered, Blocking>, D>
{
    type Color = F::Color;
    type Error = Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<F::Color>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Error> {
        self.display.draw_iter(pixels)
    }

    fn fill_contiguous<I: IntoIterator<Item = F::Color>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Error> {
        self.display.write_pixels(area, colors)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: F::Color) -> Result<(), Error> {
        let screen = &self.display.state.screen;
        let visible = screen.shape.bounds.clip(area);
        let waits = screen.panel.chip.waits();
        if screen.scroll == 0
            && fill_is_faster(&waits, visible, F::CELL_BYTES, self.bits_per_second)
        {
            self.display
                .accelerate(Operation::fill(visible.rectangle(), color), self.delay)
        } else {
            self.display.fill_solid(area, color)
        }
    }
}

impl<T: fmt::Debug, D> fmt::Debug for Accelerated<'_, T, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Accelerated").field(self.display).finish()
    }
}

#[cfg(feature = "defmt")]
impl<T: defmt::Format, D> defmt::Format for Accelerated<'_, T, D> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Accelerated({})", self.display);
    }
}
