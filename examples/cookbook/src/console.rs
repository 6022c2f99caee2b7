//! A console for `write!` that scrolls.

use core::fmt;

use embedded_graphics::mono_font::{MonoTextStyle, iso_8859_1::FONT_6X10};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use ssd1362::{Buffered, Bus, Ssd1362};

const STYLE: MonoTextStyle<Gray4> = MonoTextStyle::new(&FONT_6X10, Gray4::WHITE);
const CELL: Size = FONT_6X10.character_size;

pub struct Console<'a, B> {
    pub display: Ssd1362<B, Buffered<'a>>,
    pub cursor: Point,
}

impl<B: Bus> fmt::Write for Console<'_, B> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let last = Point::zero() + self.display.size() - CELL;
        for character in text.chars().filter(|&character| character != '\r') {
            if character == '\n' || self.cursor.x > last.x {
                self.cursor = Point::new(0, self.cursor.y + CELL.height as i32);
            }
            if character == '\n' {
                continue;
            }
            while self.cursor.y > last.y {
                self.display.scroll(CELL.height as i32);
                self.cursor.y -= CELL.height as i32;
            }
            let mut bytes = [0; 4];
            let glyph = character.encode_utf8(&mut bytes);
            let glyph = Text::with_baseline(glyph, self.cursor, STYLE, Baseline::Top);
            let Ok(next) = glyph.draw(&mut self.display);
            self.cursor = next;
        }
        self.display.flush().map_err(|_| fmt::Error)
    }
}
