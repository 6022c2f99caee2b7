//! The picture's parts. They need no particular display, so they also draw on the host.

use core::fmt::Write;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Styled};
use embedded_graphics::text::{Alignment, Text};
use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use heapless::String;

pub fn ring(center: Point) -> Styled<Circle, PrimitiveStyle<Gray4>> {
    Circle::with_center(center, 124).into_styled(PrimitiveStyle::with_stroke(Gray4::new(6), 4))
}

pub fn words(seconds: u64) -> String<32> {
    let mut words = String::new();
    write!(words, "Uptime\n{seconds} s").expect("any u64 fits");
    words
}

pub fn label(words: &str, center: Point) -> Text<'_, MonoTextStyle<'static, Gray4>> {
    let style = MonoTextStyle::new(&FONT_10X20, Gray4::WHITE);
    Text::with_alignment(words, center - Point::new(0, 4), style, Alignment::Center)
}
