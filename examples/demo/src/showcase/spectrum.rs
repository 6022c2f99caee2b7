//! A spectrum analyser, with peak marks and a reflection.

use std::f32::consts::TAU;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};

use crate::drawing::Drawing;

const SEGMENT: Size = Size::new(4, 2);
/// A segment and the gap around it.
const PITCH: Size = Size::new(5, 3);

/// As `phase` goes from 0 to 1, the tones fade and come back.
pub fn draw(drawing: &mut Drawing, area: Rectangle, phase: f32) {
    let Size {
        width: bars,
        height: rows,
    } = area.size.component_div(PITCH);
    let floor = (rows * 4 / 5) as i32;
    for bar in 0..bars {
        let level = loudness(bar as f32 / bars as f32, bar as f32, phase);
        let lit = (level * (floor - 3) as f32).ceil() as i32;
        let peak = lit + 1 + (bar * 7 % 3) as i32;
        for row in 0..rows as i32 {
            let gray = match floor - row {
                above if above == peak => 255,
                above @ 1.. if above <= lit => 85 + 170 * above / lit,
                1.. => 17,
                mirrored @ ..=-1 if -mirrored <= lit => 85 + 60 * mirrored / (rows as i32 - floor),
                _ => 0,
            } as u8;
            let corner = Point::new((bar * PITCH.width) as i32, row * PITCH.height as i32);
            let segment = Rectangle::new(area.top_left + corner, SEGMENT);
            let Ok(()) = drawing.fill_solid(&segment, Rgb888::new(gray, gray, gray));
        }
    }
}

/// From 0 to 1, at `pitch` of the way from bass to treble.
fn loudness(pitch: f32, bar: f32, phase: f32) -> f32 {
    let hump = |centre: f32, width: f32| (-((pitch - centre) / width).powi(2)).exp();
    let beat = |count: f32| 1.0 - 0.6 * (phase * count * TAU / 2.0).sin().powi(2);
    let tones = 0.8 * hump(0.16, 0.13) * beat(2.0)
        + 0.62 * hump(0.52, 0.12) * beat(1.0)
        + 0.4 * hump(0.82, 0.09) * beat(3.0);
    (0.14 + tones + 0.07 * (bar * 2.4 + 2.0 * phase * TAU).sin()).min(1.0)
}
