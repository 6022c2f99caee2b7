//! The menu. It needs no particular display, so it also draws on the host.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

const ITEMS: [&str; 4] = ["Heater", "Fan", "Lamp", "Alarm"];
const ROW: Size = Size::new(256, 16);
const NAME_AT: Point = Point::new(8, 3);
const VALUE_AT: Point = Point::new(230, 3);

#[derive(Clone, Copy)]
pub enum Key {
    Next,
    Switch,
}

#[derive(Default)]
pub struct Menu {
    chosen: usize,
    is_on: [bool; ITEMS.len()],
}

impl Menu {
    pub fn press(&mut self, key: Key) {
        match key {
            Key::Next => self.chosen = (self.chosen + 1) % ITEMS.len(),
            Key::Switch => self.is_on[self.chosen] ^= true,
        }
    }

    pub fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        for (index, (name, is_on)) in ITEMS.into_iter().zip(self.is_on).enumerate() {
            let corner = Point::new(0, index as i32 * ROW.height as i32);
            let background = BinaryColor::from(index == self.chosen);
            target.fill_solid(&Rectangle::new(corner, ROW), background)?;

            let style = MonoTextStyle::new(&FONT_6X10, background.invert());
            let value = if is_on { "on" } else { "off" };
            for (words, offset) in [(name, NAME_AT), (value, VALUE_AT)] {
                Text::with_baseline(words, corner + offset, style, Baseline::Top).draw(target)?;
            }
        }
        Ok(())
    }
}
