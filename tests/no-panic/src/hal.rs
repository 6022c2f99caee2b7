//! A HAL that may return anything, at any time, and never panics.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embedded_hal::{delay, digital, i2c, spi};
use embedded_hal_async as asynch;
use ssd13xx_core::bus::{
    AsyncReadData, AsyncReadStatus, OutputBus, ReadData, ReadStatus, ReadableBus,
};

use crate::opaque::{any, keep, later};

/// Every bus, pin, delay and buffer.
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Hal;

/// The data lines of a parallel bus.
pub struct Lines<Word>(Word);

/// Implements methods that use their arguments, and return anything.
macro_rules! opaque {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)+) => {$(
        fn $name(&mut self, $($argument: $type),*) -> $result {
            $(keep($argument);)*
            any()
        }
    )+};
    ($(async fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)+) => {$(
        async fn $name(&mut self, $($argument: $type),*) -> $result {
            $(keep($argument);)*
            later().await
        }
    )+};
}

type BusResult<T = ()> = Result<T, DisplayError>;
type PinResult<T = ()> = Result<T, digital::ErrorKind>;

impl WriteOnlyDataCommand for Hal {
    opaque! {
        fn send_commands(commands: DataFormat<'_>) -> BusResult;
        fn send_data(data: DataFormat<'_>) -> BusResult;
    }
}

impl AsyncWriteOnlyDataCommand for Hal {
    opaque! {
        async fn send_commands(commands: DataFormat<'_>) -> BusResult;
        async fn send_data(data: DataFormat<'_>) -> BusResult;
    }
}

impl ReadStatus for Hal {
    opaque! { fn read_status() -> BusResult<u8>; }
}

impl AsyncReadStatus for Hal {
    opaque! { async fn read_status() -> BusResult<u8>; }
}

impl ReadData for Hal {
    opaque! { fn read_data(bytes: &mut [u8]) -> BusResult; }
}

impl AsyncReadData for Hal {
    opaque! { async fn read_data(bytes: &mut [u8]) -> BusResult; }
}

impl AsRef<[u8]> for Hal {
    fn as_ref(&self) -> &[u8] {
        any()
    }
}

impl AsMut<[u8]> for Hal {
    fn as_mut(&mut self) -> &mut [u8] {
        any()
    }
}

impl delay::DelayNs for Hal {
    opaque! { fn delay_ns(ns: u32) -> (); }
}

impl asynch::delay::DelayNs for Hal {
    opaque! { async fn delay_ns(ns: u32) -> (); }
}

impl digital::ErrorType for Hal {
    type Error = digital::ErrorKind;
}

impl digital::OutputPin for Hal {
    opaque! {
        fn set_low() -> PinResult;
        fn set_high() -> PinResult;
    }
}

impl digital::InputPin for Hal {
    opaque! {
        fn is_low() -> PinResult<bool>;
        fn is_high() -> PinResult<bool>;
    }
}

impl asynch::digital::Wait for Hal {
    opaque! {
        async fn wait_for_low() -> PinResult;
        async fn wait_for_high() -> PinResult;
        async fn wait_for_rising_edge() -> PinResult;
        async fn wait_for_falling_edge() -> PinResult;
        async fn wait_for_any_edge() -> PinResult;
    }
}

impl spi::ErrorType for Hal {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for Hal {
    opaque! { fn transaction(steps: &mut [spi::Operation<'_, u8>]) -> Result<(), Self::Error>; }
}

impl asynch::spi::SpiDevice for Hal {
    opaque! {
        async fn transaction(steps: &mut [spi::Operation<'_, u8>]) -> Result<(), Self::Error>;
    }
}

impl i2c::ErrorType for Hal {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for Hal {
    opaque! { fn transaction(to: u8, steps: &mut [i2c::Operation<'_>]) -> Result<(), Self::Error>; }
}

impl asynch::i2c::I2c for Hal {
    opaque! {
        async fn transaction(to: u8, steps: &mut [i2c::Operation<'_>]) -> Result<(), Self::Error>;
    }
}

impl<Word: Copy> OutputBus for Lines<Word> {
    type Word = Word;

    opaque! { fn set_value(word: Word) -> BusResult; }
}

impl<Word: Copy> ReadableBus for Lines<Word> {
    opaque! {
        fn float() -> BusResult;
        fn sample() -> BusResult<Word>;
    }
}
