//! The SSD1331's limits, waits and start-up.

use core::ops::RangeInclusive;

use ssd13xx_core::{
    accelerator::Waits,
    checked, chip_settings,
    controller::{Addressing, Brightness, Controller, FrameSync, GrayScale, RgbController, White},
    format::Rgb565,
};

use crate::command::*;

chip_settings! {
    /// An SSD1331, with the settings that `init` gives it.
    Chip {
        /// Sets the contrasts at full brightness.
        with_contrasts(contrasts: Contrasts) = Contrasts { a: 0x80, b: 0x80, c: 0x80 },
        /// Sets the master current.
        with_master_current(master_current: MasterCurrent) = checked!(MasterCurrent::new(15)),
        /// Sets the power-save mode.
        with_power_save(power_save: PowerSave) = PowerSave::On,
        /// Sets the first two phases of a row.
        with_phases(phases: Phases) = checked!(Phases::new(4, 7)),
        /// Sets the display clock.
        with_clock(clock: Clock) = checked!(Clock::new(13, 1)),
        /// Sets the speeds of the second pre-charge.
        with_second_precharge(second_precharge: SecondPrechargeSpeeds) =
            SecondPrechargeSpeeds { a: 0x80, b: 0x80, c: 0x80 },
        /// Sets the pre-charge voltage.
        with_precharge_voltage(precharge_voltage: PrechargeVoltage) =
            checked!(PrechargeVoltage::new(31)),
        /// Sets the voltage of rows that are not selected.
        with_vcomh(vcomh: Vcomh) = Vcomh::Percent83,
        /// Says whether the glass's rows are wired to the chip's two sides in turn.
        with_odd_even_commons(odd_even_commons: bool) = false,
        /// Says whether those two sides trade places.
        with_swapped_commons(swapped_commons: bool) = false,
        /// Sets how long the accelerator is given.
        with_waits(waits: Waits) = Waits::DEFAULT,
    }
    optional {
        /// Sets a gray-scale table in place of the linear one, for gamma correction.
        with_gray_table(gray_table: GrayTable),
        /// Sets what dim mode uses.
        with_dim_settings(dim_settings: DimSettings),
    }
}

impl Controller for Chip {
    type Format = Rgb565;

    const COLUMNS: u16 = 96;
    const ROWS: u16 = 64;
    const MIN_MULTIPLEX: u16 = 16;
    const MAX_PARAMETERS: u8 = 32;

    // The times for the supply to rise and for VCC to fall are the PmodOLEDrgb's, which are longer
    // than the datasheet's.
    const BEFORE_RESET_US: u32 = 20_000;
    /// 3 µs at the die, but a board may have a capacitor or a level shifter on the pin.
    const RESET_US: u32 = 1_000;
    const BEFORE_COMMANDS_US: u32 = 20_000;
    /// Longer than the default wait of any accelerator command.
    const AFTER_ROUSE_US: u32 = 6_000;
    const DISPLAY_ON_US: u32 = 100_000;
    const VCC_OFF_US: u32 = 400_000;

    fn rouse(&self, script: &mut Script) {
        CommandLock::Unlocked.encode(script);
        StopScroll.encode(script);
    }

    fn configure(&self, script: &mut Script) {
        ExternalVcc.encode(script);
        self.power_save.encode(script);
        self.phases.encode(script);
        self.clock.encode(script);
        self.second_precharge.encode(script);
        match &self.gray_table {
            Some(table) => table.encode(script),
            None => LinearGrayTable.encode(script),
        }
        self.precharge_voltage.encode(script);
        self.vcomh.encode(script);
        if let Some(dim_settings) = &self.dim_settings {
            dim_settings.encode(script);
        }
    }

    fn address(&self, addressing: Addressing, script: &mut Script) {
        let depth = if addressing.colors_256 {
            ColorDepth::OneByte
        } else {
            ColorDepth::TwoBytes
        };
        Remap::NONE
            .with_vertical_increment(addressing.vertical)
            .with_columns_reversed(addressing.columns_reversed)
            .with_swapped_commons(self.swapped_commons)
            .with_rows_reversed(addressing.rows_reversed)
            .with_odd_even_commons(self.odd_even_commons)
            .with_color_depth(depth)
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

    ssd13xx_core::wiring_is!(odd_even_commons, swapped_commons);
}

impl FrameSync for Chip {}

impl RgbController for Chip {
    fn waits(&self) -> Waits {
        self.waits
    }

    fn widen(pixel: u8) -> [u8; 3] {
        // Each channel is padded with copies of its highest bit.
        let pad = |level: u8, bits: u8| {
            let padding = if level >> (bits - 1) == 1 {
                0x3F >> bits
            } else {
                0
            };
            level << (6 - bits) | padding
        };
        [
            pad(pixel >> 5, 3) & !1,
            pad(pixel >> 2 & 0x07, 3),
            pad(pixel & 0x03, 2) & !1,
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
