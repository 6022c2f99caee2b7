//! Modules with an SSD0332. For other glass, or for 256 colours, adjust a preset:
//!
//! ```
//! use ssd0332::{Panel, Rgb332, panel::{Direction, GENERIC_96X64}};
//!
//! const MINE: Panel<Rgb332> = GENERIC_96X64.with_rows(Direction::Reversed).with_256_colors();
//! ```

pub use ssd13xx_core::panel::{ColorOrder, Direction};
use ssd13xx_core::{checked, format::GrayTriples};

use crate::{Chip, Panel, command::*};

/// 96x64 RGB glass. No such module is known, so its settings are a Crystalfontz SSD1332's.
pub const GENERIC_96X64: Panel = Panel::new(
    Chip::RESET
        .with_contrasts(Contrasts {
            a: 0xA0,
            b: 0x60,
            c: 0xB0,
        })
        .with_master_current(checked!(MasterCurrent::new(7)))
        .with_precharge_voltages(PrechargeVoltages::all(checked!(PrechargeVoltage::new(
            0x1F
        ))))
        .with_odd_even_commons(true),
    96,
    64,
);

/// The other 96x64 SSD1332 module, whose rows run the other way, with the settings of the SSD_13XX
/// library. aitendo's ALO-095BWNN-J9 is wired the same; its drivers suggest [`ColorOrder::Bgr`].
pub const GENERIC_96X64_B: Panel = Panel::new(
    Chip::RESET
        .with_contrasts(Contrasts {
            a: 0x91,
            b: 0x50,
            c: 0x7D,
        })
        .with_clock(checked!(Clock::new(15, 1)))
        .with_precharge_voltages(PrechargeVoltages::all(checked!(PrechargeVoltage::new(
            0x3F
        ))))
        .with_vcomh(checked!(Vcomh::new(0x3E)))
        .with_odd_even_commons(true),
    96,
    64,
)
.with_rows(Direction::Reversed);

/// OSRAM Pictiva OS288048: 288x48 in 16 grays, a pixel on each colour output.
pub const OSRAM_PICTIVA_OS288048: Panel<GrayTriples> = Panel::new(
    Chip::RESET
        .with_master_current(checked!(MasterCurrent::new(5)))
        .with_master_configuration(MasterConfiguration::ALL.with_internal_vcc(false))
        .with_odd_even_commons(true),
    288,
    48,
)
.with_gray_triples()
.with_columns(Direction::Reversed)
.with_rows(Direction::Reversed);
