//! Starting the controller.

use embedded_hal::{delay::DelayNs, digital::OutputPin};

use super::{Blocking, Display};
use crate::{
    Bus, Error, Mode,
    controller::Controller,
    engine::{PowerOn, ResetPulse},
    format::Format,
    frame::RamIs,
};

// These come first in any program. With the bound on each method, the compiler explains a wrong
// bus in the words of `Bus`.
impl<C: Controller, F: Format, DI, M: Mode> Display<C, F, DI, M, Blocking> {
    /// Pulses the reset pin, with the datasheet's waits. Call [`init`](Self::init) next. A module
    /// without the pin needs only `init`.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// # let mut reset_pin = sim.reset_pin();
    /// let mut display = Ssd1362::new(bus, PANEL);
    /// display.reset(&mut reset_pin, &mut delay)?;
    /// display.init(&mut delay)?;
    /// assert!(sim.registers().display_on);
    /// # });
    /// ```
    pub fn reset(&mut self, pin: &mut impl OutputPin, delay: &mut impl DelayNs) -> Result<(), Error>
    where
        DI: Bus,
    {
        self.perform::<ResetPulse>(pin, delay)
    }

    /// Starts the controller. It sets every register that affects the picture, blanks the
    /// controller's RAM, sends the framebuffer if there is one, switches the display on, and waits
    /// until it lights.
    ///
    /// It works from any state, even the middle of a command. The framebuffer, orientation,
    /// brightness and inversion are kept. Whatever [`send`](Self::send) did to the picture is
    /// undone.
    ///
    /// If it is cut short, call it again. From the third try in a row it goes on from where the
    /// last one stopped, so it gets through on a bus that keeps timing out, or that fails every 600
    /// bytes. One that fails every 300 is too bad for it.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// let mut buffer = [0; PANEL.frame_len()];
    /// let mut display = Ssd1362::new(bus, PANEL).buffered(&mut buffer);
    /// assert_eq!(display.flush(), Err(Error::NeedsInit));
    ///
    /// // What you draw before `init` is the first thing that is seen.
    /// display.clear(Gray4::new(3))?;
    /// display.init(&mut delay)?;
    /// assert_eq!(sim.picture().gray(0, 0), 3);
    /// # });
    /// ```
    #[doc(alias = "begin")]
    pub fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>
    where
        DI: Bus,
    {
        let scope = self.plan_init();
        self.flush_waiting(scope, delay)
    }

    /// Does what [`init`](Self::init) does, for a module whose panel supply is switched by a pin.
    /// `vcc` goes high once RAM is written, and the display comes on once the supply has settled.
    /// If it is cut short, call it again. Leave the pin alone between tries, or call `power_off`.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// # let mut vcc_pin = sim.vcc_pin();
    /// let mut display = Ssd1362::new(bus, PANEL);
    /// display.power_on(&mut vcc_pin, &mut delay)?;
    /// assert!(sim.registers().display_on);
    /// # });
    /// ```
    #[doc(alias = "VCC")]
    pub fn power_on(
        &mut self,
        vcc: &mut impl OutputPin,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error>
    where
        DI: Bus,
    {
        self.plan_init();
        self.perform::<PowerOn>(vcc, delay)
    }
}

impl<C: Controller, F: Format, DI, M: Mode, IO> Display<C, F, DI, M, IO> {
    /// Takes over a controller that is already running, in place of [`reset`](Self::reset) and
    /// [`init`](Self::init). Nothing is sent, so the picture stays and does not blink.
    ///
    /// The controller must have been started for the same panel and orientation, and left unlocked
    /// with no call under way.
    ///
    /// - If it may be asleep or in deep sleep, call [`wake`](Self::wake) next.
    /// - If it was left dimmed or inverted, set that same brightness or inversion again.
    /// - If it was left scrolled, call [`invalidate`](Self::invalidate) and draw everything.
    ///
    /// The display assumes that its framebuffer matches the screen. Draw the old picture into the
    /// framebuffer first, or call `invalidate` to send all of a new one. Otherwise a flush may
    /// black out old pixels near those that it changes.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// # display.clear(Gray4::WHITE)?; display.flush()?; let bus = display.release();
    /// // A bootloader has left the screen white.
    /// let mut display = Ssd1362::new(bus, PANEL);
    /// display.attach();
    /// display.set_brightness(128)?;
    /// assert_eq!(sim.picture().gray(0, 0), 15);
    /// # });
    /// ```
    #[doc(alias("bootloader", "warm start"))]
    pub fn attach(&mut self) {
        self.state.attach();
        self.note(RamIs::Current);
    }
}
