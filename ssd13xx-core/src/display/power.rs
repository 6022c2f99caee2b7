//! Sleep, the panel supply, and healing.

use embedded_hal::{delay::DelayNs, digital::OutputPin};

use super::{Blocking, Display};
use crate::{
    Bus, Error, Mode,
    controller::Controller,
    engine::{NoJob, PowerOff},
    format::Format,
};

impl<C: Controller, F: Format, DI: Bus, M: Mode> Display<C, F, DI, M, Blocking> {
    /// Switches the display off. The controller keeps its RAM, and you can still draw and flush. If
    /// it is cut short, it recovers.
    ///
    /// An SSD1362 draws less still if you [`send`](Self::send) it the `DeepSleep` command.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// display.sleep()?;
    /// assert!(!sim.registers().display_on);
    /// # });
    /// ```
    #[doc(alias("set_display_on", "display off", "turn_off", "standby"))]
    #[doc(alias = "low power")]
    pub fn sleep(&mut self) -> Result<(), Error> {
        match self.state.plan_sleep() {
            Some(scope) => self.run(scope, &mut NoJob),
            None => Ok(()),
        }
    }

    /// Switches the display on, and waits until it lights. If it is cut short, it recovers. If
    /// nothing has been flushed since [`heal`](Self::heal), it flushes first.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// display.sleep()?;
    /// display.wake(&mut delay)?;
    /// assert!(sim.registers().display_on);
    /// # });
    /// ```
    ///
    /// # After a deep sleep
    ///
    /// After a deep sleep, and the first time after [`attach`](Self::attach), it first starts the
    /// controller's regulator, if it has one, and flushes. If that is cut short, the display needs
    /// `init`.
    ///
    /// The SSD1362's datasheet says that RAM outlasts a deep sleep, but not whether that needs an
    /// external VDD. The driver assumes that it does not. If your module wakes to noise, call
    /// [`invalidate`](Self::invalidate) before `wake`. Without a framebuffer, draw the whole screen
    /// after `wake`.
    #[doc(alias("set_display_on", "display on", "turn_on", "resume"))]
    pub fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let scope = self.state.plan_wake();
        self.flush_waiting(scope, delay)
    }

    /// Switches the display off, sets `vcc` low, and waits until the logic supply may be removed.
    /// It works from any state, and sets the pin even if the bus fails. Afterwards the display
    /// needs [`power_on`](Self::power_on).
    ///
    /// If your module has no such pin, call [`sleep`](Self::sleep) before you cut the power.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// # let (mut display, mut vcc_pin) = (Ssd1362::new(bus, PANEL), sim.vcc_pin());
    /// display.power_on(&mut vcc_pin, &mut delay)?;
    /// display.power_off(&mut vcc_pin, &mut delay)?;
    /// assert_eq!(display.flush(), Err(Error::NeedsInit));
    /// # });
    /// ```
    #[doc(alias("shutdown", "deinit"))]
    pub fn power_off(
        &mut self,
        vcc: &mut impl OutputPin,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        self.perform::<PowerOff>(vcc, delay)
    }

    /// Restores a controller that may have been reset, unplugged or upset by noise. It does not
    /// switch the display off or blank it, so a healthy display keeps its picture.
    ///
    /// It writes every register now, in under 200 bytes. The next flush then sends the whole
    /// picture and switches the display on again, unless you had put it to sleep.
    /// [`flush_at_most`](Self::flush_at_most) can spread that over many calls. Without a
    /// framebuffer, draw the whole screen next.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// display.clear(Gray4::WHITE)?;
    /// display.flush()?;
    /// sim.reset(); // a glitch on the reset line, which the driver cannot see
    ///
    /// display.heal(&mut delay)?;
    /// display.flush()?;
    /// assert_eq!(sim.picture().gray(0, 0), 15);
    /// # });
    /// ```
    ///
    /// Like [`init`](Self::init), it undoes whatever [`send`](Self::send) did to the picture, and
    /// keeps what [`set_chip`](Self::set_chip) did. It waits a few milliseconds. After a bus error it also waits as long as a module needs once it
    /// has power, which is at most 50 ms. If it is cut short, call it again. Flush a
    /// [`scroll`](Self::scroll) first, or the old picture moves before its new rows arrive.
    ///
    /// The driver assumes that writing a register's own value again does not show on the glass.
    /// On an SSD0332 or SSD1331 with two bytes to a RAM address, it selects 256 colours for a
    /// moment, to discard any half pixel. The driver assumes that the colour depth affects only
    /// writes. If your module flickers, heal only after an error.
    ///
    /// # Errors
    ///
    /// It never starts a display that you have stopped. In these cases it sends nothing:
    ///
    /// - [`Error::NeedsInit`] until `init` has succeeded, and after [`reset`](Self::reset) or
    ///   [`power_off`](Self::power_off).
    /// - [`Error::DeepSleep`] in deep sleep.
    /// - [`Error::Locked`] or [`Error::Scrolling`] if you have sent the command lock or started
    ///   continuous scrolling.
    #[doc(alias("recover", "reinit", "ESD", "brownout", "hot plug"))]
    pub fn heal(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let scope = self.plan_heal(DI::CHIPS)?;
        self.flush_waiting(scope, delay)
    }
}

impl<C: Controller, F: Format, DI, M: Mode, IO> Display<C, F, DI, M, IO> {
    /// Says whether the driver has switched the display on. It is `false` during sleep, and
    /// whenever the display needs `init`. It does not ask the controller.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// assert!(display.is_on());
    /// display.sleep()?;
    /// assert!(!display.is_on());
    /// # });
    /// ```
    pub const fn is_on(&self) -> bool {
        self.state.is_on()
    }
}
