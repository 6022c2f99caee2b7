//! Start-up, and a fill that goes straight to the controller.
#![no_std]
#![no_main]

use core::hint::black_box;

use bench_footprint::{PANEL, Peripheral, bus, exit};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use ssd13xx_core::{Blocking, Display, Error};

fn show() -> Result<(), Error> {
    let mut display = Display::<_, _, _, _, Blocking>::new(bus(), PANEL);
    display.reset(&mut Peripheral, &mut Peripheral)?;
    display.init(&mut Peripheral)?;
    let colors = core::iter::repeat(black_box(Rgb888::WHITE.into()));
    display.write_pixels(&black_box(display.bounding_box()), colors)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    exit(show().is_ok())
}
