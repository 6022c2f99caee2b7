//! A firmware's battery screen. It names no HAL, so it builds for the board and for the host.
#![no_std]

use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use ssd1331::{Buffered, Bus, Error, Ssd1331};

const CASE: Rectangle = Rectangle::new(Point::new(20, 20), Size::new(54, 24));
const TERMINAL: Rectangle = Rectangle::new(Point::new(74, 27), Size::new(3, 10));
const LOW_PERCENT: u8 = 20;

/// Shows a battery with a bar of one dot for each 2%, which is red when the charge is low.
pub fn show_battery(
    display: &mut Ssd1331<impl Bus, Buffered<'_>>,
    percent: u8,
) -> Result<(), Error> {
    display.clear(Rgb565::BLACK)?;
    let outline = PrimitiveStyle::with_stroke(Rgb565::WHITE, 1);
    CASE.into_styled(outline).draw(display)?;
    display.fill_solid(&TERMINAL, Rgb565::WHITE)?;

    let mut bar = CASE.offset(-2);
    bar.size.width = u32::from(percent.min(100)) / 2;
    let low = percent <= LOW_PERCENT;
    display.fill_solid(&bar, if low { Rgb565::RED } else { Rgb565::GREEN })?;
    display.flush()
}
