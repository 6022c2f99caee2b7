//! The SSD0332's commands. Pass one to a display's `send`, or to a builder of [`Chip`] to have
//! `init` send it. The drawing commands are in [`accelerator`](crate::accelerator).

pub use ssd13xx_core::command::{
    Command, DisplayMode, Effect, Encode, LinearGrayTable,
    rgb::{Clock, Contrasts, MasterCurrent, Nop},
};
pub use ssd13xx_core::controller::Script;
use ssd13xx_core::{
    Error, choice_command, command as shared, commands_of, flags_command, level_command,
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
/// The lengths of a row's reset and pre-charge phases (`B1`). The datasheet allows 16 clocks too,
/// but does not say how four bits give that.
pub type Phases = shared::Phases<0xB1>;

/// The widths of the odd gray levels, 1 to 63 (`B8`). They start above 0, rise by 2 or more, and
/// end at 125 or less. The chip puts each even level midway.
///
/// ```
/// use ssd0332::{checked, command::GrayTable};
///
/// const NATURAL: GrayTable = checked!(GrayTable::from_gamma(2.2, 125));
/// assert_eq!(NATURAL.widths()[31], 125);
/// ```
#[doc(alias("gamma", "LUT"))]
pub type GrayTable = shared::GrayTable<Chip, 32>;

commands_of! {
    Chip: Clock, Contrasts, DisplayMode, LinearGrayTable, MasterConfiguration, MasterCurrent, Nop,
    Phases, PowerSave, PrechargeVoltages, Remap, Vcomh
}

flags_command! {
    /// How RAM is filled and mapped to the outputs (`A0`). The display sets this itself, from its
    /// panel and orientation, and sets it back before it next draws.
    Remap => [0xA0, 0x40], effect: Geometry, {
        /// Whether the address moves down a column.
        with_vertical_increment = bit 0,
        /// Whether column 0 goes to the last SEG outputs.
        with_columns_reversed = bit 1,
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
}

impl Remap {
    /// Sets the size of a pixel, which starts as two bytes.
    pub const fn with_color_depth(self, depth: ColorDepth) -> Self {
        Self(self.0 & 0x3F | (depth as u8) << 6)
    }
}

flags_command! {
    /// Which supplies the chip makes for itself (`AD`). The board must provide the others.
    MasterConfiguration => [0xAD, 0x88], {
        /// Whether the DC-DC booster makes VCC while the display is on.
        with_internal_vcc = bit 0,
        /// Whether the chip regulates VCOMH while the display is on.
        with_internal_vcomh = bit 1,
        /// Whether the chip makes the pre-charge voltages.
        with_internal_precharge = bit 2,
    }
}

impl MasterConfiguration {
    /// With every supply made by the chip, as after a reset.
    pub const ALL: Self = Self::NONE
        .with_internal_vcc(true)
        .with_internal_vcomh(true)
        .with_internal_precharge(true);
}

choice_command! {
    /// The power-save mode (`B0`).
    PowerSave => [0xB0], {
        /// On.
        On = 0x12,
        /// Off, as after a reset.
        Off = 0x00,
    }
}

/// One colour's pre-charge voltage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PrechargeVoltage(u8);

impl PrechargeVoltage {
    /// The same as VCOMH, as after a reset.
    pub const VCOMH: Self = Self(0x80);

    /// Takes a level from 0 (0.43 × VREF) through 63 (0.83 × VREF) to 127 (VREF).
    pub const fn new(level: u8) -> Result<Self, Error> {
        match level {
            0..=127 => Ok(Self(level)),
            _ => Err(Error::Invalid("PrechargeVoltage must be from 0 to 127")),
        }
    }

    /// The level that it was made from, or 128 for [`VCOMH`](Self::VCOMH).
    pub const fn get(self) -> u8 {
        self.0
    }
}

/// Each colour's pre-charge voltage (`BB`, `BC`, `BD`).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PrechargeVoltages {
    /// Colour A: blue on RGB glass.
    pub a: PrechargeVoltage,
    /// Colour B: green.
    pub b: PrechargeVoltage,
    /// Colour C: red on RGB glass.
    pub c: PrechargeVoltage,
}

impl PrechargeVoltages {
    /// The same `voltage` for all three.
    pub const fn all(voltage: PrechargeVoltage) -> Self {
        Self {
            a: voltage,
            b: voltage,
            c: voltage,
        }
    }
}

impl Encode for PrechargeVoltages {
    fn encode(&self, script: &mut Script) {
        script.push(&[0xBB, self.a.0, 0xBC, self.b.0, 0xBD, self.c.0]);
    }
}

level_command! {
    /// The voltage of rows that are not selected (`BE`), from 0.43 × VREF at 0 to 0.83 × VREF at
    /// 63. The register has seven bits, but the datasheet gives no voltage above that.
    Vcomh(0..=63) => |level| [0xBE, level]
}
