//! The picture. It needs no particular display, so it also draws on the host.

use core::fmt::Write;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::primitives::{Circle, PrimitiveStyle};
use embedded_graphics::text::{Alignment, Text};
use embedded_graphics::{pixelcolor::Gray4, prelude::*};

/// Draws the uptime in a ring, on a black screen.
pub fn draw<D: DrawTarget<Color = Gray4>>(target: &mut D, seconds: u64) -> Result<(), D::Error> {
    let center = target.bounding_box().center();
    Circle::with_center(center, 124)
        .into_styled(PrimitiveStyle::with_stroke(Gray4::new(6), 4))
        .draw(target)?;

    let mut text = heapless::String::<32>::new();
    write!(text, "Uptime\n{seconds} s").expect("any u64 fits");
    let style = MonoTextStyle::new(&FONT_10X20, Gray4::WHITE);
    let position = center - Point::new(0, 4);
    Text::with_alignment(&text, position, style, Alignment::Center).draw(target)?;
    Ok(())
}
