//! What every display does without its bus.

use embedded_graphics_core::primitives::Rectangle;

use super::Display;
use crate::{
    Error, Frameless, Mode, Orientation, Owned, Unbuffered,
    accelerator::{Acceleration, Operation},
    command::Effect,
    controller::{Controller, RgbController},
    engine::Scope,
    format::{Format, RgbFormat},
    frame::RamIs,
};

impl<C: Controller, F: Format, DI, M: Mode, IO> Display<C, F, DI, M, IO> {
    /// Turns or mirrors the screen. If that is a change, the screen is cleared and so is any
    /// scroll area, since the size may differ; draw it again. To keep the picture through a half
    /// turn or a mirror, use [`flip_to`](Self::flip_to).
    ///
    /// Nothing is sent now. The glass changes with the next flush or direct write.
    pub fn set_orientation(&mut self, orientation: impl Into<Orientation>) {
        let orientation = orientation.into();
        if orientation == self.state.screen.orientation {
            return;
        }
        self.state.turn(orientation);
        self.note(RamIs::Turned);
        if !M::HAS_PIXELS {
            self.state.note_stale_ram();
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

    /// Grows `area` until it shares no RAM address with a pixel outside it, and clips it to the
    /// screen. Writing the result leaves every other pixel as it is. It differs from `area` only on
    /// gray glass, where two or three pixels share an address.
    pub fn round_area(&self, area: &Rectangle) -> Rectangle {
        let screen = &self.state.screen;
        let window = screen.window(screen.shape.bounds.clip(area));
        screen.shape_of(window).bounds.rectangle()
    }

    /// Makes the next flush, or the next strips, send the whole picture and the addressing. Call
    /// it when the controller's RAM may have been disturbed. If its other registers may have been
    /// too, call [`heal`](Self::heal).
    pub fn invalidate(&mut self) {
        self.state.note_new_geometry();
        self.note(RamIs::Unknown);
    }

    /// Takes over a controller that is already running, in place of `reset` and `init`. Nothing
    /// is sent, so the picture stays and does not blink. If it may have been left asleep, or in
    /// deep sleep, call [`wake`](Self::wake) next.
    ///
    /// The controller must have been started for the same panel and orientation, and left
    /// unlocked between two calls. If it was left dimmed or inverted, set that again. If it was
    /// left scrolled, call [`invalidate`](Self::invalidate) and draw everything.
    ///
    /// A framebuffer is taken to be what the glass shows, so draw the old picture into it first,
    /// or call [`invalidate`](Self::invalidate) to send all of a new one. Otherwise a flush may
    /// black out old pixels near those that it changes.
    pub fn attach(&mut self) {
        self.state.attach();
        self.note(RamIs::Current);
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

    fn note(&mut self, ram: RamIs) {
        self.mode.note::<F>(ram, self.state.screen.frame());
    }

    pub(super) fn plan_init(&mut self) -> Scope {
        if self.state.plan_init() {
            self.note(RamIs::Black);
        }
        Scope::Start
    }

    /// `bus_chips` is how many controllers the bus reaches, here and below.
    pub(super) fn plan_heal(&mut self, bus_chips: usize) -> Result<Scope, Error> {
        self.state.admit(Scope::Heal, bus_chips)?;
        self.note(RamIs::Unknown);
        Ok(self.state.plan_heal())
    }

    /// Notes that a command has arrived.
    pub(super) fn note_effect(&mut self, effect: Effect) {
        self.state.apply(effect);
        if matches!(effect, Effect::StopScroll | Effect::Data) {
            self.note(RamIs::Unknown);
        }
    }
}

impl<C: RgbController, F: RgbFormat, DI, M: Mode, IO> Display<C, F, DI, M, IO> {
    /// Does `operation` to the frame, if there is one, and returns what the controller is to do.
    pub(super) fn plan_acceleration(
        &mut self,
        operation: &Operation<F::Color>,
        bus_chips: usize,
    ) -> Result<Acceleration<F>, Error> {
        self.state.admit(Scope::Accelerate, bus_chips)?;
        if self.mode.frame().is_none() {
            if M::HAS_PIXELS {
                return Err(Error::Invalid(
                    "the accelerator cannot draw on a back buffer",
                ));
            }
            self.note(RamIs::Unknown);
        }
        Ok(Acceleration::new(
            operation,
            &self.state.screen,
            self.mode.frame(),
        ))
    }
}

impl<C: Controller, F: Format, DI, M: Frameless, IO> Display<C, F, DI, M, IO> {
    /// Notes that `area` is about to be written directly.
    pub(super) fn forget(&mut self, area: &Rectangle) {
        let screen = &self.state.screen;
        self.mode
            .forget(screen.window(screen.shape.bounds.clip(area)));
    }
}

impl<C, F, DI, B, IO> Display<C, F, DI, Owned<B>, IO> {
    /// Gives back the buffer, and a display with no framebuffer. The glass keeps what was flushed.
    pub fn take_buffer(self) -> (Display<C, F, DI, Unbuffered, IO>, B) {
        let (display, mode) = self.with_mode(Unbuffered);
        (display, mode.buffer)
    }
}
