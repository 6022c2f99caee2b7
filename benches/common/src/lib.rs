//! What the host and ARM benchmarks share.
#![no_std]

#[macro_use]
extern crate alloc;

pub mod animations;
pub mod report;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
pub use ssd13xx_kit::scenes;

/// Draws frame `n` of a scene or an animation.
pub fn draw<D: DrawTarget<Color: From<Rgb888>>>(
    name: &str,
    n: i32,
    target: &mut D,
) -> Result<(), D::Error> {
    if scenes::SCENES.contains(&name) {
        scenes::draw(name, n, target)
    } else {
        animations::draw(name, n, target)
    }
}
