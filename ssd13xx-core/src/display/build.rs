//! Making a display, and having its bus back.

use core::marker::PhantomData;

use super::Display;
use crate::{
    Mode, Orientation, Panel, Unbuffered, controller::Controller, engine::State, format::Format,
};

impl<C: Controller, F: Format, DI, IO> Display<C, F, DI, Unbuffered, IO> {
    /// Makes a driver for `panel` on `bus`. It has no framebuffer until you
    /// [give it one](Self::buffered).
    ///
    /// Nothing is sent until [`init`](Self::init), which also reports a panel that does not fit its
    /// controller. The [`bus`](crate::bus) module lists the buses.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// # let ((spi_bus, dc), cs) = (sim.spi4_bus(), sim.cs_pin());
    /// use display_interface_spi::SPIInterface;
    /// use embedded_hal_bus::spi::ExclusiveDevice;
    /// use ssd1362::{Ssd1362, panel::WINSTAR_WEA025664A};
    ///
    /// // A HAL gives an `SpiBus`. With a chip select, it becomes an `SpiDevice`.
    /// let spi = ExclusiveDevice::new_no_delay(spi_bus, cs)?;
    /// let mut display = Ssd1362::new(SPIInterface::new(spi, dc), WINSTAR_WEA025664A);
    /// display.init(&mut delay)?;
    /// assert_eq!(display.size(), Size::new(256, 64));
    /// # });
    /// ```
    // This and all that builds a display are `inline`, so that a constant panel folds away, with
    // its checks and their messages, and no half-built display is copied.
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
    /// Rotates or mirrors the screen from the start. See
    /// [`set_orientation`](Self::set_orientation).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// let display = Ssd1362::new(bus, PANEL).with_orientation(Rotation::Deg90);
    /// assert_eq!(display.size(), Size::new(64, 256));
    /// # });
    /// ```
    #[doc(alias = "with_rotation")]
    #[must_use]
    pub fn with_orientation(mut self, orientation: impl Into<Orientation>) -> Self {
        self.set_orientation(orientation);
        self
    }

    /// Sets the [brightness](Self::set_brightness) at which the display starts, so that it never
    /// flashes at full contrast.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// let mut display = Ssd1362::new(bus, PANEL).with_brightness(64);
    /// display.init(&mut delay)?;
    /// assert_eq!(sim.registers().contrast, 40); // a quarter of this panel's 159
    /// # });
    /// ```
    #[must_use]
    pub const fn with_brightness(mut self, brightness: u8) -> Self {
        self.state.start_at_brightness(brightness);
        self
    }

    /// Makes [`init`](Self::init) and [`power_on`](Self::power_on) leave the display switched off
    /// until [`wake`](Self::wake). You can draw and flush in the dark.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// let mut display = Ssd1362::new(bus, PANEL).starting_dark();
    /// display.init(&mut delay)?;
    /// assert!(!sim.registers().display_on);
    /// display.wake(&mut delay)?;
    /// assert!(sim.registers().display_on);
    /// # });
    /// ```
    #[must_use]
    pub const fn starting_dark(mut self) -> Self {
        self.state.starts_dark = true;
        self
    }

    /// Makes [`init`](Self::init), [`power_on`](Self::power_on) and [`wake`](Self::wake) return as
    /// soon as the display is switched on. The glass lights 100 to 200 ms later, and you can draw
    /// and flush meanwhile.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// let mut display = Ssd1362::new(bus, PANEL).without_waiting_for_light();
    /// display.init(&mut delay)?;
    /// assert!(sim.now().as_millis() < 100);
    /// # });
    /// ```
    #[doc(alias = "fast boot")]
    #[must_use]
    pub const fn without_waiting_for_light(mut self) -> Self {
        self.state.waits_for_light = false;
        self
    }

    /// Hands the bus at most `bytes` at a time, for a HAL or DMA channel that has a limit. An odd
    /// size is rounded down, and [`init`](Self::init) reports one below 8. The default is 4,096,
    /// the most that Linux's spidev takes.
    ///
    /// A flush keeps its progress in pieces of about 3,200 bytes, and repeats only one piece if it
    /// is cut short. A size above the default makes the pieces that long.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// // An nRF52832's DMA takes 255 bytes.
    /// let mut display = Ssd1362::new(bus, PANEL).with_max_transfer(255);
    /// display.init(&mut delay)?;
    /// # sim.reset_stats();
    /// display.draw_strips(&mut [0; PANEL.strip_len(64)], |strip| strip.clear(Gray4::WHITE))?;
    /// assert!(sim.stats().transfers > 8_192 / 255);
    /// # });
    /// ```
    #[doc(alias("DMA", "chunk size"))]
    #[must_use]
    pub fn with_max_transfer(mut self, bytes: usize) -> Self {
        self.state.set_max_transfer(bytes);
        self
    }
}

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
