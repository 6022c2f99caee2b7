//! The published `ssd1331` crate, which blocks.
#![no_std]
#![no_main]

use bench_common::scenes;
use core::convert::Infallible;
use embassy_rp::{
    gpio::Output,
    peripherals::SPI0,
    spi::{Async, Spi},
};
use embassy_time::{Delay, Timer};
use embedded_graphics::prelude::*;
use frames_firmware::{Board, Color, FRAMES, PANEL, frame_shown, report_memory, scene};
use published_ssd1331::{DisplayRotation, Ssd1331};

/// The crate has only `draw_iter`, and that for an older embedded-graphics.
struct Target(Ssd1331<Spi<'static, SPI0, Async>, Output<'static>>);

impl OriginDimensions for Target {
    fn size(&self) -> Size {
        PANEL.size()
    }
}

impl DrawTarget for Target {
    type Color = Color;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Color>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        // `set_pixel` clips, and a negative coordinate becomes a huge one.
        pixels.into_iter().for_each(|Pixel(at, color)| {
            self.0
                .set_pixel(at.x as u32, at.y as u32, color.into_storage());
        });
        Ok(())
    }
}

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let mut board = Board::take();
    board.cs.set_low();
    // The crate calls our upright a half turn, and leaves the long waits to its user.
    let mut display = Target(Ssd1331::new(
        board.spi,
        board.dc,
        DisplayRotation::Rotate180,
    ));
    Timer::after_millis(500).await;
    display.0.reset(&mut board.reset, &mut Delay).unwrap();
    Timer::after_millis(500).await;
    display.0.init().unwrap();
    Timer::after_millis(500).await;

    let scene = scene();
    report_memory(size_of_val(&display));
    for n in FRAMES {
        let Ok(()) = scenes::draw(scene, n, &mut display);
        display.0.flush().unwrap();
        frame_shown();
    }
}
