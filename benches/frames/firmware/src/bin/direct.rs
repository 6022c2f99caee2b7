//! Draws straight on a blocking display.
#![no_std]
#![no_main]

use bench_common::scenes;
use frames_firmware::{FRAMES, PANEL, frame_shown, scene, started_blocking};

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let (mut display, scene) = (started_blocking(PANEL), scene());
    for n in FRAMES {
        scenes::draw(scene, n, &mut display).unwrap();
        frame_shown();
    }
}
