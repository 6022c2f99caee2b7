//! The control pins and their timing: all that differs between 6800 and 8080.

use core::convert::Infallible;

use display_interface::DisplayError;
use embedded_hal::digital::{ErrorType, OutputPin};

use super::super::bus_error;

/// Stands in for a pin that is tied to a rail or not connected.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoPin;

impl ErrorType for NoPin {
    type Error = Infallible;
}

impl OutputPin for NoPin {
    #[inline]
    fn set_low(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    #[inline]
    fn set_high(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

/// The control pins of a 6800 bus.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Pins6800<CS, DC, E, RW = NoPin> {
    /// CS#, which idles high.
    pub cs: CS,
    /// D/C#.
    pub dc: DC,
    /// E, which idles low.
    pub e: E,
    /// R/W#. On a bus that is never read, tie it low and give [`NoPin`].
    pub rw: RW,
}

/// The control pins of an 8080 bus.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Pins8080<CS, DC, WR, RD = NoPin> {
    /// CS#, which idles high.
    pub cs: CS,
    /// D/C#.
    pub dc: DC,
    /// WR#, which idles high.
    pub wr: WR,
    /// RD#, which idles high. On a bus that is never read, tie it high and give [`NoPin`].
    pub rd: RD,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Write,
    Read,
}

/// Sealed by being unnameable. Each time is the longest that any of the four datasheets asks for.
#[diagnostic::on_unimplemented(note = "give a `Pins6800` or `Pins8080` of `OutputPin`s")]
pub trait ControlPins {
    const BUS_NAME: &'static str;
    /// How long the strobe of a write is active.
    const WRITE_PULSE_NS: u32;
    /// How long the strobe of a read is active before the lines are sampled.
    const READ_PULSE_NS: u32;
    /// The rest of the cycle. It also exceeds every set-up, hold, output-disable and CS-high time.
    const REST_NS: u32;

    fn cs(&mut self) -> &mut impl OutputPin;
    fn dc(&mut self) -> &mut impl OutputPin;
    fn set_direction(&mut self, direction: Direction) -> Result<(), DisplayError>;
    fn set_strobe(&mut self, direction: Direction, active: bool) -> Result<(), DisplayError>;
    fn end_strobes(&mut self) -> Result<(), DisplayError>;
}

impl<CS: OutputPin, DC: OutputPin, E: OutputPin, RW: OutputPin> ControlPins
    for Pins6800<CS, DC, E, RW>
{
    const BUS_NAME: &'static str = "Parallel6800";
    // Half of the SSD1362's 320 ns cycle.
    const WRITE_PULSE_NS: u32 = 160;
    // The SSD1362's access time.
    const READ_PULSE_NS: u32 = 250;
    const REST_NS: u32 = 160;

    fn cs(&mut self) -> &mut impl OutputPin {
        &mut self.cs
    }

    fn dc(&mut self) -> &mut impl OutputPin {
        &mut self.dc
    }

    fn set_direction(&mut self, direction: Direction) -> Result<(), DisplayError> {
        drive(&mut self.rw, direction == Direction::Read)
    }

    fn set_strobe(&mut self, _: Direction, active: bool) -> Result<(), DisplayError> {
        drive(&mut self.e, active)
    }

    fn end_strobes(&mut self) -> Result<(), DisplayError> {
        drive(&mut self.e, false)
    }
}

impl<CS: OutputPin, DC: OutputPin, WR: OutputPin, RD: OutputPin> ControlPins
    for Pins8080<CS, DC, WR, RD>
{
    const BUS_NAME: &'static str = "Parallel8080";
    // The SSD1331's table shuffles its labels, so each half of the 300 ns cycle gets the longest
    // of its pulse widths.
    const WRITE_PULSE_NS: u32 = 150;
    // The SSD1362's access time.
    const READ_PULSE_NS: u32 = 180;
    const REST_NS: u32 = 150;

    fn cs(&mut self) -> &mut impl OutputPin {
        &mut self.cs
    }

    fn dc(&mut self) -> &mut impl OutputPin {
        &mut self.dc
    }

    fn set_direction(&mut self, _: Direction) -> Result<(), DisplayError> {
        Ok(())
    }

    fn set_strobe(&mut self, direction: Direction, active: bool) -> Result<(), DisplayError> {
        match direction {
            Direction::Write => drive(&mut self.wr, !active),
            Direction::Read => drive(&mut self.rd, !active),
        }
    }

    fn end_strobes(&mut self) -> Result<(), DisplayError> {
        drive(&mut self.wr, true)?;
        drive(&mut self.rd, true)
    }
}

fn drive(pin: &mut impl OutputPin, high: bool) -> Result<(), DisplayError> {
    pin.set_state(high.into()).map_err(bus_error)
}
