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
use crate::{Bus, Error, Framed, controller::Controller, format::Format};

/// The colours of a gray display and of an RGB one, to which the usual colours convert.
pub trait AnyColor:
    From<BinaryColor> + From<Gray4> + From<Gray8> + From<Rgb565> + From<Rgb888>
{
}

impl<T> AnyColor for T where
    T: From<BinaryColor> + From<Gray4> + From<Gray8> + From<Rgb565> + From<Rgb888>
{
}

/// A blocking display with a framebuffer, whatever its controller, panel and bus.
///
/// Its colour converts from `BinaryColor`, `Gray4`, `Gray8`, `Rgb565` and `Rgb888`.
pub trait Flush: DrawTarget<Color: AnyColor, Error = Infallible> + OriginDimensions {
    /// The same as the display's own [`flush`](Display::flush).
    fn flush(&mut self) -> Result<(), Error>;
}

impl<C, F, DI, M> Flush for Display<C, F, DI, M, Blocking>
where
    C: Controller,
    F: Format<Color: AnyColor>,
    DI: Bus,
    M: Framed,
{
    fn flush(&mut self) -> Result<(), Error> {
        Self::flush(self)
    }
}

/// As [`Flush`], for an async display.
#[cfg(feature = "async")]
pub trait AsyncFlush: DrawTarget<Color: AnyColor, Error = Infallible> + OriginDimensions {
    /// The same as the display's own `flush`.
    fn flush(&mut self) -> impl Future<Output = Result<(), Error>>;
}

#[cfg(feature = "async")]
impl<C, F, DI, M> AsyncFlush for Display<C, F, DI, M, Async>
where
    C: Controller,
    F: Format<Color: AnyColor>,
    DI: AsyncBus,
    M: Framed,
{
    fn flush(&mut self) -> impl Future<Output = Result<(), Error>> {
        Self::flush(self)
    }
}
