//! Start-up, a fill and a buffered flush.
#![no_std]
#![no_main]

use core::hint::black_box;

use bench_footprint::{PANEL, Peripheral, bus, exit, fill};
use ssd13xx_core::{Blocking, Display, Error};

fn show(frame: &mut [u8]) -> Result<(), Error> {
    let mut display = Display::<_, _, _, _, Blocking>::new(bus(), PANEL).buffered(frame);
    display.reset(&mut Peripheral, &mut Peripheral)?;
    display.init(&mut Peripheral)?;
    fill(&mut display)?;
    display.flush()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    exit(show(black_box(&mut [0; PANEL.frame_len()])).is_ok())
}
