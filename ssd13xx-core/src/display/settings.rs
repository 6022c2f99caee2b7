//! Brightness, inversion and orientation.

use super::{Blocking, Display};
use crate::{
    Bus, Error, Framed, Mode, Orientation,
    controller::Controller,
    engine::{NoJob, Scope},
    format::Format,
    frame::RamIs,
};

impl<C: Controller, F: Format, DI: Bus, M: Mode> Display<C, F, DI, M, Blocking> {
    /// Scales the panel's contrast settings: 255, the default, is all of them, and 0 is the least
    /// that the controller allows. If cut short, it recovers.
    pub fn set_brightness(&mut self, brightness: u8) -> Result<(), Error> {
        self.state.set_brightness(brightness);
        self.run(Scope::Settings, &mut NoJob)
    }

    /// Shows the picture as its negative, or as it is. RAM and the frame do not change. If cut
    /// short, it recovers.
    pub fn set_inverted(&mut self, inverted: bool) -> Result<(), Error> {
        self.state.set_inverted(inverted);
        self.run(Scope::Settings, &mut NoJob)
    }
}

impl<C: Controller, F: Format, DI, M: Mode, IO> Display<C, F, DI, M, IO> {
    /// The last brightness that was set: 255 at first.
    pub const fn brightness(&self) -> u8 {
        self.state.brightness()
    }

    /// Whether the picture was last set to be inverted.
    pub const fn is_inverted(&self) -> bool {
        self.state.is_inverted()
    }

    /// How the screen is turned.
    pub const fn orientation(&self) -> Orientation {
        self.state.screen.orientation
    }

    /// Turns or mirrors the screen. If that is a change, the screen is cleared and so is any
    /// scroll area, since the size may differ; draw it again. To keep the picture through a half
    /// turn or a mirror, use [`flip_to`](Self::flip_to).
    ///
    /// Nothing is sent now. The glass changes with the next flush or direct write.
    pub fn set_orientation(&mut self, orientation: impl Into<Orientation>) {
        let orientation = orientation.into();
        if orientation == self.state.screen.orientation {
            return;
        }
        self.state.turn(orientation);
        self.note(RamIs::Turned);
        if !M::HAS_PIXELS {
            self.state.note_stale_ram();
        }
    }
}

impl<C: Controller, F: Format, DI, M: Framed, IO> Display<C, F, DI, M, IO> {
    /// Turns the screen by a half turn, or mirrors it, and keeps the picture and the scroll area.
    /// The next flush sends the whole picture the new way round.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `orientation` is a quarter turn from the present one, which would
    /// change the size. Nothing changes.
    pub fn flip_to(&mut self, orientation: impl Into<Orientation>) -> Result<(), Error> {
        let (orientation, old) = (orientation.into(), &self.state.screen);
        if orientation.is_transposed() != old.orientation.is_transposed() {
            return Err(Error::Invalid(
                "a quarter turn cannot keep the picture: use `set_orientation`",
            ));
        }
        if orientation != old.orientation {
            let (old_shape, scroll_rows) = (old.shape, old.scroll_rows.clone());
            self.state.turn(orientation);
            self.state.screen.scroll_rows = scroll_rows;
            let mut frame = self.mode.framebuffer();
            frame.reorder::<F>(old_shape, self.state.screen.shape);
            frame.note(RamIs::Unknown);
        }
        Ok(())
    }
}
