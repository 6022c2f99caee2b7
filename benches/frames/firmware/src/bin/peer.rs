//! Draws in embedded-graphics' `Framebuffer`, and sends it whole. Our driver only starts the panel.
#![no_std]
#![no_main]

use bench_common::scenes;
use display_interface::{AsyncWriteOnlyDataCommand, DataFormat::U8};
use embedded_graphics::{
    framebuffer::{Framebuffer, buffer_size},
    pixelcolor::raw::BigEndian,
    prelude::*,
};
use frames_firmware::{Color, FRAMES, PANEL, frame_shown, report_memory, scene, started};

const WIDTH: usize = PANEL.size().width as usize;
const HEIGHT: usize = PANEL.size().height as usize;
const BYTES: usize = buffer_size::<Color>(WIDTH, HEIGHT);
/// Two gray pixels share a column address.
const COLUMNS: usize = if cfg!(feature = "ssd1331") {
    WIDTH
} else {
    WIDTH / 2
};
const WHOLE_WINDOW: [u8; 6] = [0x15, 0, COLUMNS as u8 - 1, 0x75, 0, HEIGHT as u8 - 1];

type Frame = Framebuffer<Color, <Color as PixelColor>::Raw, BigEndian, WIDTH, HEIGHT, BYTES>;

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let mut bus = started(PANEL, |new| new).await.release();
    let (mut frame, scene) = (Frame::new(), scene());
    report_memory(BYTES);
    for n in FRAMES {
        let Ok(()) = scenes::draw(scene, n, &mut frame);
        bus.send_commands(U8(&WHOLE_WINDOW)).await.unwrap();
        bus.send_data(U8(frame.data())).await.unwrap();
        frame_shown();
    }
}
