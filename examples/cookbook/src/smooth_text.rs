//! Anti-aliased text from mplusfonts, over whatever is on the screen.

use embedded_graphics::framebuffer::{Framebuffer, buffer_size};
use embedded_graphics::pixelcolor::{Gray4, raw::BigEndian, raw::RawU4};
use embedded_graphics::{prelude::*, text::Text};
use mplusfonts::{mplus, style::BitmapFontStyle};
use ssd1362::{Error, FastDraw, Mask};

/// A line of text in white on black, so that each gray says how much of its pixel is covered.
pub type Label = Framebuffer<Gray4, RawU4, BigEndian, 200, 28, { buffer_size::<Gray4>(200, 28) }>;

/// Call it when the text changes.
pub fn render(text: &str) -> Label {
    // Typeface, weight, size, hinting, positions within a pixel, bits a pixel, characters.
    let font = mplus!(1, MEDIUM, 24, true, 1, 4, '0'..='9', ["Zürich, -. °C"]);
    let style = BitmapFontStyle::new(&font, Gray4::WHITE);
    let mut label = Label::new();
    let Ok(_) = Text::new(text, Point::new(0, 22), style).draw(&mut label);
    label
}

/// Call it in every frame, after drawing the picture.
pub fn draw<D: FastDraw>(
    target: &mut D,
    label: &Label,
    at: Point,
    ink: D::Color,
) -> Result<(), Error> {
    target.draw_mask(&Mask::<4>::new(label.data(), label.size())?, at, ink);
    Ok(())
}
