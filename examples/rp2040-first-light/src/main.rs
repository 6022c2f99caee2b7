//! Shows the numbered pictures of docs/first-light.md, once, and then switches the display off.
#![no_std]
#![no_main]

mod preset;
#[allow(dead_code, reason = "each preset takes only some of the steps")]
mod steps;
#[cfg_attr(feature = "i2c", path = "i2c.rs")]
#[cfg_attr(not(feature = "i2c"), path = "spi.rs")]
mod wiring;

use defmt::{info, unwrap};
use embassy_executor::Spawner;
use embassy_rp::gpio::{Level, Output};
use embassy_time::Delay;
use preset::PANEL;
use ssd13xx_core::Display;
use static_cell::ConstStaticCell;
use {defmt_rtt as _, panic_probe as _};

static FRAME: ConstStaticCell<[u8; PANEL.frame_len()]> =
    ConstStaticCell::new([0; PANEL.frame_len()]);

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let (bus, reset, vcc) = wiring::connect(embassy_rp::init(Default::default()));
    let rig = steps::Rig {
        display: Display::new(bus, PANEL).buffered(FRAME.take()),
        reset: Output::new(reset, Level::High),
        vcc: Output::new(vcc, Level::Low),
        delay: Delay,
        on_shown: &mut |number| info!("that was picture {}", number),
    };
    let _pins = unwrap!(rig.run().await);
    info!("finished");
    // A pin that is dropped floats.
    core::future::pending().await
}
