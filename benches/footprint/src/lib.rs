//! A board whose peripherals the compiler cannot see through, and the panel under test.
#![no_std]

use core::{hint::black_box, panic::PanicInfo};

use cortex_m_semihosting::debug;
use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use embedded_hal::{delay, digital, spi};
use embedded_hal_async as asynch;
#[cfg(all(feature = "ssd1320", not(feature = "ssd1331")))]
pub use ssd1320::panel::GENERIC_160X160 as PANEL;
#[cfg(feature = "ssd1331")]
pub use ssd1331::panel::GENERIC_96X64 as PANEL;
#[cfg(not(any(feature = "ssd1320", feature = "ssd1331")))]
pub use ssd1362::panel::TRULY_OEL9M1020 as PANEL;

/// The driver's bus.
#[cfg(not(any(feature = "spi", feature = "spi4wire")))]
pub fn bus() -> Peripheral {
    Peripheral
}

/// The driver's bus.
#[cfg(feature = "spi")]
pub fn bus() -> display_interface_spi::SPIInterface<Peripheral, Peripheral> {
    display_interface_spi::SPIInterface::new(Peripheral, Peripheral)
}

/// The driver's bus.
#[cfg(all(feature = "spi4wire", not(feature = "spi")))]
pub fn bus() -> ssd13xx_core::bus::Spi4Wire<Peripheral, Peripheral> {
    ssd13xx_core::bus::Spi4Wire::new(Peripheral, Peripheral)
}

/// Fills a rectangle of which the compiler knows nothing.
pub fn fill<D: DrawTarget<Color: From<Rgb888>>>(target: &mut D) -> Result<(), D::Error> {
    let area = black_box(target.bounding_box());
    target.fill_solid(&area, black_box(Rgb888::WHITE.into()))
}

/// A display bus, an SPI device, a pin or a timer. Any call may fail, and any future may be pending.
pub struct Peripheral;

#[inline(never)]
fn access<T>(value: T) -> bool {
    black_box(value);
    black_box(true)
}

async fn interrupt() {
    if black_box(false) {
        embassy_futures::yield_now().await;
    }
}

#[inline(never)]
fn send(is_data: bool, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
    access((is_data, bytes))
        .then_some(())
        .ok_or(DisplayError::BusWriteError)
}

impl WriteOnlyDataCommand for Peripheral {
    fn send_commands(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        send(false, bytes)
    }

    fn send_data(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        send(true, bytes)
    }
}

impl AsyncWriteOnlyDataCommand for Peripheral {
    async fn send_commands(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        interrupt().await;
        send(false, bytes)
    }

    async fn send_data(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        interrupt().await;
        send(true, bytes)
    }
}

impl spi::ErrorType for Peripheral {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for Peripheral {
    #[inline(never)]
    fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), Self::Error> {
        access(operations)
            .then_some(())
            .ok_or(spi::ErrorKind::Other)
    }
}

impl asynch::spi::SpiDevice for Peripheral {
    async fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), Self::Error> {
        interrupt().await;
        spi::SpiDevice::transaction(self, operations)
    }
}

impl digital::ErrorType for Peripheral {
    type Error = digital::ErrorKind;
}

impl digital::OutputPin for Peripheral {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.set_state(digital::PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.set_state(digital::PinState::High)
    }

    fn set_state(&mut self, state: digital::PinState) -> Result<(), Self::Error> {
        access(state).then_some(()).ok_or(digital::ErrorKind::Other)
    }
}

impl delay::DelayNs for Peripheral {
    fn delay_ns(&mut self, ns: u32) {
        access(ns);
    }

    fn delay_us(&mut self, us: u32) {
        access(us);
    }
}

impl asynch::delay::DelayNs for Peripheral {
    async fn delay_ns(&mut self, ns: u32) {
        self.delay_us(ns >> 10).await;
    }

    async fn delay_us(&mut self, us: u32) {
        interrupt().await;
        access(us);
    }
}

/// Ends QEMU.
pub fn exit(succeeded: bool) -> ! {
    loop {
        debug::exit(if succeeded { Ok(()) } else { Err(()) });
    }
}

/// It reads its argument, as a real handler does, so that messages stay in the program.
#[panic_handler]
fn panic(info: &PanicInfo<'_>) -> ! {
    black_box(info);
    exit(false)
}
