//! A computed picture, a row at a time.

use embedded_graphics::prelude::*;
use ssd1362::{Error, FastDraw, PackedImage};

/// Gives each pixel that `target` keeps the colour that `shade` has for it.
pub fn draw<D>(target: &mut D, shade: impl Fn(Point) -> D::Color) -> Result<(), Error>
where
    D: FastDraw<Color: IntoStorage<Storage: Into<u32>>>,
{
    let bits = <D::Color as PixelColor>::Raw::BITS_PER_PIXEL;
    const { assert!(<D::Color as PixelColor>::Raw::BITS_PER_PIXEL >= 4) };
    let raw = |x, y| -> u32 { shade(Point::new(x, y)).into_storage().into() };
    let area = target.visible_area();
    let mut row = [0; 192]; // 96 pixels of RGB565, or 384 gray ones
    for y in area.rows() {
        // In gray and in colour, two pixels fill whole bytes.
        let pairs = row.chunks_exact_mut(bits / 4);
        let mut x = area.top_left.x;
        for bytes in pairs.take(area.size.width.div_ceil(2) as usize) {
            let pair = raw(x, y) << bits | raw(x + 1, y);
            bytes.copy_from_slice(&pair.to_be_bytes()[4 - bits / 4..]);
            x += 2;
        }
        let image = PackedImage::new(&row, Size::new(area.size.width, 1))?;
        target.draw_image(&image, Point::new(area.top_left.x, y));
    }
    Ok(())
}
