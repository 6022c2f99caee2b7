//! Brightness, inversion, the chip's settings and orientation.

use super::{Blocking, Display};
use crate::{
    Bus, Error, Mode, Orientation,
    controller::Controller,
    engine::{NoJob, Scope},
    format::Format,
    frame::RamIs,
    mode::DrawnOn,
};

impl<C: Controller, F: Format, DI: Bus, M: Mode> Display<C, F, DI, M, Blocking> {
    /// Sets the contrast, as a share of the panel's own setting. 255, the default, is all of it. 0
    /// is the least that the controller allows, which may still be visible. If it is cut short, it
    /// recovers.
    ///
    /// At its lowest levels, an RGB controller also gets less master current, so that white stays
    /// white.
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

    /// Gives the controller new analog settings, such as a gray table or a higher contrast. Unlike
    /// commands that you [`send`](Self::send), they outlast [`init`](Self::init) and
    /// [`heal`](Self::heal). The brightness stays the same share of the new contrast.
    ///
    /// It sends no pixels, and does not switch the display off. It writes all of the settings, and
    /// so undoes commands that changed one, such as a hardware fade. If it is cut short, it recovers.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// use ssd1362::command::Contrast;
    ///
    /// let sunlight = display.chip().with_contrast(Contrast::new(255)?);
    /// display.set_chip(sunlight)?;
    /// display.heal(&mut delay)?;
    /// assert_eq!(sim.registers().contrast, 255);
    /// # });
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`], with the name of the setting, if `chip` differs in how the outputs are
    /// wired, in the SSD1362's regulator or in the SSD0332's master configuration. Nothing changes.
    #[doc(alias("night mode", "gamma", "set_gray_table"))]
    pub fn set_chip(&mut self, chip: C) -> Result<(), Error> {
        self.state.set_chip(chip)?;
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

    /// Returns the controller's settings: the panel's, or those that were last given to
    /// [`set_chip`](Self::set_chip).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// assert_eq!(display.chip(), PANEL.chip());
    /// # });
    /// ```
    pub const fn chip(&self) -> C {
        self.state.screen.panel.chip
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

impl<C: Controller, F: Format, DI, M: DrawnOn, IO> Display<C, F, DI, M, IO> {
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
            let mut frame = self.mode.pixels();
            frame.reorder::<M::Dots<F>>(old_shape, self.state.screen.shape);
            frame.note(RamIs::Unknown);
        }
        Ok(())
    }
}
