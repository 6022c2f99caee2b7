//! The `ssd1306` crate, on its own controller's 128x64 screen.
#![no_std]
#![no_main]

use display_interface_spi::SPIInterface;
use small_firmware::{Delay, board, check, play, screen};
use ssd1306::{Ssd1306, prelude::*};

#[cortex_m_rt::entry]
fn main() -> ! {
    let (spi, dc, mut reset) = board();
    let bus = SPIInterface::new(spi, dc);
    let mut display = Ssd1306::new(bus, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    check(display.reset(&mut reset, &mut Delay));
    check(display.init());
    play(|n| {
        check(screen::draw(n, &mut display));
        check(display.flush());
    })
}
