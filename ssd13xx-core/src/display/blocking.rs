//! The blocking front end. It only sends rounds and waits.

use core::convert::Infallible;

use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::{
    delay::DelayNs,
    digital::{InputPin, OutputPin},
};

use super::{Display, Status};
use crate::{
    Bus, Error, Frameless, Mode, Strip,
    accelerator::Operation,
    bus::{ReadData, ReadStatus},
    command::{Command, Effect},
    controller::{Controller, FrameSync, RgbController},
    engine::{Call, Job, NoJob, PowerOff, PowerOn, ResetPulse, Scope, Sequence, State, Step},
    format::{Format, RgbFormat},
    jobs::{self, Budgeted, Encoded, FlushJob, RawCommands, RawData, Reading},
    plan::Stage,
};

/// Marks a [`Display`] whose methods block.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Blocking;

/// Sends a call's rounds. Only calls that are given a `delay` have waits that matter.
fn run<C: Controller, F: Format, DI: Bus>(
    bus: &mut DI,
    state: &mut State<C, F>,
    scope: Scope,
    job: &mut dyn Job<C, F>,
    mut delay: Option<&mut dyn FnMut(u32)>,
) -> Result<(), Error> {
    state.admit(scope, DI::CHIPS)?;
    let mut call = Call::new(scope, state);
    while let Some(mut round) = call.next(state, job)? {
        while let Some(transfer) = round.next_transfer() {
            bus.transfer(transfer)?;
        }
        if let (Some(delay_us), 1..) = (&mut delay, round.wait_us()) {
            delay_us(round.wait_us());
        }
    }
    Ok(())
}

// These come first in any program. With the bound on each method, the compiler explains a wrong
// bus in the words of `Bus`.
impl<C: Controller, F: Format, DI, M: Mode> Display<C, F, DI, M, Blocking> {
    /// Pulses the reset pin with the datasheet's waits. Call [`init`](Self::init) next. A module
    /// without the pin needs only `init`.
    pub fn reset(&mut self, pin: &mut impl OutputPin, delay: &mut impl DelayNs) -> Result<(), Error>
    where
        DI: Bus,
    {
        self.perform::<ResetPulse>(pin, delay)
    }

    /// Starts the controller from any state, even in the middle of a command: sets every register
    /// that affects the picture, blanks RAM, sends the frame if there is one, switches the display
    /// on, and waits until it lights.
    ///
    /// The frame, orientation, brightness and inversion are kept. Whatever [`send`](Self::send)
    /// did to the picture is undone.
    ///
    /// If cut short, call it again. From the third try in a row it goes on from where the last one
    /// stopped, so it gets through even on a bus that fails, or times out, every time.
    pub fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>
    where
        DI: Bus,
    {
        let scope = self.plan_init();
        self.flush_waiting(scope, delay)
    }
}

impl<C: Controller, F: Format, DI: Bus, M: Mode> Display<C, F, DI, M, Blocking> {
    pub(super) fn run(&mut self, scope: Scope, job: &mut dyn Job<C, F>) -> Result<(), Error> {
        run(&mut self.bus, &mut self.state, scope, job, None)
    }

    fn run_flush(&mut self, scope: Scope, delay: Option<&mut dyn FnMut(u32)>) -> Result<(), Error> {
        let mut job = self.mode.flush::<C, F>(self.state.extent());
        run(&mut self.bus, &mut self.state, scope, &mut job, delay)
    }

    fn flush_waiting(&mut self, scope: Scope, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.run_flush(scope, Some(&mut |us| delay.delay_us(us)))
    }

    fn perform<S: Sequence>(
        &mut self,
        pin: &mut impl OutputPin,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        let (mut number, mut outcome) = (0, Ok(()));
        while let Some(step) = S::step(number, &mut self.state) {
            match step {
                Step::Call { scope, is_vital } => {
                    outcome = self.flush_waiting(scope, delay);
                    if is_vital && outcome.is_err() {
                        break;
                    }
                }
                Step::Pin { high, wait_us } => {
                    pin.set_state(high.into()).map_err(|_| Error::Pin)?;
                    delay.delay_us(wait_us);
                }
                Step::Nothing => {}
            }
            number += 1;
        }
        outcome
    }

    fn command(&mut self, effect: Effect, job: &mut dyn Job<C, F>) -> Result<(), Error> {
        self.run(Scope::Command(effect), job)
            .map(|()| self.note_effect(effect))
    }

    /// As [`init`](Self::init), for a module whose panel supply is switched by a pin. `vcc` goes
    /// high once RAM is written, and the display comes on once the supply has settled.
    pub fn power_on(
        &mut self,
        vcc: &mut impl OutputPin,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        self.plan_init();
        self.perform::<PowerOn>(vcc, delay)
    }

    /// Switches the display off, sets `vcc` low, and waits until the logic supply may be removed.
    /// It works from any state, and sets the pin even if the bus fails. Afterwards the display
    /// needs [`power_on`](Self::power_on).
    ///
    /// Without such a pin, call [`sleep`](Self::sleep) before cutting the power.
    pub fn power_off(
        &mut self,
        vcc: &mut impl OutputPin,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        self.perform::<PowerOff>(vcc, delay)
    }

    /// Sends what has changed in the frame, and any change of orientation or scrolling. If nothing
    /// has changed, it sends nothing.
    ///
    /// If cut short, it recovers: the next flush goes on from where this one stopped, in smaller
    /// pieces, and gives the exact picture.
    pub fn flush(&mut self) -> Result<(), Error> {
        self.run_flush(Scope::Draw, None)
    }

    /// As [`flush`](Self::flush), but sends at most `bytes`, commands included. Returns `true` if
    /// more is left to send.
    ///
    /// Drawing is allowed between calls. Each call goes on from the row at which the last stopped,
    /// so every part of the screen gets its turn.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `bytes` is less than one row of the framebuffer and 64 bytes more.
    /// 256 is enough for every preset.
    pub fn flush_at_most(&mut self, bytes: usize) -> Result<bool, Error> {
        let (bus, state) = (&mut self.bus, &mut self.state);
        state.admit(Scope::DrawPart, DI::CHIPS)?;
        let mut job = Budgeted {
            bytes_left: state.budget_for_job(bytes)?,
            flush: self.mode.flush::<C, F>(state.extent()),
        };
        run(bus, state, Scope::DrawPart, &mut job, None)?;
        if job.flush.stage() >= Stage::Lapped {
            run(bus, state, Scope::Draw, &mut NoJob, None)?;
        }
        Ok(job.flush.stage() != Stage::Done)
    }

    /// Restores a controller that may have been reset, unplugged or upset by noise. If nothing
    /// was wrong, nothing is seen: the display is not switched off or blanked.
    ///
    /// It writes every register now, in under 200 bytes. The next flush then sends the whole
    /// picture and switches the display on again, and [`flush_at_most`](Self::flush_at_most) can
    /// spread that over many calls. Without a framebuffer, draw the whole screen next.
    ///
    /// As with [`init`](Self::init), whatever [`send`](Self::send) did to the picture is undone.
    /// It waits a few milliseconds, and after a bus error also as long as a module needs once it
    /// has power, at most 50 ms. If cut short, call it again.
    ///
    /// # Errors
    ///
    /// It never undoes what was asked for. Before `init` and after
    /// [`power_off`](Self::power_off) it returns [`Error::NeedsInit`], and in deep sleep
    /// [`Error::DeepSleep`]. A lock or continuous scrolling that this driver started gives
    /// [`Error::Locked`] or [`Error::Scrolling`]. Nothing is sent.
    pub fn heal(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let scope = self.plan_heal(DI::CHIPS)?;
        self.flush_waiting(scope, delay)
    }

    /// As [`flush`](Self::flush), starting as the controller's FR pin rises, so that a small
    /// change is not seen torn. With nothing to draw, it does not wait.
    ///
    /// # Errors
    ///
    /// [`Error::Timeout`] if `fr` has not risen after `timeout_us` polls, a microsecond apart; a
    /// display that is off gives no pulses. Nothing is sent, and nothing is lost.
    pub fn flush_synced(
        &mut self,
        fr: &mut impl InputPin,
        delay: &mut impl DelayNs,
        timeout_us: u32,
    ) -> Result<(), Error>
    where
        C: FrameSync,
    {
        self.state.admit(Scope::Draw, DI::CHIPS)?;
        let mut job = self.mode.flush::<C, F>(self.state.extent());
        if job.prepare() {
            wait_for_rising_edge(fr, delay, timeout_us)?;
        }
        run(&mut self.bus, &mut self.state, Scope::Draw, &mut job, None)
    }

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

    /// Switches the display off. RAM is kept, and can still be drawn in. If cut short, it
    /// recovers.
    pub fn sleep(&mut self) -> Result<(), Error> {
        match self.state.plan_sleep() {
            Some(scope) => self.run(scope, &mut NoJob),
            None => Ok(()),
        }
    }

    /// Switches the display on, and waits until it lights. If cut short, it recovers.
    ///
    /// After a deep sleep, and the first time after [`attach`](Self::attach), it first starts the
    /// regulator and flushes. If that is cut short, the display needs `init`.
    pub fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let scope = self.state.plan_wake();
        self.flush_waiting(scope, delay)
    }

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

    /// Has the controller draw `operation`, waits for it, and flushes.
    ///
    /// A frame gets the same change, and never disagrees with the controller. Where that could
    /// not be promised, the change is made in the frame and flushed instead: a slanted line, a copy
    /// while the frame has unflushed changes, an area that scrolling has split across the ends of
    /// RAM, and dimming or inverting in 256 colours.
    ///
    /// If cut short, the display may need `init`. Unless the call was refused, the frame has the
    /// change: do not repeat it.
    pub fn accelerate(
        &mut self,
        operation: Operation<F::Color>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error>
    where
        C: RgbController,
        F: RgbFormat,
    {
        let mut job = self.plan_acceleration(&operation, DI::CHIPS)?;
        let mut delay_us = |us| delay.delay_us(us);
        run(
            &mut self.bus,
            &mut self.state,
            Scope::Accelerate,
            &mut job,
            Some(&mut delay_us),
        )?;
        self.flush()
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
}

/// Drawing without a frame. If one of these is cut short, it recovers, but only part of the
/// picture has arrived: call it again.
impl<C: Controller, F: Format, DI: Bus, M: Frameless> Display<C, F, DI, M, Blocking> {
    /// Draws the whole screen a band at a time. `draw` is called once for each band, and must draw
    /// the same picture each time.
    ///
    /// `buffer` needs at least the bytes of one row; [`Panel::strip_len`](crate::Panel::strip_len)
    /// gives the length for any number of rows.
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooSmall`] if `buffer` is shorter than a row.
    pub fn draw_strips(
        &mut self,
        buffer: &mut [u8],
        draw: impl FnMut(&mut Strip<'_, F>) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        self.try_draw_strips(buffer, draw).map(|Ok(())| ())
    }

    /// As [`draw_strips`](Self::draw_strips), for a `draw` that can fail. The outer result is the
    /// display's, and the inner one is that of `draw`. If `draw` fails, that band and those after
    /// it are not sent.
    pub fn try_draw_strips<E>(
        &mut self,
        buffer: &mut [u8],
        mut draw: impl FnMut(&mut Strip<'_, F>) -> Result<(), E>,
    ) -> Result<Result<(), E>, Error> {
        let mut outcome = Ok(());
        {
            let mut job = self.mode.strips(&self.state.screen, buffer, |strip| {
                outcome = draw(strip);
                outcome.is_ok()
            })?;
            run(&mut self.bus, &mut self.state, Scope::Draw, &mut job, None)?;
        }
        Ok(outcome)
    }

    /// Writes `colors` to `area`, row by row and clipped. Surplus colours are left unread; if they
    /// run out, the rest of the area stays as it is.
    ///
    /// # Odd gray edges
    ///
    /// Gray dots share an address in pairs along the glass's rows, or in threes on gray triples.
    /// A dot that gets no colour, but shares its address with one that does, **becomes black**.
    /// There are none if `colors` covers `area`, and its position and size are all even (or
    /// multiples of three).
    pub fn write_pixels(
        &mut self,
        area: &Rectangle,
        colors: impl IntoIterator<Item = F::Color>,
    ) -> Result<(), Error> {
        self.forget(area);
        self.run(
            Scope::Draw,
            &mut jobs::pixels_job(&self.state.screen, area, colors.into_iter()),
        )
    }

    /// As [`write_pixels`](Self::write_pixels), from bytes laid out as for
    /// [`draw_packed`](Self::draw_packed). They may be in flash.
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooSmall`] if `bytes` does not cover `area`. Nothing is sent.
    pub fn write_packed(&mut self, area: &Rectangle, bytes: &[u8]) -> Result<(), Error> {
        self.forget(area);
        self.run(
            Scope::Draw,
            &mut jobs::packed_job(&self.state.screen, area, bytes)?,
        )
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
