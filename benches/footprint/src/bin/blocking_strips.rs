//! Start-up, and a fill in strips.
#![no_std]
#![no_main]

use core::hint::black_box;

use bench_footprint::{PANEL, Peripheral, bus, exit, fill};
use ssd13xx_core::{Blocking, Display, Error};

fn show(buffer: &mut [u8]) -> Result<(), Error> {
    let mut display = Display::<_, _, _, _, Blocking>::new(bus(), PANEL);
    display.reset(&mut Peripheral, &mut Peripheral)?;
    display.init(&mut Peripheral)?;
    display.draw_strips(buffer, |strip| fill(strip))
}

#[cortex_m_rt::entry]
fn main() -> ! {
    exit(show(black_box(&mut [0; PANEL.strip_len(8)])).is_ok())
}
