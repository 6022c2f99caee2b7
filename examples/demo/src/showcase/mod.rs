//! A screen for each chip, laid out for any size: a caption, and a picture in the space left. The
//! SSD1362 shows the scene `player` instead.

mod light;
mod marbles;
mod sunset;
mod watch;

use std::time::Duration;

use embedded_graphics::{
    mono_font::{MonoFont, MonoTextStyle, ascii::*},
    pixelcolor::Rgb888,
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};
use ssd13xx_sim::Chip;

use crate::drawing::Drawing;

/// The panel on which the demo shows each chip.
pub const PANELS: [&str; 4] = [
    "ssd1362-truly",
    "ssd1320-160x160",
    "ssd0332-96x64",
    "ssd1331-96x64",
];

/// The screens repeat after this many frames.
const FRAMES: usize = 12;
/// How long a frame shows.
pub const FRAME_TIME: Duration = Duration::from_millis(125);

/// From the largest down.
const FONTS: [&MonoFont; 5] = [
    &FONT_10X20,
    &FONT_7X13_BOLD,
    &FONT_6X10,
    &FONT_5X8,
    &FONT_4X6,
];
const MARGIN: u32 = 2;
const SUBDUED: Rgb888 = Rgb888::new(150, 160, 180);

/// Frame `index` of the screen for `chip`, at `size`.
pub fn screen(chip: Chip, size: Size, index: usize) -> Drawing {
    // How far the loop has gone, from 0 to 1.
    let phase = (index % FRAMES) as f32 / FRAMES as f32;
    let mut drawing = Drawing::new(size);
    let (name, dots) = (chip.to_string(), format!("{}x{}", size.width, size.height));
    let area = if size.width >= 3 * size.height {
        caption_at_left(&mut drawing, &name, &dots)
    } else {
        caption_below(&mut drawing, &name, &dots)
    };
    match chip {
        Chip::Ssd1320 => light::paint(&mut drawing, area, |x, y| watch::shade(x, y, phase)),
        Chip::Ssd0332 => light::paint(&mut drawing, area, |x, y| sunset::shade(x, y, phase)),
        // The ring lies along the longer side.
        _ if size.height > size.width => light::paint(&mut drawing, area, |x, y| {
            marbles::shade(1.3 * y, 1.3 * x, phase)
        }),
        _ => light::paint(&mut drawing, area, |x, y| marbles::shade(x, y, phase)),
    }
    drawing
}

/// Returns the area that is left.
fn caption_at_left(drawing: &mut Drawing, name: &str, dots: &str) -> Rectangle {
    let Size { width, height } = drawing.size();
    let (font, name_size) = fit(name, Size::new(width / 3, height / 2));
    let small = &FONT_6X10;
    let top = height.saturating_sub(name_size.height + small.character_size.height) / 2;
    write(drawing, name, (MARGIN, top), font, Rgb888::WHITE);
    write(
        drawing,
        dots,
        (MARGIN, top + name_size.height),
        small,
        SUBDUED,
    );
    let left = name_size.width + 4 * MARGIN;
    Rectangle::new(
        Point::new(left as i32, 0),
        Size::new(width.saturating_sub(left), height),
    )
}

/// Returns the area that is left.
fn caption_below(drawing: &mut Drawing, name: &str, dots: &str) -> Rectangle {
    let Size { width, height } = drawing.size();
    let room = width.saturating_sub(2 * MARGIN);
    let (font, name_size) = fit(name, Size::new(room, (height / 10).max(10)));
    let top = height.saturating_sub(name_size.height);
    let dots_width = text_size(dots, font).width;
    if name_size.width + 2 * MARGIN + dots_width <= room {
        write(drawing, name, (MARGIN, top), font, Rgb888::WHITE);
        write(
            drawing,
            dots,
            (MARGIN + room - dots_width, top),
            font,
            SUBDUED,
        );
    } else {
        let left = width.saturating_sub(name_size.width) / 2;
        write(drawing, name, (left, top), font, Rgb888::WHITE);
    }
    Rectangle::new(Point::zero(), Size::new(width, top.saturating_sub(1)))
}

/// The largest font in which `text` fits `room`, or else the smallest, and the text's size in it.
fn fit(text: &str, room: Size) -> (&'static MonoFont<'static>, Size) {
    let fits = |font: &&MonoFont| text_size(text, font).component_max(room) == room;
    let font = FONTS.into_iter().find(fits).unwrap_or(&FONT_4X6);
    (font, text_size(text, font))
}

fn text_size(text: &str, font: &MonoFont) -> Size {
    font.character_size
        .component_mul(Size::new(text.len() as u32, 1))
}

fn write(drawing: &mut Drawing, text: &str, (x, y): (u32, u32), font: &MonoFont, color: Rgb888) {
    let (at, style) = (
        Point::new(x as i32, y as i32),
        MonoTextStyle::new(font, color),
    );
    let Ok(_) = Text::with_baseline(text, at, style, Baseline::Top).draw(drawing);
}
