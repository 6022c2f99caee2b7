//! Draws in a shadowed frame of one bit a pixel, and flushes.
#![no_std]
#![no_main]

use bench_common::scenes;
use frames_firmware::{FRAMES, PANEL, frame_shown, memory, scene, started};

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let mut display = started(PANEL, |new| {
        new.one_bit_shadowed(memory(PANEL.one_bit_shadow_len()))
    })
    .await;
    let scene = scene();
    for n in FRAMES {
        let Ok(()) = scenes::draw(scene, n, &mut display);
        display.flush().await.unwrap();
        frame_shown();
    }
}
