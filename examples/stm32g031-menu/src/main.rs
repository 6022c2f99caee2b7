//! A two-colour menu on a 256x64 SSD1362, in 32 KB of flash and 8 KB of RAM. It dims and then
//! sleeps when no key is pressed.
#![no_std]
#![no_main]

mod menu;

use defmt::{info, unwrap};
use embassy_executor::Spawner;
use embassy_stm32::gpio::{Input, Level, Output, Pull, Speed};
use embassy_stm32::{bind_interrupts, dma, peripherals::DMA1_CH1, spi, time::mhz};
use embassy_time::{Delay, Duration, Instant, Timer, with_timeout};
use embedded_hal_bus::spi::ExclusiveDevice;
use menu::{Key, Menu};
use ssd1362::{Ssd1362Async, bus::Spi4Wire, panel::TRULY_OEL9M1020 as PANEL};
use {defmt_rtt as _, panic_probe as _};

const HEAL_EVERY: Duration = Duration::from_secs(3);
const DIM_AFTER: Duration = Duration::from_secs(6);
const SLEEP_AFTER: Duration = Duration::from_secs(12);
/// Longer than a key bounces.
const READ_KEYS_EVERY: Duration = Duration::from_millis(20);

const BRIGHT: u8 = u8::MAX;
const DIM: u8 = BRIGHT / 3;

bind_interrupts!(struct Irqs {
    DMA1_CHANNEL1 => dma::InterruptHandler<DMA1_CH1>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_stm32::init(Default::default());
    let keys = [
        (Key::Next, Input::new(p.PA0, Pull::Up)),
        (Key::Switch, Input::new(p.PA1, Pull::Up)),
    ];
    let mut reset = Output::new(p.PA3, Level::High, Speed::Low);
    let cs = Output::new(p.PA4, Level::High, Speed::High);
    let dc = Output::new(p.PA6, Level::Low, Speed::High);

    let mut config = spi::Config::default();
    // Half of the 16 MHz clock. The HAL could round any other rate up, past the chip's 10 MHz.
    config.frequency = mhz(8);
    let (sck, mosi) = (p.PA5, p.PA7);
    let spi = spi::Spi::new_txonly(p.SPI1, sck, mosi, p.DMA1_CH1, Irqs, config);
    let Ok(spi) = ExclusiveDevice::new(spi, cs, Delay);

    let mut buffer = [0; PANEL.one_bit_len()];
    let mut display = Ssd1362Async::new(Spi4Wire::new(spi, dc), PANEL).one_bit(&mut buffer);
    unwrap!(display.reset(&mut reset, &mut Delay).await);
    unwrap!(display.init(&mut Delay).await);

    let mut menu = Menu::default();
    let mut last_press = Instant::now();
    loop {
        let idle = last_press.elapsed();
        if idle >= SLEEP_AFTER {
            unwrap!(display.sleep().await);
            info!("asleep until a key is pressed");
            next_press(&keys).await;
            last_press = Instant::now();
            unwrap!(display.wake(&mut Delay).await);
            continue;
        }

        // SPI can't tell that the module has been reset, so restore it each time.
        unwrap!(display.heal(&mut Delay).await);
        let brightness = if idle < DIM_AFTER { BRIGHT } else { DIM };
        unwrap!(display.set_brightness(brightness).await);
        let Ok(()) = menu.draw(&mut display);
        unwrap!(display.flush().await);

        // Only the wait for a key is ever cancelled, and never a call of the display.
        if let Ok(key) = with_timeout(HEAL_EVERY, next_press(&keys)).await {
            menu.press(key);
            last_press = Instant::now();
        }
    }
}

/// Waits for a key to go down. One that is already held does not count.
async fn next_press(keys: &[(Key, Input<'_>)]) -> Key {
    let held = || keys.iter().find(|(_, pin)| pin.is_low());
    loop {
        let was_held = held().is_some();
        Timer::after(READ_KEYS_EVERY).await;
        match held() {
            Some((key, _)) if !was_held => return *key,
            _ => {}
        }
    }
}
