//! Sending commands, and raw bytes.

use super::{Blocking, Display};
use crate::{
    Bus, Error, Mode,
    command::{Command, Effect},
    controller::Controller,
    engine::{Job, Scope},
    format::Format,
    jobs::{Encoded, RawCommands, RawData},
};

impl<C: Controller, F: Format, DI: Bus, M: Mode> Display<C, F, DI, M, Blocking> {
    /// Sends a command from the chip crate's `command` module, to both controllers if there are
    /// two. If it is cut short, the display needs `init`.
    ///
    /// [`init`](Self::init) and [`heal`](Self::heal) undo what it sets. To keep a setting, give it
    /// to [`set_chip`](Self::set_chip).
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

    fn command(&mut self, effect: Effect, job: &mut dyn Job<C, F>) -> Result<(), Error> {
        self.run(Scope::command(effect), job)
            .map(|()| self.note_effect(effect))
    }
}
