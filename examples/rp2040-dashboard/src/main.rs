//! An animated dashboard on an SSD1362, over async SPI with DMA. Each frame is drawn while the
//! last is being sent.
#![no_std]
#![no_main]

mod dashboard;

use defmt::{info, unwrap};
use display_interface_spi::SPIInterface;
use embassy_executor::{InterruptExecutor, Spawner};
use embassy_rp::gpio::{Level, Output};
use embassy_rp::interrupt::{InterruptExt, Priority};
use embassy_rp::peripherals::{DMA_CH0, SPI0};
use embassy_rp::{bind_interrupts, dma, interrupt, spi};
use embassy_sync::{blocking_mutex::raw::CriticalSectionRawMutex, mutex::Mutex, signal::Signal};
use embassy_time::{Delay, Duration, Ticker};
use embedded_hal_bus::spi::ExclusiveDevice;
use ssd1362::{DoubleBuffered, Ssd1362Async, panel::TRULY_OEL9M1020 as PANEL};
use static_cell::{ConstStaticCell, StaticCell};
use {defmt_rtt as _, panic_probe as _};

const SPI_HZ: u32 = 8_000_000; // the SSD1362 allows 10 MHz
const FRAMES_PER_SECOND: u64 = 30;

type Device = ExclusiveDevice<spi::Spi<'static, SPI0, spi::Async>, Output<'static>, Delay>;
type Display = Ssd1362Async<SPIInterface<Device, Output<'static>>, DoubleBuffered<'static>>;
type SharedDisplay = Mutex<CriticalSectionRawMutex, Display>;

/// The frame that is drawn on, and the one that is sent.
static FRAMES: ConstStaticCell<[u8; PANEL.shadow_len()]> =
    ConstStaticCell::new([0; PANEL.shadow_len()]);
static DISPLAY: StaticCell<SharedDisplay> = StaticCell::new();
static PRESENTED: Signal<CriticalSectionRawMutex, ()> = Signal::new();
/// Drawing never yields, so the flush has to interrupt it to start each transfer.
static SENDER: InterruptExecutor = InterruptExecutor::new();

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

#[interrupt]
unsafe fn SWI_IRQ_1() {
    // SAFETY: this is the interrupt that `SENDER` is started with.
    unsafe { SENDER.on_interrupt() }
}

#[embassy_executor::task]
async fn send_frames(display: &'static SharedDisplay) {
    loop {
        PRESENTED.wait().await;
        unwrap!(display.lock().await.flush().await);
    }
}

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

    let display = Ssd1362Async::new(SPIInterface::new(spi, dc), PANEL);
    let (mut display, mut frame) = display.double_buffered(FRAMES.take());
    unwrap!(display.reset(&mut reset, &mut Delay).await);
    unwrap!(display.init(&mut Delay).await);
    info!("the display is on");

    let display = &*DISPLAY.init(Mutex::new(display));
    interrupt::SWI_IRQ_1.set_priority(Priority::P3);
    let sender = SENDER.start(interrupt::SWI_IRQ_1);
    sender.spawn(unwrap!(send_frames(display)));

    let mut ticker = Ticker::every(Duration::from_hz(FRAMES_PER_SECOND));
    for tick in (0..dashboard::TICKS).cycle() {
        // The last frame is on its way meanwhile.
        let Ok(()) = dashboard::draw(&mut frame, tick);
        ticker.next().await;
        unwrap!(display.lock().await.present(&mut frame));
        PRESENTED.signal(());
    }
}
