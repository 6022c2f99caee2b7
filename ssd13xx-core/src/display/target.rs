//! The display as a draw target, in its framebuffer or straight on the controller.

use core::convert::Infallible;

use embedded_graphics_core::{
    Pixel, draw_target::DrawTarget, pixelcolor::PixelColor, primitives::Rectangle,
};

use super::{Blocking, Display};
use crate::{
    Bus, Error, Unbuffered,
    controller::Controller,
    engine::Scope,
    format::{Format, RgbFormat},
    jobs::{Runs, fill_job},
    mode::DrawnOn,
};

/// How a display in this mode is drawn on. With two impls of `DrawTarget` in its place, the
/// compiler could not say why neither applies.
#[diagnostic::on_unimplemented(
    message = "this display has no framebuffer to draw on: choose a mode that has one",
    label = "this display cannot be drawn on",
    note = "call `.buffered(&mut buffer)`, `.shadowed(..)` or `.one_bit(..)` on it, or draw inside `draw_strips`",
    note = "if it is double-buffered, draw on its `BackBuffer`"
)]
pub trait Target<C, F, DI, IO>: Sized {
    type Color: PixelColor;
    type Error;

    fn draw_iter(
        display: &mut Display<C, F, DI, Self, IO>,
        pixels: impl IntoIterator<Item = Pixel<Self::Color>>,
    ) -> Result<(), Self::Error>;

    fn fill_contiguous(
        display: &mut Display<C, F, DI, Self, IO>,
        area: &Rectangle,
        colors: impl IntoIterator<Item = Self::Color>,
    ) -> Result<(), Self::Error>;

    fn fill_solid(
        display: &mut Display<C, F, DI, Self, IO>,
        area: &Rectangle,
        color: Self::Color,
    ) -> Result<(), Self::Error>;
}

/// With a framebuffer, drawing cannot fail, and nothing is seen until a [`flush`](Display::flush).
/// The colour is the panel's, or `BinaryColor` at [one bit a pixel](Display::one_bit).
///
/// # Without a framebuffer
///
/// A blocking RGB display that has been given no mode draws straight to the controller, and its
/// error is [`Error`]. Neighbouring pixels are joined into runs, so that they share an address
/// window. If a call is cut short, it recovers, but you must make it again.
///
/// ```
/// # ssd13xx_doctest::example!(color, |display, delay, sim| {
/// Pixel(Point::new(3, 5), Rgb565::GREEN).draw(&mut display)?;
/// assert_eq!(sim.picture().dot(3, 5), Rgb565::GREEN.into_storage());
/// # });
/// ```
///
/// # Sharing one iterator between calls of `fill_contiguous`
///
/// `fill_contiguous` never reads more colours than its rectangle has pixels. It reads exactly that
/// many, even if the rectangle is partly or wholly off the screen, when both of these hold:
///
/// - The rectangle is one row high, or the iterator's `size_hint` has an upper bound, as it has
///   after `take`.
/// - At most 65,535 hidden pixels follow the last visible one.
///
/// Otherwise it stops after the last visible pixel. Strips, back buffers and
/// [`write_pixels`](Display::write_pixels) keep the same rule.
///
/// ```
/// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
/// let mut colors = (0..8).map(Gray4::new);
/// for y in [-1, 0] {
///     let row = Rectangle::new(Point::new(0, y), Size::new(4, 1));
///     display.fill_contiguous(&row, &mut colors)?;
/// }
/// // The row above the screen took the first four.
/// assert_eq!(display.pixel(Point::zero()), Some(Gray4::new(4)));
/// # });
/// ```
impl<C, F, DI, M: Target<C, F, DI, IO>, IO> DrawTarget for Display<C, F, DI, M, IO> {
    type Color = M::Color;
    type Error = M::Error;

    #[inline]
    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), M::Error>
    where
        I: IntoIterator<Item = Pixel<M::Color>>,
    {
        M::draw_iter(self, pixels)
    }

    #[inline]
    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), M::Error>
    where
        I: IntoIterator<Item = M::Color>,
    {
        M::fill_contiguous(self, area, colors)
    }

    #[inline]
    fn fill_solid(&mut self, area: &Rectangle, color: M::Color) -> Result<(), M::Error> {
        M::fill_solid(self, area, color)
    }
}

#[diagnostic::do_not_recommend]
impl<C: Controller, F: Format, DI, M: DrawnOn, IO> Target<C, F, DI, IO> for M {
    type Color = <M as DrawnOn>::Color<F>;
    type Error = Infallible;

    #[inline]
    fn draw_iter(
        display: &mut Display<C, F, DI, M, IO>,
        pixels: impl IntoIterator<Item = Pixel<Self::Color>>,
    ) -> Result<(), Infallible> {
        display.canvas().draw_iter(pixels);
        Ok(())
    }

    #[inline]
    fn fill_contiguous(
        display: &mut Display<C, F, DI, M, IO>,
        area: &Rectangle,
        colors: impl IntoIterator<Item = Self::Color>,
    ) -> Result<(), Infallible> {
        display.canvas().fill_contiguous(area, colors);
        Ok(())
    }

    fn fill_solid(
        display: &mut Display<C, F, DI, M, IO>,
        area: &Rectangle,
        color: Self::Color,
    ) -> Result<(), Infallible> {
        display.canvas().fill_solid(area, color);
        Ok(())
    }
}

#[diagnostic::do_not_recommend]
impl<C: Controller, F: RgbFormat, DI: Bus> Target<C, F, DI, Blocking> for Unbuffered {
    type Color = F::Color;
    type Error = Error;

    fn draw_iter(
        display: &mut Display<C, F, DI, Self, Blocking>,
        pixels: impl IntoIterator<Item = Pixel<F::Color>>,
    ) -> Result<(), Error> {
        display.run(Scope::DRAW, &mut Runs::<F, _>::new(pixels.into_iter()))
    }

    fn fill_contiguous(
        display: &mut Display<C, F, DI, Self, Blocking>,
        area: &Rectangle,
        colors: impl IntoIterator<Item = F::Color>,
    ) -> Result<(), Error> {
        display.write_pixels(area, colors)
    }

    fn fill_solid(
        display: &mut Display<C, F, DI, Self, Blocking>,
        area: &Rectangle,
        color: F::Color,
    ) -> Result<(), Error> {
        let mut job = fill_job(&display.state.screen, area, color);
        display.run(Scope::DRAW, &mut job)
    }
}
