//! Having the bus back.

use super::Display;
use crate::{Mode, controller::Controller, format::Format};

impl<C: Controller, F: Format, DI, M: Mode, IO> Display<C, F, DI, M, IO> {
    /// Gives back the bus. Nothing is sent, so the controller keeps showing its picture.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// let (spi, dc) = display.release().release();
    /// assert!(sim.registers().display_on);
    /// # });
    /// ```
    #[doc(alias("free", "destroy", "into_inner"))]
    pub fn release(self) -> DI {
        self.bus
    }

    /// Trades the bus for another, and keeps the framebuffer and every setting. To power the bus's
    /// peripheral down for a while, trade the bus for `()` and later back.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// let (mut parked, bus) = display.replace_bus(());
    /// parked.clear(Gray4::WHITE)?;
    ///
    /// let (mut display, ()) = parked.replace_bus(bus);
    /// display.flush()?;
    /// assert_eq!(sim.picture().gray(0, 0), 15);
    /// # });
    /// ```
    pub fn replace_bus<B>(self, bus: B) -> (Display<C, F, B, M, IO>, DI) {
        let Self {
            bus: old,
            state,
            mode,
            io,
        } = self;
        (
            Display {
                bus,
                state,
                mode,
                io,
            },
            old,
        )
    }
}
