//! The SSD1362's commands. Pass one to a display's `send`, or to a builder of [`Chip`] to have
//! `init` send it.

pub use ssd13xx_core::command::{
    Command, CommandLock, DisplayMode, Effect, Encode, LinearGrayTable,
    gray::{Contrast, PrechargeVoltage},
};
pub use ssd13xx_core::controller::Script;
use ssd13xx_core::{
    Error, choice_command, command as shared, commands_of, flags_command, level_command,
    plain_command,
};

use crate::Chip;

/// The address window's columns (`15`), from 0 to 127.
pub type ColumnRange = shared::ColumnRange<Chip>;
/// The address window's rows (`75`), from 0 to 63.
pub type RowRange = shared::RowRange<Chip>;
/// The start line (`A1`), from 0 to 63.
pub type StartLine = shared::StartLine<Chip>;
/// The display offset (`A2`), from 0 to 63 rows.
pub type DisplayOffset = shared::DisplayOffset<Chip>;
/// The multiplex ratio (`A8`), from 4 to 64 rows.
pub type Multiplex = shared::Multiplex<Chip>;
/// The display clock (`B3`).
pub type Clock = shared::gray::Clock<0xB3>;

/// The widths of gray levels 1 to 15 (`B8`). They rise from above 0, and the last is above 140.
///
/// ```
/// use ssd1362::{checked, command::GrayTable};
///
/// const NATURAL: GrayTable = checked!(GrayTable::from_gamma(2.2, 180));
/// assert_eq!(NATURAL.widths()[14], 180);
/// ```
#[doc(alias("gamma", "LUT"))]
pub type GrayTable = shared::GrayTable<Chip, 15>;

commands_of! {
    Chip: Clock, CommandLock, Contrast, DeepSleep, DisplayMode, Fade, Gpio, Iref, LinearGrayTable,
    Phases, PrechargeCapacitor, PrechargeVoltage, Remap, SecondPrechargePeriod, Vcomh
}

flags_command! {
    /// How RAM is filled and mapped to the outputs (`A0`). The display sets this itself, from its
    /// panel and orientation, and sets it back before it next draws.
    Remap => [0xA0, 0x00], effect: Geometry, {
        /// Whether column 0 goes to the last SEG outputs.
        with_columns_reversed = bit 0,
        /// Whether a byte's high nibble goes to the lower SEG output.
        with_nibbles_swapped = bit 1,
        /// Whether the address moves down a column.
        with_vertical_increment = bit 2,
        /// Whether the COM outputs are scanned from the last.
        with_rows_reversed = bit 4,
        /// Whether neighbouring SEG outputs are on opposite sides of the chip.
        with_odd_even_segments = bit 6,
        /// Whether the two sides' SEG outputs trade places.
        with_swapped_segments = bit 7,
    }
}

choice_command! {
    /// Where the logic supply VDD comes from (`AB`). It is a setting of [`Chip`] only: to stop the
    /// regulator of a running display, send [`DeepSleep`].
    Regulator => [0xAB], {
        /// The regulator is off, and the board supplies VDD. For a VCI of 2.6 V or less.
        External = 0x00,
        /// The regulator makes VDD from a VCI above 2.6 V.
        Internal = 0x01,
    }
}

plain_command! {
    /// Switches the display and the VDD regulator off (`AE`, `AB 00`), for the least current.
    ///
    /// Until [`wake`](crate::Display::wake), flushing and sending return [`Error::DeepSleep`]. You
    /// can still draw in a framebuffer, and `wake` flushes it.
    ///
    /// The datasheet says that RAM is kept, but not whether that needs an external VDD. If your
    /// module wakes to noise, call [`invalidate`](crate::Display::invalidate) before `wake`.
    /// Without a framebuffer, draw the whole screen after `wake`.
    DeepSleep => [0xAE]; [0xAB, 0x00], effect: DeepSleep
}

choice_command! {
    /// Where the segments' reference current comes from (`AD`).
    Iref => [0xAD], {
        /// A resistor on the IREF pin.
        External = 0x8E,
        /// The chip, while the display is on.
        Internal = 0x9E,
    }
}

/// The lengths of a row's reset and first pre-charge phases (`B1`).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Phases(u8);

impl Phases {
    /// Takes both in display clocks: even, from 2 to 30.
    pub const fn new(reset: u8, precharge: u8) -> Result<Self, Error> {
        match (reset, precharge, (reset | precharge) % 2) {
            (2..=30, 2..=30, 0) => Ok(Self((precharge / 2) << 4 | (reset / 2))),
            _ => Err(Error::Invalid(
                "each of the Phases must be even, from 2 to 30 clocks",
            )),
        }
    }
}

impl Encode for Phases {
    fn encode(&self, script: &mut Script) {
        script.push(&[0xB1, self.0]);
    }
}

/// What one GPIO pin does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum GpioMode {
    /// It floats, with its input off.
    Disabled = 0,
    /// It floats, with its input on.
    Input = 1,
    /// It drives low.
    Low = 2,
    /// It drives high.
    High = 3,
}

/// The chip's two GPIO pins (`B5`). The datasheet's pin list has them reserved and unconnected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Gpio {
    /// Pin GPIO0.
    pub gpio0: GpioMode,
    /// Pin GPIO1.
    pub gpio1: GpioMode,
}

impl Encode for Gpio {
    fn encode(&self, script: &mut Script) {
        script.push(&[0xB5, (self.gpio1 as u8) << 2 | self.gpio0 as u8]);
    }
}

level_command! {
    /// The length of the second pre-charge (`B6`), in display clocks.
    SecondPrechargePeriod(1..=15) => |clocks| [0xB6, clocks]
}

choice_command! {
    /// Whether the board has a capacitor on the VP pin (`BD`).
    PrechargeCapacitor => [0xBD], {
        /// The pin is open.
        Absent = 0x00,
        /// It has one.
        Present = 0x01,
    }
}

level_command! {
    /// The voltage of rows that are not selected (`BE`), from 0.72 × VCC at 0 to 0.86 × VCC at 7.
    Vcomh(0..=7) => |level| [0xBE, level]
}

/// What a [`Fade`] does to the contrast.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum FadeMode {
    /// The next rise in brightness happens step by step.
    In = 1,
    /// It falls until the glass is dark.
    Out = 2,
    /// It falls and rises, over and over.
    Blink = 3,
}

/// Fading and blinking (`23`), which go on until [`Fade::OFF`], `init` or `heal`.
#[doc(alias = "blink")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Fade(u8);

impl Fade {
    /// Back to the steady contrast.
    pub const OFF: Self = Self(0);

    /// Takes the frames for each step of contrast: a multiple of 8, from 8 to 128.
    pub const fn new(mode: FadeMode, frames_per_step: u8) -> Result<Self, Error> {
        match (frames_per_step / 8, frames_per_step % 8) {
            (eights @ 1..=16, 0) => Ok(Self((mode as u8) << 4 | (eights - 1))),
            _ => Err(Error::Invalid(
                "a Fade's step must be a multiple of 8 frames, from 8 to 128",
            )),
        }
    }
}

impl Encode for Fade {
    fn encode(&self, script: &mut Script) {
        script.push(&[0x23, self.0]);
    }
}
