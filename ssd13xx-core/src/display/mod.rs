//! The driver itself. Its methods are in a file for each job, and their async twins in one more.

// The documentation lists methods in the order of these modules. Blank lines keep rustfmt from
// sorting them.
mod build;

mod modes;

mod one_bit;

mod start;

mod flush;

mod buffered;

mod frameless;

mod accelerate;

mod direct;

mod settings;

mod power;

mod commands;

mod read;

#[cfg(feature = "async")]
mod asynch;

// These add no public method.
mod blocking;
mod generic;
mod shared;
mod target;

use core::{fmt, marker::PhantomData};

use embedded_graphics_core::geometry::{OriginDimensions, Size};

#[cfg(feature = "async")]
pub use asynch::Async;
pub use blocking::Blocking;
pub use direct::Accelerated;
#[cfg(feature = "async")]
pub use generic::AsyncFlush;
pub use generic::Flush;
pub use read::Status;

use crate::engine::State;

/// A display module on a bus. Each chip crate has shorter names for it, such as `Ssd1362<DI, M>`
/// and `Ssd1362Async<DI, M>`.
///
/// `C` is the controller, `F` is the pixel [format](crate::format), `DI` is the [`Bus`], `M` is the
/// [`Mode`], and `IO` says whether the methods block.
///
/// ```
/// # ssd13xx_doctest::example!(|bus, delay, sim| {
/// let mut buffer = [0; PANEL.frame_len()];
/// let mut display = Ssd1362::new(bus, PANEL).buffered(&mut buffer);
/// display.init(&mut delay)?;
///
/// let style = PrimitiveStyle::with_fill(Gray4::WHITE);
/// Circle::new(Point::new(8, 8), 48).into_styled(style).draw(&mut display)?;
/// display.flush()?;
/// assert_eq!(sim.picture().gray(32, 32), 15);
/// # });
/// ```
///
/// The examples on this page run on `sim`, a simulated module from the `ssd13xx-sim` crate. Unless
/// an example says otherwise, `PANEL` is a 256x64 SSD1362 preset and `display` has been started.
/// The methods are the same on every chip.
///
/// # Finding a method
///
/// | To | Call |
/// |---|---|
/// | Make a display | [`new`](Self::new), then any builder, such as [`with_orientation`](Self::with_orientation) |
/// | Start it | [`reset`](Self::reset), [`init`](Self::init), [`power_on`](Self::power_on), [`attach`](Self::attach) |
/// | Show what you drew | [`flush`](Self::flush), [`flush_at_most`](Self::flush_at_most), [`flush_synced`](Self::flush_synced) |
/// | Copy pixels in or out, or scroll | [`draw_packed`](Self::draw_packed), [`read_packed`](Self::read_packed), [`scroll`](Self::scroll) |
/// | Change its settings | [`set_brightness`](Self::set_brightness), [`set_inverted`](Self::set_inverted), [`set_orientation`](Self::set_orientation), [`set_chip`](Self::set_chip) |
/// | Save power | [`sleep`](Self::sleep), [`wake`](Self::wake), [`power_off`](Self::power_off) |
/// | Recover from noise or a loose cable | [`heal`](Self::heal) |
/// | Use the controller's own commands | [`send`](Self::send), [`accelerate`](Self::accelerate) |
///
/// The async methods have the same names, and come last.
///
/// # Ways to draw
///
/// Choose `shadowed` if you can spare the RAM.
///
/// | Way | Choose it when | RAM | Call |
/// |---|---|---|---|
/// | Buffered | You redraw only what changes | One framebuffer | [`buffered`](Self::buffered), draw, [`flush`](Self::flush) |
/// | Shadowed | You clear and redraw every frame | Two framebuffers | [`shadowed`](Self::shadowed), draw, [`flush`](Self::flush) |
/// | Owned | You want either of those in a type with no lifetime | The same | [`buffered_owned`](Self::buffered_owned) or [`shadowed_owned`](Self::shadowed_owned) |
/// | Double-buffered | You draw one frame while the last is being sent | Two framebuffers | [`double_buffered`](Self::double_buffered), draw, [`present`](Self::present), [`flush`](Self::flush) |
/// | One bit | You draw in two colours | A quarter of a gray framebuffer, or less | [`one_bit`](Self::one_bit) or [`one_bit_shadowed`](Self::one_bit_shadowed) |
/// | Strips | There is no RAM for a framebuffer | A row or more | [`draw_strips`](Self::draw_strips) |
/// | Checksummed strips | The same, and you want partial updates | That, and 4 bytes a tile | [`checksummed`](Self::checksummed), [`draw_strips`](Self::draw_strips) |
/// | Direct | You update a few rectangles | None | [`write_pixels`](Self::write_pixels), or draw on a blocking RGB display |
///
/// # When a call is cut short
///
/// A call is *cut short* when the bus fails or its future is cancelled, which can happen at any
/// byte. Each method says which of two things follows.
///
/// - **It recovers.** The next call completes the command that was cut, and sends again whatever
///   may not have arrived. A setting is kept even if the call that made it fails.
/// - **It needs `init`.** Calls that use the bus return [`Error::NeedsInit`] until
///   [`init`](Self::init) succeeds. The framebuffer, orientation, brightness and inversion are
///   kept. Unless start-up itself was cut short, [`heal`](Self::heal) will do too, and does not
///   blank the screen.
///
/// Many HALs go on sending after a future is cancelled, or leave their bus stuck. Cancel only on a
/// HAL that the repository's `docs/buses.md` lists, and do what it says.
///
/// # Which futures are `Send`
///
/// A display's futures are `Send` on [`Spi4Wire`](crate::bus::Spi4Wire), alone or inside a
/// [`Pair`](crate::Pair) or `WaitAfterDrop`. The HAL's types and futures must be `Send` too, and so
/// must any closure or iterator that you pass.
///
/// On every other bus they are not. `SharedDc` borrows a `RefCell`, and the rest go through
/// `display-interface`, whose `DataFormat` is not `Send`. Embassy's tasks need no `Send` future.
///
/// # Errors
///
/// Any call that uses the bus can fail with [`Error::Bus`]. It can also be refused before it sends
/// a byte:
///
/// - with [`Error::NeedsInit`], [`Error::Locked`], [`Error::DeepSleep`] or [`Error::Scrolling`], if
///   the controller would not obey it;
/// - with [`Error::Invalid`] or [`Error::BufferTooSmall`], if the display was built from a panel,
///   buffer or size that cannot work.
///
/// [`Bus`]: crate::Bus
/// [`Mode`]: crate::Mode
/// [`Error::BufferTooSmall`]: crate::Error::BufferTooSmall
/// [`Error::Bus`]: crate::Error::Bus
/// [`Error::DeepSleep`]: crate::Error::DeepSleep
/// [`Error::Invalid`]: crate::Error::Invalid
/// [`Error::Locked`]: crate::Error::Locked
/// [`Error::NeedsInit`]: crate::Error::NeedsInit
/// [`Error::Scrolling`]: crate::Error::Scrolling
#[doc(alias("driver", "OLED", "screen"))]
pub struct Display<C, F, DI, M, IO> {
    bus: DI,
    state: State<C, F>,
    mode: M,
    io: PhantomData<IO>,
}

impl<C, F, DI, M, IO> Display<C, F, DI, M, IO> {
    /// The same display in another mode, and the mode that it had.
    #[inline]
    fn with_mode<N>(mut self, mode: N) -> (Display<C, F, DI, N, IO>, M) {
        self.state.note_new_mode();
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
