//! Sleep, the panel supply, and healing.

use embedded_hal::{delay::DelayNs, digital::OutputPin};

use super::{Blocking, Display};
use crate::{
    Bus, Error, Mode,
    controller::Controller,
    engine::{NoJob, PowerOff, PowerOn},
    format::Format,
};

impl<C: Controller, F: Format, DI: Bus, M: Mode> Display<C, F, DI, M, Blocking> {
    /// Switches the display off. RAM is kept, and can still be drawn in. If cut short, it
    /// recovers.
    pub fn sleep(&mut self) -> Result<(), Error> {
        match self.state.plan_sleep() {
            Some(scope) => self.run(scope, &mut NoJob),
            None => Ok(()),
        }
    }

    /// Switches the display on, and waits until it lights. If cut short, it recovers.
    ///
    /// After a deep sleep, and the first time after [`attach`](Self::attach), it first starts the
    /// regulator and flushes. If that is cut short, the display needs `init`.
    pub fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let scope = self.state.plan_wake();
        self.flush_waiting(scope, delay)
    }

    /// As [`init`](Self::init), for a module whose panel supply is switched by a pin. `vcc` goes
    /// high once RAM is written, and the display comes on once the supply has settled.
    pub fn power_on(
        &mut self,
        vcc: &mut impl OutputPin,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        self.plan_init();
        self.perform::<PowerOn>(vcc, delay)
    }

    /// Switches the display off, sets `vcc` low, and waits until the logic supply may be removed.
    /// It works from any state, and sets the pin even if the bus fails. Afterwards the display
    /// needs [`power_on`](Self::power_on).
    ///
    /// Without such a pin, call [`sleep`](Self::sleep) before cutting the power.
    pub fn power_off(
        &mut self,
        vcc: &mut impl OutputPin,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        self.perform::<PowerOff>(vcc, delay)
    }

    /// Restores a controller that may have been reset, unplugged or upset by noise. If nothing
    /// was wrong, nothing is seen: the display is not switched off or blanked.
    ///
    /// It writes every register now, in under 200 bytes. The next flush then sends the whole
    /// picture and switches the display on again, and [`flush_at_most`](Self::flush_at_most) can
    /// spread that over many calls. Without a framebuffer, draw the whole screen next.
    ///
    /// As with [`init`](Self::init), whatever [`send`](Self::send) did to the picture is undone.
    /// It waits a few milliseconds, and after a bus error also as long as a module needs once it
    /// has power, at most 50 ms. If cut short, call it again.
    ///
    /// # Errors
    ///
    /// It never undoes what was asked for. Before `init` and after
    /// [`power_off`](Self::power_off) it returns [`Error::NeedsInit`], and in deep sleep
    /// [`Error::DeepSleep`]. A lock or continuous scrolling that this driver started gives
    /// [`Error::Locked`] or [`Error::Scrolling`]. Nothing is sent.
    pub fn heal(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let scope = self.plan_heal(DI::CHIPS)?;
        self.flush_waiting(scope, delay)
    }
}

impl<C: Controller, F: Format, DI, M: Mode, IO> Display<C, F, DI, M, IO> {
    /// Whether the display was last switched on, and not put to sleep, reset or powered off.
    pub const fn is_on(&self) -> bool {
        self.state.is_on()
    }
}
