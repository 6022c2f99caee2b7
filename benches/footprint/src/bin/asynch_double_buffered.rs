//! Start-up, a fill in a back buffer and its flush, all async.
#![no_std]
#![no_main]

use core::hint::black_box;

use bench_footprint::{PANEL, Peripheral, bus, exit, fill};
use ssd13xx_core::{Async, Display, Error};

async fn show(frames: &mut [u8]) -> Result<(), Error> {
    let (mut display, mut back) =
        Display::<_, _, _, _, Async>::new(bus(), PANEL).double_buffered(frames);
    display.reset(&mut Peripheral, &mut Peripheral).await?;
    display.init(&mut Peripheral).await?;
    fill(&mut back)?;
    display.present(&mut back)?;
    display.flush().await
}

#[cortex_m_rt::entry]
fn main() -> ! {
    exit(embassy_futures::block_on(show(black_box(&mut [0; PANEL.shadow_len()]))).is_ok())
}
