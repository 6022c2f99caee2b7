//! The least that drives a display from an RP2040, so that a program's size is mostly its driver's
//! and its drawing's. It leaves the clocks, the resets and the waits to the emulator.
#![no_std]

pub mod screen;

use core::{arch::asm, convert::Infallible, panic::PanicInfo};

use embedded_hal::{
    delay::DelayNs,
    digital::{self, OutputPin},
    spi::{self, Operation, SpiDevice},
};

// As in record.mjs.
const FRAME_SHOWN: u8 = 4;
const PANICKED: u8 = 5;
const WAIT: u8 = 6;

// The registers, by their names in the RP2040's datasheet.
const GPIO0_CTRL: usize = 0x4001_4004;
const FUNCSEL_SIO: u32 = 5;
const GPIO_OUT_SET: usize = 0xD000_0014;
const GPIO_OUT_CLR: usize = 0xD000_0018;
const GPIO_OE_SET: usize = 0xD000_0024;
const SSPCR0: usize = 0x4003_C000;
const EIGHT_BITS: u32 = 7;
const SSPCR1: usize = 0x4003_C004;
const SSE: u32 = 1 << 1;
const SSPDR: usize = 0x4003_C008;
const SSPSR: usize = 0x4003_C00C;
const TNF: u32 = 1 << 1;
const BSY: u32 = 1 << 4;
const SSPCPSR: usize = 0x4003_C010;

fn write(register: usize, value: u32) {
    // SAFETY: it is one of the registers above, which nothing else uses.
    unsafe { (register as *mut u32).write_volatile(value) }
}

fn spi_status() -> u32 {
    // SAFETY: as in `write`.
    unsafe { (SSPSR as *const u32).read_volatile() }
}

fn request<const CODE: u8>(first: u32) {
    // SAFETY: the emulator changes no register for these requests.
    unsafe { asm!("bkpt #{}", const CODE, in("r0") first, in("r1") 0, options(nostack)) }
}

/// The SPI device at 8.9 MHz, D/C and reset, wired as in the other programs.
pub fn board() -> (Spi, Pin, Pin) {
    write(SSPCPSR, 14);
    write(SSPCR0, EIGHT_BITS);
    write(SSPCR1, SSE);
    (Spi { cs: Pin::high(17) }, Pin::high(20), Pin::high(21))
}

/// Calls `show` for each frame, until the host has seen enough.
pub fn play(mut show: impl FnMut(u32)) -> ! {
    let mut n = 0;
    loop {
        show(n);
        request::<FRAME_SHOWN>(0);
        n += 1;
    }
}

/// Stops on an error, without the code that would format it.
pub fn check<E>(result: Result<(), E>) {
    if result.is_err() {
        request::<PANICKED>(0);
    }
}

pub struct Pin(u32);

impl Pin {
    fn high(number: usize) -> Self {
        write(GPIO_OUT_SET, 1 << number);
        write(GPIO_OE_SET, 1 << number);
        write(GPIO0_CTRL + 8 * number, FUNCSEL_SIO);
        Self(1 << number)
    }
}

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        write(GPIO_OUT_CLR, self.0);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        write(GPIO_OUT_SET, self.0);
        Ok(())
    }
}

pub struct Spi {
    cs: Pin,
}

impl spi::ErrorType for Spi {
    type Error = Infallible;
}

impl SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Infallible> {
        self.cs.set_low()?;
        for operation in operations {
            let Operation::Write(bytes) = operation else {
                unreachable!()
            };
            for &byte in *bytes {
                while spi_status() & TNF == 0 {}
                write(SSPDR, byte.into());
            }
        }
        while spi_status() & BSY != 0 {}
        self.cs.set_high()
    }
}

pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, nanos: u32) {
        request::<WAIT>(nanos);
    }
}

#[panic_handler]
fn panic(_: &PanicInfo<'_>) -> ! {
    loop {
        request::<PANICKED>(0);
    }
}
