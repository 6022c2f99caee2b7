//! A watch face with smooth hands, which is what sixteen grays are good for.

use std::f32::consts::TAU;

use super::light::{Light, off_grid};

/// For each hand: its share of a turn, its length, half its width, and its gray.
fn hands(phase: f32) -> [(f32, f32, f32, f32); 3] {
    [
        (33.0 / 60.0 + phase, 0.80, 0.009, 0.7),
        (7.6 / 60.0, 0.74, 0.028, 1.0),
        (10.13 / 12.0, 0.48, 0.040, 1.0),
    ]
}

/// As `phase` goes from 0 to 1, the thin hand goes round.
pub fn shade(x: f32, y: f32, phase: f32) -> Light {
    let radius = x.hypot(y);
    let turn = x.atan2(-y) / TAU;
    let from_mark = |count: f32| off_grid(turn * count) / count * TAU * radius;
    let hand = hands(phase).into_iter().find(|&(turn, length, width, _)| {
        let (sin, cos) = (turn * TAU).sin_cos();
        let (along, aside) = (x * sin - y * cos, x * cos + y * sin);
        (along - along.clamp(-0.2 * length, length)).hypot(aside) < width
    });
    let gray = match (radius, hand) {
        (..0.025, _) => 0.0,
        (..0.07, _) => 1.0,
        (_, Some((.., gray))) => gray,
        (0.70..0.86, _) if from_mark(12.0) < 0.022 => 1.0,
        (0.80..0.86, _) if from_mark(60.0) < 0.009 => 0.6,
        // A brushed dial and a polished rim catch the light on opposite sides.
        (..0.60, _) => 0.15 + 0.12 * (2.0 * TAU * (turn - 0.06)).cos(),
        (0.60..0.615, _) => 0.35,
        (0.91..0.98, _) => 0.62 + 0.36 * (2.0 * TAU * (turn + 0.125)).cos(),
        // Ripples fill the rest of a long screen.
        (1.1.., _) if off_grid(radius * 4.0) < 0.1 => 0.45 / radius,
        _ => 0.0,
    };
    [gray; 3]
}
