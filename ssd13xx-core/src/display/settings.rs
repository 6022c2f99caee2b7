//! Brightness, inversion and orientation.

use super::{Blocking, Display};
use crate::{
    Bus, Error, HasFramebuffer, Mode, Orientation,
    controller::Controller,
    engine::{NoJob, Scope},
    format::Format,
    frame::RamIs,
};

impl<C: Controller, F: Format, DI: Bus, M: Mode> Display<C, F, DI, M, Blocking> {
    /// Sets the contrast, as a share of the panel's own setting. 255, the default, is all of it. 0
    /// is the least that the controller allows, which may still be visible. If it is cut short, it
    /// recovers.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// display.set_brightness(128)?;
    /// assert_eq!(sim.registers().contrast, 80); // half of this panel's 159
    /// # });
    /// ```
    #[doc(alias("contrast", "set_contrast", "dim", "backlight"))]
    pub fn set_brightness(&mut self, brightness: u8) -> Result<(), Error> {
        self.state.set_brightness(brightness);
        self.run(Scope::SETTINGS, &mut NoJob)
    }

    /// Shows the picture as its negative, or as it is. The framebuffer and the controller's RAM do
    /// not change. If it is cut short, it recovers.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// display.set_inverted(true)?;
    /// assert_eq!(sim.picture().gray(0, 0), 15);
    /// assert_eq!(display.pixel(Point::zero()), Some(Gray4::BLACK));
    /// # });
    /// ```
    #[doc(alias("set_invert", "negative"))]
    pub fn set_inverted(&mut self, inverted: bool) -> Result<(), Error> {
        self.state.set_inverted(inverted);
        self.run(Scope::SETTINGS, &mut NoJob)
    }
}

impl<C: Controller, F: Format, DI, M: Mode, IO> Display<C, F, DI, M, IO> {
    /// Returns the brightness that was last set, which is 255 at first.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// display.set_brightness(display.brightness() / 2)?;
    /// assert_eq!(display.brightness(), 127);
    /// # });
    /// ```
    pub const fn brightness(&self) -> u8 {
        self.state.brightness()
    }

    /// Says whether [`set_inverted`](Self::set_inverted) last asked for the negative.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// display.set_inverted(!display.is_inverted())?;
    /// assert!(display.is_inverted());
    /// # });
    /// ```
    pub const fn is_inverted(&self) -> bool {
        self.state.is_inverted()
    }

    /// Returns how the screen is rotated and mirrored.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// display.set_orientation(Rotation::Deg180);
    /// assert_eq!(display.orientation().rotation(), Rotation::Deg180);
    /// # });
    /// ```
    #[doc(alias = "rotation")]
    pub const fn orientation(&self) -> Orientation {
        self.state.screen.orientation
    }

    /// Rotates or mirrors the screen. A change clears the picture and forgets any scroll area,
    /// because the size may differ, so draw everything again. To keep the picture through a half
    /// turn or a mirror, use [`flip_to`](Self::flip_to).
    ///
    /// Nothing is sent now. The screen changes with the next flush or direct write.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// display.set_orientation(Rotation::Deg90);
    /// assert_eq!(display.size(), Size::new(64, 256));
    ///
    /// Pixel(Point::zero(), Gray4::WHITE).draw(&mut display)?;
    /// display.flush()?;
    /// assert_eq!(sim.picture().gray(255, 0), 15); // the top right of the glass
    /// # });
    /// ```
    #[doc(alias("set_rotation", "set_mirror", "rotate", "portrait"))]
    #[doc(alias = "landscape")]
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

impl<C: Controller, F: Format, DI, M: HasFramebuffer, IO> Display<C, F, DI, M, IO> {
    /// Turns the screen by a half turn or mirrors it, and keeps the picture and the scroll area.
    /// The next flush sends the whole picture the new way round.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// Pixel(Point::zero(), Gray4::WHITE).draw(&mut display)?;
    /// display.flip_to(Rotation::Deg180)?;
    /// display.flush()?;
    /// assert_eq!(sim.picture().gray(255, 63), 15);
    /// # });
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `orientation` is a quarter turn from the present one, which would
    /// change the size. Nothing changes.
    #[doc(alias("upside down", "mirror"))]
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
