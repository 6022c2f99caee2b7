//! Making a display.

use core::marker::PhantomData;

use super::Display;
use crate::{
    Mode, Orientation, Panel, Unbuffered, controller::Controller, engine::State, format::Format,
};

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
}

impl<C: Controller, F: Format, DI, M: Mode, IO> Display<C, F, DI, M, IO> {
    /// The same display, turned as by [`set_orientation`](Self::set_orientation).
    #[must_use]
    pub fn with_orientation(mut self, orientation: impl Into<Orientation>) -> Self {
        self.set_orientation(orientation);
        self
    }

    /// The same display, starting at this [brightness](Self::set_brightness).
    #[must_use]
    pub const fn with_brightness(mut self, brightness: u8) -> Self {
        self.state.set_brightness(brightness);
        self
    }

    /// The same display, which `init` and `power_on` leave switched off until
    /// [`wake`](Self::wake). It can be drawn on and flushed in the dark.
    #[must_use]
    pub const fn starting_dark(mut self) -> Self {
        self.state.starts_dark = true;
        self
    }

    /// The same display, whose `init`, `power_on` and `wake` return as soon as it is switched on.
    /// The glass lights 100 to 200 ms later, and can be drawn on meanwhile.
    #[must_use]
    pub const fn without_waiting_for_light(mut self) -> Self {
        self.state.waits_for_light = false;
        self
    }

    /// The same display, handing the bus at most `bytes` at a time, rounded down to even. The
    /// default is 4,096, the most that Linux's spidev takes. `init` reports a size below 8.
    ///
    /// A flush goes in pieces of about 3,200 bytes, and a cut loses only one. A size above the
    /// default makes the pieces that long.
    #[must_use]
    pub fn with_max_transfer(mut self, bytes: usize) -> Self {
        self.state.set_max_transfer(bytes);
        self
    }
}
