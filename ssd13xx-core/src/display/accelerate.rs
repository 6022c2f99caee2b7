//! Having an RGB controller draw.

use embedded_hal::delay::DelayNs;

use super::{Blocking, Display, blocking::run};
use crate::{
    Bus, Error, Mode,
    accelerator::Operation,
    controller::{Controller, RgbController},
    engine::Scope,
    format::{Format, RgbFormat},
};

impl<C: Controller, F: Format, DI: Bus, M: Mode> Display<C, F, DI, M, Blocking> {
    /// Has an SSD0332 or SSD1331 draw `operation` by itself, waits for it, and flushes. The
    /// operations are in those crates' `accelerator` module.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(color, |display, delay, sim| {
    /// use ssd1331::accelerator::Operation;
    ///
    /// let area = Rectangle::new(Point::new(8, 8), Size::new(40, 30));
    /// display.accelerate(Operation::fill(area, Rgb565::RED), &mut delay)?;
    /// assert_eq!(sim.picture().dot(20, 20), Rgb565::RED.into_storage());
    /// assert!(sim.stats().bytes() < 32); // in place of 2,400
    /// # });
    /// ```
    ///
    /// A framebuffer gets the same change, and never disagrees with the controller. Where the
    /// controller cannot promise that, the change is made in the framebuffer and flushed instead.
    /// This happens for:
    ///
    /// - a slanted line;
    /// - a copy while the framebuffer has dirty pixels;
    /// - an area that scrolling has split across the ends of RAM;
    /// - dimming or inverting in 256 colours.
    ///
    /// If it is cut short, the display may need `init`. The framebuffer has the change unless the
    /// call was refused, so do not repeat it.
    ///
    /// On I²C, a line or a rectangle spans two messages.
    /// [`I2cBus`](crate::bus::I2cBus#long-commands) says what to do if your module does not accept
    /// that.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] on a [`double_buffered`](Self::double_buffered) or
    /// [`one_bit`](Self::one_bit) display. Nothing is sent.
    #[doc(alias("GAC", "hardware drawing"))]
    pub fn accelerate(
        &mut self,
        operation: Operation<F::Color>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error>
    where
        C: RgbController,
        F: RgbFormat,
    {
        let mut job = self.plan_acceleration(&operation, DI::CHIPS)?;
        let mut delay_us = |us| delay.delay_us(us);
        run(
            &mut self.bus,
            &mut self.state,
            Scope::ACCELERATE,
            &mut job,
            Some(&mut delay_us),
        )?;
        self.flush()
    }
}
