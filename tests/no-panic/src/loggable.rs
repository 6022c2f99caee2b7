//! Compiles only if the generic types are `defmt::Format` with the parameters that they are given
//! in practice. `scripts/features` checks that no type lacks an implementation altogether.

use embedded_graphics_core::pixelcolor::{Gray4, Rgb565};
use ssd13xx_core::{
    accelerator::Operation,
    bus::*,
    command::*,
    format::{GrayTriples, SideBySide},
    *,
};

use crate::hal::Hal;

/// Stands for a HAL's type that cannot be logged.
struct Mute;

const fn loggable<T: defmt::Format>() {}

macro_rules! assert_loggable {
    ($($type:ty),+ $(,)?) => { $(const _: () = loggable::<$type>();)+ };
}

macro_rules! assert_chip {
    ($chip:ident: $($format:ty),+) => {
        assert_loggable!(
            ColumnRange<$chip::Chip>,
            RowRange<$chip::Chip>,
            StartLine<$chip::Chip>,
            DisplayOffset<$chip::Chip>,
            Multiplex<$chip::Chip>,
            $chip::command::Clock,
            $chip::command::Phases,
            $chip::command::GrayTable,
        );
        $(assert_loggable!(
            Panel<$chip::Chip, $format>,
            Panel<$chip::Chip, SideBySide<$format>>,
            Display<$chip::Chip, $format, Mute, Unbuffered, Blocking>,
            Display<$chip::Chip, $format, Mute, Buffered<'_>, Async>,
            Display<$chip::Chip, $format, Mute, Owned<Mute>, Blocking>,
            Display<$chip::Chip, $format, Mute, DoubleBuffered<'_>, Async>,
            Display<$chip::Chip, $format, Mute, Checksummed<'_>, Blocking>,
            Display<$chip::Chip, $format, Mute, OneBit<'_>, Blocking>,
            BackBuffer<'_, $format>,
            Strip<'_, $format>,
            View<'_, $format>,
        );)+
    };
}

assert_chip!(ssd1362: Gray4);
assert_chip!(ssd1320: Gray4);
assert_chip!(ssd0332: Rgb565, Rgb332, GrayTriples);
assert_chip!(ssd1331: Rgb565, Rgb332, GrayTriples);

assert_loggable!(
    Accelerated<'_, ssd1331::Ssd1331<Mute>, Mute>,
    Mask<'_, 4>,
    PackedImage<'_, Gray4>,
    Operation<Rgb565>,
    Operation<Rgb332>,
    TestPicture<Gray4>,
    TestPicture<Rgb565>,
    TestPicture<Rgb332>,
    Spi4Wire<Hal, Hal>,
    SharedDc<'_, Mute, Mute>,
    WaitAfterDrop<Hal, Hal>,
    Port16Bit<Hal>,
    Spi3Wire<Mute>,
    I2cBus<Mute>,
    Pair<Spi3Wire<Mute>>,
    Parallel6800<Mute, Hal, Hal, Hal>,
    Parallel8080<Mute, Hal, Hal, Hal>,
    Pins6800<Hal, Hal, Hal>,
    Pins8080<Hal, Hal, Hal>,
);
