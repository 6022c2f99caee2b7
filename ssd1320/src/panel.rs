//! Modules with an SSD1320. For other glass, adjust the nearest:
//!
//! ```
//! use ssd1320::{Panel, checked, panel::{GENERIC_160X80, Nibble}};
//!
//! const MINE: Panel = checked!(
//!     GENERIC_160X80.with_size(160, 128).with_first_common(16).with_left_nibble(Nibble::Low).check()
//! );
//! ```

pub use ssd13xx_core::panel::{Direction, Nibble};
use ssd13xx_core::{
    checked,
    format::{Gray4, SideBySide},
};

use crate::{Chip, Panel, command::*};

/// What most vendors have in common.
const VENDOR_TIMING: Chip = Chip::RESET
    .with_clock(checked!(Clock::new(12, 4)))
    .with_iref(Iref::Internal);

/// Glass that is centred on the COM outputs, as all that is known is.
const fn centred(chip: Chip, width: u16, height: u16) -> Panel {
    Panel::new(chip, width, height)
        .with_first_common((160 - height) / 2)
        .with_rows(Direction::Reversed)
}

/// The whole chip, at its reset values. No such module is known.
pub const GENERIC_160X160: Panel = centred(Chip::RESET, 160, 160).with_left_nibble(Nibble::Low);

/// The 160x132 module, which is half of [`EASTRISING_320X132`].
pub const GENERIC_160X132: Panel = centred(
    VENDOR_TIMING
        .with_contrast(checked!(Contrast::new(0x6B)))
        .with_vcomh(Vcomh::Percent84)
        .with_vendor_commands(&[[0xBD, 0x03]]),
    160,
    132,
)
.with_left_nibble(Nibble::Low);

/// EastRising ER-OLEDM0383-1, 320x132: two chips, on a [`Pair`](crate::Pair) of buses. That its
/// halves trade places in a half turn is inferred.
pub const EASTRISING_320X132: Panel<SideBySide<Gray4>> = GENERIC_160X132.side_by_side();

/// The 160x80 module.
pub const GENERIC_160X80: Panel = centred(
    VENDOR_TIMING.with_contrast(checked!(Contrast::new(0x70))),
    160,
    80,
);

/// EastRising's 0.72" 128x72 module, with the internal IREF that u8g2 selects. Its vendor is
/// reported to use [`Iref::External`].
pub const EASTRISING_128X72: Panel = centred(
    Chip::RESET
        .with_contrast(checked!(Contrast::new(0xDF)))
        .with_iref(Iref::Internal)
        .with_clock(checked!(Clock::new(1, 2))),
    128,
    72,
)
.with_first_segment(32);

/// WiseChip UG-6032, 160x32, also sold as SparkFun's flexible OLED, which has only 3-wire SPI.
pub const WISECHIP_UG6032: Panel = centred(
    VENDOR_TIMING
        .with_contrast(checked!(Contrast::new(0x5A)))
        .with_phases(checked!(Phases::new(2, 2)))
        .with_vcomh(Vcomh::Percent84)
        .with_vendor_commands(&[[0x8D, 0x01], [0xAC, 0x00]]),
    160,
    32,
)
.with_left_nibble(Nibble::Low);
