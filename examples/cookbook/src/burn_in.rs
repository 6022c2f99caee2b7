//! Moving a still picture, so that its edges wear evenly.

use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use ssd1362::{Buffered, Bus, Error, Ssd1362};

/// Goes to and fro between -3 and 3, by one a step.
fn sway(step: u32) -> i32 {
    (step % 12).abs_diff(6) as i32 - 3
}

pub fn show(display: &mut Ssd1362<impl Bus, Buffered<'_>>, minutes: u32) -> Result<(), Error> {
    let offset = Point::new(sway(minutes), sway(minutes / 12));
    display.clear(Gray4::BLACK)?;
    crate::fonts::draw(&mut display.translated(offset))?; // your screen
    display.flush()
}
