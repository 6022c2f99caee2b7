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
    /// Has the controller draw `operation`, waits for it, and flushes.
    ///
    /// A frame gets the same change, and never disagrees with the controller. Where that could
    /// not be promised, the change is made in the frame and flushed instead: a slanted line, a copy
    /// while the frame has unflushed changes, an area that scrolling has split across the ends of
    /// RAM, and dimming or inverting in 256 colours.
    ///
    /// If cut short, the display may need `init`. Unless the call was refused, the frame has the
    /// change: do not repeat it.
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
            Scope::Accelerate,
            &mut job,
            Some(&mut delay_us),
        )?;
        self.flush()
    }
}
