//! Draws in a buffered frame, and flushes.
#![no_std]
#![no_main]

use frames_firmware::{FRAMES, PANEL, Scene, frame_shown, memory, started};

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let mut display = started(PANEL, |new| new.buffered(memory(PANEL.frame_len()))).await;
    let scene = Scene::chosen();
    for n in FRAMES {
        scene.draw(n, &mut display);
        display.flush().await.unwrap();
        frame_shown();
    }
}
