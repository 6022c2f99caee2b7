//! An ATmega1284P's serial port, on which simavr prints the result.

use core::{arch::asm, panic::PanicInfo};

const UART_STATUS: *const u8 = 0xC0 as _;
const UART_CONTROL: *mut u8 = 0xC1 as _;
const UART_DATA: *mut u8 = 0xC6 as _;
const TRANSMITTER_ON: u8 = 1 << 3;
const DATA_EMPTY: u8 = 1 << 5;

/// Prints `parts` as one line.
pub fn say(parts: &[&str]) {
    for byte in parts.iter().flat_map(|part| part.bytes()).chain([b'\n']) {
        // SAFETY: these are the registers of USART0, which nothing else uses.
        unsafe {
            UART_CONTROL.write_volatile(TRANSMITTER_ON);
            while UART_STATUS.read_volatile() & DATA_EMPTY == 0 {}
            UART_DATA.write_volatile(byte);
        }
    }
}

/// simavr ends when the core sleeps with interrupts off.
pub fn stop() -> ! {
    loop {
        // SAFETY: neither instruction touches memory.
        unsafe { asm!("cli", "sleep") }
    }
}

#[panic_handler]
fn panic(info: &PanicInfo<'_>) -> ! {
    say(&[
        "FAILED: a panic in ",
        info.location().map_or("?", |at| at.file()),
    ]);
    stop()
}
