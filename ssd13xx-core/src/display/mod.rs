//! The driver itself: what needs no I/O here, and the two front ends beside it.

#[cfg(feature = "async")]
mod asynch;
mod blocking;
mod buffered;
mod direct;
mod status;

use core::{fmt, marker::PhantomData};

use embedded_graphics_core::geometry::{OriginDimensions, Size};

#[cfg(feature = "async")]
pub use asynch::Async;
pub use blocking::Blocking;
pub use direct::Accelerated;
pub use status::Status;

#[cfg(doc)]
use crate::Error;
use crate::{
    Buffered, Mode, Orientation, Panel, Unbuffered,
    command::Effect,
    controller::Controller,
    engine::{Fault, Scope, State},
    format::Format,
    frame::Memory,
    screen::Screen,
};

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

impl<C: Controller, F: Format, DI, IO> Display<C, F, DI, Unbuffered, IO> {
    /// Makes a driver for `panel` on `bus`. Nothing is sent until `init`, which also reports a
    /// panel that does not fit its controller.
    #[inline]
    pub const fn new(bus: DI, panel: Panel<C, F>) -> Self {
        Self {
            bus,
            state: State::new(panel),
            mode: Unbuffered,
            io: PhantomData,
        }
    }

    /// Adds a black frame in `buffer`, to draw in and then flush. A flush sends each four bytes
    /// in which a dot has changed colour since the last.
    ///
    /// `buffer` needs [`Panel::frame_len`] bytes; `init` reports a shorter one.
    #[inline]
    #[must_use]
    pub fn buffered(self, buffer: &mut [u8]) -> Display<C, F, DI, Buffered<'_>, IO> {
        let needed = self.state.screen.panel.frame_len();
        self.with_frames(buffer, 1, needed)
    }

    /// As [`buffered`](Self::buffered), with a second frame that remembers what the controller
    /// has. A flush sends only the true difference, even after clearing and redrawing everything.
    ///
    /// `buffer` needs [`Panel::shadow_len`] bytes; `init` reports a shorter one.
    #[inline]
    #[must_use]
    pub fn shadowed(self, buffer: &mut [u8]) -> Display<C, F, DI, Buffered<'_>, IO> {
        let needed = self.state.screen.panel.shadow_len();
        self.with_frames(buffer, 2, needed)
    }

    #[inline]
    fn with_frames(
        mut self,
        buffer: &mut [u8],
        copies: usize,
        needed: usize,
    ) -> Display<C, F, DI, Buffered<'_>, IO> {
        // A buffer that happens to be aligned gets no credit, or the next build could fail.
        let given = buffer.len();
        let memory = if given < needed {
            self.state.refuse(Fault::BufferTooSmall { needed, given });
            None
        } else {
            Memory::new(buffer, self.state.screen.panel.ram_bytes(), copies)
        };
        let mode = Buffered(memory.unwrap_or_default());
        Display {
            bus: self.bus,
            state: self.state,
            mode,
            io: PhantomData,
        }
    }
}

impl<C: Controller, F: Format, DI, M: Mode, IO> Display<C, F, DI, M, IO> {
    /// The same display, turned as by [`set_orientation`](Self::set_orientation).
    #[must_use]
    pub fn with_orientation(mut self, orientation: impl Into<Orientation>) -> Self {
        self.set_orientation(orientation);
        self
    }

    /// The same display, handing the bus at most `bytes` at a time, rounded down to even. The
    /// default is 4,096, the most that Linux's spidev takes. `init` reports a size below 8.
    #[must_use]
    pub fn with_max_transfer(mut self, bytes: usize) -> Self {
        self.state.set_max_transfer(bytes);
        self
    }

    /// Turns or mirrors the screen. If that is a change, the screen is cleared and so is any
    /// scroll area, since the size may differ; draw it again.
    ///
    /// Nothing is sent now. The glass changes with the next flush or direct write.
    pub fn set_orientation(&mut self, orientation: impl Into<Orientation>) {
        let orientation = orientation.into();
        if orientation == self.state.screen.orientation {
            return;
        }
        self.state.screen = Screen::new(self.state.screen.panel, orientation);
        self.state.note_new_geometry();
        match self.mode.frame() {
            Some(mut frame) => frame.wipe(),
            None => self.state.note_stale_ram(),
        }
    }

    /// How the screen is turned.
    pub const fn orientation(&self) -> Orientation {
        self.state.screen.orientation
    }

    /// The last brightness that was set: 255 at first.
    pub const fn brightness(&self) -> u8 {
        self.state.brightness()
    }

    /// Whether the picture was last set to be inverted.
    pub const fn is_inverted(&self) -> bool {
        self.state.is_inverted()
    }

    /// Whether the display was last switched on, and not put to sleep, reset or powered off.
    pub const fn is_on(&self) -> bool {
        self.state.is_on()
    }

    /// Takes over a controller that is already running, in place of `reset` and `init`. Nothing
    /// is sent, so the picture stays and does not blink.
    ///
    /// The controller must have been started for the same panel and orientation, and left
    /// unlocked between two calls. If it was left dimmed or inverted, set that again. If it was
    /// left scrolled, call [`invalidate`](Self::invalidate) and draw everything.
    ///
    /// A frame is taken to be what the glass shows, so draw the old picture into it first, or
    /// call [`invalidate`](Self::invalidate) to send all of a new one. Otherwise a flush may black
    /// out old dots near those that it changes.
    pub fn attach(&mut self) {
        self.state.attach();
        if let Some(mut frame) = self.mode.frame() {
            frame.assume_shown();
        }
    }

    /// Gives back the bus. The controller carries on as it is.
    pub fn release(self) -> DI {
        self.bus
    }

    /// Trades the bus for another, and keeps the frame and all else. To power the bus's peripheral
    /// down for a while, trade it for `()` and later back.
    pub fn replace_bus<B>(self, bus: B) -> (Display<C, F, B, M, IO>, DI) {
        let Self {
            bus: old,
            state,
            mode,
            io,
        } = self;
        (
            Display {
                bus,
                state,
                mode,
                io,
            },
            old,
        )
    }

    fn plan_init(&mut self) -> Scope {
        if let Some(mut frame) = self.mode.frame() {
            frame.assume_black();
        }
        self.state.plan_init()
    }

    /// Notes that a command has arrived.
    fn note(&mut self, effect: Effect) {
        self.state.apply(effect);
        if let (Effect::StopScroll | Effect::Data, Some(mut frame)) = (effect, self.mode.frame()) {
            frame.invalidate();
        }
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
