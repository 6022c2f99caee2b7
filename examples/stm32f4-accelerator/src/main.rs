//! A menu on an SSD1331 with no frame buffer, over blocking SPI. The controller does the large
//! fills and moves the highlight.
#![no_std]
#![no_main]

use defmt::{info, unwrap};
use display_interface_spi::SPIInterface;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_7X13};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use embedded_hal_bus::spi::ExclusiveDevice;
use ssd1331::{Ssd1331, accelerator::Operation, panel::GENERIC_96X64 as PANEL};
use stm32f4xx_hal::hal::{delay::DelayNs, spi::MODE_0};
use stm32f4xx_hal::{gpio::PinState, pac, prelude::*, rcc::Config};
use {defmt_rtt as _, panic_probe as _};

/// The SSD1331 allows 6.6 MHz. The HAL may round a rate up, so this one divides 96 MHz exactly.
const SPI_HZ: u32 = 6_000_000;
const ITEMS: [&str; 4] = ["Play", "Record", "Settings", "About"];

#[cortex_m_rt::entry]
fn main() -> ! {
    let p = unwrap!(pac::Peripherals::take());
    let core = unwrap!(cortex_m::Peripherals::take());
    let mut rcc = p.RCC.freeze(Config::hsi().sysclk(96.MHz()));
    let mut delay = core.SYST.delay(&rcc.clocks);

    let (a, b) = (p.GPIOA.split(&mut rcc), p.GPIOB.split(&mut rcc));
    let (sck, mosi) = (a.pa5, a.pa7);
    let cs = a.pa4.into_push_pull_output_in_state(PinState::High);
    let dc = b.pb0.into_push_pull_output();
    let mut reset = b.pb1.into_push_pull_output_in_state(PinState::High);

    let pins = (Some(sck), pac::SPI1::NoMiso, Some(mosi));
    let spi = p.SPI1.spi(pins, MODE_0, SPI_HZ.Hz(), &mut rcc);
    let Ok(spi) = ExclusiveDevice::new_no_delay(spi, cs);

    let mut display = Ssd1331::new(SPIInterface::new(spi, dc), PANEL);
    unwrap!(display.reset(&mut reset, &mut delay));
    unwrap!(display.init(&mut delay));
    unwrap!(draw_menu(&mut display.accelerated(&mut delay, SPI_HZ)));

    loop {
        for (index, item) in ITEMS.into_iter().enumerate() {
            info!("selected {}", item);
            let source = row(index);
            let to = source.top_left;
            let invert = Operation::InvertedCopy { source, to };
            unwrap!(display.accelerate(invert, &mut delay));
            delay.delay_ms(700);
            unwrap!(display.accelerate(invert, &mut delay));
        }
    }
}

fn row(index: usize) -> Rectangle {
    Rectangle::new(Point::new(0, 16 * index as i32), Size::new(96, 16))
}

fn draw_menu<D: DrawTarget<Color = Rgb565>>(target: &mut D) -> Result<(), D::Error> {
    target.clear(Rgb565::CSS_NAVY)?;
    let style = MonoTextStyle::new(&FONT_7X13, Rgb565::WHITE);
    for (index, item) in ITEMS.into_iter().enumerate() {
        let corner = row(index).top_left + Point::new(6, 2);
        Text::with_baseline(item, corner, style, Baseline::Top).draw(target)?;
    }
    Ok(())
}
