//! Text from a sheet of glyphs.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd1362::{FastDraw, Mask, checked};

pub static SMALL: Font = Font {
    sheet: checked!(Mask::new(
        include_bytes!("../assets/font-6x10.bin"),
        Size::new(96, 60)
    )),
    glyph: Size::new(6, 10),
};
pub static LARGE: Font = Font {
    sheet: checked!(Mask::new(
        include_bytes!("../assets/font-10x20.bin"),
        Size::new(160, 120)
    )),
    glyph: Size::new(10, 20),
};

pub struct Font {
    /// ASCII from the space on, 16 glyphs to a row.
    pub sheet: Mask<'static, 1>,
    pub glyph: Size,
}

impl Font {
    pub fn draw<D: FastDraw>(&self, target: &mut D, text: &str, mut at: Point, color: D::Color) {
        let Size { width, height } = self.glyph;
        let rows = target.visible_area().rows();
        if at.y >= rows.end || at.y + height as i32 <= rows.start {
            return;
        }
        for character in text.chars() {
            let index = match character {
                ' '..='~' => character as u32 - ' ' as u32,
                _ => '?' as u32 - ' ' as u32,
            };
            let corner = Point::zero() + Size::new(index % 16 * width, index / 16 * height);
            let glyph = self.sheet.cropped(&Rectangle::new(corner, self.glyph));
            target.draw_mask(&glyph, at, color);
            at.x += width as i32;
        }
    }
}
