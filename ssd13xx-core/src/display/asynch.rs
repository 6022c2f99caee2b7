//! The async front end. It mirrors the blocking one, whose methods have the full descriptions.

use core::convert::Infallible;

use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::{delay::DelayNs, digital::Wait};

use super::{Display, Status};
use crate::{
    AsyncBus, Error, Frameless, Mode, Strip,
    accelerator::Operation,
    bus::{AsyncReadData, AsyncReadStatus},
    command::{Command, Effect},
    controller::{Controller, FrameSync, RgbController},
    engine::{
        AnyJob, Call, Job, NoJob, PowerOff, PowerOn, ResetPulse, Scope, Sequence, State, Step,
    },
    format::{Format, RgbFormat},
    jobs::{self, Budgeted, Encoded, FlushJob, RawCommands, RawData, Reading},
    plan::Stage,
};

/// Marks a [`Display`] whose methods are async.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Async;

/// Sends a call's rounds up to the next wait, and returns it; or 0 when the call is complete.
/// Leaving the wait to the caller keeps one copy of this for calls with and without a delay. A job
/// that holds the user's types keeps its own, so that the future is `Send` whenever they are. All
/// others share the copy for [`AnyJob`].
async fn pump<C: Controller, F: Format, DI: AsyncBus>(
    bus: &mut DI,
    state: &mut State<C, F>,
    call: &mut Call,
    job: &mut impl Job<C, F>,
) -> Result<u32, Error> {
    while let Some(mut round) = call.next(state, job)? {
        while let Some(transfer) = round.next_transfer() {
            state.note_data_in_flight(transfer.is_data.then_some(transfer.chips));
            let result = bus.transfer(transfer).await;
            state.note_data_in_flight(None);
            result?;
        }
        if round.wait_us() > 0 {
            return Ok(round.wait_us());
        }
    }
    Ok(0)
}

const fn any<C, F>(job: AnyJob<'_, C, F>) -> AnyJob<'_, C, F> {
    job
}

/// Makes a call, and its waits if there is a `$delay`. It is no function because each layer of
/// futures costs hundreds of bytes of flash.
macro_rules! run {
    ($display:ident, $scope:expr, $job:expr $(, $delay:ident)?) => {{
        let (scope, job) = ($scope, $job);
        $display.state.admit(scope, DI::CHIPS)?;
        let mut call = Call::new(scope, &$display.state);
        while let _wait_us @ 1.. = pump(&mut $display.bus, &mut $display.state, &mut call, job).await? {
            $($delay.delay_us(_wait_us).await;)?
        }
        Ok::<(), Error>(())
    }};
}

/// Each method puts the same bytes on the bus as the blocking one of the same name, which
/// describes it in full. Dropping a future counts as being cut short.
// These come first in any program. With the bound on each method, the compiler explains a wrong
// bus in the words of `AsyncBus`.
impl<C: Controller, F: Format, DI, M: Mode> Display<C, F, DI, M, Async> {
    /// Pulses the reset pin with the datasheet's waits. Call `init` next. If cut short, the pin may
    /// be left low: call it again.
    pub async fn reset(
        &mut self,
        pin: &mut impl OutputPin,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error>
    where
        DI: AsyncBus,
    {
        self.perform::<ResetPulse>(pin, delay).await
    }

    /// Starts the controller from any state, and switches the display on. If cut short, call it
    /// again.
    pub async fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>
    where
        DI: AsyncBus,
    {
        let scope = self.plan_init();
        self.flush_waiting(scope, delay).await
    }
}

impl<C: Controller, F: Format, DI: AsyncBus, M: Mode> Display<C, F, DI, M, Async> {
    async fn flush_waiting(&mut self, scope: Scope, delay: &mut impl DelayNs) -> Result<(), Error> {
        let mut job = self.mode.flush::<C, F>(self.state.extent());
        run!(self, scope, &mut any(&mut job), delay)
    }

    async fn run(&mut self, scope: Scope, mut job: AnyJob<'_, C, F>) -> Result<(), Error> {
        run!(self, scope, &mut job)
    }

    async fn perform<S: Sequence>(
        &mut self,
        pin: &mut impl OutputPin,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        let (mut number, mut outcome) = (0, Ok(()));
        while let Some(step) = S::step(number, &mut self.state) {
            match step {
                Step::Call { scope, is_vital } => {
                    outcome = self.flush_waiting(scope, delay).await;
                    if is_vital && outcome.is_err() {
                        break;
                    }
                }
                Step::Pin { high, wait_us } => {
                    pin.set_state(high.into()).map_err(|_| Error::Pin)?;
                    delay.delay_us(wait_us).await;
                }
                Step::Nothing => {}
            }
            number += 1;
        }
        outcome
    }

    async fn command(&mut self, effect: Effect, job: AnyJob<'_, C, F>) -> Result<(), Error> {
        self.run(Scope::Command(effect), job).await?;
        self.note_effect(effect);
        Ok(())
    }
}

impl<C: Controller, F: Format, DI: AsyncBus, M: Mode> Display<C, F, DI, M, Async> {
    /// Sends what has changed. If cut short, it recovers: the next flush gives the exact picture.
    pub async fn flush(&mut self) -> Result<(), Error> {
        let mut job = self.mode.flush::<C, F>(self.state.extent());
        run!(self, Scope::Draw, &mut any(&mut job))
    }

    /// As `flush`, but sends at most `bytes`, and returns `true` if more is left. This is the safe
    /// way to limit how long a flush takes, since no transfer is cancelled.
    pub async fn flush_at_most(&mut self, bytes: usize) -> Result<bool, Error> {
        self.state.admit(Scope::DrawPart, DI::CHIPS)?;
        let mut job = Budgeted {
            bytes_left: self.state.budget_for_job(bytes)?,
            flush: self.mode.flush::<C, F>(self.state.extent()),
        };
        run!(self, Scope::DrawPart, &mut any(&mut job))?;
        if job.flush.stage() >= Stage::Lapped {
            let mut nothing = NoJob;
            run!(self, Scope::Draw, &mut any(&mut nothing))?;
        }
        Ok(job.flush.stage() != Stage::Done)
    }

    /// As `flush`, starting as the controller's FR pin rises. A display that is off gives no
    /// pulses, so add your executor's time-out. If cut short, it recovers.
    pub async fn flush_synced(&mut self, fr: &mut impl Wait) -> Result<(), Error>
    where
        C: FrameSync,
    {
        self.state.admit(Scope::Draw, DI::CHIPS)?;
        let mut job = self.mode.flush::<C, F>(self.state.extent());
        if job.prepare() {
            fr.wait_for_rising_edge().await.map_err(|_| Error::Pin)?;
        }
        run!(self, Scope::Draw, &mut any(&mut job))
    }
}

/// Drawing without a frame. If one of these is cut short, it recovers, but only part of the
/// picture has arrived: call it again.
impl<C: Controller, F: Format, DI: AsyncBus, M: Frameless> Display<C, F, DI, M, Async> {
    /// Draws the whole screen a band at a time, in a `buffer` of at least one row. `draw` is
    /// called once for each band, and must draw the same picture each time.
    pub async fn draw_strips(
        &mut self,
        buffer: &mut [u8],
        draw: impl FnMut(&mut Strip<'_, F>) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        self.try_draw_strips(buffer, draw).await.map(|Ok(())| ())
    }

    /// As `draw_strips`, for a `draw` that can fail. The inner result is that of `draw`.
    pub async fn try_draw_strips<E>(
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
            run!(self, Scope::Draw, &mut job)?;
        }
        Ok(outcome)
    }

    /// Writes `colors` to `area`, row by row and clipped. A gray dot outside `area` that shares
    /// its address with one inside becomes black.
    pub async fn write_pixels(
        &mut self,
        area: &Rectangle,
        colors: impl IntoIterator<Item = F::Color>,
    ) -> Result<(), Error> {
        self.forget(area);
        let mut job = jobs::pixels_job(&self.state.screen, area, colors.into_iter());
        run!(self, Scope::Draw, &mut job)
    }

    /// As `write_pixels`, from the bytes of a big-endian `ImageRaw`. They may be in flash.
    pub async fn write_packed(&mut self, area: &Rectangle, bytes: &[u8]) -> Result<(), Error> {
        self.forget(area);
        let mut job = jobs::packed_job(&self.state.screen, area, bytes)?;
        run!(self, Scope::Draw, &mut job)
    }
}

impl<C: Controller, F: Format, DI: AsyncBus, M: Mode> Display<C, F, DI, M, Async> {
    /// Has the controller draw `operation`, waits for it, and flushes. If cut short, the display
    /// may need `init`; a frame has the change from the first poll, unless the call is refused.
    pub async fn accelerate(
        &mut self,
        operation: Operation<F::Color>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error>
    where
        C: RgbController,
        F: RgbFormat,
    {
        {
            let mut job = self.plan_acceleration(&operation, DI::CHIPS)?;
            run!(self, Scope::Accelerate, &mut job, delay)?;
        }
        self.flush().await
    }

    /// Scales the panel's contrast settings, from 0 to all of them at 255. If cut short, it
    /// recovers.
    pub async fn set_brightness(&mut self, brightness: u8) -> Result<(), Error> {
        self.state.set_brightness(brightness);
        self.run(Scope::Settings, &mut NoJob).await
    }

    /// Shows the picture as its negative, or as it is. If cut short, it recovers.
    pub async fn set_inverted(&mut self, inverted: bool) -> Result<(), Error> {
        self.state.set_inverted(inverted);
        self.run(Scope::Settings, &mut NoJob).await
    }

    /// Switches the display off, keeping RAM. If cut short, it recovers.
    pub async fn sleep(&mut self) -> Result<(), Error> {
        match self.state.plan_sleep() {
            Some(scope) => self.run(scope, &mut NoJob).await,
            None => Ok(()),
        }
    }

    /// Switches the display on, and waits until it lights. If cut short, it recovers; but after a
    /// deep sleep the display then needs `init`.
    pub async fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let scope = self.state.plan_wake();
        self.flush_waiting(scope, delay).await
    }

    /// As `init`, for a module whose panel supply is switched by `vcc`. If cut short, call it
    /// again.
    pub async fn power_on(
        &mut self,
        vcc: &mut impl OutputPin,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        self.plan_init();
        self.perform::<PowerOn>(vcc, delay).await
    }

    /// Switches the display off, sets `vcc` low, and waits until the logic supply may be removed.
    /// If cut short, call it again.
    pub async fn power_off(
        &mut self,
        vcc: &mut impl OutputPin,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        self.perform::<PowerOff>(vcc, delay).await
    }

    /// Writes every register again, with nothing to be seen, and has the next flush send the whole
    /// picture. If cut short, call it again.
    pub async fn heal(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let scope = self.plan_heal(DI::CHIPS)?;
        self.flush_waiting(scope, delay).await
    }

    /// Sends a command from the chip crate's `command` module. If cut short, the display needs
    /// `init`.
    pub async fn send(&mut self, command: impl Command<C>) -> Result<(), Error> {
        let mut job = Encoded::new(&command)?;
        self.command(command.effect(), &mut job).await
    }

    /// Sends whole commands as they are. If cut short, the display needs `init`.
    pub async fn send_raw(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.command(Effect::None, &mut RawCommands(bytes)).await
    }

    /// Sends whole pixels as they are. If cut short, the display needs `init`.
    pub async fn send_raw_data(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.command(Effect::Data, &mut RawData::new(bytes)).await
    }

    /// Reads the status byte. Being cut short does no harm.
    pub async fn read_status(&mut self) -> Result<Status, Error>
    where
        DI: AsyncReadStatus,
    {
        Ok(Status(self.bus.read_status().await?))
    }

    /// Flushes, then reads `area` from the controller's RAM into `colors`. If cut short, it
    /// recovers.
    pub async fn read_pixels(
        &mut self,
        area: &Rectangle,
        colors: &mut [F::Color],
    ) -> Result<(), Error>
    where
        DI: AsyncReadData,
    {
        let mut reading = Reading::new(&self.state.screen, area, colors.len())?;
        self.flush().await?;
        while reading.advance::<F>() {
            self.run(Scope::Draw, &mut reading).await?;
            self.bus.read_data(reading.bytes()).await?;
            reading.decode(&self.state.screen, colors);
        }
        Ok(())
    }
}
