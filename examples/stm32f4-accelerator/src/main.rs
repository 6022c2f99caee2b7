//! A menu on an SSD1331 with no frame buffer, over blocking SPI. The controller does the large
//! fills and moves the highlight.
#![no_std]
#![no_main]

mod menu;

use defmt::{info, unwrap};
use display_interface_spi::SPIInterface;
use embedded_hal_bus::spi::ExclusiveDevice;
use ssd1331::{Ssd1331, accelerator::Operation, panel::GENERIC_96X64 as PANEL};
use stm32f4xx_hal::gpio::{PinState, Speed};
use stm32f4xx_hal::hal::{delay::DelayNs, spi::MODE_0};
use stm32f4xx_hal::{pac, prelude::*, rcc::Config};
use {defmt_rtt as _, panic_probe as _};

/// The SSD1331 allows 6.6 MHz. The HAL may round a rate up, so this one divides SPI2's 48 MHz
/// exactly.
const SPI_HZ: u32 = 6_000_000;
/// Pins start at `Low`, whose edges are slower than the 15 ns that the controller allows.
const SPEED: Speed = Speed::High;

#[cortex_m_rt::entry]
fn main() -> ! {
    let p = unwrap!(pac::Peripherals::take());
    let core = unwrap!(cortex_m::Peripherals::take());
    let mut rcc = p.RCC.freeze(Config::hsi().sysclk(96.MHz()));
    let mut delay = core.SYST.delay(&rcc.clocks);

    let (a, b) = (p.GPIOA.split(&mut rcc), p.GPIOB.split(&mut rcc));
    let sck = b.pb13.into_alternate().speed(SPEED);
    let mosi = b.pb15.into_alternate().speed(SPEED);
    let cs = b.pb12.into_push_pull_output_in_state(PinState::High);
    let dc = b.pb14.into_push_pull_output().speed(SPEED);
    let mut reset = a.pa8.into_push_pull_output_in_state(PinState::High);

    let pins = (Some(sck), pac::SPI2::NoMiso, Some(mosi));
    let spi = p.SPI2.spi(pins, MODE_0, SPI_HZ.Hz(), &mut rcc);
    let Ok(spi) = ExclusiveDevice::new_no_delay(spi, cs.speed(SPEED));

    let mut display = Ssd1331::new(SPIInterface::new(spi, dc), PANEL);
    unwrap!(display.reset(&mut reset, &mut delay));
    unwrap!(display.init(&mut delay));
    unwrap!(menu::draw(&mut display.accelerated(&mut delay, SPI_HZ)));

    loop {
        for (index, item) in menu::ITEMS.into_iter().enumerate() {
            info!("selected {}", item);
            let source = menu::row(index);
            let to = source.top_left;
            let invert = Operation::InvertedCopy { source, to };
            unwrap!(display.accelerate(invert, &mut delay));
            delay.delay_ms(700);
            unwrap!(display.accelerate(invert, &mut delay));
        }
    }
}
