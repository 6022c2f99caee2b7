//! What a display remembers of its picture.

mod double_buffered;
mod framed;
mod frameless;
mod one_bit;

pub use double_buffered::{BackBuffer, DoubleBuffered};
pub use framed::{Buffered, DrawnOn, HasFramebuffer, Owned};
pub use frameless::{Checksummed, NoFramebuffer, Unbuffered};
pub use one_bit::OneBit;

use crate::{
    area::{Area, Bytes},
    controller::Controller,
    format::Format,
    frame::{Frame, RamIs},
    jobs::FlushJob,
    plan::Extent,
    sealed::Sealed,
};

/// What a display remembers of its picture: [`Buffered`], [`Owned`], [`OneBit`],
/// [`DoubleBuffered`], [`Unbuffered`] or [`Checksummed`].
pub trait Mode: Sealed {
    /// Whether it holds pixels, which a flush can put in place of stale RAM.
    #[doc(hidden)]
    const HAS_PIXELS: bool;

    /// The frame that is drawn on, if the display has it in the panel's own colours.
    #[doc(hidden)]
    fn frame(&mut self) -> Option<Frame<'_>> {
        None
    }

    /// `size` is that of a whole frame.
    #[doc(hidden)]
    fn note<F: Format>(&mut self, ram: RamIs, size: Area<Bytes>);

    /// Notes that the controller may hold anything in `window` of a frame of `size`.
    #[doc(hidden)]
    fn spoil<F: Format>(&mut self, window: Area<Bytes>, size: Area<Bytes>);

    #[doc(hidden)]
    fn flush<'a, C: Controller, F: Format>(
        &'a mut self,
        extent: Extent,
    ) -> impl FlushJob<C, F> + use<'a, Self, C, F>;
}

/// Gives a mode that holds the user's memory a `Debug` that leaves that out.
macro_rules! show_by_name {
    ($name:ident<$($parameter:tt),+>) => {
        impl<$($parameter),+> core::fmt::Debug for $name<$($parameter),+> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.write_str(stringify!($name))
            }
        }

        #[cfg(feature = "defmt")]
        impl<$($parameter),+> defmt::Format for $name<$($parameter),+> {
            fn format(&self, f: defmt::Formatter<'_>) {
                defmt::write!(f, "{=str}", stringify!($name));
            }
        }
    };
}

show_by_name!(Buffered<'a>);
show_by_name!(Owned<B>);
show_by_name!(OneBit<'a>);
show_by_name!(DoubleBuffered<'a>);
show_by_name!(BackBuffer<'a, F>);
show_by_name!(Checksummed<'a>);
