//! The Pico's clocks, SPI bus and pins.

use display_interface_spi::SPIInterface;
use embedded_hal::{delay::DelayNs, spi::MODE_0};
use embedded_hal_bus::spi::ExclusiveDevice;
use rp2040_hal::fugit::RateExtU32;
use rp2040_hal::gpio::bank0::{Gpio17, Gpio18, Gpio19, Gpio20, Gpio21};
use rp2040_hal::gpio::{FunctionSioOutput, FunctionSpi, Pin, PinState, Pins, PullDown};
use rp2040_hal::{Sio, Watchdog, clocks::init_clocks_and_plls, pac, spi};

pub const SYSTEM_HZ: u32 = 125_000_000;
const CRYSTAL_HZ: u32 = 12_000_000;
const SPI_HZ: u32 = 8_000_000;
/// Far longer than the SPI peripheral takes to empty its FIFO.
const DRAIN_MICROS: u32 = 100;

#[unsafe(link_section = ".boot2")]
#[unsafe(no_mangle)]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_GENERIC_03H;

type Output<Id> = Pin<Id, FunctionSioOutput, PullDown>;
type SpiPin<Id> = Pin<Id, FunctionSpi, PullDown>;
type Spi = spi::Spi<spi::Enabled, pac::SPI0, (SpiPin<Gpio19>, SpiPin<Gpio18>)>;
pub type Bus = SPIInterface<ExclusiveDevice<Spi, Output<Gpio17>, Spin>, Output<Gpio20>>;
pub type Reset = Output<Gpio21>;

/// A delay that loops, and so works with interrupts off. It may take three times as long as asked.
pub struct Spin;

impl DelayNs for Spin {
    fn delay_ns(&mut self, nanos: u32) {
        cortex_m::asm::delay(nanos.div_ceil(1_000_000_000 / SYSTEM_HZ));
    }
}

/// Starts the clocks, and gives the display's bus and reset pin.
pub fn start(mut p: pac::Peripherals) -> (Bus, Reset) {
    let watchdog = &mut Watchdog::new(p.WATCHDOG);
    let resets = &mut p.RESETS;
    init_clocks_and_plls(
        CRYSTAL_HZ, p.XOSC, p.CLOCKS, p.PLL_SYS, p.PLL_USB, resets, watchdog,
    )
    .unwrap();
    let pins = Pins::new(p.IO_BANK0, p.PADS_BANK0, Sio::new(p.SIO).gpio_bank0, resets);
    connect(p.SPI0, pins, resets)
}

/// Sets the display's bus up afresh, whoever had it. Every other pin goes back to its reset state.
///
/// # Safety
///
/// The code that owned the peripherals must never run again.
pub unsafe fn steal_bus() -> Bus {
    // SAFETY: the caller's promise.
    let mut p = unsafe { pac::Peripherals::steal() };
    Spin.delay_us(DRAIN_MICROS);
    let resets = &mut p.RESETS;
    let pins = Pins::new(p.IO_BANK0, p.PADS_BANK0, Sio::new(p.SIO).gpio_bank0, resets);
    connect(p.SPI0, pins, resets).0
}

fn connect(spi: pac::SPI0, pins: Pins, resets: &mut pac::RESETS) -> (Bus, Reset) {
    let cs = pins.gpio17.into_push_pull_output_in_state(PinState::High);
    let dc = pins.gpio20.into_push_pull_output();
    let reset = pins.gpio21.into_push_pull_output_in_state(PinState::High);
    let lines = (pins.gpio19.into_function(), pins.gpio18.into_function());
    let spi = spi::Spi::new(spi, lines).init(resets, SYSTEM_HZ.Hz(), SPI_HZ.Hz(), MODE_0);
    let Ok(spi) = ExclusiveDevice::new(spi, cs, Spin);
    (SPIInterface::new(spi, dc), reset)
}
