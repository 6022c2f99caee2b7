//! Draws in strips, each item only where its bounding box meets the strip.
#![no_std]
#![no_main]

use core::convert::Infallible;

use bench_common::scenes::{self, Painter};
use embedded_graphics::prelude::*;
use frames_firmware::{Color, FRAMES, PANEL, frame_shown, memory, scene, started, strip_rows};
use ssd13xx_core::Strip;

struct Skipping;

impl Painter<Strip<'_, Color>> for Skipping {
    fn paint<I>(item: &I, strip: &mut Strip<'_, Color>) -> Result<(), Infallible>
    where
        I: Drawable<Color = Color> + Dimensions,
    {
        match item
            .bounding_box()
            .intersection(&strip.area())
            .is_zero_sized()
        {
            true => Ok(()),
            false => item.draw(strip).map(drop),
        }
    }
}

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
