//! The player's background, at any size: the moon over hills, at dusk.

use alloc::vec::Vec;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};

use crate::scenes::bounce;

/// Red, green and blue, from 0 to 255.
type Light = [i32; 3];

/// Lengths are in this many parts of a pixel, which smooths edges.
const FINE: i32 = 16;
/// From the farthest: each range's foot in 64ths of the height, its slopes' length, and its colour.
const HILLS: [(i32, i32, Light); 3] = [
    (47, 41, [136, 84, 136]),
    (55, 29, [78, 52, 110]),
    (68, 53, [26, 22, 60]),
];
/// Added to each square of four pixels, to hide the steps between grays.
const DITHER: [[i32; 2]; 2] = [[-6, 2], [6, -2]];

/// The picture, as `draw_packed` takes it.
pub fn packed<C>(size: Size) -> Vec<u8>
where
    C: PixelColor + From<Rgb888> + IntoStorage<Storage: Into<u16>>,
{
    let mut bytes = Vec::new();
    let row_len = (size.width as usize * C::Raw::BITS_PER_PIXEL).div_ceil(8);
    bytes.reserve_exact(row_len * size.height as usize);
    for y in 0..size.height as i32 {
        for x in 0..size.width as i32 {
            let raw: u16 = C::from(color(size, Point::new(x, y))).into_storage().into();
            match (C::Raw::BITS_PER_PIXEL, bytes.last_mut()) {
                (4, Some(last)) if x % 2 == 1 => *last |= raw as u8,
                (4, _) => bytes.push((raw as u8) << 4),
                (8, _) => bytes.push(raw as u8),
                _ => bytes.extend(raw.to_be_bytes()),
            }
        }
    }
    bytes
}

pub fn color(size: Size, Point { x, y }: Point) -> Rgb888 {
    let (w, h) = (size.width as i32, size.height as i32);
    let mut light = mix([6, 8, 40], [255, 176, 128], 640 * y * y / (h * h));
    if 3 * y < h && (x * 7919 + y * 4729 + x * y * 31) % 173 == 0 {
        light = mix(light, [255; 3], 96);
    }
    let moon = Point::new(x - w * 7 / 8 - 4, y - h * 7 / 16) * FINE;
    let from_moon = (moon.x * moon.x + moon.y * moon.y).isqrt();
    light = mix(light, [255, 220, 190], (26 * FINE - from_moon) / 4);
    light = mix(light, [255; 3], (9 * FINE - from_moon) * 256 / FINE);
    for (foot, slope, color) in HILLS {
        let peak = 6 * bounce(x + 2 * foot, slope) + 2 * bounce(3 * x + foot, 23);
        let ridge = FINE * h * foot / 64 - peak;
        light = mix(light, color, (y * FINE - ridge) * 256 / FINE);
    }
    let dither = DITHER[y as usize % 2][x as usize % 2];
    let [r, g, b] = light.map(|channel| (channel + dither).clamp(0, 255) as u8);
    Rgb888::new(r, g, b)
}

/// `from` when `share` is 0 or less, and `to` when it is 256 or more.
fn mix(from: Light, to: Light, share: i32) -> Light {
    let share = share.clamp(0, 256);
    core::array::from_fn(|channel| from[channel] + (to[channel] - from[channel]) * share / 256)
}
