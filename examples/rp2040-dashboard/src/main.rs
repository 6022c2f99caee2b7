//! An animated dashboard on an SSD1362, over async SPI with DMA.
#![no_std]
#![no_main]

mod dashboard;

use defmt::{info, unwrap};
use display_interface_spi::SPIInterface;
use embassy_executor::Spawner;
use embassy_rp::gpio::{Level, Output};
use embassy_rp::{bind_interrupts, dma, peripherals::DMA_CH0, spi};
use embassy_time::{Delay, Duration, Ticker};
use embedded_hal_bus::spi::ExclusiveDevice;
use ssd1362::{Ssd1362Async, panel::TRULY_OEL9M1020 as PANEL};
use static_cell::ConstStaticCell;
use {defmt_rtt as _, panic_probe as _};

const SPI_HZ: u32 = 8_000_000; // the SSD1362 allows 10 MHz
const FRAMES_PER_SECOND: u64 = 30;

/// The frame and its shadow, which lets a flush send only what differs from the last.
static FRAMES: ConstStaticCell<[u8; PANEL.shadow_len()]> =
    ConstStaticCell::new([0; PANEL.shadow_len()]);

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let (sck, mosi) = (p.PIN_18, p.PIN_19);
    let cs = Output::new(p.PIN_17, Level::High);
    let dc = Output::new(p.PIN_20, Level::Low);
    let mut reset = Output::new(p.PIN_21, Level::High);

    let mut config = spi::Config::default();
    config.frequency = SPI_HZ;
    let spi = spi::Spi::new_txonly(p.SPI0, sck, mosi, p.DMA_CH0, Irqs, config);
    let Ok(spi) = ExclusiveDevice::new(spi, cs, Delay);

    let mut display = Ssd1362Async::new(SPIInterface::new(spi, dc), PANEL).shadowed(FRAMES.take());
    unwrap!(display.reset(&mut reset, &mut Delay).await);
    unwrap!(display.init(&mut Delay).await);
    info!("the display is on");

    let mut ticker = Ticker::every(Duration::from_hz(FRAMES_PER_SECOND));
    for tick in (0..dashboard::TICKS).cycle() {
        let Ok(()) = dashboard::draw(&mut display, tick);
        unwrap!(display.flush().await);
        ticker.next().await;
    }
}
