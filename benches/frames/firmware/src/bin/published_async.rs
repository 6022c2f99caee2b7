//! The published `ssd1331-async` crate, with its own framebuffer.
#![no_std]
#![no_main]

use bench_common::scenes;
use embassy_time::{Delay, Timer};
use embedded_graphics::prelude::*;
use embedded_hal_bus::spi::ExclusiveDevice;
use frames_firmware::{Board, Color, FRAMES, frame_shown, memory, scene};
use ssd1331_async::{BitDepth, Config, Framebuffer, Ssd1331};

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let Board { spi, cs, dc, reset } = Board::take();
    let Ok(spi) = ExclusiveDevice::new(spi, cs, Delay);
    // The crate calls our upright a half turn, and leaves the long waits to its user.
    Timer::after_millis(500).await;
    let mut display = Ssd1331::new(Config::ccw180(), reset, dc, spi, &mut Delay)
        .await
        .unwrap();
    Timer::after_millis(500).await;

    let (screen, scene) = (display.bounding_box(), scene());
    let bytes = (screen.size.width * screen.size.height) as usize * BitDepth::Sixteen.bytes();
    let mut frame = Framebuffer::<Color>::new(memory(bytes), screen.size);
    for n in FRAMES {
        let Ok(()) = scenes::draw(scene, n, &mut frame);
        let sent = display.write_pixels(frame.data(), BitDepth::Sixteen, screen);
        sent.await.unwrap();
        frame_shown();
    }
}
