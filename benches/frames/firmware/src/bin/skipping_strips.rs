//! Draws in strips, each item only where its bounding box meets the strip.
#![no_std]
#![no_main]

use frames_firmware::{FRAMES, PANEL, Scene, frame_shown, memory, started, strip_rows};

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let mut display = started(PANEL, |new| new).await;
    let (scene, buffer) = (Scene::chosen(), memory(PANEL.strip_len(strip_rows())));
    for n in FRAMES {
        let sent = display.draw_strips(buffer, |strip| scene.draw_strip(n, strip));
        sent.await.unwrap();
        frame_shown();
    }
}
