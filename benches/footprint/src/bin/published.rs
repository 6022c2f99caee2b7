//! Start-up, a fill and a flush with the published `ssd1331` crate, which blocks.
#![no_std]
#![no_main]

use core::hint::black_box;

use bench_footprint::{Peripheral, exit};
use embedded_hal::{delay::DelayNs, digital, spi};
use embedded_hal_02 as legacy;
use published_ssd1331::{DisplayRotation, Ssd1331};

/// [`Peripheral`], behind the traits of embedded-hal 0.2.
struct Legacy;

impl legacy::blocking::spi::Write<u8> for Legacy {
    type Error = spi::ErrorKind;

    fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        spi::SpiDevice::write(&mut Peripheral, bytes)
    }
}

impl legacy::digital::v2::OutputPin for Legacy {
    type Error = digital::ErrorKind;

    fn set_low(&mut self) -> Result<(), Self::Error> {
        digital::OutputPin::set_low(&mut Peripheral)
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        digital::OutputPin::set_high(&mut Peripheral)
    }
}

impl legacy::blocking::delay::DelayMs<u8> for Legacy {
    fn delay_ms(&mut self, ms: u8) {
        Peripheral.delay_us(1000 * u32::from(ms));
    }
}

fn show() -> Option<()> {
    let mut display = Ssd1331::new(Legacy, Legacy, DisplayRotation::Rotate0);
    display.reset(&mut Legacy, &mut Legacy).ok()?;
    display.init().ok()?;
    // It has no fill of its own.
    let (columns, rows, color) = black_box((0..96, 0..64, u16::MAX));
    for y in rows {
        columns.clone().for_each(|x| display.set_pixel(x, y, color));
    }
    display.flush().ok()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    exit(show().is_some())
}
