//! What the host and ARM benchmarks share.
#![cfg_attr(not(feature = "std"), no_std)]

extern crate alloc;

mod advised;
pub mod animations;
mod discard;
pub mod report;

pub use advised::Advised;
pub use discard::Discard;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
pub use ssd13xx_kit::{limits, player, scenes};

/// The scenes whose frames are timed. The last needs the fast drawing calls.
pub const TIMED_SCENES: [&str; 7] = {
    let [clock, dashboard, sprite, chart, menu, video] = scenes::SCENES;
    [clock, dashboard, sprite, chart, menu, video, player::NAME]
};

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
