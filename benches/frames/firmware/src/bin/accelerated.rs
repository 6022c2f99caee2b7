//! Draws straight on a blocking display, with the controller's fills.
#![no_std]
#![no_main]

use bench_common::scenes;
use embassy_time::Delay;
use frames_firmware::{FRAMES, PANEL, SPI_HZ, frame_shown, scene, started_blocking};

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let (mut display, scene) = (started_blocking(PANEL), scene());
    for n in FRAMES {
        scenes::draw(scene, n, &mut display.accelerated(&mut Delay, SPI_HZ)).unwrap();
        frame_shown();
    }
}
