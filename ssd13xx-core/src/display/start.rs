//! Starting the controller.

use embedded_hal::{delay::DelayNs, digital::OutputPin};

use super::{Blocking, Display};
use crate::{
    Bus, Error, Mode, controller::Controller, engine::ResetPulse, format::Format, frame::RamIs,
};

// These come first in any program. With the bound on each method, the compiler explains a wrong
// bus in the words of `Bus`.
impl<C: Controller, F: Format, DI, M: Mode> Display<C, F, DI, M, Blocking> {
    /// Pulses the reset pin with the datasheet's waits. Call [`init`](Self::init) next. A module
    /// without the pin needs only `init`.
    pub fn reset(&mut self, pin: &mut impl OutputPin, delay: &mut impl DelayNs) -> Result<(), Error>
    where
        DI: Bus,
    {
        self.perform::<ResetPulse>(pin, delay)
    }

    /// Starts the controller from any state, even in the middle of a command: sets every register
    /// that affects the picture, blanks RAM, sends the frame if there is one, switches the display
    /// on, and waits until it lights.
    ///
    /// The frame, orientation, brightness and inversion are kept. Whatever [`send`](Self::send)
    /// did to the picture is undone.
    ///
    /// If cut short, call it again. From the third try in a row it goes on from where the last one
    /// stopped, so it gets through even on a bus that fails, or times out, every time.
    pub fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>
    where
        DI: Bus,
    {
        let scope = self.plan_init();
        self.flush_waiting(scope, delay)
    }
}

impl<C: Controller, F: Format, DI, M: Mode, IO> Display<C, F, DI, M, IO> {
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
}
