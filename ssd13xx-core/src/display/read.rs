//! Reading from the controller.

use embedded_graphics_core::primitives::Rectangle;

use super::{Blocking, Display};
use crate::{
    Bus, Error, Mode,
    bus::{ReadData, ReadStatus},
    controller::Controller,
    engine::Scope,
    format::Format,
    jobs::Reading,
};

impl<C: Controller, F: Format, DI: Bus, M: Mode> Display<C, F, DI, M, Blocking> {
    /// Reads the controller's status byte. It needs a parallel bus that can be read, or the
    /// SSD0332's I²C. It works in any state.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(readable, |display, delay, sim| {
    /// assert!(display.read_status()?.is_display_on());
    /// # });
    /// ```
    pub fn read_status(&mut self) -> Result<Status, Error>
    where
        DI: ReadStatus,
    {
        Ok(Status(self.bus.read_status()?))
    }

    /// Flushes, and then reads `area` from the controller's RAM into `colors`, row by row. It needs
    /// a parallel bus that can be read. If it is cut short, it recovers.
    ///
    /// To read the framebuffer, on any bus, use [`pixel`](Self::pixel) or
    /// [`read_packed`](Self::read_packed).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(readable, |display, delay, sim| {
    /// Pixel(Point::new(1, 0), Gray4::WHITE).draw(&mut display)?;
    /// let mut colors = [Gray4::BLACK; 2];
    /// display.read_pixels(&Rectangle::new(Point::zero(), Size::new(2, 1)), &mut colors)?;
    /// assert_eq!(colors, [Gray4::BLACK, Gray4::WHITE]);
    /// # });
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `area` is not wholly on the screen, or if the display has 256 colours.
    /// [`Error::BufferTooSmall`] if `colors` does not cover `area`.
    #[doc(alias = "read back")]
    pub fn read_pixels(&mut self, area: &Rectangle, colors: &mut [F::Color]) -> Result<(), Error>
    where
        DI: ReadData,
    {
        let mut reading = Reading::new(&self.state.screen, area, colors.len())?;
        self.flush()?;
        while reading.advance::<F>() {
            self.run(Scope::DRAW, &mut reading)?;
            self.bus.read_data(reading.bytes())?;
            reading.decode(&self.state.screen, colors);
        }
        Ok(())
    }
}

/// A controller's status byte.
///
/// Only the SSD0332's datasheet names its bits. The others are assumed to match.
///
/// Read it with [`read_status`](crate::Display::read_status).
///
/// ```
/// # ssd13xx_doctest::example!(readable, |display, delay, sim| {
/// display.sleep()?;
/// let status = display.read_status()?;
/// assert!(!status.is_display_on() && !status.is_locked());
/// assert_eq!(status.bits(), 0x40);
/// # });
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status(pub(super) u8);

impl Status {
    const LOCKED: u8 = 1 << 7;
    const DISPLAY_OFF: u8 = 1 << 6;

    /// Whether the display is on.
    pub const fn is_display_on(self) -> bool {
        self.0 & Self::DISPLAY_OFF == 0
    }

    /// Whether the command lock is on.
    pub const fn is_locked(self) -> bool {
        self.0 & Self::LOCKED != 0
    }

    /// The byte as it was read.
    pub const fn bits(self) -> u8 {
        self.0
    }
}
