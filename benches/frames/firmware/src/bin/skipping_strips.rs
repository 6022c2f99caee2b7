//! Draws in strips, each item only where its bounding box meets the strip.
#![no_std]
#![no_main]

use bench_common::scenes;
use frames_firmware::{FRAMES, PANEL, Skipping, frame_shown, memory, scene, started, strip_rows};

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let mut display = started(PANEL, |new| new).await;
    let (scene, buffer) = (scene(), memory(PANEL.strip_len(strip_rows())));
    for n in FRAMES {
        let sent = display.draw_strips(buffer, |strip| {
            scenes::draw_with::<Skipping, _>(scene, n, strip)
        });
        sent.await.unwrap();
        frame_shown();
    }
}
