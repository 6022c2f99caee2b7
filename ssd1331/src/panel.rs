//! Modules with an SSD1331. For other glass, or for 256 colours, adjust the preset:
//!
//! ```
//! use ssd1331::{Panel, Rgb332, panel::{ColorOrder, GENERIC_96X64}};
//!
//! const MINE: Panel<Rgb332> = GENERIC_96X64.with_color_order(ColorOrder::Bgr).with_256_colors();
//! ```

use ssd13xx_core::checked;
pub use ssd13xx_core::panel::{ColorOrder, Direction};

use crate::{Chip, Panel, command::*};

/// The usual 96x64 module: Adafruit's 0.96", Waveshare's 0.95" and Digilent's PmodOLEDrgb.
pub const GENERIC_96X64: Panel = Panel::new(
    Chip::RESET
        .with_contrasts(Contrasts {
            a: 0x91,
            b: 0x50,
            c: 0x7D,
        })
        .with_master_current(checked!(MasterCurrent::new(6)))
        .with_power_save(PowerSave::Off)
        .with_phases(checked!(Phases::new(1, 3)))
        .with_clock(checked!(Clock::new(15, 1)))
        .with_second_precharge(SecondPrechargeSpeeds {
            a: 0x64,
            b: 0x78,
            c: 0x64,
        })
        .with_precharge_voltage(checked!(PrechargeVoltage::new(29)))
        .with_odd_even_commons(true),
    96,
    64,
)
.with_columns(Direction::Reversed)
.with_rows(Direction::Reversed);
