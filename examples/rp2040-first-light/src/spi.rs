//! The display on SPI, with 3 or 4 wires as the module needs.

use embassy_embedded_hal::shared_bus::asynch::spi::SpiDevice;
use embassy_rp::gpio::{Level, Output};
use embassy_rp::peripherals::{DMA_CH0, PIN_21, PIN_26, SPI0};
use embassy_rp::spi::{Async, Config, Spi};
use embassy_rp::{Peri, Peripherals, bind_interrupts, dma};
use embassy_sync::{blocking_mutex::raw::NoopRawMutex, mutex::Mutex};
use static_cell::StaticCell;

/// Half of what the slowest of the four chips allows, so that long wires do no harm.
const SPI_HZ: u32 = 2_000_000;

type SharedSpi = Mutex<NoopRawMutex, Spi<'static, SPI0, Async>>;
type Device = SpiDevice<'static, NoopRawMutex, Spi<'static, SPI0, Async>, Output<'static>>;

#[cfg(not(any(feature = "ssd1320-160x32", feature = "ssd1320-320x132")))]
type Bus = display_interface_spi::SPIInterface<Device, Output<'static>>;
#[cfg(feature = "ssd1320-160x32")]
type Bus = ssd1320::bus::Spi3Wire<Device>;
#[cfg(feature = "ssd1320-320x132")]
type Bus = ssd1320::Pair<ssd1320::bus::SharedDc<'static, Device, Output<'static>>>;

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

/// The bus, and the pins for reset and for the panel supply's switch.
pub fn connect(p: Peripherals) -> (Bus, Peri<'static, PIN_21>, Peri<'static, PIN_26>) {
    static SPI: StaticCell<SharedSpi> = StaticCell::new();
    let mut config = Config::default();
    config.frequency = SPI_HZ;
    let (sck, mosi) = (p.PIN_18, p.PIN_19);
    let spi = Spi::new_txonly(p.SPI0, sck, mosi, p.DMA_CH0, Irqs, config);
    let spi = &*SPI.init(Mutex::new(spi));
    let device = SpiDevice::new(spi, Output::new(p.PIN_17, Level::High));

    #[cfg(not(any(feature = "ssd1320-160x32", feature = "ssd1320-320x132")))]
    let bus = Bus::new(device, Output::new(p.PIN_20, Level::Low));

    #[cfg(feature = "ssd1320-160x32")]
    let bus = Bus::new(device);

    #[cfg(feature = "ssd1320-320x132")]
    let bus = {
        use {core::cell::RefCell, ssd1320::bus::SharedDc};
        static DC: StaticCell<RefCell<Output>> = StaticCell::new();
        let dc = &*DC.init(RefCell::new(Output::new(p.PIN_20, Level::Low)));
        let right = SpiDevice::new(spi, Output::new(p.PIN_22, Level::High));
        Bus::new(SharedDc::new(device, dc), SharedDc::new(right, dc))
    };

    (bus, p.PIN_21, p.PIN_26)
}
