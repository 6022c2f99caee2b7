//! An SSD1320 on async I²C that lights up at the press of a button. It is drawn in strips, so
//! there is no frame buffer.
#![no_std]
#![no_main]

use core::fmt::Write;

use defmt::{info, warn};
use embassy_executor::Spawner;
use embassy_nrf::gpio::{Input, Level, Output, OutputDrive, Pull};
use embassy_nrf::{bind_interrupts, peripherals::TWISPI0, twim};
use embassy_time::{Delay, Instant, Timer};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::primitives::{Circle, PrimitiveStyle};
use embedded_graphics::text::{Alignment, Text};
use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use ssd1320::bus::{I2cAddress, I2cBus};
use ssd1320::{AsyncBus, Error, Ssd1320Async, panel::GENERIC_160X132 as PANEL};
use {defmt_rtt as _, panic_probe as _};

const STRIP_ROWS: usize = 12;
const SECONDS_LIT: u64 = 5;

bind_interrupts!(struct Irqs {
    TWISPI0 => twim::InterruptHandler<TWISPI0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_nrf::init(Default::default());
    let (sda, scl) = (p.P0_26, p.P0_27);
    let mut reset = Output::new(p.P1_15, Level::High, OutputDrive::Standard);
    let mut button = Input::new(p.P0_11, Pull::Up);

    let mut config = twim::Config::default();
    config.frequency = twim::Frequency::K400;
    // `I2cBus` writes only from RAM, so the HAL needs no buffer for copies of flash.
    let i2c = twim::Twim::new(p.TWISPI0, Irqs, sda, scl, config, &mut []);
    let mut display = Ssd1320Async::new(I2cBus::new(i2c, I2cAddress::Sa0Low), PANEL);

    // I²C reports a module that is missing or loose, so start again after any error.
    loop {
        let Err(error) = run(&mut display, &mut reset, &mut button).await;
        warn!("{}: check the wiring and the address", error);
        Timer::after_secs(1).await;
    }
}

async fn run(
    display: &mut Ssd1320Async<impl AsyncBus>,
    reset: &mut Output<'_>,
    button: &mut Input<'_>,
) -> Result<core::convert::Infallible, Error> {
    display.reset(reset, &mut Delay).await?;
    display.init(&mut Delay).await?;
    let mut buffer = [0; PANEL.strip_len(STRIP_ROWS)];
    loop {
        // Read the clock once: every strip must be cut from the same picture.
        let mut text = heapless::String::<32>::new();
        write!(text, "Uptime\n{} s", Instant::now().as_secs()).expect("any u64 fits");

        // RAM can be written during sleep, so the old picture is never seen again.
        display
            .draw_strips(&mut buffer, |strip| draw(strip, &text))
            .await?;
        display.wake(&mut Delay).await?;
        Timer::after_secs(SECONDS_LIT).await;

        display.sleep().await?;
        info!("asleep until the button is pressed");
        button.wait_for_low().await;
    }
}

fn draw<D: DrawTarget<Color = Gray4>>(target: &mut D, text: &str) -> Result<(), D::Error> {
    let center = target.bounding_box().center();
    Circle::with_center(center, 124)
        .into_styled(PrimitiveStyle::with_stroke(Gray4::new(6), 4))
        .draw(target)?;
    let style = MonoTextStyle::new(&FONT_10X20, Gray4::WHITE);
    Text::with_alignment(text, center - Point::new(0, 4), style, Alignment::Center).draw(target)?;
    Ok(())
}
