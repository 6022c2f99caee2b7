//! A controller's analog settings as values, and the registers that they end up in.

use std::{any::Any, array, fmt, rc::Rc};

use ssd13xx_core::{
    command::GrayTable,
    controller::{Controller, GrayScale},
};
use ssd13xx_sim::{Channels, Simulator};

trait Settings: Any + fmt::Debug {}

impl<T: Any + fmt::Debug> Settings for T {}

/// The `Chip` of any driver.
#[derive(Clone, Debug)]
pub struct AnyChip(Rc<dyn Settings>);

impl AnyChip {
    /// Holds `chip`.
    pub fn new(chip: impl Controller + fmt::Debug + 'static) -> Self {
        Self(Rc::new(chip))
    }

    pub(super) fn typed<C: Controller + 'static>(&self) -> C {
        let any: &dyn Any = &*self.0;
        *any.downcast_ref().expect("the display's own controller")
    }
}

impl PartialEq for AnyChip {
    fn eq(&self, other: &Self) -> bool {
        format!("{self:?}") == format!("{other:?}")
    }
}

impl Eq for AnyChip {}

/// The settings that firmware might switch between.
#[derive(Clone, Debug)]
pub struct Chips {
    /// The panel's own.
    pub preset: AnyChip,
    /// Less contrast, a lower pre-charge and VCOMH, and the table of the module's `gray_table`.
    pub night: AnyChip,
    /// All the contrast and current that there is.
    pub sunlight: AnyChip,
}

/// A gray table that no preset has, whose widths rise by `step`.
pub(super) fn table<C: GrayScale, const N: usize>(step: u8) -> GrayTable<C, N> {
    GrayTable::new(array::from_fn(|level| (level as u8 + 1) * step)).unwrap()
}

pub(super) trait Adjustable {
    fn chips(self) -> Chips;
}

macro_rules! adjustable {
    ($($driver:ident: night $(.$night:ident $low:tt)+, sunlight $(.$sun:ident $high:tt)+;)+) => {$(
        impl Adjustable for $driver::Chip {
            fn chips(self) -> Chips {
                use $driver::command::*;
                Chips {
                    preset: AnyChip::new(self),
                    night: AnyChip::new(self$(.$night $low)+),
                    sunlight: AnyChip::new(self$(.$sun $high)+),
                }
            }
        }
    )+};
}

adjustable! {
    ssd1362:
        night.with_gray_table(table(13))
            .with_contrast(Contrast::new(40).unwrap())
            .with_precharge_voltage(PrechargeVoltage::new(2).unwrap())
            .with_vcomh(Vcomh::new(0).unwrap()),
        sunlight.with_contrast(Contrast::new(255).unwrap());
    ssd1320:
        night.with_gray_table(table(7))
            .with_contrast(Contrast::new(40).unwrap())
            .with_precharge_voltage(PrechargeVoltage::new(2).unwrap())
            .with_vcomh(Vcomh::Percent72),
        sunlight.with_contrast(Contrast::new(255).unwrap());
    ssd0332:
        night.with_gray_table(table(3))
            .with_contrasts(Contrasts { a: 40, b: 24, c: 36 })
            .with_precharge_voltages(PrechargeVoltages::all(PrechargeVoltage::new(2).unwrap()))
            .with_vcomh(Vcomh::new(0).unwrap()),
        sunlight.with_contrasts(Contrasts { a: 255, b: 150, c: 230 })
            .with_master_current(MasterCurrent::new(15).unwrap());
    ssd1331:
        night.with_gray_table(table(3))
            .with_contrasts(Contrasts { a: 40, b: 24, c: 36 })
            .with_precharge_voltage(PrechargeVoltage::new(2).unwrap())
            .with_vcomh(Vcomh::Percent44),
        sunlight.with_contrasts(Contrasts { a: 255, b: 150, c: 230 })
            .with_master_current(MasterCurrent::new(15).unwrap());
}

/// The registers of one chip that the brightness and the [`Chips`] change.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Levels {
    contrast: (u8, Channels),
    master_current: u8,
    gray_table: Vec<u8>,
    precharge_voltage: (u8, Channels),
    vcomh: u8,
}

impl Levels {
    /// Those of each chip of a module.
    pub fn of(sim: &Simulator) -> Vec<Self> {
        let of_chip = |index| {
            let it = sim.chip(index).registers();
            Self {
                contrast: (it.contrast, it.channel_contrast),
                master_current: it.master_current,
                gray_table: it.gray_table,
                precharge_voltage: (it.precharge_voltage, it.channel_precharge_voltage),
                vcomh: it.vcomh,
            }
        };
        (0..sim.panel().chip_count()).map(of_chip).collect()
    }
}
