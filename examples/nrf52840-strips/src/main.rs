//! An SSD1320 on async I²C that lights up at the press of a button. It is drawn in strips, so
//! there is no framebuffer.
#![no_std]
#![no_main]

mod uptime;

use core::convert::Infallible;

use defmt::{info, warn};
use embassy_executor::Spawner;
use embassy_nrf::gpio::{Input, Level, Output, OutputDrive, Pull};
use embassy_nrf::{bind_interrupts, peripherals::TWISPI0, twim};
use embassy_time::{Delay, Duration, Instant, Timer, with_timeout};
use embedded_graphics::geometry::Dimensions;
use ssd1320::bus::{I2cAddress, I2cBus, WaitAfterDrop};
use ssd1320::{AsyncBus, Error, Ssd1320Async, panel::GENERIC_160X132 as PANEL};
use {defmt_rtt as _, panic_probe as _};

const STRIP_ROWS: usize = 12;
const TIME_LIT: Duration = Duration::from_secs(5);
/// `I2cBus` writes up to 255 bytes at once, which take 5.8 ms at 400 kHz.
const LONGEST_WRITE_US: u32 = 7_000;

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
    let bus = I2cBus::new(i2c, I2cAddress::Sa0Low);
    // This HAL lets a cancelled write run on, so the next one has to wait for it.
    let bus = WaitAfterDrop::new(bus, Delay, LONGEST_WRITE_US);
    let mut display = Ssd1320Async::new(bus, PANEL);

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
) -> Result<Infallible, Error> {
    display.reset(reset, &mut Delay).await?;
    display.init(&mut Delay).await?;
    loop {
        // The time-out may fall in the middle of a picture.
        if let Ok(Err(error)) = with_timeout(TIME_LIT, show_uptime(display)).await {
            return Err(error);
        }
        display.sleep().await?;
        info!("asleep until the button is pressed");
        button.wait_for_low().await;
    }
}

async fn show_uptime(display: &mut Ssd1320Async<impl AsyncBus>) -> Result<Infallible, Error> {
    let mut buffer = [0; PANEL.strip_len(STRIP_ROWS)];
    loop {
        // Read the clock once: every strip must be cut from the same picture.
        let seconds = Instant::now().as_secs();
        let words = uptime::words(seconds);
        display
            .draw_strips(&mut buffer, |strip| {
                let center = strip.bounding_box().center();
                strip.draw_if_visible(&uptime::ring(center))?;
                strip.draw_if_visible(&uptime::label(&words, center))
            })
            .await?;
        // RAM can be written during sleep, so the old picture is never seen again.
        if !display.is_on() {
            display.wake(&mut Delay).await?;
        }
        Timer::at(Instant::from_secs(seconds + 1)).await;
    }
}
