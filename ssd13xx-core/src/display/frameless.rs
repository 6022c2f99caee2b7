//! Drawing without a framebuffer.

use core::convert::Infallible;

use embedded_graphics_core::primitives::Rectangle;

use super::{Blocking, Display, blocking::run};
use crate::{
    Bus, Error, Mode, NoFramebuffer, Strip, controller::Controller, engine::Scope, format::Format,
    jobs,
};

/// These methods draw without a framebuffer. If one is cut short, it recovers, but only part of the
/// picture has arrived, so call it again.
impl<C: Controller, F: Format, DI: Bus, M: NoFramebuffer> Display<C, F, DI, M, Blocking> {
    /// Draws and sends the whole screen one strip at a time, for when there is no RAM for a
    /// framebuffer. `draw` is called once for each [`Strip`], and must draw the same picture each
    /// time.
    ///
    /// The panel's `strip_len(rows)` gives the length of `buffer` for strips of that many rows.
    /// Taller strips mean fewer calls of `draw`.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(unbuffered, |display, delay, sim| {
    /// let style = PrimitiveStyle::with_fill(Gray4::WHITE);
    /// let disc = Circle::new(Point::new(8, 8), 48).into_styled(style);
    /// display.draw_strips(&mut [0; PANEL.strip_len(8)], |strip| disc.draw(strip))?;
    /// assert_eq!(sim.picture().gray(32, 32), 15);
    /// # });
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooSmall`] if `buffer` is shorter than a row, and [`Error::Invalid`] if a
    /// [`checksummed`](Self::checksummed) display has fewer checksums than strips.
    #[doc(alias("page buffer", "picture loop", "low RAM"))]
    pub fn draw_strips(
        &mut self,
        buffer: &mut [u8],
        draw: impl FnMut(&mut Strip<'_, F>) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        self.try_draw_strips(buffer, draw).map(|Ok(())| ())
    }

    /// Does what [`draw_strips`](Self::draw_strips) does, for a `draw` that can fail. The outer
    /// result is the display's, and the inner one is that of `draw`. If `draw` fails, neither that
    /// strip nor any later one is sent.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(unbuffered, |display, delay, sim| {
    /// let area = Rectangle::new(Point::zero(), Size::new(2, 2));
    /// let too_short = [0xFF];
    /// let drawn = display.try_draw_strips(&mut [0; PANEL.strip_len(8)], |strip| {
    ///     strip.draw_packed(&area, &too_short)
    /// })?;
    /// assert_eq!(drawn, Err(Error::BufferTooSmall { needed: 2, given: 1 }));
    /// # });
    /// ```
    pub fn try_draw_strips<E>(
        &mut self,
        buffer: &mut [u8],
        mut draw: impl FnMut(&mut Strip<'_, F>) -> Result<(), E>,
    ) -> Result<Result<(), E>, Error> {
        self.note_cut();
        let mut outcome = Ok(());
        {
            let cuts = self.mode.cut_up(&self.state.screen, buffer)?;
            let mut job = self.mode.strips(cuts, buffer, |strip| {
                outcome = draw(strip);
                outcome.is_ok()
            });
            run(&mut self.bus, &mut self.state, Scope::DRAW, &mut job, None)?;
        }
        Ok(outcome)
    }

    /// Sends `colors` straight to `area` of the screen, row by row. Whatever lies off the screen is
    /// clipped. Surplus colours are left unread. If the colours run out, the rest of the area stays
    /// as it is.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(unbuffered, |display, delay, sim| {
    /// let area = Rectangle::new(Point::new(0, 10), Size::new(16, 1));
    /// display.write_pixels(&area, (0..16).map(Gray4::new))?;
    /// assert_eq!(sim.picture().gray(9, 10), 9);
    /// # });
    /// ```
    ///
    /// # Odd gray edges
    ///
    /// Gray pixels share a RAM address in pairs along the rows of the glass, or in threes on gray
    /// triples. A pixel that gets no colour **becomes black** if it shares its address with one
    /// that does. To avoid that, take `area` from [`round_area`](Self::round_area) and give every
    /// pixel of it a colour.
    #[doc(alias("set_draw_area", "set_pixels", "window"))]
    pub fn write_pixels(
        &mut self,
        area: &Rectangle,
        colors: impl IntoIterator<Item = F::Color>,
    ) -> Result<(), Error> {
        self.forget(area);
        self.run(
            Scope::DRAW,
            &mut jobs::pixels_job(&self.state.screen, area, colors.into_iter()),
        )
    }

    /// Does what [`write_pixels`](Self::write_pixels) does, from bytes that are laid out as for
    /// [`draw_packed`](Self::draw_packed). The bytes may be in flash.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(unbuffered, |display, delay, sim| {
    /// static ICON: [u8; 4] = [0x0F, 0xF0, 0xF0, 0x0F];
    /// display.write_packed(&Rectangle::new(Point::new(10, 20), Size::new(4, 2)), &ICON)?;
    /// assert_eq!(sim.picture().gray(11, 20), 15);
    /// # });
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooSmall`] if `bytes` does not cover `area`. Nothing is sent.
    #[doc(alias = "bounded_draw")]
    pub fn write_packed(&mut self, area: &Rectangle, bytes: &[u8]) -> Result<(), Error> {
        self.forget(area);
        self.run(
            Scope::DRAW,
            &mut jobs::packed_job(&self.state.screen, area, bytes)?,
        )
    }
}

impl<C: Controller, F: Format, DI, M: Mode, IO> Display<C, F, DI, M, IO> {
    /// Clips `area` to the screen, and grows it until it shares no RAM address with a pixel outside
    /// it. Writing the result leaves every other pixel as it is. It grows only on gray panels,
    /// where two or three pixels share an address.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(unbuffered, |display, delay, sim| {
    /// let dirty = Rectangle::new(Point::new(3, 5), Size::new(2, 1));
    /// assert_eq!(display.round_area(&dirty), Rectangle::new(Point::new(2, 5), Size::new(4, 1)));
    /// # });
    /// ```
    #[doc(alias("align", "rounder"))]
    pub fn round_area(&self, area: &Rectangle) -> Rectangle {
        let screen = &self.state.screen;
        let window = screen.window(screen.shape.bounds.clip(area));
        screen.shape_of(window).bounds.rectangle()
    }
}
