//! Taking an image's transparency out of it. This is done before any scaling, so that the colours
//! of transparent pixels cannot bleed into the rest.

use image::{ColorType, DynamicImage, GenericImageView, Rgb, RgbImage, Rgba};

use crate::memory;

/// Paint programs and GIF give an alpha channel to images that make no use of it.
pub fn is_used(image: &DynamicImage) -> bool {
    image.color().has_alpha() && image.pixels().any(|(_, _, pixel)| pixel[3] < u8::MAX)
}

/// The memory that taking the transparency out needs.
pub fn bytes_needed(image: &DynamicImage) -> u64 {
    match image.color() {
        ColorType::Rgb8 | ColorType::Rgba8 => 0,
        other => (3 + u64::from(other.has_alpha())) * memory::pixels(image.dimensions()),
    }
}

/// White where the image is opaque, and black where it is transparent.
pub fn as_brightness(image: DynamicImage) -> RgbImage {
    to_rgb(image, |Rgba([.., alpha])| [alpha; 3])
}

pub fn lay_over(image: DynamicImage, background: Rgb<u8>) -> RgbImage {
    if !image.color().has_alpha() {
        return image.into_rgb8();
    }
    to_rgb(image, |pixel| {
        let alpha = u16::from(pixel[3]);
        [0, 1, 2].map(|channel| {
            let (top, under) = (u16::from(pixel[channel]), u16::from(background[channel]));
            ((top * alpha + under * (255 - alpha) + 127) / 255) as u8
        })
    })
}

/// Works in place, as there may be no room for a second copy of a large image.
fn to_rgb(image: DynamicImage, convert: impl Fn(Rgba<u8>) -> [u8; 3]) -> RgbImage {
    let (width, height) = image.dimensions();
    let mut bytes = image.into_rgba8().into_raw();
    let count = bytes.len() / 4;
    for index in 0..count {
        let pixel = Rgba([0, 1, 2, 3].map(|channel| bytes[4 * index + channel]));
        bytes[3 * index..][..3].copy_from_slice(&convert(pixel));
    }
    bytes.truncate(3 * count);
    bytes.shrink_to_fit();
    RgbImage::from_raw(width, height, bytes).expect("three bytes for each pixel")
}
