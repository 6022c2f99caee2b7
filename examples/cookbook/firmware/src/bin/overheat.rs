//! Panics in an interrupt, in the middle of a flush, to try the panic screen.
#![no_std]
#![no_main]

use cookbook_firmware::board::{self, Spin};
use cortex_m::peripheral::syst::SystClkSource;
use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use ssd1362::{Ssd1362, panel::TRULY_OEL9M1020 as PANEL};

const TICKS_PER_SECOND: u32 = 1_000;

#[cortex_m_rt::entry]
fn main() -> ! {
    let (bus, mut reset) = board::start(rp2040_hal::pac::Peripherals::take().unwrap());
    let mut buffer = [0; PANEL.frame_len()];
    let mut display = Ssd1362::new(bus, PANEL).buffered(&mut buffer);
    display.reset(&mut reset, &mut Spin).unwrap();
    display.init(&mut Spin).unwrap();
    let Ok(()) = display.clear(Gray4::new(5));

    let mut timer = cortex_m::Peripherals::take().unwrap().SYST;
    timer.set_clock_source(SystClkSource::Core);
    timer.set_reload(board::SYSTEM_HZ / TICKS_PER_SECOND);
    timer.clear_current();
    timer.enable_interrupt();
    timer.enable_counter();
    loop {
        display.flush().unwrap();
    }
}

/// Panics at the fifth tick. The whole flush would take more than eight.
#[cortex_m_rt::exception]
fn SysTick() {
    static mut CELSIUS: u8 = 41;

    *CELSIUS += 1;
    if *CELSIUS > 45 {
        panic!("the battery is at {CELSIUS} degrees, and it may only be charged up to 45");
    }
}
