//! The driver itself. Its methods are in a file for each job, and their async twins in one more.

// The documentation lists methods in the order of these modules. Blank lines keep rustfmt from
// sorting them.
mod build;

mod modes;

mod start;

mod flush;

mod buffered;

mod frameless;

mod accelerate;

mod direct;

mod settings;

mod power;

mod raw;

#[cfg(feature = "async")]
mod asynch;

// These add no public method.
mod blocking;
mod generic;
mod shared;
mod status;

use core::{fmt, marker::PhantomData};

use embedded_graphics_core::geometry::{OriginDimensions, Size};

#[cfg(feature = "async")]
pub use asynch::Async;
pub use blocking::Blocking;
pub use direct::Accelerated;
#[cfg(feature = "async")]
pub use generic::AsyncFlush;
pub use generic::Flush;
pub use status::Status;

use crate::engine::State;
#[cfg(doc)]
use crate::{Error, Mode};

/// A display module on a bus. Each chip crate names it more shortly, as `Ssd1362<DI, M>` or
/// `Ssd1362Async<DI, M>` for example.
///
/// `C` is the controller, `F` the [format](crate::format), `DI` the bus, `M` the [`Mode`], and
/// `IO` says whether the methods block.
///
/// # Ways to draw
///
/// | Way | RAM | How |
/// |---|---|---|
/// | Buffered | a frame | [`buffered`](Self::buffered), draw, [`flush`](Self::flush) |
/// | Shadowed | two frames | [`shadowed`](Self::shadowed), draw, [`flush`](Self::flush) |
/// | Strips | a row or more | [`draw_strips`](Self::draw_strips) |
/// | Direct | none | [`write_pixels`](Self::write_pixels), or draw on a blocking RGB display |
///
/// # When a call is cut short
///
/// A bus error or a dropped future can stop a transfer at any byte. Each method says which of two
/// things follows:
///
/// - **It recovers.** The next call first completes whatever command was cut, and then sends
///   again all that may not have arrived. A setting is kept even if the call that made it fails.
/// - **It needs `init`.** Until [`init`](Self::init) succeeds, other calls that use the bus return
///   [`Error::NeedsInit`]. The frame, orientation, brightness and inversion are kept.
///
/// # Errors
///
/// Beside [`Error::Bus`], any call that uses the bus may be refused before it sends a byte:
/// with [`Error::NeedsInit`], [`Error::Locked`], [`Error::DeepSleep`] or [`Error::Scrolling`] if
/// the controller would not obey, and with [`Error::Invalid`] or [`Error::BufferTooSmall`] if the
/// display was built from a panel, buffer or size that cannot work.
pub struct Display<C, F, DI, M, IO> {
    bus: DI,
    state: State<C, F>,
    mode: M,
    io: PhantomData<IO>,
}

impl<C, F, DI, M, IO> Display<C, F, DI, M, IO> {
    /// The same display in another mode, and the mode that it had.
    #[inline]
    fn with_mode<N>(self, mode: N) -> (Display<C, F, DI, N, IO>, M) {
        let display = Display {
            bus: self.bus,
            state: self.state,
            mode,
            io: PhantomData,
        };
        (display, self.mode)
    }
}

impl<C, F, DI, M, IO> OriginDimensions for Display<C, F, DI, M, IO> {
    fn size(&self) -> Size {
        self.state.screen.shape.bounds.rectangle().size
    }
}

impl<C, F, DI, M, IO> fmt::Debug for Display<C, F, DI, M, IO> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Display")
            .field("size", &self.size())
            .field("orientation", &self.state.screen.orientation)
            .field("ready", &self.state.is_running())
            .finish_non_exhaustive()
    }
}

#[cfg(feature = "defmt")]
impl<C, F, DI, M, IO> defmt::Format for Display<C, F, DI, M, IO> {
    fn format(&self, f: defmt::Formatter<'_>) {
        let (screen, ready) = (&self.state.screen, self.state.is_running());
        defmt::write!(
            f,
            "Display({}, {}, ready: {})",
            self.size(),
            screen.orientation,
            ready
        );
    }
}
