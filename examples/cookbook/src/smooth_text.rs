//! Anti-aliased text, from mplusfonts.

use embedded_graphics::{pixelcolor::Gray4, prelude::*, text::Text};
use mplusfonts::{mplus, style::BitmapFontStyle};

pub fn draw<D: DrawTarget<Color = Gray4>>(display: &mut D) -> Result<(), D::Error> {
    // Typeface, weight, size, hinting, positions within a pixel, bits a pixel, characters.
    let large = mplus!(1, MEDIUM, 34, true, 1, 4, '0'..='9', [". °C"]);
    let small = mplus!(1, REGULAR, 15, true, 2, 4, ["Zürich, 48 % humidity"]);
    let large = BitmapFontStyle::new(&large, Gray4::WHITE);
    let small = BitmapFontStyle::new(&small, Gray4::new(10));
    Text::new("21.5 °C", Point::new(8, 32), large).draw(display)?;
    Text::new("Zürich, 48 % humidity", Point::new(8, 57), small).draw(display)?;
    Ok(())
}
