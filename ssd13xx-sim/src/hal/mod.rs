//! The embedded-hal front ends, and the ways in which they can fail.

mod delay;
mod faults;
mod fr;
mod i2c;
mod pin;
mod spi;
mod spi_bus;
mod yielding;

pub use delay::Delay;
pub use fr::FrPin;
pub use i2c::I2c;
pub use pin::{Pin, Pins6800, Pins8080};
pub use spi::Spi;
pub use spi_bus::SpiBus;
