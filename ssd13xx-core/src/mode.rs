//! Whether a display has a frame.

use core::fmt;

use crate::{
    controller::Controller,
    engine::NoJob,
    format::Format,
    frame::{Frame, Memory},
    jobs::{Flush, FlushJob},
    sealed::Sealed,
};

/// [`Unbuffered`] or [`Buffered`].
pub trait Mode: Sealed {
    #[doc(hidden)]
    fn frame(&mut self) -> Option<Frame<'_>>;

    #[doc(hidden)]
    fn flush<'a, C: Controller, F: Format>(
        &'a mut self,
    ) -> impl FlushJob<C, F> + use<'a, Self, C, F>;
}

/// The mode of a display with no frame, which draws in strips or straight to the controller.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Unbuffered;

impl Sealed for Unbuffered {}

impl Mode for Unbuffered {
    fn frame(&mut self) -> Option<Frame<'_>> {
        None
    }

    fn flush<'a, C: Controller, F: Format>(&'a mut self) -> impl FlushJob<C, F> + use<'a, C, F> {
        NoJob
    }
}

/// The mode of a display with a frame, and perhaps a shadow, in memory borrowed for `'a`.
pub struct Buffered<'a>(pub(crate) Memory<'a>);

impl Sealed for Buffered<'_> {}

impl<'m> Mode for Buffered<'m> {
    fn frame(&mut self) -> Option<Frame<'_>> {
        Some(self.0.frame())
    }

    fn flush<'a, C: Controller, F: Format>(
        &'a mut self,
    ) -> impl FlushJob<C, F> + use<'a, 'm, C, F> {
        Flush::new(self.0.frame())
    }
}

impl fmt::Debug for Buffered<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Buffered")
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Buffered<'_> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Buffered");
    }
}
