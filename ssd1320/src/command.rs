//! The SSD1320's commands. Pass one to a display's `send`, or to a builder of [`Chip`] to have
//! `init` send it.
//!
//! The chip's continuous scrolling has no published encoding. Use the display's `scroll`.

pub use ssd13xx_core::command::{
    Command, CommandLock, Effect, Encode,
    gray::{Contrast, PrechargeVoltage},
};
pub use ssd13xx_core::controller::Script;
use ssd13xx_core::{
    choice_command, command as shared, commands_of, flags_command, level_command, plain_command,
};

use crate::Chip;

/// The address window's columns (`21`), from 0 to 79.
pub type ColumnRange = shared::ColumnRange<Chip>;
/// The address window's rows (`22`), from 0 to 159.
pub type RowRange = shared::RowRange<Chip>;
/// The start line (`A2`), from 0 to 159.
pub type StartLine = shared::StartLine<Chip>;
/// The display offset (`D3`), from 0 to 159 rows.
pub type DisplayOffset = shared::DisplayOffset<Chip>;
/// The multiplex ratio (`A8`), from 16 to 160 rows.
pub type Multiplex = shared::Multiplex<Chip>;
/// The display clock (`D5`). The divider's encoding is inferred.
pub type Clock = shared::gray::Clock<0xD5>;
/// The lengths of a row's reset and first pre-charge phases (`D9`).
pub type Phases = shared::Phases<0xD9>;

/// The widths of gray levels 1 to 15 (`BE`). They rise from above 0. The last is at most 127, and
/// above 30 so that it outlasts any [`Phases`]. A row is driven for 66 clocks, so a wider pulse
/// has no documented effect.
///
/// ```
/// use ssd1320::{checked, command::GrayTable};
///
/// const NATURAL: GrayTable = checked!(GrayTable::from_gamma(2.2, 60));
/// assert_eq!(NATURAL.widths()[14], 60);
/// ```
#[doc(alias("gamma", "LUT"))]
pub type GrayTable = shared::GrayTable<Chip, 15>;

commands_of! {
    Chip: Clock, ColumnDirection, CommandLock, Contrast, EntireDisplay, Increment, Inversion, Iref,
    LinearGrayTable, LowGrays, Packing, Phases, PrechargeVoltage, RowDirection, SegmentWiring,
    ShortStartLine, Vcomh
}

choice_command! {
    /// Which way the address moves (`20`). The display sets it back before it next draws.
    Increment => [0x20], effect: |_| Effect::Geometry, {
        /// Along a row.
        Horizontal = 0x00,
        /// Down a column.
        Vertical = 0x01,
    }
}

choice_command! {
    /// Which two pixels share a byte (`25`). The display sets it back before it next draws.
    Packing => [0x25], effect: |_| Effect::Geometry, {
        /// Neighbours in a row.
        Landscape = 0x00,
        /// Neighbours in a column. The address window's ranges are then undocumented.
        Portrait = 0x01,
    }
}

level_command! {
    /// The one-byte form of [`StartLine`] (`40` to `7F`).
    ShortStartLine(0..=63) => |row| [0x40 | row], effect: Geometry
}

choice_command! {
    /// Where later writes put column 0. The display sets it back before it next draws.
    ColumnDirection => [], effect: |_| Effect::Geometry, {
        /// On the first SEG outputs (`A0`).
        Forward = 0xA0,
        /// On the last, with each byte's nibbles reversed too (`A1`).
        Reversed = 0xA1,
    }
}

choice_command! {
    /// The order in which rows are scanned. The display sets it back before it next draws.
    RowDirection => [], effect: |_| Effect::Geometry, {
        /// From COM 0 (`C0`).
        Forward = 0xC0,
        /// Towards COM 0 (`C8`).
        Reversed = 0xC8,
    }
}

flags_command! {
    /// How the SEG outputs are wired (`DA`). The display sets it back before it next draws.
    SegmentWiring => [0xDA, 0x02], effect: Geometry, {
        /// Whether neighbouring SEG outputs are on opposite sides of the chip.
        with_odd_even_segments = bit 4,
        /// Whether the two sides' SEG outputs trade places.
        with_swapped_segments = bit 5,
    }
}

choice_command! {
    /// Whether RAM is shown.
    EntireDisplay => [], {
        /// The glass follows RAM (`A4`).
        FollowRam = 0xA4,
        /// Every pixel is at full brightness (`A5`).
        AllOn = 0xA5,
    }
}

choice_command! {
    /// Whether the picture is inverted. `set_inverted` and `init` replace it.
    Inversion => [], effect: |inversion| Effect::Mode(inversion as u8), {
        /// As it is (`A6`).
        Normal = 0xA6,
        /// As its negative (`A7`).
        Inverse = 0xA7,
    }
}

choice_command! {
    /// Where the segments' reference current comes from (`AD`).
    Iref => [0xAD], {
        /// A resistor on the IREF pin.
        External = 0x00,
        /// The chip.
        Internal = 0x10,
    }
}

plain_command! {
    /// Goes back to the built-in gray-scale table (`BF`), in which level n is 4n clocks wide.
    LinearGrayTable => [0xBF]
}

choice_command! {
    /// The quality of the darkest grays (`D8`).
    LowGrays => [0xD8], {
        /// As after a reset.
        Normal = 0xF5,
        /// Enhanced.
        Enhanced = 0xD5,
    }
}

choice_command! {
    /// The voltage of rows that are not selected (`DB`).
    Vcomh => [0xDB], {
        /// 0.72 × VCC.
        Percent72 = 0x00,
        /// 0.76 × VCC.
        Percent76 = 0x10,
        /// 0.80 × VCC.
        Percent80 = 0x20,
        /// 0.84 × VCC.
        Percent84 = 0x30,
    }
}
