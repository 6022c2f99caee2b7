//! The test picture on an SSD0332 in each rotation, over an 8-bit 8080 bus made of plain pins.
#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_graphics::prelude::*;
use ssd0332::bus::{Generic8BitBus, NoPin, Parallel8080, Pins8080};
use ssd0332::{Rotation, Ssd0332, TestPicture, panel::GENERIC_96X64 as PANEL};
use stm32f4xx_hal::gpio::{PinState, Speed};
use stm32f4xx_hal::hal::delay::DelayNs;
use stm32f4xx_hal::{dwt::DwtExt, pac, prelude::*, rcc::Config};
use {defmt_rtt as _, panic_probe as _};

/// Pins start at `Low`, whose edges are slower than the 15 ns that the controller allows.
const SPEED: Speed = Speed::High;

const ROTATIONS: [Rotation; 4] = [
    Rotation::Deg0,
    Rotation::Deg90,
    Rotation::Deg180,
    Rotation::Deg270,
];

#[cortex_m_rt::entry]
fn main() -> ! {
    let p = unwrap!(pac::Peripherals::take());
    let core = unwrap!(cortex_m::Peripherals::take());
    let mut rcc = p.RCC.freeze(Config::hsi().sysclk(96.MHz()));
    // This delay counts CPU cycles, so it can time strobes that are shorter than a microsecond.
    // A timer's `delay_ns` would wait as many microseconds.
    let mut delay = core.DWT.constrain(core.DCB, &rcc.clocks).delay();

    let (a, b) = (p.GPIOA.split(&mut rcc), p.GPIOB.split(&mut rcc));
    let lines = Generic8BitBus::new((
        b.pb12.into_push_pull_output().speed(SPEED),
        b.pb13.into_push_pull_output().speed(SPEED),
        b.pb14.into_push_pull_output().speed(SPEED),
        b.pb15.into_push_pull_output().speed(SPEED),
        b.pb6.into_push_pull_output().speed(SPEED),
        b.pb7.into_push_pull_output().speed(SPEED),
        b.pb8.into_push_pull_output().speed(SPEED),
        b.pb9.into_push_pull_output().speed(SPEED),
    ));
    // CS starts high, or the chip could latch a stray byte.
    let cs = a.pa1.into_push_pull_output_in_state(PinState::High);
    let wr = a.pa3.into_push_pull_output_in_state(PinState::High);
    let pins = Pins8080 {
        cs: cs.speed(SPEED),
        dc: a.pa2.into_push_pull_output().speed(SPEED),
        wr: wr.speed(SPEED),
        rd: NoPin,
    };
    let mut reset = b.pb0.into_push_pull_output_in_state(PinState::High);
    let bus = Parallel8080::new(lines, pins).with_delay(delay);

    let mut frame = [0; PANEL.frame_len()];
    let mut display = Ssd0332::new(bus, PANEL).buffered(&mut frame);
    unwrap!(display.reset(&mut reset, &mut delay));
    unwrap!(display.init(&mut delay));

    loop {
        for rotation in ROTATIONS {
            info!("showing {}", rotation);
            display.set_orientation(rotation);
            let Ok(()) = TestPicture::new().draw(&mut display);
            unwrap!(display.flush());
            delay.delay_ms(2_000);
        }
    }
}
