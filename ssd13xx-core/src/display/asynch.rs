//! The async front end. It mirrors the blocking one, whose methods have the full descriptions.

use core::convert::Infallible;

use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::{delay::DelayNs, digital::Wait};

use super::{Display, Status};
use crate::{
    AsyncBus, Error, Mode, NoFramebuffer, Strip,
    accelerator::Operation,
    bus::{AsyncReadData, AsyncReadStatus},
    command::{Command, Effect},
    controller::{Controller, FrameSync, RgbController},
    engine::{
        AnyJob, Call, Job, NoJob, PowerOff, PowerOn, ResetPulse, Scope, Sequence, State, Step,
    },
    format::{Format, RgbFormat},
    jobs::{self, Budgeted, Encoded, FlushJob, RawCommands, RawData, Reading},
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
#[allow(
    clippy::manual_async_fn,
    reason = "an `async fn` stores its arguments twice"
)]
fn pump<C: Controller, F: Format, DI: AsyncBus>(
    bus: &mut DI,
    state: &mut State<C, F>,
    call: &mut Call,
    job: &mut impl Job<C, F>,
) -> impl Future<Output = Result<u32, Error>> {
    async move {
        while let Some(mut round) = call.next(state, job)? {
            while let Some(transfer) = round.next_transfer() {
                let expects_drop = state.expect_drop(&transfer);
                let result = bus.transfer(transfer).await;
                if expects_drop {
                    state.cancel_drain();
                }
                result.inspect_err(|_| state.note_bus_error())?;
            }
            if round.wait_us() > 0 {
                return Ok(round.wait_us());
            }
        }
        Ok(0)
    }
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

/// The async methods. Each puts the same bytes on the bus as the blocking method of the same name,
/// which describes it in full. Cancelling a future
/// [cuts the call short](Display#when-a-call-is-cut-short).
// These come first in any program. With the bound on each method, the compiler explains a wrong
// bus in the words of `AsyncBus`.
impl<C: Controller, F: Format, DI, M: Mode> Display<C, F, DI, M, Async> {
    /// The async form of [`reset`](Self::reset). If it is cut short, the pin may be left low, so
    /// call it again.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async buffered, |display, delay, sim| {
    /// # let mut reset_pin = sim.reset_pin();
    /// display.reset(&mut reset_pin, &mut delay).await?;
    /// display.init(&mut delay).await?;
    /// assert!(sim.registers().display_on);
    /// # });
    /// ```
    // An `async fn` would wrap this future in another, for 84 bytes of flash.
    pub fn reset(
        &mut self,
        pin: &mut impl OutputPin,
        delay: &mut impl DelayNs,
    ) -> impl Future<Output = Result<(), Error>>
    where
        DI: AsyncBus,
    {
        self.perform::<ResetPulse>(pin, delay)
    }

    /// The async form of [`init`](Self::init).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async |bus, delay, sim| {
    /// let mut display = Ssd1362Async::new(bus, PANEL);
    /// display.init(&mut delay).await?;
    /// assert!(sim.registers().display_on);
    /// # });
    /// ```
    pub async fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error>
    where
        DI: AsyncBus,
    {
        let scope = self.plan_init();
        self.flush_waiting(scope, delay).await
    }

    /// The async form of [`power_on`](Self::power_on).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async |bus, delay, sim| {
    /// # let mut vcc_pin = sim.vcc_pin();
    /// let mut display = Ssd1362Async::new(bus, PANEL);
    /// display.power_on(&mut vcc_pin, &mut delay).await?;
    /// assert!(sim.registers().display_on);
    /// # });
    /// ```
    pub async fn power_on(
        &mut self,
        vcc: &mut impl OutputPin,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error>
    where
        DI: AsyncBus,
    {
        self.plan_init();
        self.perform::<PowerOn>(vcc, delay).await
    }
}

impl<C: Controller, F: Format, DI: AsyncBus, M: Mode> Display<C, F, DI, M, Async> {
    async fn flush_waiting(&mut self, scope: Scope, delay: &mut impl DelayNs) -> Result<(), Error> {
        self.note_cut();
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
        let (mut sequence, mut outcome) = (S::default(), Ok(()));
        while let Some(step) = sequence.next(&mut self.state) {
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
            }
        }
        outcome
    }

    async fn command(&mut self, effect: Effect, job: AnyJob<'_, C, F>) -> Result<(), Error> {
        self.run(Scope::command(effect), job).await?;
        self.note_effect(effect);
        Ok(())
    }
}

impl<C: Controller, F: Format, DI: AsyncBus, M: Mode> Display<C, F, DI, M, Async> {
    /// The async form of [`flush`](Self::flush). If it is cancelled, the next flush leaves the
    /// exact picture, on [a HAL that allows it](Display#when-a-call-is-cut-short).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async buffered, |display, delay, sim| {
    /// # sim.set_yielding(ssd13xx_doctest::Yielding::PerByte);
    /// # let timeout = async { for _ in 0..100 { embassy_futures::yield_now().await } };
    /// use embassy_futures::select::select;
    ///
    /// display.clear(Gray4::WHITE)?;
    /// select(display.flush(), timeout).await;
    /// assert_eq!(sim.picture().gray(255, 63), 0);
    ///
    /// display.flush().await?;
    /// assert_eq!(sim.picture().gray(255, 63), 15);
    /// # });
    /// ```
    pub async fn flush(&mut self) -> Result<(), Error> {
        self.note_cut();
        let mut job = self.mode.flush::<C, F>(self.state.extent());
        run!(self, Scope::DRAW, &mut any(&mut job))
    }

    /// The async form of [`flush_at_most`](Self::flush_at_most). It is the safest way to limit how
    /// long a flush takes, because no transfer is cancelled.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async buffered, |display, delay, sim| {
    /// display.clear(Gray4::WHITE)?;
    /// while display.flush_at_most(512).await? {
    ///     // Other work goes here.
    /// }
    /// assert_eq!(sim.picture().gray(0, 0), 15);
    /// # });
    /// ```
    pub async fn flush_at_most(&mut self, bytes: usize) -> Result<bool, Error> {
        let share = self.plan_part(bytes, DI::CHIPS)?;
        let mut job = Budgeted {
            bytes_left: share.for_job,
            flush: self.mode.flush::<C, F>(self.state.extent()),
        };
        run!(self, share.scope, &mut any(&mut job))?;
        if !share.scope.has_job() {
            return Ok(true);
        }
        if job.flush.is_done() || self.state.has_picture_arrived() {
            let mut nothing = NoJob;
            run!(self, Scope::DRAW, &mut any(&mut nothing))?;
        }
        Ok(!job.flush.is_done())
    }

    /// The async form of [`flush_synced`](Self::flush_synced). It has no time-out, and a display
    /// that is off gives no pulses, so add your executor's.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async buffered, |display, delay, sim| {
    /// # let mut fr_pin = sim.fr_pin();
    /// display.clear(Gray4::WHITE)?;
    /// display.flush_synced(&mut fr_pin).await?;
    /// assert_eq!(sim.picture().gray(0, 0), 15);
    /// # });
    /// ```
    pub async fn flush_synced(&mut self, fr: &mut impl Wait) -> Result<(), Error>
    where
        C: FrameSync,
    {
        self.state.admit(Scope::DRAW, DI::CHIPS)?;
        self.note_cut();
        let mut job = self.mode.flush::<C, F>(self.state.extent());
        job.prepare(&mut self.state.ledger);
        if !job.is_done() && !self.state.is_switch_pending() {
            fr.wait_for_rising_edge().await.map_err(|_| Error::Pin)?;
        }
        run!(self, Scope::DRAW, &mut any(&mut job))
    }
}

/// These methods draw without a framebuffer. If one is cut short, it recovers, but only part of the
/// picture has arrived, so call it again.
impl<C: Controller, F: Format, DI: AsyncBus, M: NoFramebuffer> Display<C, F, DI, M, Async> {
    /// The async form of [`draw_strips`](Self::draw_strips).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async unbuffered, |display, delay, sim| {
    /// let mut buffer = [0; PANEL.strip_len(8)];
    /// display.draw_strips(&mut buffer, |strip| strip.clear(Gray4::WHITE)).await?;
    /// assert_eq!(sim.picture().gray(0, 0), 15);
    /// # });
    /// ```
    pub async fn draw_strips(
        &mut self,
        buffer: &mut [u8],
        draw: impl FnMut(&mut Strip<'_, F>) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        self.try_draw_strips(buffer, draw).await.map(|Ok(())| ())
    }

    /// The async form of [`try_draw_strips`](Self::try_draw_strips).
    ///
    /// If it is cancelled, the first pixels of the next strip may go black until they are drawn.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async unbuffered, |display, delay, sim| {
    /// let area = Rectangle::new(Point::zero(), Size::new(2, 1));
    /// let mut buffer = [0; PANEL.strip_len(8)];
    /// display.try_draw_strips(&mut buffer, |strip| strip.draw_packed(&area, &[0xF0])).await??;
    /// assert_eq!(sim.picture().gray(0, 0), 15);
    /// # });
    /// ```
    pub async fn try_draw_strips<E>(
        &mut self,
        buffer: &mut [u8],
        mut draw: impl FnMut(&mut Strip<'_, F>) -> Result<(), E>,
    ) -> Result<Result<(), E>, Error> {
        self.note_cut();
        let mut outcome = Ok(());
        {
            let cuts = self.mode.cut_up(&self.state.screen, buffer)?;
            let mut job = self.mode.strips(cuts, buffer, |strip| {
                outcome = draw(strip);
                outcome.is_ok()
            });
            run!(self, Scope::DRAW, &mut job)?;
        }
        Ok(outcome)
    }

    /// The async form of [`write_pixels`](Self::write_pixels).
    ///
    /// If it is cancelled, a pixel or two of `area` may go black, even where `colors` had run out.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async unbuffered, |display, delay, sim| {
    /// let area = Rectangle::new(Point::zero(), Size::new(2, 1));
    /// display.write_pixels(&area, [Gray4::WHITE; 2]).await?;
    /// assert_eq!(sim.picture().gray(0, 0), 15);
    /// # });
    /// ```
    pub async fn write_pixels(
        &mut self,
        area: &Rectangle,
        colors: impl IntoIterator<Item = F::Color>,
    ) -> Result<(), Error> {
        self.forget(area);
        let mut job = jobs::pixels_job(&self.state.screen, area, colors.into_iter());
        run!(self, Scope::DRAW, &mut job)
    }

    /// The async form of [`write_packed`](Self::write_packed).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async unbuffered, |display, delay, sim| {
    /// let area = Rectangle::new(Point::zero(), Size::new(2, 1));
    /// display.write_packed(&area, &[0xF0]).await?;
    /// assert_eq!(sim.picture().gray(0, 0), 15);
    /// # });
    /// ```
    pub async fn write_packed(&mut self, area: &Rectangle, bytes: &[u8]) -> Result<(), Error> {
        self.forget(area);
        let mut job = jobs::packed_job(&self.state.screen, area, bytes)?;
        run!(self, Scope::DRAW, &mut job)
    }
}

impl<C: Controller, F: Format, DI: AsyncBus, M: Mode> Display<C, F, DI, M, Async> {
    /// The async form of [`accelerate`](Self::accelerate). A framebuffer has the change from the
    /// first poll, unless the call is refused.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async color, |display, delay, sim| {
    /// use ssd1331::accelerator::Operation;
    ///
    /// display.accelerate(Operation::fill(display.bounding_box(), Rgb565::RED), &mut delay).await?;
    /// assert_eq!(sim.picture().dot(0, 0), Rgb565::RED.into_storage());
    /// # });
    /// ```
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
            run!(self, Scope::ACCELERATE, &mut job, delay)?;
        }
        self.flush().await
    }

    /// The async form of [`set_brightness`](Self::set_brightness).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async buffered, |display, delay, sim| {
    /// display.set_brightness(128).await?;
    /// assert_eq!(sim.registers().contrast, 80); // half of this panel's 159
    /// # });
    /// ```
    pub async fn set_brightness(&mut self, brightness: u8) -> Result<(), Error> {
        self.state.set_brightness(brightness);
        self.run(Scope::SETTINGS, &mut NoJob).await
    }

    /// The async form of [`set_inverted`](Self::set_inverted).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async buffered, |display, delay, sim| {
    /// display.set_inverted(true).await?;
    /// assert_eq!(sim.picture().gray(0, 0), 15);
    /// # });
    /// ```
    pub async fn set_inverted(&mut self, inverted: bool) -> Result<(), Error> {
        self.state.set_inverted(inverted);
        self.run(Scope::SETTINGS, &mut NoJob).await
    }

    /// The async form of [`set_chip`](Self::set_chip).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async buffered, |display, delay, sim| {
    /// use ssd1362::command::Contrast;
    ///
    /// display.set_chip(display.chip().with_contrast(Contrast::new(255)?)).await?;
    /// assert_eq!(sim.registers().contrast, 255);
    /// # });
    /// ```
    pub async fn set_chip(&mut self, chip: C) -> Result<(), Error> {
        self.state.set_chip(chip)?;
        self.run(Scope::SETTINGS, &mut NoJob).await
    }

    /// The async form of [`sleep`](Self::sleep).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async buffered, |display, delay, sim| {
    /// display.sleep().await?;
    /// assert!(!sim.registers().display_on);
    /// # });
    /// ```
    pub async fn sleep(&mut self) -> Result<(), Error> {
        match self.state.plan_sleep() {
            Some(scope) => self.run(scope, &mut NoJob).await,
            None => Ok(()),
        }
    }

    /// The async form of [`wake`](Self::wake).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async buffered, |display, delay, sim| {
    /// display.sleep().await?;
    /// display.wake(&mut delay).await?;
    /// assert!(sim.registers().display_on);
    /// # });
    /// ```
    pub async fn wake(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let scope = self.state.plan_wake();
        self.flush_waiting(scope, delay).await
    }

    /// The async form of [`power_off`](Self::power_off). If it is cut short, call it again.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async |bus, delay, sim| {
    /// # let (mut display, mut vcc_pin) = (Ssd1362Async::new(bus, PANEL), sim.vcc_pin());
    /// display.power_on(&mut vcc_pin, &mut delay).await?;
    /// display.power_off(&mut vcc_pin, &mut delay).await?;
    /// assert!(!sim.registers().display_on);
    /// # });
    /// ```
    pub async fn power_off(
        &mut self,
        vcc: &mut impl OutputPin,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        self.perform::<PowerOff>(vcc, delay).await
    }

    /// The async form of [`heal`](Self::heal).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async buffered, |display, delay, sim| {
    /// sim.reset(); // a glitch on the reset line
    /// display.heal(&mut delay).await?;
    /// display.flush().await?;
    /// assert!(sim.registers().display_on);
    /// # });
    /// ```
    pub async fn heal(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        let scope = self.plan_heal(DI::CHIPS)?;
        self.flush_waiting(scope, delay).await
    }

    /// The async form of [`send`](Self::send).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async buffered, |display, delay, sim| {
    /// use ssd1362::command::DisplayMode;
    ///
    /// display.send(DisplayMode::AllOn).await?;
    /// assert_eq!(sim.picture().gray(0, 0), 15);
    /// # });
    /// ```
    pub async fn send(&mut self, command: impl Command<C>) -> Result<(), Error> {
        let mut job = Encoded::new(&command)?;
        self.command(command.effect(), &mut job).await
    }

    /// The async form of [`send_raw`](Self::send_raw).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async buffered, |display, delay, sim| {
    /// display.send_raw(&[0x81, 0x20]).await?; // the contrast
    /// assert_eq!(sim.registers().contrast, 0x20);
    /// # });
    /// ```
    pub async fn send_raw(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.command(Effect::None, &mut RawCommands(bytes)).await
    }

    /// The async form of [`send_raw_data`](Self::send_raw_data).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async unbuffered, |display, delay, sim| {
    /// display.send_raw(&[0x15, 0, 127, 0x75, 0, 0]).await?; // the top row
    /// display.send_raw_data(&[0xFF; 128]).await?;
    /// assert_eq!(sim.picture().gray(0, 0), 15);
    /// # });
    /// ```
    pub async fn send_raw_data(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.command(Effect::Data, &mut RawData::new(bytes)).await
    }

    /// The async form of [`read_status`](Self::read_status). Being cut short does no harm.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async readable, |display, delay, sim| {
    /// assert!(display.read_status().await?.is_display_on());
    /// # });
    /// ```
    pub async fn read_status(&mut self) -> Result<Status, Error>
    where
        DI: AsyncReadStatus,
    {
        Ok(Status(self.bus.read_status().await?))
    }

    /// The async form of [`read_pixels`](Self::read_pixels).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async readable, |display, delay, sim| {
    /// display.clear(Gray4::WHITE)?;
    /// let area = Rectangle::new(Point::zero(), Size::new(2, 1));
    /// let mut colors = [Gray4::BLACK; 2];
    /// display.read_pixels(&area, &mut colors).await?;
    /// assert_eq!(colors, [Gray4::WHITE; 2]);
    /// # });
    /// ```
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
            self.run(Scope::DRAW, &mut reading).await?;
            self.bus.read_data(reading.bytes()).await?;
            reading.decode(&self.state.screen, colors);
        }
        Ok(())
    }
}
