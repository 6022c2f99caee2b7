//! Sending what has changed.

use embedded_hal::{delay::DelayNs, digital::InputPin};

use super::{Blocking, Display, blocking::run};
use crate::{
    BackBuffer, Bus, DoubleBuffered, Error, Mode,
    controller::{Controller, FrameSync},
    engine::{NoJob, Scope},
    format::Format,
    frame::RamIs,
    jobs::{Budgeted, FlushJob},
};

impl<C: Controller, F: Format, DI: Bus, M: Mode> Display<C, F, DI, M, Blocking> {
    /// Sends the dirty parts of the framebuffer, and any change of orientation or scrolling. If
    /// nothing has changed, it sends nothing.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// Pixel(Point::new(3, 5), Gray4::WHITE).draw(&mut display)?;
    /// display.flush()?;
    /// assert_eq!(sim.picture().gray(3, 5), 15);
    /// assert!(sim.stats().bytes() < 16); // of a screen of 8,192 bytes
    /// # });
    /// ```
    ///
    /// If it is cut short, it recovers. The next flush goes on from where this one stopped, in
    /// smaller pieces, and leaves the exact picture.
    ///
    /// # Half a pixel on the SSD0332 and SSD1331
    ///
    /// A cut can fall between the two bytes of a pixel, and the datasheets do not say what discards
    /// the first byte. The driver assumes that a window command or a change of colour depth does.
    /// If your module shows false colours after a cut, call [`reset`](Self::reset) and
    /// [`init`](Self::init) after each one, or use the panel's `with_256_colors`, where a pixel is
    /// one byte. This holds for every method that sends pixels.
    #[doc(alias("dirty", "partial update", "refresh", "show", "update"))]
    pub fn flush(&mut self) -> Result<(), Error> {
        self.run_flush(Scope::DRAW, None)
    }

    /// Flushes at most `bytes`, commands included, and returns `true` if more is left to send. Use
    /// it to limit how long one call takes.
    ///
    /// You can draw between calls. Each call goes on from the row at which the last one stopped, so
    /// every part of the screen gets its turn. If it is cut short, it recovers.
    ///
    /// A call that has no settings to send first sends a row at least. So a pixel arrives within as
    /// many such calls as the framebuffer has rows, and so does what waits for the picture, such as
    /// a scroll or the light after [`heal`](Self::heal).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// display.clear(Gray4::WHITE)?;
    /// while display.flush_at_most(512)? {
    ///     // Other work goes here.
    ///     assert!(sim.reset_stats().bytes() <= 512);
    /// }
    /// assert_eq!(sim.picture().gray(255, 63), 15);
    /// # });
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `bytes` is less than 64 plus what a row takes on the bus, which is in
    /// the panel's own colours in every mode. 256 is enough for every preset. With no framebuffer, a change of orientation blanks all of RAM in one
    /// piece, which needs [`flush`](Self::flush) or a budget of that size.
    #[doc(alias("budget", "incremental"))]
    pub fn flush_at_most(&mut self, bytes: usize) -> Result<bool, Error> {
        let share = self.plan_part(bytes, DI::CHIPS)?;
        let mut job = Budgeted {
            bytes_left: share.for_job,
            flush: self.mode.flush::<C, F>(self.state.extent()),
        };
        run(&mut self.bus, &mut self.state, share.scope, &mut job, None)?;
        if !share.scope.has_job() {
            return Ok(true);
        }
        if job.flush.is_done() || self.state.has_picture_arrived() {
            run(
                &mut self.bus,
                &mut self.state,
                Scope::DRAW,
                &mut NoJob,
                None,
            )?;
        }
        Ok(!job.flush.is_done())
    }

    /// Waits for the controller's FR pin to rise, and then [flushes](Self::flush), so that a small
    /// change shows no tearing. It does not wait if there is nothing to send, nor after
    /// [`heal`](Self::heal), when the display may be off.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// # let mut fr_pin = sim.fr_pin();
    /// Pixel(Point::new(3, 5), Gray4::WHITE).draw(&mut display)?;
    /// display.flush_synced(&mut fr_pin, &mut delay, 50_000)?;
    /// assert_eq!(sim.picture().gray(3, 5), 15);
    /// # });
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Timeout`] if `fr` has not risen after `timeout_us` polls, a microsecond apart.
    /// Nothing is sent, and nothing is lost. A display that is off gives no pulses.
    #[doc(alias("tearing", "vsync", "TE"))]
    pub fn flush_synced(
        &mut self,
        fr: &mut impl InputPin,
        delay: &mut impl DelayNs,
        timeout_us: u32,
    ) -> Result<(), Error>
    where
        C: FrameSync,
    {
        self.state.admit(Scope::DRAW, DI::CHIPS)?;
        self.note_cut();
        let mut job = self.mode.flush::<C, F>(self.state.extent());
        job.prepare(&mut self.state.ledger);
        if !job.is_done() && !self.state.is_switch_pending() {
            wait_for_rising_edge(fr, delay, timeout_us)?;
        }
        run(&mut self.bus, &mut self.state, Scope::DRAW, &mut job, None)
    }
}

impl<C: Controller, F: Format, DI, M: Mode, IO> Display<C, F, DI, M, IO> {
    /// Marks the whole screen dirty, so that the next flush or the next strips send all of it, with
    /// the registers that say how RAM is filled.
    ///
    /// Call it when the controller's RAM may have been disturbed. If its other registers may have
    /// been too, call [`heal`](Self::heal). A scrolled SSD1362 shows its picture unscrolled until
    /// the flush ends, which `heal` avoids.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// display.invalidate();
    /// display.flush()?;
    /// assert!(sim.stats().bytes() > 8_192);
    /// # });
    /// ```
    #[doc(alias("mark dirty", "full refresh", "redraw"))]
    pub fn invalidate(&mut self) {
        self.state.note_new_geometry();
        self.note(RamIs::Unknown);
    }
}

impl<C: Controller, F: Format, DI, IO> Display<C, F, DI, DoubleBuffered<'_>, IO> {
    /// Copies what has changed in `back` to the display, for the next flush to send. It does not
    /// use the bus, and you can draw on `back` again at once.
    ///
    /// `back` learns of a new orientation here. It keeps its picture through a half turn or a
    /// mirror. After a quarter turn it has a new size and is cleared, so present it once before you
    /// draw.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// let mut buffer = [0; PANEL.shadow_len()];
    /// let (mut display, mut back) = Ssd1362::new(bus, PANEL).double_buffered(&mut buffer);
    /// display.init(&mut delay)?;
    ///
    /// back.clear(Gray4::WHITE)?;
    /// display.present(&mut back)?;
    /// back.clear(Gray4::BLACK)?; // belongs to the next frame
    /// display.flush()?;
    /// assert_eq!(sim.picture().gray(0, 0), 15);
    /// # });
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `back` belongs to another display. Nothing changes.
    #[doc(alias = "swap buffers")]
    pub fn present(&mut self, back: &mut BackBuffer<'_, F>) -> Result<(), Error> {
        self.mode.present(back, &self.state.screen)
    }
}

fn wait_for_rising_edge(
    pin: &mut impl InputPin,
    delay: &mut impl DelayNs,
    timeout_us: u32,
) -> Result<(), Error> {
    let mut was_high = true;
    for _ in 0..timeout_us {
        let is_high = pin.is_high().map_err(|_| Error::Pin)?;
        if is_high && !was_high {
            return Ok(());
        }
        was_high = is_high;
        delay.delay_us(1);
    }
    Err(Error::Timeout)
}
