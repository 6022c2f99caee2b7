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
    /// Sends a command from the chip crate's `command` module, to both chips if there are two. If
    /// cut short, the display needs `init`.
    pub fn send(&mut self, command: impl Command<C>) -> Result<(), Error> {
        self.command(command.effect(), &mut Encoded::new(&command)?)
    }

    /// Sends whole commands as they are, with D/C low. The driver does not learn what they do, so
    /// follow any that move the picture with [`invalidate`](Self::invalidate) or `init`. If cut
    /// short, the display needs `init`.
    pub fn send_raw(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.command(Effect::None, &mut RawCommands(bytes))
    }

    /// Sends whole pixels as they are, with D/C high, wherever the controller's address points.
    /// After a change of orientation, flush first. The next flush sends the whole frame. If cut short, the display needs `init`.
    pub fn send_raw_data(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.command(Effect::Data, &mut RawData::new(bytes))
    }

    /// Reads the status byte, over a parallel bus that can turn around or the SSD0332's I²C. It
    /// works in any state.
    pub fn read_status(&mut self) -> Result<Status, Error>
    where
        DI: ReadStatus,
    {
        Ok(Status(self.bus.read_status()?))
    }

    /// Flushes, then reads `area` from the controller's RAM into `colors`, row by row, over a
    /// parallel bus that can turn around. If cut short, it recovers.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `area` is not wholly on the screen, or in 256 colours;
    /// [`Error::BufferTooSmall`] if `colors` does not cover it.
    pub fn read_pixels(&mut self, area: &Rectangle, colors: &mut [F::Color]) -> Result<(), Error>
    where
        DI: ReadData,
    {
        let mut reading = Reading::new(&self.state.screen, area, colors.len())?;
        self.flush()?;
        while reading.advance::<F>() {
            self.run(Scope::Draw, &mut reading)?;
            self.bus.read_data(reading.bytes())?;
            reading.decode(&self.state.screen, colors);
        }
        Ok(())
    }

    fn command(&mut self, effect: Effect, job: &mut dyn Job<C, F>) -> Result<(), Error> {
        self.run(Scope::Command(effect), job)
            .map(|()| self.note_effect(effect))
    }
}

impl<C: Controller, F: Format, DI, M: Mode, IO> Display<C, F, DI, M, IO> {
    /// Gives back the bus. The controller carries on as it is.
    pub fn release(self) -> DI {
        self.bus
    }

    /// Trades the bus for another, and keeps the frame and all else. To power the bus's peripheral
    /// down for a while, trade it for `()` and later back.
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
