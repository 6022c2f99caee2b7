//! A framebuffer of one bit a pixel.
#![no_std]
#![no_main]

use display_interface_spi::SPIInterface;
use small_firmware::{Delay, board, check, play, screen};
use ssd1362::{Ssd1362, panel::TRULY_OEL9M1020 as PANEL};

#[cortex_m_rt::entry]
fn main() -> ! {
    let (spi, dc, mut reset) = board();
    let mut buffer = [0; PANEL.one_bit_len()];
    let mut display = Ssd1362::new(SPIInterface::new(spi, dc), PANEL).one_bit(&mut buffer);
    check(display.reset(&mut reset, &mut Delay));
    check(display.init(&mut Delay));
    play(|n| {
        check(screen::draw(n, &mut display));
        check(display.flush());
    })
}
