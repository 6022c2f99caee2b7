//! The drivers' presets, by the simulator's panel ids.
//!
//! To add one:
//!
//! 1. Add the `const` to the chip crate's `panel.rs`, from the vendor's start-up code.
//! 2. Describe the glass in `ssd13xx-sim/src/panel.rs`, from the vendor's drawing or a recorded
//!    stream, and not from step 1.
//! 3. Join the two here. The tests that run on every preset now include it.
//! 4. Say in the manual's page on panels where the values come from.

use embedded_graphics::pixelcolor::{Gray4, Rgb565};
use ssd13xx_core::{
    Panel,
    controller::{Controller, RgbController},
    format::{Format, SideBySide},
};

/// Something to do with a preset, whose type depends on its id.
pub trait Visitor {
    /// What comes of it.
    type Output;

    /// Takes gray glass on one controller.
    fn gray<C: Controller, F: Format<Color = Gray4>>(self, panel: Panel<C, F>) -> Self::Output;

    /// Takes gray glass on two controllers.
    fn pair<C: Controller>(self, panel: Panel<C, SideBySide<Gray4>>) -> Self::Output;

    /// Takes RGB glass.
    fn rgb<C: RgbController>(self, panel: Panel<C, Rgb565>) -> Self::Output;
}

/// Passes the macro `$then` each preset: its id, its method of [`Visitor`], and its panel.
macro_rules! with_presets {
    ($then:ident) => {
        $then! {
            "ssd1362-truly" => gray(ssd1362::panel::TRULY_OEL9M1020),
            "ssd1362-winstar" => gray(ssd1362::panel::WINSTAR_WEA025664A),
            "ssd1362-206x36" => gray(ssd1362::panel::GENERIC_206X36),
            "ssd1362-futaba" => gray(ssd1362::panel::FUTABA_ELW2106AA),
            "ssd1320-160x160" => gray(ssd1320::panel::GENERIC_160X160),
            "ssd1320-160x132" => gray(ssd1320::panel::GENERIC_160X132),
            "ssd1320-320x132" => pair(ssd1320::panel::EASTRISING_320X132),
            "ssd1320-160x80" => gray(ssd1320::panel::GENERIC_160X80),
            "ssd1320-128x72" => gray(ssd1320::panel::EASTRISING_128X72),
            "ssd1320-160x32" => gray(ssd1320::panel::WISECHIP_UG6032),
            "ssd1331-96x64" => rgb(ssd1331::panel::GENERIC_96X64),
            "ssd0332-96x64" => rgb(ssd0332::panel::GENERIC_96X64),
            "ssd0332-96x64-b" => rgb(ssd0332::panel::GENERIC_96X64_B),
            "ssd0332-pictiva" => gray(ssd0332::panel::OSRAM_PICTIVA_OS288048),
        }
    };
}
#[cfg(feature = "rig")]
pub(crate) use with_presets;

/// Passes `visitor` the preset for the simulator's panel `id`, if there is one.
pub fn visit<V: Visitor>(id: &str, visitor: V) -> Option<V::Output> {
    macro_rules! choose {
        ($($id:literal => $kind:ident($panel:expr),)+) => {
            match id {
                $($id => Some(visitor.$kind($panel)),)+
                _ => None,
            }
        };
    }
    with_presets!(choose)
}
