//! Drawing in two colours, at one bit a pixel.

use embedded_graphics_core::{Pixel, draw_target::DrawTarget, pixelcolor::BinaryColor};

use super::Display;
use crate::{
    OneBit, Unbuffered,
    controller::Controller,
    engine::Fault,
    format::Format,
    frame::{RamIs, Shape},
    jobs::{ROW_CELLS, TwoColors},
};

impl<C: Controller, F: Format, DI, IO> Display<C, F, DI, Unbuffered, IO> {
    /// Gives the display a framebuffer of one bit a pixel in `buffer`, with every pixel off. Draw
    /// on it in `BinaryColor`, as on an `ssd1306`, and then [`flush`](Self::flush). The picture is
    /// white on black until you call [`set_colors`](Self::set_colors).
    ///
    /// It works as a [`buffered`](Self::buffered) display does, but refuses `accelerate`. `buffer`
    /// needs the panel's `one_bit_len()` bytes. [`init`](Self::init) reports a shorter one.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// use embedded_graphics::pixelcolor::BinaryColor;
    ///
    /// let mut buffer = [0; PANEL.one_bit_len()];
    /// let mut display = Ssd1362::new(bus, PANEL).one_bit(&mut buffer);
    /// display.init(&mut delay)?;
    ///
    /// Pixel(Point::new(3, 5), BinaryColor::On).draw(&mut display)?;
    /// display.flush()?;
    /// assert_eq!(sim.picture().gray(3, 5), 15);
    /// # });
    /// ```
    #[doc(alias("monochrome", "BinaryColor", "ssd1306"))]
    #[inline]
    #[must_use]
    pub fn one_bit(self, buffer: &mut [u8]) -> Display<C, F, DI, OneBit<'_>, IO> {
        self.with_bits(buffer, 1)
    }

    /// Does what [`one_bit`](Self::one_bit) does, with a [shadow](Self::shadowed), so that a frame
    /// which is cleared and redrawn is still a partial update. `buffer` needs the panel's
    /// `one_bit_shadow_len()` bytes.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// let mut buffer = [0; PANEL.one_bit_shadow_len()];
    /// let mut display = Ssd1362::new(bus, PANEL).one_bit_shadowed(&mut buffer);
    /// display.set_pixel(3, 5, true);
    /// display.init(&mut delay)?;
    /// # sim.reset_stats();
    ///
    /// display.clear_buffer();
    /// display.set_pixel(3, 5, true);
    /// display.flush()?;
    /// assert_eq!(sim.stats().bytes(), 0);
    /// # });
    /// ```
    #[inline]
    #[must_use]
    pub fn one_bit_shadowed(self, buffer: &mut [u8]) -> Display<C, F, DI, OneBit<'_>, IO> {
        self.with_bits(buffer, 2)
    }

    #[inline]
    fn with_bits(mut self, buffer: &mut [u8], copies: usize) -> Display<C, F, DI, OneBit<'_>, IO> {
        // After a quarter turn in hardware, a row of the frame is a column of RAM.
        let turned = if Shape::turns_in_hardware::<F>() {
            C::ROWS
        } else {
            0
        };
        if usize::from(C::COLUMNS.max(turned)) > ROW_CELLS {
            let rule = "one bit a pixel takes a controller with at most 128 addresses in a line";
            self.state.refuse(Fault::Invalid(rule));
        }
        let memory = self.memory_in(buffer, self.state.screen.panel.bit_bytes(), copies);
        self.cleared_in(OneBit::new::<F>(memory))
    }
}

impl<C: Controller, F: Format, DI, IO> Display<C, F, DI, OneBit<'_>, IO> {
    /// Sets the colours of the pixels that are on and off. If they differ from the last, the next
    /// flush sends the whole picture.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// # let mut buffer = [0; PANEL.one_bit_len()];
    /// let mut display = Ssd1362::new(bus, PANEL).one_bit(&mut buffer);
    /// display.set_colors(Gray4::new(9), Gray4::new(1));
    /// display.set_pixel(0, 0, true);
    /// display.init(&mut delay)?;
    /// assert_eq!((sim.picture().gray(0, 0), sim.picture().gray(1, 0)), (9, 1));
    /// # });
    /// ```
    #[doc(alias("foreground", "background", "palette"))]
    pub fn set_colors(&mut self, on: F::Color, off: F::Color) {
        let (on, off) = (F::raw(on), F::raw(off));
        let colors = TwoColors { on, off };
        if colors != self.mode.colors {
            self.mode.colors = colors;
            self.note(RamIs::Unknown);
        }
    }

    /// Turns every pixel off. It is `clear(BinaryColor::Off)`, under the name that `ssd1306` gives
    /// it. [`one_bit_shadowed`](Self::one_bit_shadowed) has an example.
    pub fn clear_buffer(&mut self) {
        let Ok(()) = self.clear(BinaryColor::Off);
    }

    /// Turns one pixel on or off, as `ssd1306`'s method of this name does. A pixel off the screen
    /// is ignored. [`one_bit_shadowed`](Self::one_bit_shadowed) has an example.
    pub fn set_pixel(&mut self, x: u32, y: u32, on: bool) {
        if let Ok(point) = (x, y).try_into() {
            let Ok(()) = self.draw_iter([Pixel(point, on.into())]);
        }
    }
}
