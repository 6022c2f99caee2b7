//! Draws as `skipping_strips` does, and sends only the tiles whose checksums have changed.
#![no_std]
#![no_main]

use bench_common::limits::CHECKSUMS;
use frames_firmware::{
    FRAMES, PANEL, Scene, frame_shown, memory, report_memory, started, strip_rows,
};

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let checksums = &mut [0; CHECKSUMS];
    report_memory(size_of_val(checksums));
    let mut display = started(PANEL, |new| new.checksummed(checksums)).await;
    let (scene, buffer) = (Scene::chosen(), memory(PANEL.strip_len(strip_rows())));
    for n in FRAMES {
        let sent = display.draw_strips(buffer, |strip| scene.draw_strip(n, strip));
        sent.await.unwrap();
        frame_shown();
    }
}
