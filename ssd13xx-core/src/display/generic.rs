//! Traits for code that draws on any of the controllers.

use core::convert::Infallible;

use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::OriginDimensions,
    pixelcolor::{BinaryColor, Gray4, Gray8, Rgb565, Rgb888},
};

use super::{Blocking, Display};
#[cfg(feature = "async")]
use crate::{Async, AsyncBus};
use crate::{Bus, Error, controller::Controller, format::Format, mode::DrawnOn, sealed::Sealed};

impl<C, F, DI, M, IO> Sealed for Display<C, F, DI, M, IO> {}

/// The colours of a gray display and of an RGB one, to which the usual colours convert.
pub trait AnyColor:
    From<BinaryColor> + From<Gray4> + From<Gray8> + From<Rgb565> + From<Rgb888>
{
}

impl<T> AnyColor for T where
    T: From<BinaryColor> + From<Gray4> + From<Gray8> + From<Rgb565> + From<Rgb888>
{
}

/// A blocking display with a framebuffer, whatever its controller, panel and bus. Use it to write
/// one screen for several displays. Only this crate implements it.
///
/// Its colour converts from `BinaryColor`, `Gray4`, `Gray8`, `Rgb565` and `Rgb888`.
///
/// ```
/// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
/// use ssd1362::Flush;
///
/// fn lamp(display: &mut impl Flush) -> Result<(), Error> {
///     display.clear(Gray4::WHITE.into())?;
///     display.flush()
/// }
///
/// lamp(&mut display)?;
/// assert_eq!(sim.picture().gray(0, 0), 15);
/// # });
/// ```
pub trait Flush:
    DrawTarget<Color: AnyColor, Error = Infallible> + OriginDimensions + Sealed
{
    /// The same as the display's own [`flush`](Display::flush).
    fn flush(&mut self) -> Result<(), Error>;
}

impl<C, F, DI, M> Flush for Display<C, F, DI, M, Blocking>
where
    C: Controller,
    F: Format,
    DI: Bus,
    M: DrawnOn<Color<F>: AnyColor>,
{
    fn flush(&mut self) -> Result<(), Error> {
        Self::flush(self)
    }
}

/// The async form of [`Flush`]. Code that is generic over it cannot count on a `Send` future.
///
/// ```
/// # ssd13xx_doctest::example!(async buffered, |display, delay, sim| {
/// use ssd1362::AsyncFlush;
///
/// async fn lamp(display: &mut impl AsyncFlush) -> Result<(), Error> {
///     display.clear(Gray4::WHITE.into())?;
///     display.flush().await
/// }
///
/// lamp(&mut display).await?;
/// assert_eq!(sim.picture().gray(0, 0), 15);
/// # });
/// ```
#[cfg(feature = "async")]
pub trait AsyncFlush:
    DrawTarget<Color: AnyColor, Error = Infallible> + OriginDimensions + Sealed
{
    /// The same as the display's own `flush`.
    fn flush(&mut self) -> impl Future<Output = Result<(), Error>>;
}

#[cfg(feature = "async")]
impl<C, F, DI, M> AsyncFlush for Display<C, F, DI, M, Async>
where
    C: Controller,
    F: Format,
    DI: AsyncBus,
    M: DrawnOn<Color<F>: AnyColor>,
{
    fn flush(&mut self) -> impl Future<Output = Result<(), Error>> {
        Self::flush(self)
    }
}
