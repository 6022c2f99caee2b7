//! The screen. The host draws it too, to check each frame.

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::Text,
};

/// Clears and redraws four lines, a digit and a bar. The last two change in every frame.
pub fn draw<D: DrawTarget<Color = BinaryColor>>(n: u32, target: &mut D) -> Result<(), D::Error> {
    target.clear(BinaryColor::Off)?;
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    for (item, row) in ["Brightness", "Network", "Sensors", "Volume"]
        .iter()
        .zip(0..)
    {
        Text::new(item, Point::new(3, 9 + 12 * row), style).draw(target)?;
    }
    let level = n as usize % 8;
    let digit = "01234567".get(level..=level).unwrap_or_default();
    Text::new(digit, Point::new(110, 45), style).draw(target)?;
    let bar = Rectangle::new(Point::new(3, 54), Size::new(15 * level as u32 + 8, 6));
    target.fill_solid(&bar, BinaryColor::On)
}
