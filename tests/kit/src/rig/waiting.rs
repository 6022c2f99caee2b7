//! The rig's delay, and the `WaitAfterDrop` that each of its async displays has, so that it is
//! compiled once and not twice.

use std::ops::{Deref, DerefMut};

use ssd13xx_core::{
    Async, Display, Mode, bus::WaitAfterDrop, controller::Controller, format::Format,
};
use ssd13xx_sim::{Delay, Simulator};

use crate::any_bus::AnyBus;

const TICK_NS: u32 = 1_000_000;

/// A simulator, as the calls of a display see it.
pub struct Board {
    pub sim: Simulator,
    /// Whether a wait can be interrupted at each millisecond, as a real timer's can.
    pub ticks: bool,
}

impl Board {
    pub fn timer(&self) -> Timer {
        Timer(
            self.sim.delay(),
            if self.ticks { TICK_NS } else { u32::MAX },
        )
    }
}

/// A delay, and the longest that it goes without an await point. A wait of 0 has none.
pub struct Timer(Delay, u32);

impl embedded_hal::delay::DelayNs for Timer {
    fn delay_ns(&mut self, ns: u32) {
        embedded_hal::delay::DelayNs::delay_ns(&mut self.0, ns);
    }
}

impl embedded_hal_async::delay::DelayNs for Timer {
    async fn delay_ns(&mut self, mut ns: u32) {
        while ns > 0 {
            let tick = ns.min(self.1);
            embedded_hal_async::delay::DelayNs::delay_ns(&mut self.0, tick).await;
            ns -= tick;
        }
    }
}

type Slot<C, F, DI, M> = Option<Display<C, F, DI, M, Async>>;
type Waiting = WaitAfterDrop<AnyBus, Timer>;

/// A display on its bare bus, which can read. Dropping this puts it back, to wait no more.
pub struct Unwrapped<'a, C: Controller, F: Format, M: Mode> {
    home: &'a mut Slot<C, F, Waiting, M>,
    display: Slot<C, F, AnyBus, M>,
    delay: Option<Timer>,
}

impl<'a, C: Controller, F: Format, M: Mode> Unwrapped<'a, C, F, M> {
    pub fn new(home: &'a mut Slot<C, F, Waiting, M>) -> Self {
        let (parked, bus) = home.take().expect("a display").replace_bus(());
        let (bus, delay) = bus.release();
        Self {
            home,
            display: Some(parked.replace_bus(bus).0),
            delay: Some(delay),
        }
    }
}

impl<C: Controller, F: Format, M: Mode> Deref for Unwrapped<'_, C, F, M> {
    type Target = Slot<C, F, AnyBus, M>;

    fn deref(&self) -> &Self::Target {
        &self.display
    }
}

impl<C: Controller, F: Format, M: Mode> DerefMut for Unwrapped<'_, C, F, M> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.display
    }
}

impl<C: Controller, F: Format, M: Mode> Drop for Unwrapped<'_, C, F, M> {
    fn drop(&mut self) {
        if let (Some(display), Some(delay)) = (self.display.take(), self.delay.take()) {
            let (parked, bus) = display.replace_bus(());
            *self.home = Some(parked.replace_bus(WaitAfterDrop::new(bus, delay, 0)).0);
        }
    }
}
