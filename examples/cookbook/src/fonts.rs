//! Text in u8g2's fonts.

use embedded_graphics::{pixelcolor::Gray4, prelude::*, text::Text};
use u8g2_fonts::{U8g2TextStyle, fonts};

pub fn draw<D: DrawTarget<Color = Gray4>>(display: &mut D) -> Result<(), D::Error> {
    let large = U8g2TextStyle::new(fonts::u8g2_font_helvB24_tf, Gray4::WHITE);
    let small = U8g2TextStyle::new(fonts::u8g2_font_helvR12_tf, Gray4::new(8));
    Text::new("21.5 °C", Point::new(8, 32), large).draw(display)?;
    Text::new("Zürich, 48 % humidity", Point::new(8, 55), small).draw(display)?;
    Ok(())
}
