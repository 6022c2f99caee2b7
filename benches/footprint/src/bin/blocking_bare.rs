//! `blocking` without the driver: it only uses each peripheral.
#![no_std]
#![no_main]

use core::hint::black_box;

use bench_footprint::{PANEL, Peripheral, exit};
use display_interface::{DataFormat, WriteOnlyDataCommand};
use embedded_hal::{delay::DelayNs, digital::OutputPin};

fn show(frame: &mut [u8]) -> Option<()> {
    Peripheral.set_high().ok()?;
    Peripheral.delay_us(1);
    Peripheral.send_commands(DataFormat::U8(frame)).ok()?;
    Peripheral.send_data(DataFormat::U8(frame)).ok()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    exit(show(black_box(&mut [0; PANEL.frame_len()])).is_some())
}
