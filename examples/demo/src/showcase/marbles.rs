//! A ring of glossy marbles in every hue.

use std::f32::consts::TAU;

use super::light::{Light, mix};

const COUNT: u8 = 9;
/// The direction of the lamp, as a unit vector.
const LAMP: [f32; 3] = [-0.42, -0.57, 0.7];
const BLACK: Light = [0.0; 3];

/// As `phase` goes from 0 to 1, each marble takes the place and the hue of the next.
pub fn shade(x: f32, y: f32, phase: f32) -> Light {
    // The nearest marble that covers the point hides the others.
    (0..COUNT)
        .filter_map(|index| marble((f32::from(index) + phase) / f32::from(COUNT), x, y))
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map_or_else(
            || mix([0.1, 0.14, 0.36], BLACK, x.hypot(y) / 2.0),
            |(_, light)| light,
        )
}

/// The nearness and the colour at a point of the marble that is `turn` of the way round.
fn marble(turn: f32, x: f32, y: f32) -> Option<(f32, Light)> {
    let (side, nearness) = (turn * TAU).sin_cos();
    let radius = 0.33 + 0.11 * nearness;
    let x = (x - side * (1.25 + 0.2 * nearness)) / radius;
    let y = (y + 0.1 - 0.56 * nearness) / radius;
    let z_squared = 1.0 - x * x - y * y;
    (z_squared > 0.0).then(|| {
        let facing = (x * LAMP[0] + y * LAMP[1] + z_squared.sqrt() * LAMP[2]).max(0.0);
        let hue = [0.0, 1.0, 2.0]
            .map(|third| (0.4 + 0.8 * (TAU * (turn - third / 3.0)).cos()).clamp(0.0, 1.0));
        (
            nearness,
            mix(
                mix(BLACK, hue, 0.25 + 0.85 * facing),
                [1.0; 3],
                facing.powi(28),
            ),
        )
    })
}
