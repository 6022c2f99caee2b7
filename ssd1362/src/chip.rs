//! The SSD1362's limits, waits and start-up.

use core::ops::RangeInclusive;

use ssd13xx_core::{
    checked, chip_settings,
    controller::{Addressing, Brightness, Controller, FrameSync, GrayScale},
    format::Gray4,
};

use crate::command::*;

chip_settings! {
    /// An SSD1362, with the settings that `init` gives it.
    Chip {
        /// Sets the contrast at full brightness.
        with_contrast(contrast: Contrast) = checked!(Contrast::new(0x7F)),
        /// Sets where VDD comes from.
        with_regulator(regulator: Regulator) = Regulator::Internal,
        /// Sets where the reference current comes from.
        with_iref(iref: Iref) = Iref::External,
        /// Sets the first two phases of a row.
        with_phases(phases: Phases) = checked!(Phases::new(4, 16)),
        /// Sets the display clock.
        with_clock(clock: Clock) = checked!(Clock::new(10, 2)),
        /// Sets the GPIO pins.
        with_gpio(gpio: Gpio) = Gpio { gpio0: GpioMode::Low, gpio1: GpioMode::Low },
        /// Sets the length of the second pre-charge.
        with_second_precharge(second_precharge: SecondPrechargePeriod) =
            checked!(SecondPrechargePeriod::new(4)),
        /// Sets the pre-charge voltage.
        with_precharge_voltage(precharge_voltage: PrechargeVoltage) =
            checked!(PrechargeVoltage::new(4)),
        /// Says whether the VP pin has a capacitor.
        with_precharge_capacitor(precharge_capacitor: PrechargeCapacitor) =
            PrechargeCapacitor::Absent,
        /// Sets the voltage of rows that are not selected.
        with_vcomh(vcomh: Vcomh) = checked!(Vcomh::new(5)),
        /// Says whether the glass's columns are wired to the chip's two sides in turn.
        with_odd_even_segments(odd_even_segments: bool) = true,
        /// Says whether those two sides trade places.
        with_swapped_segments(swapped_segments: bool) = false,
        /// Says whether reversing the columns also trades the two sides, in place of the nibbles.
        /// Truly's code does it so. It applies only to odd/even wiring, where both look the same.
        with_mirroring_by_sides(mirroring_by_sides: bool) = false,
    }
    optional {
        /// Sets a gray-scale table in place of the linear one, for gamma correction.
        with_gray_table(gray_table: GrayTable),
    }
}

impl Controller for Chip {
    type Format = Gray4;

    const COLUMNS: u16 = 128;
    const ROWS: u16 = 64;
    const MIN_MULTIPLEX: u16 = 4;
    const MAX_PARAMETERS: u8 = 15;
    const SET_SCROLL_AREA: Option<u8> = Some(0xA3);

    const BEFORE_RESET_US: u32 = 1_000;
    const RESET_US: u32 = 100;
    const BEFORE_COMMANDS_US: u32 = 50_000;
    /// As long as VDD takes at power-on.
    const AFTER_ROUSE_US: u32 = 1_000;
    const DISPLAY_ON_US: u32 = 200_000;
    const VCC_OFF_US: u32 = 100_000;

    fn rouse(&self, script: &mut Script) {
        CommandLock::Unlocked.encode(script);
        self.regulator.encode(script);
    }

    fn configure(&self, script: &mut Script) {
        Fade::OFF.encode(script);
        self.iref.encode(script);
        self.phases.encode(script);
        self.clock.encode(script);
        self.gpio.encode(script);
        self.second_precharge.encode(script);
        match &self.gray_table {
            Some(table) => table.encode(script),
            None => LinearGrayTable.encode(script),
        }
        self.precharge_voltage.encode(script);
        self.precharge_capacitor.encode(script);
        self.vcomh.encode(script);
    }

    fn address(&self, addressing: Addressing, script: &mut Script) {
        let reversed = addressing.columns_reversed;
        // On sequential glass, trading the sides would trade the two halves of the picture.
        let by_sides = self.mirroring_by_sides && self.odd_even_segments;
        Remap::NONE
            .with_columns_reversed(reversed)
            .with_nibbles_swapped(reversed && !by_sides)
            .with_rows_reversed(addressing.rows_reversed)
            .with_odd_even_segments(self.odd_even_segments)
            .with_swapped_segments(self.swapped_segments ^ (reversed && by_sides))
            .encode(script);
    }

    fn brightness(&self, brightness: Brightness, script: &mut Script) {
        brightness.of_contrast(self.contrast).encode(script);
    }

    ssd13xx_core::wiring_is!(
        regulator,
        odd_even_segments,
        swapped_segments,
        mirroring_by_sides
    );
}

impl FrameSync for Chip {}

impl GrayScale for Chip {
    const SET_GRAY_TABLE: u8 = 0xB8;
    const GRAY_ENTRIES: usize = 15;
    const GRAY_STEP: u8 = 1;
    const LAST_GRAY: RangeInclusive<u8> = 141..=255;
    const LAST_GRAY_RULE: &str = "a GrayTable's last entry must be above 140";
}
