//! Moving each channel of an image to one of a few levels, still in 8 bits.

use image::{Rgb, RgbImage};

/// Floyd and Steinberg's shares of a pixel's error: steps ahead, rows down, and sixteenths.
const SHARES: [(isize, usize, f32); 4] = [(1, 0, 7.0), (-1, 1, 3.0), (0, 1, 5.0), (1, 1, 1.0)];

/// `value` out of 255, as a level out of `max`.
pub fn nearest_level(value: u8, max: u8) -> u8 {
    ((u16::from(value) * u16::from(max) + 127) / 255) as u8
}

/// The nearest level to `value`, out of 255 again.
fn snap(value: u8, max: u8) -> u8 {
    let (level, max) = (u16::from(nearest_level(value, max)), u16::from(max));
    ((level * 255 + max / 2) / max) as u8
}

pub fn round(image: &mut RgbImage, max_levels: [u8; 3]) {
    for Rgb(pixel) in image.pixels_mut() {
        *pixel = [0, 1, 2].map(|channel| snap(pixel[channel], max_levels[channel]));
    }
}

/// Passes each pixel's rounding error on to its neighbours, so that an area keeps its mean.
pub fn dither(image: &mut RgbImage, max_levels: [u8; 3]) {
    for (channel, max) in max_levels.into_iter().enumerate() {
        dither_channel(image, channel, max);
    }
}

fn dither_channel(image: &mut RgbImage, channel: usize, max: u8) {
    let width = image.width() as usize;
    // For this row and the next.
    let mut errors = [vec![0.0; width], vec![0.0; width]];
    for y in 0..image.height() {
        // Going back and forth keeps the pattern from leaning one way.
        let ahead = if y % 2 == 0 { 1 } else { -1 };
        for step in 0..width {
            let x = if ahead > 0 { step } else { width - 1 - step };
            let value = &mut image.get_pixel_mut(x as u32, y)[channel];
            // What the format can show stays clean, above all a black background.
            if *value == snap(*value, max) {
                continue;
            }
            let wanted = f32::from(*value) + errors[0][x];
            *value = snap(wanted.round() as u8, max);
            let error = wanted - f32::from(*value);
            for (steps, rows, sixteenths) in SHARES {
                if let Some(sum) = errors[rows].get_mut(x.wrapping_add_signed(steps * ahead)) {
                    *sum += error * sixteenths / 16.0;
                }
            }
        }
        errors.swap(0, 1);
        errors[1].fill(0.0);
    }
}
