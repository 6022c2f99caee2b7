//! Draws on a target that keeps nothing, which leaves embedded-graphics' own time.
#![no_std]
#![no_main]

use bench_common::Discard;
use bench_common::scenes;
use frames_firmware::{Board, Color, FRAMES, PANEL, frame_shown, scene};

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let _board = Board::take();
    let (mut target, scene) = (Discard::<Color>::new(PANEL.size()), scene());
    for n in FRAMES {
        let Ok(()) = scenes::draw(scene, n, &mut target);
        frame_shown();
    }
}
