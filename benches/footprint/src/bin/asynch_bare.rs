//! `asynch` without the driver: it only uses each peripheral.
#![no_std]
#![no_main]

use core::hint::black_box;

use bench_footprint::{PANEL, Peripheral, exit};
use display_interface::{AsyncWriteOnlyDataCommand, DataFormat};
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;

async fn show(frame: &mut [u8]) -> Option<()> {
    Peripheral.set_high().ok()?;
    Peripheral.delay_us(1).await;
    Peripheral.send_commands(DataFormat::U8(frame)).await.ok()?;
    Peripheral.send_data(DataFormat::U8(frame)).await.ok()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    exit(embassy_futures::block_on(show(black_box(&mut [0; PANEL.frame_len()]))).is_some())
}
