//! Drawing without a framebuffer.

use core::convert::Infallible;

use embedded_graphics_core::primitives::Rectangle;

use super::{Blocking, Display, blocking::run};
use crate::{
    Bus, Error, Frameless, Mode, Strip, controller::Controller, engine::Scope, format::Format, jobs,
};

/// Drawing without a frame. If one of these is cut short, it recovers, but only part of the
/// picture has arrived: call it again.
impl<C: Controller, F: Format, DI: Bus, M: Frameless> Display<C, F, DI, M, Blocking> {
    /// Draws the whole screen a band at a time. `draw` is called once for each band, and must draw
    /// the same picture each time.
    ///
    /// `buffer` needs at least the bytes of one row; [`Panel::strip_len`](crate::Panel::strip_len)
    /// gives the length for any number of rows.
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooSmall`] if `buffer` is shorter than a row.
    pub fn draw_strips(
        &mut self,
        buffer: &mut [u8],
        draw: impl FnMut(&mut Strip<'_, F>) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        self.try_draw_strips(buffer, draw).map(|Ok(())| ())
    }

    /// As [`draw_strips`](Self::draw_strips), for a `draw` that can fail. The outer result is the
    /// display's, and the inner one is that of `draw`. If `draw` fails, that band and those after
    /// it are not sent.
    pub fn try_draw_strips<E>(
        &mut self,
        buffer: &mut [u8],
        mut draw: impl FnMut(&mut Strip<'_, F>) -> Result<(), E>,
    ) -> Result<Result<(), E>, Error> {
        let mut outcome = Ok(());
        {
            let mut job = self.mode.strips(&self.state.screen, buffer, |strip| {
                outcome = draw(strip);
                outcome.is_ok()
            })?;
            run(&mut self.bus, &mut self.state, Scope::Draw, &mut job, None)?;
        }
        Ok(outcome)
    }

    /// Writes `colors` to `area`, row by row and clipped. Surplus colours are left unread; if they
    /// run out, the rest of the area stays as it is.
    ///
    /// # Odd gray edges
    ///
    /// Gray dots share an address in pairs along the glass's rows, or in threes on gray triples.
    /// A dot that gets no colour, but shares its address with one that does, **becomes black**.
    /// There are none if `colors` covers `area`, and its position and size are all even (or
    /// multiples of three).
    pub fn write_pixels(
        &mut self,
        area: &Rectangle,
        colors: impl IntoIterator<Item = F::Color>,
    ) -> Result<(), Error> {
        self.forget(area);
        self.run(
            Scope::Draw,
            &mut jobs::pixels_job(&self.state.screen, area, colors.into_iter()),
        )
    }

    /// As [`write_pixels`](Self::write_pixels), from bytes laid out as for
    /// [`draw_packed`](Self::draw_packed). They may be in flash.
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooSmall`] if `bytes` does not cover `area`. Nothing is sent.
    pub fn write_packed(&mut self, area: &Rectangle, bytes: &[u8]) -> Result<(), Error> {
        self.forget(area);
        self.run(
            Scope::Draw,
            &mut jobs::packed_job(&self.state.screen, area, bytes)?,
        )
    }
}

impl<C: Controller, F: Format, DI, M: Mode, IO> Display<C, F, DI, M, IO> {
    /// Grows `area` until it shares no RAM address with a pixel outside it, and clips it to the
    /// screen. Writing the result leaves every other pixel as it is. It differs from `area` only on
    /// gray glass, where two or three pixels share an address.
    pub fn round_area(&self, area: &Rectangle) -> Rectangle {
        let screen = &self.state.screen;
        let window = screen.window(screen.shape.bounds.clip(area));
        screen.shape_of(window).bounds.rectangle()
    }
}
