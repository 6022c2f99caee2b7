//! Draws in embedded-graphics' `Framebuffer`, and sends it whole. Our driver only starts the panel.
#![no_std]
#![no_main]

use core::convert::Infallible;

use bench_common::scenes;
use embedded_graphics::{
    framebuffer::{Framebuffer, buffer_size},
    pixelcolor::raw::BigEndian,
    prelude::*,
};
use frames_firmware::{
    Color, FRAMES, PANEL, frame_shown, report_memory, scene, send_whole, started,
};

const WIDTH: usize = PANEL.size().width as usize;
const HEIGHT: usize = PANEL.size().height as usize;
const BYTES: usize = buffer_size::<Color>(WIDTH, HEIGHT);

/// It clears by bytes, where `Framebuffer` alone would go pixel by pixel.
struct Frame(Framebuffer<Color, <Color as PixelColor>::Raw, BigEndian, WIDTH, HEIGHT, BYTES>);

impl OriginDimensions for Frame {
    fn size(&self) -> Size {
        self.0.size()
    }
}

impl DrawTarget for Frame {
    type Color = Color;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Color>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.0.draw_iter(pixels)
    }

    fn clear(&mut self, color: Color) -> Result<(), Infallible> {
        if color != Color::BLACK {
            return self.0.clear(color);
        }
        self.0.data_mut().fill(0);
        Ok(())
    }
}

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let mut bus = started(PANEL, |new| new).await.release();
    let (mut frame, scene) = (Frame(Framebuffer::new()), scene());
    report_memory(BYTES);
    for n in FRAMES {
        let Ok(()) = scenes::draw(scene, n, &mut frame);
        send_whole(&mut bus, frame.0.data()).await;
        frame_shown();
    }
}
