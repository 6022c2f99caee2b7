//! The SSD0332's limits, waits and start-up.

use core::ops::RangeInclusive;

use ssd13xx_core::{
    accelerator::Waits,
    checked, chip_settings,
    controller::{Addressing, Brightness, Controller, GrayScale, RgbController, White},
    format::Rgb565,
};

use crate::command::*;

chip_settings! {
    /// An SSD0332, with the settings that `init` gives it.
    Chip {
        /// Sets the contrasts at full brightness.
        with_contrasts(contrasts: Contrasts) = Contrasts { a: 0x80, b: 0x80, c: 0x80 },
        /// Sets the master current.
        with_master_current(master_current: MasterCurrent) = checked!(MasterCurrent::new(15)),
        /// Sets which supplies the chip makes for itself.
        with_master_configuration(master_configuration: MasterConfiguration) =
            MasterConfiguration::ALL,
        /// Sets the power-save mode.
        with_power_save(power_save: PowerSave) = PowerSave::Off,
        /// Sets the first two phases of a row.
        with_phases(phases: Phases) = checked!(Phases::new(4, 7)),
        /// Sets the display clock.
        with_clock(clock: Clock) = checked!(Clock::new(13, 1)),
        /// Sets the pre-charge voltages.
        with_precharge_voltages(precharge_voltages: PrechargeVoltages) =
            PrechargeVoltages::all(PrechargeVoltage::VCOMH),
        /// Sets the voltage of rows that are not selected.
        with_vcomh(vcomh: Vcomh) = checked!(Vcomh::new(63)),
        /// Says whether the glass's rows are wired to the chip's two sides in turn.
        with_odd_even_commons(odd_even_commons: bool) = false,
        /// Sets how long the accelerator is given.
        with_waits(waits: Waits) = Waits::DEFAULT,
    }
    optional {
        /// Sets a gray-scale table in place of the linear one, for gamma correction.
        with_gray_table(gray_table: GrayTable),
    }
}

impl Controller for Chip {
    type Format = Rgb565;

    const COLUMNS: u16 = 96;
    const ROWS: u16 = 64;
    const MIN_MULTIPLEX: u16 = 16;
    const MAX_PARAMETERS: u8 = 32;
    /// A NOP. Two drivers for the Pictiva find that without it the last byte on SPI is not stored.
    const AFTER_PIXELS: Option<u8> = Some(0xE3);

    // The datasheet gives no power sequence, so these are the SSD1331's.
    const BEFORE_RESET_US: u32 = 20_000;
    /// 3 µs at the die, but a board may have a capacitor or a level shifter on the pin.
    const RESET_US: u32 = 1_000;
    const BEFORE_COMMANDS_US: u32 = 20_000;
    const AFTER_ROUSE_US: u32 = 6_000;
    const DISPLAY_ON_US: u32 = 100_000;
    const VCC_OFF_US: u32 = 400_000;

    /// The chip has no lock, scroll or regulator, so it always obeys.
    fn rouse(&self, _: &mut Script) {}

    fn configure(&self, script: &mut Script) {
        self.master_configuration.encode(script);
        self.power_save.encode(script);
        self.phases.encode(script);
        self.clock.encode(script);
        match &self.gray_table {
            Some(table) => table.encode(script),
            None => LinearGrayTable.encode(script),
        }
        self.precharge_voltages.encode(script);
        self.vcomh.encode(script);
    }

    fn address(&self, addressing: Addressing, script: &mut Script) {
        Remap::NONE
            .with_vertical_increment(addressing.vertical)
            .with_columns_reversed(addressing.columns_reversed)
            .with_rows_reversed(addressing.rows_reversed)
            .with_odd_even_commons(self.odd_even_commons)
            .with_color_depth(match addressing.colors_256 {
                true => ColorDepth::OneByte,
                false => ColorDepth::TwoBytes,
            })
            .encode(script);
    }

    fn brightness(&self, brightness: Brightness, script: &mut Script) {
        brightness.of_contrasts(self.contrasts).encode(script);
    }

    fn white(&self) -> Option<White> {
        let Contrasts { a, b, c } = self.contrasts;
        Some(White {
            contrasts: [a, b, c],
            current: self.master_current.get(),
        })
    }

    ssd13xx_core::wiring_is!(master_configuration, odd_even_commons);
}

impl RgbController for Chip {
    /// Two SSD1332 drivers work around them, though the datasheet's example is one.
    const DRAWS_RISING_LINES: bool = false;

    fn waits(&self) -> Waits {
        self.waits
    }

    fn widen(pixel: u8) -> [u8; 3] {
        // Each channel is shifted up, and its upper half of levels is raised by one more step.
        let (c, b, a) = (pixel >> 5, pixel >> 2 & 0x07, pixel & 0x03);
        [
            c << 3 | c & 0x04,
            b << 3 | b & 0x04,
            a << 4 | (a & 0x02) << 2,
        ]
    }
}

impl GrayScale for Chip {
    const SET_GRAY_TABLE: u8 = 0xB8;
    const GRAY_ENTRIES: usize = 32;
    const GRAY_STEP: u8 = 2;
    const LAST_GRAY: RangeInclusive<u8> = 63..=125;
    const LAST_GRAY_RULE: &str = "a GrayTable's last entry must be at most 125";
}
