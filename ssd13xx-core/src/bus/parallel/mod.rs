//! The 6800 and 8080 parallel buses.

mod access;
mod pins;
mod port;
mod width;

use core::fmt;

#[cfg(feature = "async")]
use display_interface::AsyncWriteOnlyDataCommand;
use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use display_interface_parallel_gpio::OutputBus;
use embedded_hal::delay::DelayNs;
#[cfg(feature = "async")]
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

#[cfg(feature = "async")]
use super::{AsyncReadData, AsyncReadStatus};
use super::{ReadData, ReadStatus};
use access::{Access, Reading, Writing};
use pins::ControlPins;
pub use pins::{NoPin, Pins6800, Pins8080};
use port::{Phase, Port};
use width::Width;

/// The 6800 bus: R/W gives the direction, and the falling edge of E latches. See [`Parallel`].
pub type Parallel6800<BUS, CS, DC, E, RW = NoPin, DELAY = NoDelay> =
    Parallel<BUS, Pins6800<CS, DC, E, RW>, DELAY>;

/// The 8080 bus: the rising edge of WR latches, and RD reads. See [`Parallel`].
pub type Parallel8080<BUS, CS, DC, WR, RD = NoPin, DELAY = NoDelay> =
    Parallel<BUS, Pins8080<CS, DC, WR, RD>, DELAY>;

/// Data lines that can turn around, so that the controller can be read.
pub trait ReadableBus: OutputBus {
    /// Stops driving the lines. The next [`set_value`](OutputBus::set_value) must drive them all
    /// again, even if it repeats the last value or this call failed.
    fn float(&mut self) -> Result<(), DisplayError>;

    /// Returns the levels of the floating lines, D0 in bit 0.
    fn sample(&mut self) -> Result<Self::Word, DisplayError>;
}

/// The delay of a [`Parallel`] bus that runs as fast as its pins move. It never waits or yields.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoDelay;

impl DelayNs for NoDelay {
    #[inline]
    fn delay_ns(&mut self, _: u32) {}
}

#[cfg(feature = "async")]
impl AsyncDelayNs for NoDelay {
    #[inline]
    async fn delay_ns(&mut self, _: u32) {}
}

/// A parallel bus on GPIO pins: a [`Parallel6800`] or a [`Parallel8080`], as its pins decide.
///
/// CS is low for the length of each call. No pin moves before the first call, which begins by
/// raising CS. Create that pin high all the same: an 8080 controller can latch a stray byte if CS
/// and WR both start low. Reading needs a [`ReadableBus`] and a real R/W or RD pin.
///
/// ```
/// # ssd13xx_doctest::example!(|bus, delay, sim| {
/// # let pins = sim.pins_8080();
/// # let ([d0, d1, d2, d3, d4, d5, d6, d7], cs, dc, wr) = (pins.data, pins.cs, pins.dc, pins.wr);
/// use ssd1362::bus::{Generic8BitBus, NoPin, Parallel8080, Pins8080};
///
/// let lines = Generic8BitBus::new((d0, d1, d2, d3, d4, d5, d6, d7));
/// let bus = Parallel8080::new(lines, Pins8080 { cs, dc, wr, rd: NoPin }).with_delay(sim.delay());
/// Ssd1362::new(bus, PANEL).init(&mut delay)?;
/// assert!(sim.registers().display_on);
/// # });
/// ```
///
/// # Errors and cancellation
///
/// A failing CS pin gives [`DisplayError::CSError`], D/C gives [`DisplayError::DCError`], and the
/// other control pins give [`DisplayError::BusWriteError`]. The data lines' errors pass through.
///
/// A call that fails, or whose future is dropped, has delivered some leading part of its words,
/// and may leave CS and a strobe active. The next call, even an empty one, first raises CS and then
/// ends the strobe. A strobe begins only once its word is on the lines, so a controller that
/// latches at that point gets the next word of the interrupted call, never a mixture. Nothing else
/// may drive the lines in between.
#[doc(alias("8080", "6800", "GPIO"))]
pub struct Parallel<BUS, PINS, DELAY = NoDelay> {
    port: Port<BUS, PINS>,
    width: Width,
    delay: DELAY,
}

impl<BUS: OutputBus<Word = u8>, PINS: ControlPins> Parallel<BUS, PINS> {
    /// An 8-bit bus.
    pub const fn new(lines: BUS, pins: PINS) -> Self {
        Self::of_width(lines, pins, Width::Bits8)
    }
}

impl<BUS: OutputBus<Word = u16>, PINS: ControlPins> Parallel<BUS, PINS> {
    /// The SSD1331's 9-bit bus, on the low nine of `lines`. A pixel takes two cycles.
    ///
    /// Commands and data are given as for [`new_16bit`](Self::new_16bit).
    pub const fn new_9bit(lines: BUS, pins: PINS) -> Self {
        Self::of_width(lines, pins, Width::Bits9)
    }

    /// The SSD1331's 16-bit bus. A pixel takes one cycle, as does a command byte, on D7–D0.
    ///
    /// Data is written and read as RGB565 pixels of two bytes, the high one first. An odd length
    /// gives [`DisplayError::InvalidFormatError`] before any pin moves. Only an iterator without an
    /// exact `size_hint` is found out later, once its whole pixels have been sent.
    pub const fn new_16bit(lines: BUS, pins: PINS) -> Self {
        Self::of_width(lines, pins, Width::Bits16)
    }
}

impl<BUS, PINS> Parallel<BUS, PINS> {
    const fn of_width(lines: BUS, pins: PINS, width: Width) -> Self {
        Self {
            port: Port::new(lines, pins),
            width,
            delay: NoDelay,
        }
    }

    /// Keeps the cycle, pulse, set-up and hold times of the slowest of the four controllers.
    ///
    /// Each cycle waits twice, for 150 to 250 ns, so a delay that rounds up to a timer's tick
    /// makes the bus slow. The async calls need an async delay, and yield only when it does.
    pub fn with_delay<DELAY>(self, delay: DELAY) -> Parallel<BUS, PINS, DELAY> {
        Parallel {
            port: self.port,
            width: self.width,
            delay,
        }
    }
}

impl<BUS, PINS, DELAY> Parallel<BUS, PINS, DELAY> {
    /// Gives back the data lines, the control pins and the delay, as they are.
    pub fn release(self) -> (BUS, PINS, DELAY) {
        let (lines, pins) = self.port.release();
        (lines, pins, self.delay)
    }

    fn run(&mut self, access: &mut impl Access<BUS>) -> Result<(), DisplayError>
    where
        PINS: ControlPins,
        DELAY: DelayNs,
    {
        let mut phase = Phase::Start;
        while let Some(wait_ns) = self.port.step(&mut phase, access)? {
            self.delay.delay_ns(wait_ns);
        }
        Ok(())
    }

    #[cfg(feature = "async")]
    async fn run_async(&mut self, access: &mut impl Access<BUS>) -> Result<(), DisplayError>
    where
        PINS: ControlPins,
        DELAY: AsyncDelayNs,
    {
        let mut phase = Phase::Start;
        while let Some(wait_ns) = self.port.step(&mut phase, access)? {
            self.delay.delay_ns(wait_ns).await;
        }
        Ok(())
    }
}

impl<BUS, PINS, DELAY> WriteOnlyDataCommand for Parallel<BUS, PINS, DELAY>
where
    BUS: OutputBus<Word: TryFrom<u16>>,
    PINS: ControlPins,
    DELAY: DelayNs,
{
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.run(&mut Writing::commands(commands)?)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.run(&mut Writing::data(data, self.width)?)
    }
}

impl<BUS, PINS, DELAY> ReadStatus for Parallel<BUS, PINS, DELAY>
where
    BUS: ReadableBus<Word: Into<u16>>,
    PINS: ControlPins,
    DELAY: DelayNs,
{
    fn read_status(&mut self) -> Result<u8, DisplayError> {
        let mut status = 0;
        self.run(&mut Reading::status(&mut status))?;
        Ok(status)
    }
}

impl<BUS, PINS, DELAY> ReadData for Parallel<BUS, PINS, DELAY>
where
    BUS: ReadableBus<Word: Into<u16>>,
    PINS: ControlPins,
    DELAY: DelayNs,
{
    fn read_data(&mut self, bytes: &mut [u8]) -> Result<(), DisplayError> {
        self.run(&mut Reading::data(bytes, self.width)?)
    }
}

#[cfg(feature = "async")]
impl<BUS, PINS, DELAY> AsyncWriteOnlyDataCommand for Parallel<BUS, PINS, DELAY>
where
    BUS: OutputBus<Word: TryFrom<u16>>,
    PINS: ControlPins,
    DELAY: AsyncDelayNs,
{
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        let mut writing = Writing::commands(commands)?;
        self.run_async(&mut writing).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        let mut writing = Writing::data(data, self.width)?;
        self.run_async(&mut writing).await
    }
}

#[cfg(feature = "async")]
impl<BUS, PINS, DELAY> AsyncReadStatus for Parallel<BUS, PINS, DELAY>
where
    BUS: ReadableBus<Word: Into<u16>>,
    PINS: ControlPins,
    DELAY: AsyncDelayNs,
{
    async fn read_status(&mut self) -> Result<u8, DisplayError> {
        let mut status = 0;
        self.run_async(&mut Reading::status(&mut status)).await?;
        Ok(status)
    }
}

#[cfg(feature = "async")]
impl<BUS, PINS, DELAY> AsyncReadData for Parallel<BUS, PINS, DELAY>
where
    BUS: ReadableBus<Word: Into<u16>>,
    PINS: ControlPins,
    DELAY: AsyncDelayNs,
{
    async fn read_data(&mut self, bytes: &mut [u8]) -> Result<(), DisplayError> {
        let mut reading = Reading::data(bytes, self.width)?;
        self.run_async(&mut reading).await
    }
}

impl<BUS, PINS: ControlPins, DELAY> fmt::Debug for Parallel<BUS, PINS, DELAY> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(PINS::BUS_NAME)
            .field("width", &self.width)
            .finish_non_exhaustive()
    }
}

#[cfg(feature = "defmt")]
impl<BUS, PINS: ControlPins, DELAY> defmt::Format for Parallel<BUS, PINS, DELAY> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=str} {{ width: {}, .. }}", PINS::BUS_NAME, self.width);
    }
}
