//! Writes two of embedded-graphics' fonts as sheets.

use embedded_graphics::{image::GetPixel, mono_font::ascii, prelude::*};

fn main() -> std::io::Result<()> {
    for (name, font) in [("6x10", ascii::FONT_6X10), ("10x20", ascii::FONT_10X20)] {
        let is_on = |point| font.image.pixel(point).is_some_and(|pixel| pixel.is_on());
        let bits = Vec::from_iter(font.image.bounding_box().points().map(is_on));
        let byte = |bits: &[bool]| bits.iter().fold(0, |byte, &bit| byte << 1 | u8::from(bit));
        let bytes = Vec::from_iter(bits.chunks(8).map(byte));
        std::fs::write(format!("assets/font-{name}.bin"), bytes)?;
    }
    Ok(())
}
