//! The display on I²C.

use embassy_rp::i2c::{Async, Config, I2c, InterruptHandler};
use embassy_rp::peripherals::{I2C0, PIN_21, PIN_26};
use embassy_rp::{Peri, Peripherals, bind_interrupts};
use ssd13xx_core::bus::{I2cAddress, I2cBus};

#[cfg(any(
    feature = "ssd1331-96x64",
    feature = "ssd1320-160x32",
    feature = "ssd1320-320x132"
))]
compile_error!("this module has no I²C: leave out the `i2c` feature");

/// The controllers allow 400 kHz.
const I2C_HZ: u32 = 375_000;

type Bus = I2cBus<I2c<'static, I2C0, Async>>;

bind_interrupts!(struct Irqs {
    I2C0_IRQ => InterruptHandler<I2C0>;
});

/// The bus, and the pins for reset and for the panel supply's switch.
pub fn connect(p: Peripherals) -> (Bus, Peri<'static, PIN_21>, Peri<'static, PIN_26>) {
    let mut config = Config::default();
    config.frequency = I2C_HZ;
    let (sda, scl) = (p.PIN_4, p.PIN_5);
    let i2c = I2c::new_async(p.I2C0, scl, sda, Irqs, config);
    (I2cBus::new(i2c, I2cAddress::Sa0Low), p.PIN_21, p.PIN_26)
}
