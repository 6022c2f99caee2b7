//! Checksummed gray strips of four rows, through `color_converted`.
#![no_std]
#![no_main]

use display_interface_spi::SPIInterface;
use embedded_graphics::prelude::*;
use small_firmware::{Delay, board, check, play, screen};
use ssd1362::{Ssd1362, panel::TRULY_OEL9M1020 as PANEL};

#[cortex_m_rt::entry]
fn main() -> ! {
    let (spi, dc, mut reset) = board();
    let (mut buffer, mut checksums) = ([0; PANEL.strip_len(4)], [0; 32]);
    let mut display = Ssd1362::new(SPIInterface::new(spi, dc), PANEL).checksummed(&mut checksums);
    check(display.reset(&mut reset, &mut Delay));
    check(display.init(&mut Delay));
    play(|n| {
        check(display.draw_strips(&mut buffer, |strip| {
            screen::draw(n, &mut strip.color_converted())
        }));
    })
}
