//! Modules with an SSD1362. For other glass, adjust the nearest:
//!
//! ```
//! use ssd1362::{Panel, checked, command::Iref, panel::{Nibble, WINSTAR_WEA025664A}};
//!
//! const MINE: Panel = checked!(
//!     WINSTAR_WEA025664A
//!         .with_size(256, 48)
//!         .with_first_common(8)
//!         .with_left_nibble(Nibble::Low)
//!         .with_chip(WINSTAR_WEA025664A.chip().with_iref(Iref::Internal))
//!         .check()
//! );
//! ```

use ssd13xx_core::checked;
pub use ssd13xx_core::panel::{Direction, Nibble};

use crate::{Chip, Panel, command::*};

/// What Truly and Winstar have in common.
const VENDOR_TIMING: Chip = Chip::RESET
    .with_phases(checked!(Phases::new(4, 4)))
    .with_clock(checked!(Clock::new(10, 1)))
    .with_precharge_capacitor(PrechargeCapacitor::Present)
    .with_vcomh(checked!(Vcomh::new(7)));

const fn full_size(chip: Chip) -> Panel {
    Panel::new(chip, 256, 64).with_columns(Direction::Reversed)
}

/// Truly OEL9M1020, 256x64, at its rated luminance. It has no 3-wire SPI. Its nibble order is
/// inferred from the OEL1M0033's.
pub const TRULY_OEL9M1020: Panel = full_size(
    VENDOR_TIMING
        .with_contrast(checked!(Contrast::new(0xDF)))
        .with_precharge_voltage(checked!(PrechargeVoltage::new(0x10)))
        .with_mirroring_by_sides(true),
);

/// Winstar WEA025664A, 256x64.
pub const WINSTAR_WEA025664A: Panel = full_size(
    VENDOR_TIMING
        .with_contrast(checked!(Contrast::new(0x9F)))
        .with_precharge_voltage(checked!(PrechargeVoltage::new(0x1F)))
        .with_swapped_segments(true),
);

/// The 206x36 module, with Winstar's settings.
pub const GENERIC_206X36: Panel = WINSTAR_WEA025664A
    .with_size(206, 36)
    .with_multiplex(64)
    .with_first_segment(50)
    .with_first_common(14);

/// Futaba ELW2106AA, 256x64.
pub const FUTABA_ELW2106AA: Panel = full_size(
    Chip::RESET
        .with_iref(Iref::Internal)
        .with_phases(checked!(Phases::new(2, 2)))
        .with_clock(checked!(Clock::new(15, 1))),
)
.with_left_nibble(Nibble::Low);
