//! The fast drawing calls, which every target that holds its own pixels has.

mod fast_draw;
mod image;
mod view;
mod viewport;

pub use fast_draw::FastDraw;
pub(crate) use fast_draw::{Key, Surface};
pub use image::{Mask, PackedImage};
pub use view::View;
pub(crate) use viewport::Viewport;

#[cfg(test)]
mod tests;
