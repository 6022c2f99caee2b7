//! Scaling an image to a size, with its proportions kept.

use image::{
    Rgb, RgbImage,
    imageops::{self, FilterType},
};

use crate::memory;

/// Scaling holds pixels as four floats.
const BYTES_WHILE_SCALING: u64 = 16;

/// A width and a height.
pub type Size = (u32, u32);

/// The whole image, centred on `background`.
pub fn inside(image: &RgbImage, size: Size, background: Rgb<u8>) -> Result<RgbImage, String> {
    let scaled = scale(image, largest_like(image.dimensions(), size))?;
    memory::check(3 * memory::pixels(size))?;
    let mut fitted = RgbImage::from_pixel(size.0, size.1, background);
    let (left, top) = margins(scaled.dimensions(), size);
    imageops::replace(&mut fitted, &scaled, left.into(), top.into());
    Ok(fitted)
}

/// As much of the middle of the image as has the proportions of `size`.
pub fn cover(image: &RgbImage, size: Size) -> Result<RgbImage, String> {
    let kept = largest_like(size, image.dimensions());
    let (left, top) = margins(kept, image.dimensions());
    memory::check(3 * memory::pixels(kept))?;
    scale(
        &imageops::crop_imm(image, left, top, kept.0, kept.1).to_image(),
        size,
    )
}

fn scale(image: &RgbImage, (width, height): Size) -> Result<RgbImage, String> {
    // Columns are scaled first, and then rows. The filter's weights may take a column and a row.
    let held = memory::pixels((image.width(), height + 1)) + u64::from(image.height());
    memory::check(BYTES_WHILE_SCALING * held + 3 * memory::pixels((width, height)))?;
    let factor = width / image.width();
    let is_whole_multiple = (width, height) == (factor * image.width(), factor * image.height());
    // Icons and pixel art stay sharp where they can.
    let filter = match is_whole_multiple {
        true => FilterType::Nearest,
        false => FilterType::CatmullRom,
    };
    Ok(imageops::resize(image, width, height, filter))
}

/// The largest size with the proportions of `shape` that fits in `room`. No side is 0.
fn largest_like(shape: Size, room: Size) -> Size {
    let follow = |side: u32, to: u32, from: u32, limit: u32| {
        let scaled = (u64::from(side) * u64::from(to) + u64::from(from / 2)) / u64::from(from);
        scaled.clamp(1, limit.into()) as u32
    };
    (
        follow(shape.0, room.1, shape.1, room.0),
        follow(shape.1, room.0, shape.0, room.1),
    )
}

/// The left and top margins that centre `inner` in `outer`.
fn margins(inner: Size, outer: Size) -> Size {
    ((outer.0 - inner.0) / 2, (outer.1 - inner.1) / 2)
}
