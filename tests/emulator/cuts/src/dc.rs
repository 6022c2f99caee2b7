//! A D/C pin whose level can be read while a display holds it.

use core::sync::atomic::{AtomicBool, Ordering};

use embedded_hal::digital::{ErrorType, OutputPin};

static IS_HIGH: AtomicBool = AtomicBool::new(false);

/// Whether the latest write was of data, and not of commands.
pub fn is_in_data() -> bool {
    IS_HIGH.load(Ordering::Relaxed)
}

pub struct Watched<P>(pub P);

impl<P: ErrorType> ErrorType for Watched<P> {
    type Error = P::Error;
}

impl<P: OutputPin> OutputPin for Watched<P> {
    fn set_low(&mut self) -> Result<(), P::Error> {
        IS_HIGH.store(false, Ordering::Relaxed);
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), P::Error> {
        IS_HIGH.store(true, Ordering::Relaxed);
        self.0.set_high()
    }
}
