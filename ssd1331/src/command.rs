//! The SSD1331's commands. Pass one to a display's `send`, or to a builder of [`Chip`] to have
//! `init` send it. The drawing commands are in [`accelerator`](crate::accelerator).

use core::ops::Range;

pub use ssd13xx_core::command::{
    Command, CommandLock, DisplayMode, Effect, Encode, LinearGrayTable,
    rgb::{Clock, Contrasts, MasterCurrent, Nop},
};
pub use ssd13xx_core::controller::Script;
use ssd13xx_core::{
    Error, choice_command, command as shared, commands_of, flags_command, level_command,
    plain_command,
};

use crate::Chip;

/// The address window's columns (`15`), from 0 to 95.
pub type ColumnRange = shared::ColumnRange<Chip>;
/// The address window's rows (`75`), from 0 to 63.
pub type RowRange = shared::RowRange<Chip>;
/// The start line (`A1`), from 0 to 63.
pub type StartLine = shared::StartLine<Chip>;
/// The display offset (`A2`), from 0 to 63 rows.
pub type DisplayOffset = shared::DisplayOffset<Chip>;
/// The multiplex ratio (`A8`), from 16 to 64 rows.
pub type Multiplex = shared::Multiplex<Chip>;
/// The lengths of a row's reset and first pre-charge phases (`B1`).
pub type Phases = shared::Phases<0xB1>;

/// The widths of the odd gray levels, 1 to 63 (`B8`). They start above 0, rise by 2 or more, and
/// end at 125 or less. The chip puts each even level midway.
///
/// ```
/// use ssd1331::{checked, command::GrayTable};
///
/// const NATURAL: GrayTable = checked!(GrayTable::from_gamma(2.2, 125));
/// assert_eq!(NATURAL.widths()[31], 125);
/// ```
#[doc(alias("gamma", "LUT"))]
pub type GrayTable = shared::GrayTable<Chip, 32>;

commands_of! {
    Chip: Clock, CommandLock, Contrasts, DimOn, DimSettings, DisplayMode, ExternalVcc,
    LinearGrayTable, MasterCurrent, Nop, Phases, PowerSave, PrechargeVoltage, Remap, ScrollSetup,
    SecondPrechargeSpeeds, StartScroll, StopScroll, Vcomh
}

flags_command! {
    /// How RAM is filled and mapped to the outputs (`A0`). The display sets this itself, from its
    /// panel and orientation, and sets it back before it next draws.
    Remap => [0xA0, 0x40], effect: Geometry, {
        /// Whether the address moves down a column.
        with_vertical_increment = bit 0,
        /// Whether column 0 goes to the last SEG outputs.
        with_columns_reversed = bit 1,
        /// Whether colours A and C trade places.
        with_bgr = bit 2,
        /// Whether the two sides' COM outputs trade places.
        with_swapped_commons = bit 3,
        /// Whether the COM outputs are scanned from the last.
        with_rows_reversed = bit 4,
        /// Whether neighbouring COM outputs are on opposite sides of the chip.
        with_odd_even_commons = bit 5,
    }
}

/// How many bytes make a pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ColorDepth {
    /// One, for 256 colours.
    OneByte = 0,
    /// Two, for 65,536 colours.
    TwoBytes = 1,
    /// One for each channel, for the same 65,536.
    ThreeBytes = 2,
}

impl Remap {
    /// Sets the size of a pixel, which starts as two bytes.
    pub const fn with_color_depth(self, depth: ColorDepth) -> Self {
        Self(self.0 & 0x3F | (depth as u8) << 6)
    }
}

/// Each colour's second pre-charge speed (`8A`, `8B`, `8C`). Higher is faster; the datasheet
/// has each match that colour's contrast.
///
/// `set_brightness` leaves them alone. If a much dimmed picture glows or changes hue, lower these
/// with it, or dim by [`MasterCurrent`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SecondPrechargeSpeeds {
    /// Colour A: blue on RGB glass.
    pub a: u8,
    /// Colour B: green.
    pub b: u8,
    /// Colour C: red on RGB glass.
    pub c: u8,
}

impl Encode for SecondPrechargeSpeeds {
    fn encode(&self, script: &mut Script) {
        script.push(&[0x8A, self.a, 0x8B, self.b, 0x8C, self.c]);
    }
}

/// What [`DimOn`] uses in place of the usual settings (`AB`).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct DimSettings {
    /// The contrasts.
    pub contrasts: Contrasts,
    /// The pre-charge voltage.
    pub precharge_voltage: PrechargeVoltage,
}

impl Encode for DimSettings {
    fn encode(&self, script: &mut Script) {
        const RESERVED: u8 = 0x00;
        let Contrasts { a, b, c } = self.contrasts;
        script.push(&[0xAB, RESERVED, a, b, c, self.precharge_voltage.get()]);
    }
}

plain_command! {
    /// Switches the display on in dim mode (`AC`), until the display's `wake`. The
    /// [`DimSettings`] have no reset value, so send them first, or give them to
    /// [`Chip::with_dim_settings`]. The driver does not track dim mode: `is_on` stays as it was.
    DimOn => [0xAC]
}

plain_command! {
    /// The master configuration (`AD 8E`), which has one legal value. `init` sends it.
    ExternalVcc => [0xAD, 0x8E]
}

choice_command! {
    /// The power-save mode (`B0`).
    PowerSave => [0xB0], {
        /// On, as after a reset.
        On = 0x1A,
        /// Off.
        Off = 0x0B,
    }
}

level_command! {
    /// The pre-charge voltage (`BB`), from 0.10 × VCC at 0 to 0.50 × VCC at 31.
    PrechargeVoltage(0..=31) => |level| [0xBB, level << 1]
}

choice_command! {
    /// The voltage of rows that are not selected (`BE`).
    Vcomh => [0xBE], {
        /// 0.44 × VCC.
        Percent44 = 0x00,
        /// 0.52 × VCC.
        Percent52 = 0x10,
        /// 0.61 × VCC.
        Percent61 = 0x20,
        /// 0.71 × VCC.
        Percent71 = 0x30,
        /// 0.83 × VCC.
        Percent83 = 0x3E,
    }
}

/// The time between the steps of a continuous scroll.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ScrollInterval {
    /// 6 frames.
    Frames6 = 0,
    /// 10 frames.
    Frames10 = 1,
    /// 100 frames.
    Frames100 = 2,
    /// 200 frames.
    Frames200 = 3,
}

/// What each step of a continuous scroll does (`27`). It counts RAM's columns and rows, which are
/// the screen's unless that is turned a quarter or has been scrolled.
///
/// ```
/// use ssd1331::command::{ScrollInterval, ScrollSetup};
///
/// let ticker = ScrollSetup::new(ScrollInterval::Frames6).with_horizontal(1, 52..64)?;
/// # Ok::<(), ssd1331::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ScrollSetup {
    columns: u8,
    first_row: u8,
    rows: u8,
    lines: u8,
    interval: ScrollInterval,
}

impl ScrollSetup {
    /// A scroll that does not move yet.
    pub const fn new(interval: ScrollInterval) -> Self {
        Self {
            columns: 0,
            first_row: 0,
            rows: 0,
            lines: 0,
            interval,
        }
    }

    /// Makes each step rotate `rows` by 0 to 95 `columns`.
    pub const fn with_horizontal(self, columns: u8, rows: Range<u8>) -> Result<Self, Error> {
        if columns > 95 {
            Err(Error::Invalid(
                "a ScrollSetup's horizontal step must be from 0 to 95 columns",
            ))
        } else if rows.start >= rows.end || rows.end > 64 {
            Err(Error::Invalid(
                "a ScrollSetup's rows must be one or more of RAM's 64",
            ))
        } else {
            Ok(Self {
                columns,
                first_row: rows.start,
                rows: rows.end - rows.start,
                ..self
            })
        }
    }

    /// Makes each step rotate the whole picture by 0 to 63 `lines`. All 64 rows must be
    /// multiplexed.
    ///
    /// The datasheet's vertical scroll names all 64 rows. It does not say what happens to the
    /// others if [`with_horizontal`](Self::with_horizontal) names fewer.
    pub const fn with_vertical(self, lines: u8) -> Result<Self, Error> {
        match lines {
            0..=63 if self.rows == 0 => Ok(Self {
                lines,
                rows: 64,
                ..self
            }),
            0..=63 => Ok(Self { lines, ..self }),
            _ => Err(Error::Invalid(
                "a ScrollSetup's vertical step must be from 0 to 63 lines",
            )),
        }
    }
}

impl Encode for ScrollSetup {
    fn encode(&self, script: &mut Script) {
        let Self {
            columns,
            first_row,
            rows,
            lines,
            interval,
        } = *self;
        script.push(&[0x27, columns, first_row, rows, lines, interval as u8]);
    }

    fn effect(&self) -> Effect {
        Effect::ScrollSetup
    }
}

plain_command! {
    /// Starts the last [`ScrollSetup`] (`2F`). Until [`StopScroll`], flushing, healing, drawing
    /// without a framebuffer and a new set-up return [`Error::Scrolling`].
    StartScroll => [0x2F], effect: StartScroll
}

plain_command! {
    /// Stops continuous scrolling (`2E`), which leaves RAM shifted. The next flush sends the whole
    /// framebuffer. Without one, draw the screen again.
    StopScroll => [0x2E], effect: StopScroll
}
