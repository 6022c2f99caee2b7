//! A message on a display that may be in any state.

use core::fmt::{Display, Write};

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use embedded_hal::delay::DelayNs;
use embedded_text::TextBox;
use ssd1362::{Bus, Error, Ssd1362, panel::TRULY_OEL9M1020 as PANEL};

pub fn show(bus: impl Bus, delay: &mut impl DelayNs, message: &impl Display) -> Result<(), Error> {
    let mut text = heapless::String::<252>::new();
    let _ = write!(text, "{message}"); // a piece that does not fit ends the text

    let mut display = Ssd1362::new(bus, PANEL);
    display.init(delay)?;
    let style = MonoTextStyle::new(&FONT_6X10, Gray4::WHITE);
    let text = TextBox::new(&text, display.bounding_box(), style);
    display.draw_strips(&mut [0; PANEL.strip_len(4)], |strip| {
        strip.draw_if_visible(&text)
    })
}
