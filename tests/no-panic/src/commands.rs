//! Every command's constructors and encoding, and every controller's settings.

use core::fmt::Debug;

use ssd13xx_core::command::Encode;

use crate::opaque::{any, debug};

fn encode<T: Encode + Debug>() {
    debug::<T>();
    link!(T::encode(any(), any()), T::effect(any()));
}

/// Links the encoding of each type.
macro_rules! encodings {
    ($($command:ty),+ $(,)?) => { $(encode::<$command>();)+ };
}

/// Links the commands that take one level.
macro_rules! levels {
    ($($command:ty),+) => {
        encodings!($($command),+);
        link!($(<$command>::new(any()), <$command>::get(any())),+);
    };
}

/// Links builder methods that take one argument.
macro_rules! builders {
    ($type:ty: $($method:ident),+ $(,)?) => { link!($(<$type>::$method(any(), any())),+) };
}

/// Links the commands that all four crates have under one name.
macro_rules! common {
    () => {
        encodings!(ColumnRange, RowRange, StartLine, DisplayOffset, Multiplex);
        encodings!(Clock, Phases, GrayTable, LinearGrayTable, Vcomh);
        builders!(Chip: with_phases, with_clock, with_vcomh, with_gray_table);
        link!(
            ColumnRange::new(any(), any()),
            RowRange::new(any(), any()),
            StartLine::new(any()),
            DisplayOffset::new(any()),
            Multiplex::new(any()),
            Clock::new(any(), any()),
            Phases::new(any(), any()),
            GrayTable::new(any()),
            GrayTable::from_vendor(any()),
            GrayTable::from_gamma(any(), any()),
            GrayTable::widths(any()),
        );
    };
}

macro_rules! gray {
    () => {
        common!();
        levels!(Contrast, PrechargeVoltage);
        encodings!(CommandLock, Iref);
        builders!(Chip: with_contrast, with_iref, with_precharge_voltage);
        builders!(Chip: with_odd_even_segments, with_swapped_segments);
    };
}

macro_rules! rgb {
    () => {
        common!();
        levels!(MasterCurrent);
        encodings!(Contrasts, DisplayMode, Nop, PowerSave, Remap);
        builders!(Remap: with_vertical_increment, with_columns_reversed, with_rows_reversed);
        builders!(Remap: with_odd_even_commons, with_color_depth);
        builders!(Chip: with_contrasts, with_master_current, with_power_save, with_waits);
        builders!(Chip: with_odd_even_commons);
    };
}

fn ssd1362() {
    use ssd1362::{Chip, command::*};
    gray!();
    levels!(SecondPrechargePeriod, Vcomh);
    encodings!(
        DeepSleep,
        DisplayMode,
        Fade,
        Gpio,
        PrechargeCapacitor,
        Regulator,
        Remap
    );
    builders!(Remap: with_columns_reversed, with_nibbles_swapped, with_vertical_increment);
    builders!(Remap: with_rows_reversed, with_odd_even_segments, with_swapped_segments);
    builders!(Chip: with_regulator, with_gpio, with_second_precharge, with_precharge_capacitor);
    builders!(Chip: with_mirroring_by_sides);
    link!(Fade::new(any(), any()));
}

fn ssd1320() {
    use ssd1320::{Chip, command::*};
    gray!();
    levels!(ShortStartLine);
    encodings!(ColumnDirection, EntireDisplay, Increment, Inversion);
    encodings!(LowGrays, Packing, RowDirection, SegmentWiring);
    builders!(SegmentWiring: with_odd_even_segments, with_swapped_segments);
    builders!(Chip: with_low_grays, with_vendor_commands);
}

fn ssd0332() {
    use ssd0332::{Chip, command::*};
    rgb!();
    levels!(Vcomh);
    encodings!(MasterConfiguration, PrechargeVoltages);
    link!(PrechargeVoltage::get(any()));
    builders!(MasterConfiguration: with_internal_vcc, with_internal_vcomh, with_internal_precharge);
    builders!(Chip: with_master_configuration, with_precharge_voltages);
    link!(PrechargeVoltage::new(any()), PrechargeVoltages::all(any()));
}

fn ssd1331() {
    use ssd1331::{Chip, command::*};
    rgb!();
    levels!(PrechargeVoltage);
    encodings!(CommandLock, DimOn, DimSettings, ExternalVcc);
    encodings!(ScrollSetup, SecondPrechargeSpeeds, StartScroll, StopScroll);
    builders!(Remap: with_bgr, with_swapped_commons);
    builders!(Chip: with_second_precharge, with_precharge_voltage, with_swapped_commons);
    builders!(Chip: with_dim_settings);
    link!(
        ScrollSetup::new(any()),
        ScrollSetup::with_horizontal(any(), any(), any()),
        ScrollSetup::with_vertical(any(), any()),
    );
}

/// Links the commands of all four controllers.
pub fn all() {
    ssd1362();
    ssd1320();
    ssd0332();
    ssd1331();
}
