//! Naive versions of a canvas and of a controller's RAM, for the unit tests.

mod mirror;
mod picture;

pub use mirror::Mirror;
pub(crate) use picture::in_each_format;
pub use picture::{Naive, Picture, check_drawing, image_of};

use crate::testing::Vec;

/// The bits of a bitmap, lowest first.
pub fn bits_of(groups: &[u32]) -> Vec<bool> {
    let bit = |at: usize| groups[at / 32] >> (at % 32) & 1 == 1;
    (0..groups.len() * 32).map(bit).collect()
}
