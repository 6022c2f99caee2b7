//! Pictures that are given as a colour for each point, and so suit any size.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};

use crate::drawing::Drawing;

/// Red, green and blue, from 0 to 1.
pub type Light = [f32; 3];

/// Each dot is the mean of a grid of this many samples a side, which smooths edges.
const SAMPLES: i32 = 3;

/// Fills `area` from `shade`, which takes x and y with 0 in the middle, y downwards, and the
/// shorter side running from -1 to 1.
pub fn paint(drawing: &mut Drawing, area: Rectangle, shade: impl Fn(f32, f32) -> Light) {
    let (width, height) = (area.size.width as f32, area.size.height as f32);
    let coordinate = |dot: i32, sample: i32, side: f32| {
        (2.0 * dot as f32 + (2 * sample + 1) as f32 / SAMPLES as f32 - side) / width.min(height)
    };
    let colors = area.points().map(|point| {
        let Point { x, y } = point - area.top_left;
        let mut mean = [0.0; 3];
        for sample in 0..SAMPLES * SAMPLES {
            let light = shade(
                coordinate(x, sample % SAMPLES, width),
                coordinate(y, sample / SAMPLES, height),
            );
            mean = mix(mean, light, 1.0 / (sample + 1) as f32);
        }
        let [r, g, b] = mean.map(|channel| (channel * 255.0).round() as u8);
        Rgb888::new(r, g, b)
    });
    let Ok(()) = drawing.fill_contiguous(&area, colors);
}

/// `from` when `share` is 0 or less, and `to` when it is 1 or more.
pub fn mix(from: Light, to: Light, share: f32) -> Light {
    let share = share.clamp(0.0, 1.0);
    std::array::from_fn(|channel| from[channel] + (to[channel] - from[channel]) * share)
}

/// How far `value` is from a whole number.
pub fn off_grid(value: f32) -> f32 {
    (value - value.round()).abs()
}
