//! Bus adapters that the `display-interface` family lacks.
//!
//! | Bus | Adapter |
//! |---|---|
//! | 3-wire SPI | [`Spi3Wire`] |
//! | I²C | [`I2cBus`] |
//! | 6800 and 8080, with the `parallel` feature | `Parallel6800`, `Parallel8080` |
//!
//! For 4-wire SPI, use `display-interface-spi`.
//!
//! Each adapter implements [`WriteOnlyDataCommand`](display_interface::WriteOnlyDataCommand) and,
//! with the `async` feature, its async twin. It takes every
//! [`DataFormat`](display_interface::DataFormat) as a stream of bytes and leaves the caller's
//! buffer unchanged. It never makes an empty write, and hands the HAL only bytes that are in RAM.

mod bytes;
mod i2c;
#[cfg(feature = "parallel")]
mod parallel;
mod read;
mod spi3;

use display_interface::DisplayError;

#[cfg(feature = "parallel")]
pub use display_interface_parallel_gpio::{Generic8BitBus, Generic16BitBus, OutputBus};
pub use i2c::{I2cAddress, I2cBus};
#[cfg(feature = "parallel")]
pub use parallel::{
    NoDelay, NoPin, Parallel, Parallel6800, Parallel8080, Pins6800, Pins8080, ReadableBus,
};
#[cfg(feature = "async")]
pub use read::{AsyncReadData, AsyncReadStatus};
pub use read::{ReadData, ReadStatus};
pub use spi3::Spi3Wire;

/// What the D/C signal says about a byte.
#[derive(Clone, Copy)]
enum Kind {
    Command,
    Data,
}

/// `DisplayError` has no room for the HAL's cause.
fn bus_error<E>(_: E) -> DisplayError {
    DisplayError::BusWriteError
}
