//! A Raspberry Pi Pico, wired as in examples/rp2040-dashboard.

use display_interface::{AsyncWriteOnlyDataCommand, DataFormat::U8};
use display_interface_spi::SPIInterface;
use embassy_rp::{
    bind_interrupts, dma,
    gpio::{Level, Output},
    peripherals::{DMA_CH0, SPI0},
    spi::{self, Spi},
};
use embassy_time::Delay;
use embedded_alloc::LlffHeap;
use embedded_graphics::geometry::Size;
use embedded_hal_bus::spi::ExclusiveDevice;
use ssd13xx_core::{
    Async, Blocking, Display, Mode, Panel, Unbuffered, controller::Controller, format::Format,
};

use crate::PANEL;

/// The fastest clock that 125 MHz divides to, within the controller's limit.
pub const SPI_HZ: u32 = match cfg!(feature = "ssd1331") {
    true => 125_000_000 / 20,
    false => 125_000_000_u32.div_ceil(14),
};

/// For the scenes' `format!` and the buffers. The drivers do not allocate.
#[global_allocator]
static HEAP: LlffHeap = LlffHeap::empty();
const HEAP_BYTES: usize = 64 * 1024;

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

/// It has both the blocking and the async traits.
type Device = ExclusiveDevice<Spi<'static, SPI0, spi::Async>, Output<'static>, Delay>;
pub type Spi4 = SPIInterface<Device, Output<'static>>;

pub struct Board {
    pub spi: Spi<'static, SPI0, spi::Async>,
    pub cs: Output<'static>,
    pub dc: Output<'static>,
    pub reset: Output<'static>,
}

impl Board {
    /// Starts the clocks and the heap. A second call panics.
    pub fn take() -> Self {
        let p = embassy_rp::init(Default::default());
        // SAFETY: `init` lets this run only once, and nothing else uses that memory.
        unsafe { HEAP.init(cortex_m_rt::heap_start() as usize, HEAP_BYTES) };
        let mut config = spi::Config::default();
        config.frequency = SPI_HZ;
        Self {
            spi: Spi::new_txonly(p.SPI0, p.PIN_18, p.PIN_19, p.DMA_CH0, Irqs, config),
            cs: Output::new(p.PIN_17, Level::High),
            dc: Output::new(p.PIN_20, Level::Low),
            reset: Output::new(p.PIN_21, Level::High),
        }
    }
}

fn bus_and_reset() -> (Spi4, Output<'static>) {
    let Board { spi, cs, dc, reset } = Board::take();
    let Ok(device) = ExclusiveDevice::new(spi, cs, Delay);
    (SPIInterface::new(device, dc), reset)
}

/// An async display that is ready to draw.
pub async fn started<C: Controller, F: Format, M: Mode>(
    panel: Panel<C, F>,
    set_mode: impl FnOnce(Display<C, F, Spi4, Unbuffered, Async>) -> Display<C, F, Spi4, M, Async>,
) -> Display<C, F, Spi4, M, Async> {
    let (bus, mut reset) = bus_and_reset();
    let mut display = set_mode(Display::new(bus, panel));
    display.reset(&mut reset, &mut Delay).await.unwrap();
    display.init(&mut Delay).await.unwrap();
    display
}

/// A blocking display with no frame that is ready to draw.
pub fn started_blocking<C: Controller, F: Format>(
    panel: Panel<C, F>,
) -> Display<C, F, Spi4, Unbuffered, Blocking> {
    let (bus, mut reset) = bus_and_reset();
    let mut display = Display::<_, _, _, _, Blocking>::new(bus, panel);
    display.reset(&mut reset, &mut Delay).unwrap();
    display.init(&mut Delay).unwrap();
    display
}

/// Sends a whole screen with no driver.
pub async fn send_whole(bus: &mut Spi4, bytes: &[u8]) {
    const SIZE: Size = PANEL.size();
    // Two gray pixels share a column address.
    const COLUMNS: u32 = SIZE.width / if cfg!(feature = "ssd1331") { 1 } else { 2 };
    const WINDOW: [u8; 6] = [0x15, 0, COLUMNS as u8 - 1, 0x75, 0, SIZE.height as u8 - 1];
    bus.send_commands(U8(&WINDOW)).await.unwrap();
    bus.send_data(U8(bytes)).await.unwrap();
}
