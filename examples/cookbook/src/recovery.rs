//! A screen that comes back after noise, a dip in its supply or a loose cable.

use embedded_hal::delay::DelayNs;
use ssd1362::{Buffered, Bus, Error, Ssd1362};

const FLUSHES_PER_HEAL: u32 = 100;

#[derive(Default)]
pub struct Healer {
    flushes_left: u32,
}

impl Healer {
    /// Call it in place of the display's `flush`, even if nothing was drawn.
    pub fn flush(
        &mut self,
        display: &mut Ssd1362<impl Bus, Buffered<'_>>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        if self.flushes_left == 0 {
            display.heal(delay)?;
            self.flushes_left = FLUSHES_PER_HEAL;
        }
        self.flushes_left -= 1;
        // An error may mean that the module lost its power, so heal on the next call.
        display.flush().inspect_err(|_| self.flushes_left = 0)
    }
}
