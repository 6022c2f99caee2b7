//! The modes in which pixels go to the controller as they are drawn.

use super::Mode;
use crate::{
    Error, Strip,
    area::{Area, Bytes},
    controller::Controller,
    engine::{Job, NoJob},
    format::Format,
    frame::{Checksums, RamIs, Tiling},
    jobs::{Bands, FlushJob, bands_for, strips_job, tiles_job, tiling_for},
    plan::Extent,
    screen::Screen,
    sealed::Sealed,
};

/// A mode with no framebuffer, in which the display draws in strips or writes rectangles:
/// [`Unbuffered`] or [`Checksummed`].
pub trait NoFramebuffer: Mode {
    /// How the screen is cut up.
    #[doc(hidden)]
    type Cuts: Send;

    #[doc(hidden)]
    fn cut_up<C: Controller, F: Format>(
        &mut self,
        screen: &Screen<C, F>,
        buffer: &[u8],
    ) -> Result<Self::Cuts, Error>;

    /// `draw` says whether to go on.
    #[doc(hidden)]
    fn strips<'a, C: Controller, F: Format, D: FnMut(&mut Strip<'_, F>) -> bool>(
        &'a mut self,
        cuts: Self::Cuts,
        buffer: &'a mut [u8],
        draw: D,
    ) -> impl Job<C, F> + use<'a, Self, C, F, D>;
}

/// The mode of a [`new`](crate::Display::new) display, which has no framebuffer. It draws in
/// strips, or straight to the controller.
#[doc(alias = "BasicMode")]
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Unbuffered;

impl Sealed for Unbuffered {}

impl Mode for Unbuffered {
    const HAS_PIXELS: bool = false;

    fn note<F: Format>(&mut self, _: RamIs, _: Area<Bytes>) {}

    fn spoil<F: Format>(&mut self, _: Area<Bytes>, _: Area<Bytes>) {}

    fn flush<'a, C: Controller, F: Format>(
        &'a mut self,
        _: Extent,
    ) -> impl FlushJob<C, F> + use<'a, C, F> {
        NoJob
    }
}

impl NoFramebuffer for Unbuffered {
    type Cuts = Bands;

    fn cut_up<C: Controller, F: Format>(
        &mut self,
        screen: &Screen<C, F>,
        buffer: &[u8],
    ) -> Result<Bands, Error> {
        bands_for(screen, buffer)
    }

    fn strips<'a, C: Controller, F: Format, D: FnMut(&mut Strip<'_, F>) -> bool>(
        &'a mut self,
        cuts: Bands,
        buffer: &'a mut [u8],
        draw: D,
    ) -> impl Job<C, F> + use<'a, C, F, D> {
        strips_job(cuts, buffer, draw)
    }
}

/// The mode of a display that draws in strips, and keeps a checksum of each tile in memory borrowed
/// for `'a`. [`checksummed`](crate::Display::checksummed) chooses it.
pub struct Checksummed<'a>(pub(crate) Checksums<'a>);

impl Sealed for Checksummed<'_> {}

impl<'m> Mode for Checksummed<'m> {
    const HAS_PIXELS: bool = false;

    fn note<F: Format>(&mut self, ram: RamIs, _: Area<Bytes>) {
        self.0.note(ram);
    }

    fn spoil<F: Format>(&mut self, window: Area<Bytes>, _: Area<Bytes>) {
        self.0.forget(window);
    }

    fn flush<'a, C: Controller, F: Format>(
        &'a mut self,
        _: Extent,
    ) -> impl FlushJob<C, F> + use<'a, 'm, C, F> {
        NoJob
    }
}

impl<'m> NoFramebuffer for Checksummed<'m> {
    type Cuts = Tiling;

    fn cut_up<C: Controller, F: Format>(
        &mut self,
        screen: &Screen<C, F>,
        buffer: &[u8],
    ) -> Result<Tiling, Error> {
        tiling_for(screen.frame(), &mut self.0, buffer)
    }

    fn strips<'a, C: Controller, F: Format, D: FnMut(&mut Strip<'_, F>) -> bool>(
        &'a mut self,
        cuts: Tiling,
        buffer: &'a mut [u8],
        draw: D,
    ) -> impl Job<C, F> + use<'a, 'm, C, F, D> {
        tiles_job(cuts, &mut self.0, buffer, draw)
    }
}
