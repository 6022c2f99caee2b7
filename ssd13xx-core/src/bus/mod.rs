//! Bus adapters, beside those of the `display-interface` family.
//!
//! | Bus | Adapter |
//! |---|---|
//! | 4-wire SPI | `display_interface_spi::SPIInterface`, or the smaller [`Spi4Wire`] |
//! | 4-wire SPI, with one D/C pin for two controllers | [`SharedDc`] |
//! | 3-wire SPI | [`Spi3Wire`] |
//! | I²C | [`I2cBus`] |
//! | 6800 and 8080, with the `parallel` feature | `Parallel6800`, `Parallel8080` |
//! | An SSD1331 on another crate's 16-bit port, such as the STM32's FSMC | [`Port16Bit`] |
//! | Any async bus that goes on sending after a future is cancelled | `WaitAfterDrop` |
//!
//! The SPI adapters take an `SpiDevice`. Most HALs give an `SpiBus`, so join that to its chip
//! select first, with `ExclusiveDevice` from `embedded-hal-bus`.
//!
//! The 3-wire, I²C and parallel adapters also serve other drivers. Each implements
//! `WriteOnlyDataCommand` and, with the `async` feature, its async twin. It takes every
//! `DataFormat` as a stream of bytes and leaves the caller's buffer unchanged. It never makes an
//! empty write, and hands the HAL only bytes that are in RAM.

// To add a bus:
//
// 1. Write an adapter here that implements display-interface's `WriteOnlyDataCommand` and its async
//    twin, as `bus/i2c.rs` does, and export it. `link.rs` then makes it a `Bus`, and nothing above
//    changes. An adapter in a user's own crate works in the same way. For futures that are `Send`,
//    implement `Bus` and `AsyncBus` directly, as `bus/spi4.rs` does; only the core can.
// 2. If the bus can read the status, implement `ReadStatus` and `AsyncReadStatus`. If it can read
//    RAM, implement `ReadData` and `AsyncReadData`.
// 3. In the simulator, add it to the `Bus` enum and to `Bus::ALL` in `bus.rs`, and to the lists in
//    `chip.rs` and `panel.rs`. Give its clock limit in `timing.rs`, and model its wires in `board`
//    and `hal`. Add it to `replay` if that should decode captures of it.
// 4. Join the adapter to the simulator in `tests/kit/src/wiring.rs`, and list it in
//    `tests/kit/src/rig/module.rs`. The tests take a new bus for a parallel one, so name a serial
//    one in `features/buses/reading.rs`, `faults/coverage.rs` and `model/boards.rs`, under
//    `tests/tests`. Add it also to `SERIAL` in `features/buses/hal_limits.rs` and to `on_real_hals`
//    in `tests/kit/src/rig/setup.rs`, or it meets only an ideal HAL.
// 5. Add it to `tests/no-panic` and to the manual's page on buses.

mod bytes;
mod i2c;
#[cfg(feature = "parallel")]
mod parallel;
mod port16;
mod read;
mod spi3;
mod spi4;
#[cfg(feature = "async")]
mod wait_after_drop;

use display_interface::DisplayError;

#[cfg(feature = "parallel")]
pub use display_interface_parallel_gpio::{Generic8BitBus, Generic16BitBus, OutputBus};
pub use i2c::{I2cAddress, I2cBus};
#[cfg(feature = "parallel")]
pub use parallel::{
    NoDelay, NoPin, Parallel, Parallel6800, Parallel8080, Pins6800, Pins8080, ReadableBus,
};
pub use port16::Port16Bit;
#[cfg(feature = "async")]
pub use read::{AsyncReadData, AsyncReadStatus};
pub use read::{ReadData, ReadStatus};
pub use spi3::Spi3Wire;
pub use spi4::{SharedDc, Spi4Wire};
#[cfg(feature = "async")]
pub use wait_after_drop::WaitAfterDrop;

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
