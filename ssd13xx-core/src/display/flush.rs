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
    plan::Stage,
};

impl<C: Controller, F: Format, DI: Bus, M: Mode> Display<C, F, DI, M, Blocking> {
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
}

impl<C: Controller, F: Format, DI, M: Mode, IO> Display<C, F, DI, M, IO> {
    /// Makes the next flush, or the next strips, send the whole picture and the addressing. Call
    /// it when the controller's RAM may have been disturbed. If its other registers may have been
    /// too, call [`heal`](Self::heal).
    pub fn invalidate(&mut self) {
        self.state.note_new_geometry();
        self.note(RamIs::Unknown);
    }
}

impl<C: Controller, F: Format, DI, IO> Display<C, F, DI, DoubleBuffered<'_>, IO> {
    /// Takes what has changed in `back`, for the next flush to send. It copies only the changes,
    /// and does not use the bus. `back` can be drawn on again at once.
    ///
    /// `back` learns of a new orientation here. It keeps its picture through a half turn or a
    /// mirror. After a quarter turn it has a new size and is cleared, so present it before drawing.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `back` belongs to another display. Nothing changes.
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
