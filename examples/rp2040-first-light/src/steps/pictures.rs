//! The drawings. They fit any screen of at least 96x32.

use core::{convert::Infallible, fmt::Write};

use embedded_graphics::mono_font::{MonoFont, MonoTextStyleBuilder, ascii::FONT_6X10};
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle, Triangle};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use ssd13xx_core::TestPicture;

/// The rows at the top that are kept for a picture's number.
pub const HEADER_ROWS: u16 = 12;

/// A frame of any colour type.
pub trait Screen: DrawTarget<Color: From<Rgb888>, Error = Infallible> {}

impl<T: DrawTarget<Color: From<Rgb888>, Error = Infallible>> Screen for T {}

pub const fn rectangle(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

pub fn fill(screen: &mut impl Screen, area: Rectangle, color: Rgb888) {
    let Ok(()) = screen.fill_solid(&area, color.into());
}

pub fn outline(screen: &mut impl Screen, area: Rectangle) {
    let style = PrimitiveStyle::with_stroke(Rgb888::WHITE.into(), 1);
    let Ok(()) = area.into_styled(style).draw(screen);
}

pub fn text(screen: &mut impl Screen, words: &str, corner: Point, font: &MonoFont<'_>) {
    let style = MonoTextStyleBuilder::new()
        .font(font)
        .text_color(Rgb888::WHITE.into())
        .background_color(Rgb888::BLACK.into());
    let Ok(_) = Text::with_baseline(words, corner, style.build(), Baseline::Top).draw(screen);
}

pub fn number(screen: &mut impl Screen, number: u8) {
    let mut digits = heapless::String::<3>::new();
    write!(digits, "{number}").expect("any u8 fits");
    text(screen, &digits, Point::new(2, 1), &FONT_6X10);
}

pub fn test_picture(screen: &mut impl Screen, picture_number: u8) {
    let Ok(()) = TestPicture::new().draw(screen);
    number(screen, picture_number);
}

/// Eight boxes in two rows, with odd and even edges. Each shares its rows or its columns with the
/// one before.
pub fn boxes(screen: Size) -> impl Iterator<Item = Rectangle> {
    let (across, down) = ((screen.width - 16) / 4, screen.height / 2);
    let size = Size::new(across - 3, down - 3);
    let (across, down) = (across as i32 | 1, down as i32);
    let places = [
        (0, 0),
        (1, 0),
        (1, 1),
        (0, 1),
        (2, 1),
        (2, 0),
        (3, 0),
        (3, 1),
    ];
    places.into_iter().map(move |(column, row)| {
        Rectangle::new(Point::new(13 + column * across, 1 + row * down), size)
    })
}

/// What goes inside a box: a block, or in the last a single dot.
pub fn contents(screen: Size) -> impl Iterator<Item = Rectangle> {
    let blocks = boxes(screen).take(7).map(|frame| frame.offset(-3));
    let dot = boxes(screen).skip(7).map(|frame| frame.center());
    blocks.chain(dot.map(|center| Rectangle::new(center, Size::new(1, 1))))
}

/// The part within `visible` of a wedge that widens from the top of `area` to its bottom, moved up
/// by `rows`.
pub fn wedge(screen: &mut impl Screen, area: Rectangle, rows: i32, visible: Rectangle) {
    let (width, height) = (area.size.width as i32, area.size.height as i32);
    let top = area.top_left.y - rows;
    let corners = [
        (16, top),
        (16, top + height - 1),
        (width - 1, top + height - 1),
    ];
    let style = PrimitiveStyle::with_fill(Rgb888::WHITE.into());
    let Ok(()) = Triangle::from_slice(&corners.map(Point::from))
        .into_styled(style)
        .draw(&mut screen.clipped(&visible));
}

/// The rows below the header.
pub fn body(screen: Size) -> Rectangle {
    let rows = screen.height - u32::from(HEADER_ROWS);
    rectangle(0, HEADER_ROWS.into(), screen.width, rows)
}

/// Square `index` of six, in two rows of three, in the half of a 96x64 screen that starts at `left`.
pub const fn square(left: i32, index: i32) -> Rectangle {
    rectangle(left + 3 + index % 3 * 14, 13 + index / 3 * 15, 12, 12)
}

/// The outline below the squares.
pub const fn slot(left: i32) -> Rectangle {
    rectangle(left + 3, 44, 40, 17)
}

/// In pixels, what the accelerator is asked to draw.
pub fn shapes(screen: &mut impl Screen, left: i32) {
    let quarter_white = Rgb888::new(58, 61, 58);
    let (red, green, blue) = (Rgb888::RED, Rgb888::GREEN, Rgb888::BLUE);
    let colors = [red, green, blue, red, Rgb888::MAGENTA, quarter_white];
    for (index, color) in (0..).zip(colors) {
        fill(screen, square(left, index), color);
    }
    outline(screen, slot(left));
}
