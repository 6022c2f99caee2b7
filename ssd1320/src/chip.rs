//! The SSD1320's limits, waits and start-up.

use core::ops::RangeInclusive;

use ssd13xx_core::{
    checked, chip_settings,
    controller::{Addressing, Brightness, Controller, FrameSync, GrayScale},
    format::Gray4,
};

use crate::command::*;

chip_settings! {
    /// An SSD1320, with the settings that `init` gives it.
    Chip {
        /// Sets the contrast at full brightness.
        with_contrast(contrast: Contrast) = checked!(Contrast::new(0x7F)),
        /// Sets where the reference current comes from.
        with_iref(iref: Iref) = Iref::External,
        /// Sets the first two phases of a row.
        with_phases(phases: Phases) = checked!(Phases::new(2, 7)),
        /// Sets the display clock.
        with_clock(clock: Clock) = checked!(Clock::new(4, 2)),
        /// Sets the pre-charge voltage.
        with_precharge_voltage(precharge_voltage: PrechargeVoltage) =
            checked!(PrechargeVoltage::new(0x1E)),
        /// Sets the voltage of rows that are not selected.
        with_vcomh(vcomh: Vcomh) = Vcomh::Percent80,
        /// Sets the quality of the darkest grays.
        with_low_grays(low_grays: LowGrays) = LowGrays::Normal,
        /// Says whether the glass's columns are wired to the chip's two sides in turn.
        with_odd_even_segments(odd_even_segments: bool) = true,
        /// Says whether those two sides trade places.
        with_swapped_segments(swapped_segments: bool) = false,
        /// Sets up to 16 undocumented commands that the module's vendor sends, each an opcode and
        /// one parameter. They go after the documented settings.
        with_vendor_commands(vendor_commands: &'static [[u8; 2]]) = &[],
    }
    optional {
        /// Sets a gray-scale table in place of the linear one, for gamma correction.
        with_gray_table(gray_table: GrayTable),
    }
}

impl Controller for Chip {
    type Format = Gray4;

    const COLUMNS: u16 = 80;
    const ROWS: u16 = 160;
    const MIN_MULTIPLEX: u16 = 16;
    const MAX_PARAMETERS: u8 = 15;

    const SET_COLUMNS: u8 = 0x21;
    const SET_ROWS: u8 = 0x22;
    const SET_START_LINE: u8 = 0xA2;
    const SET_OFFSET: u8 = 0xD3;
    const NORMAL: u8 = Inversion::Normal as u8;
    const INVERSE: u8 = Inversion::Inverse as u8;

    const BEFORE_RESET_US: u32 = 20_000;
    /// 3 µs at the die, but a board may have a capacitor or a level shifter on the pin.
    const RESET_US: u32 = 1_000;
    const BEFORE_COMMANDS_US: u32 = 20_000;
    /// As the UG-6032's datasheet asks.
    const VCC_ON_US: u32 = 100_000;
    const DISPLAY_ON_US: u32 = 100_000;
    const VCC_OFF_US: u32 = 100_000;

    fn rouse(&self, script: &mut Script) {
        CommandLock::Unlocked.encode(script);
    }

    fn configure(&self, script: &mut Script) {
        EntireDisplay::FollowRam.encode(script);
        self.iref.encode(script);
        self.precharge_voltage.encode(script);
        match &self.gray_table {
            Some(table) => table.encode(script),
            None => LinearGrayTable.encode(script),
        }
        self.clock.encode(script);
        self.low_grays.encode(script);
        self.phases.encode(script);
        self.vcomh.encode(script);
        self.vendor_commands
            .iter()
            .for_each(|command| script.push(command));
    }

    fn address(&self, addressing: Addressing, script: &mut Script) {
        Increment::Horizontal.encode(script);
        Packing::Landscape.encode(script);
        match addressing.columns_reversed {
            true => ColumnDirection::Reversed,
            false => ColumnDirection::Forward,
        }
        .encode(script);
        match addressing.rows_reversed {
            true => RowDirection::Reversed,
            false => RowDirection::Forward,
        }
        .encode(script);
        SegmentWiring::NONE
            .with_odd_even_segments(self.odd_even_segments)
            .with_swapped_segments(self.swapped_segments)
            .encode(script);
    }

    fn brightness(&self, brightness: Brightness, script: &mut Script) {
        brightness.of_contrast(self.contrast).encode(script);
    }

    ssd13xx_core::wiring_is!(odd_even_segments, swapped_segments);
}

impl FrameSync for Chip {}

impl GrayScale for Chip {
    const SET_GRAY_TABLE: u8 = 0xBE;
    const GRAY_ENTRIES: usize = 15;
    const GRAY_STEP: u8 = 1;
    const LAST_GRAY: RangeInclusive<u8> = 31..=127;
    const LAST_GRAY_RULE: &str = "a GrayTable's last entry must be from 31 to 127";
}
