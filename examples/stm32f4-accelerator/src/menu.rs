//! The picture. It needs no particular display, so it also draws on the host.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_7X13};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};

pub const ITEMS: [&str; 4] = ["Play", "Record", "Settings", "About"];

/// Where item `index` is on the screen.
pub fn row(index: usize) -> Rectangle {
    Rectangle::new(Point::new(0, 16 * index as i32), Size::new(96, 16))
}

/// Draws the menu, with no item highlighted.
pub fn draw<D: DrawTarget<Color = Rgb565>>(target: &mut D) -> Result<(), D::Error> {
    target.clear(Rgb565::CSS_NAVY)?;
    let style = MonoTextStyle::new(&FONT_7X13, Rgb565::WHITE);
    for (index, item) in ITEMS.into_iter().enumerate() {
        let corner = row(index).top_left + Point::new(6, 2);
        Text::with_baseline(item, corner, style, Baseline::Top).draw(target)?;
    }
    Ok(())
}
