//! Commands, reads, and the bus itself.

use embedded_graphics_core::primitives::Rectangle;

use super::{Blocking, Display, Status};
use crate::{
    Bus, Error, Mode,
    bus::{ReadData, ReadStatus},
    command::{Command, Effect},
    controller::Controller,
    engine::{Job, Scope},
    format::Format,
    jobs::{Encoded, RawCommands, RawData, Reading},
};

impl<C: Controller, F: Format, DI: Bus, M: Mode> Display<C, F, DI, M, Blocking> {
    /// Sends a command from the chip crate's `command` module, to both controllers if there are
    /// two. If it is cut short, the display needs `init`.
    ///
    /// [`init`](Self::init) and [`heal`](Self::heal) undo what it sets. To keep a setting, give it
    /// to the panel's `Chip`.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// use ssd1362::{checked, command::GrayTable};
    ///
    /// const GAMMA: GrayTable = checked!(GrayTable::from_gamma(2.2, 180));
    /// display.send(GAMMA)?;
    /// assert_eq!(sim.registers().gray_table.last(), Some(&180));
    /// # });
    /// ```
    ///
    /// On I²C, a gray table spans several messages. [`I2cBus`](crate::bus::I2cBus#long-commands)
    /// says what to do if your module does not accept that.
    #[doc(alias = "command")]
    pub fn send(&mut self, command: impl Command<C>) -> Result<(), Error> {
        self.command(command.effect(), &mut Encoded::new(&command)?)
    }

    /// Sends whole commands as they are, with D/C low. If it is cut short, the display needs
    /// `init`.
    ///
    /// The driver does not learn what the commands do. If they move the picture, call
    /// [`invalidate`](Self::invalidate) or [`init`](Self::init) afterwards.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// display.send_raw(&[0x81, 0x20])?; // the contrast
    /// assert_eq!(sim.registers().contrast, 0x20);
    /// # });
    /// ```
    #[doc(alias = "send_commands")]
    pub fn send_raw(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.command(Effect::None, &mut RawCommands(bytes))
    }

    /// Sends whole pixels as they are, with D/C high, to wherever the controller's address points.
    /// If you have changed the orientation, flush first. If it is cut short, the display needs
    /// `init`.
    ///
    /// It marks the whole screen dirty, so the next flush replaces these pixels with the
    /// framebuffer's.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(unbuffered, |display, delay, sim| {
    /// use ssd1362::command::{ColumnRange, RowRange};
    ///
    /// display.send(ColumnRange::new(0, 127)?)?;
    /// display.send(RowRange::new(5, 5)?)?;
    /// display.send_raw_data(&[0xFF; 128])?;
    /// assert_eq!(sim.picture().gray(100, 5), 15);
    /// # });
    /// ```
    #[doc(alias = "send_data")]
    pub fn send_raw_data(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.command(Effect::Data, &mut RawData::new(bytes))
    }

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

    fn command(&mut self, effect: Effect, job: &mut dyn Job<C, F>) -> Result<(), Error> {
        self.run(Scope::command(effect), job)
            .map(|()| self.note_effect(effect))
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
