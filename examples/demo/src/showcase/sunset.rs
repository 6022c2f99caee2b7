//! A sunset behind mountains, over water.

use std::f32::consts::TAU;

use super::light::{Light, mix, off_grid};

const HORIZON: f32 = 0.35;
const SUN_Y: f32 = -0.2;
const SUN_RADIUS: f32 = 0.48;
const WATER: Light = [0.02, 0.08, 0.3];

/// From the nearest: each range's height, the scale of its peaks, and its colour.
const RANGES: [(f32, f32, Light); 2] = [
    (0.16, 3.1, [0.08, 0.03, 0.2]),
    (0.36, 1.9, [0.36, 0.1, 0.42]),
];

/// As `phase` goes from 0 to 1, each wave takes the place of the next.
pub fn shade(x: f32, y: f32, phase: f32) -> Light {
    let depth = y - HORIZON;
    if depth < 0.0 {
        return above_water(x, y);
    }
    let wave = (depth.sqrt() * 42.0 + (x * 3.0).sin() - phase * TAU).sin();
    let reflection = above_water(x + wave * (0.04 + 0.2 * depth), HORIZON - 1.5 * depth);
    let glitter = 0.35 * wave * (1.0 - x.abs()).max(0.0) * depth.min(1.0);
    mix(
        mix(reflection, WATER, 0.3 + 0.5 * depth + 0.15 * wave),
        [1.0, 0.7, 0.4],
        glitter,
    )
}

fn above_water(x: f32, y: f32) -> Light {
    for (height, scale, color) in RANGES {
        let peaks = 1.3 - (x * scale + 0.2).cos().abs() + 0.25 * (x * scale * 3.7).sin();
        let valley = (0.35 + x.abs()).min(1.3);
        if HORIZON - y < height * peaks * valley {
            return color;
        }
    }
    let from_sun = x.hypot(y - SUN_Y) - SUN_RADIUS;
    if from_sun < 0.0 {
        return mix(
            [1.0, 0.96, 0.5],
            [1.0, 0.5, 0.1],
            0.5 + (y - SUN_Y) / SUN_RADIUS / 1.5,
        );
    }
    if y < -0.75 && is_star(x, y) {
        return [1.0; 3];
    }
    let dusk = mix([1.0, 0.5, 0.2], [0.75, 0.14, 0.5], (HORIZON - y) * 1.4);
    let sky = mix(dusk, [0.06, 0.04, 0.32], -y - 0.15);
    mix(sky, [1.0, 0.55, 0.3], 0.5 - from_sun * 1.6)
}

/// One star in each square of a grid, moved about so that the grid does not show.
fn is_star(x: f32, y: f32) -> bool {
    let (x, y) = (x * 2.0, y * 2.0);
    let scatter = |seed: f32| 0.4 * (x.round() * seed + y.round().powi(2) * 1.3).sin();
    off_grid(x + scatter(12.9)).hypot(off_grid(y + scatter(78.2))) < 0.04
}
