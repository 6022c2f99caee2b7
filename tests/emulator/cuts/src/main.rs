//! Drops flushes of noise on embassy-rp with `SPIInterface`, flushes again at once, and pauses so
//! that the picture can be checked. It is made for the emulator.
#![no_std]
#![no_main]

mod dc;
mod plan;

use core::pin::{Pin, pin};
use core::{future::poll_fn, task::Poll};

use defmt::unwrap;
use display_interface_spi::SPIInterface;
use embassy_embedded_hal::shared_bus::asynch::spi::SpiDevice as SharedDevice;
use embassy_executor::Spawner;
use embassy_rp::gpio::{Level, Output};
use embassy_rp::{bind_interrupts, dma, peripherals::DMA_CH0, spi};
use embassy_sync::{blocking_mutex::raw::NoopRawMutex, mutex::Mutex};
use embassy_time::{Delay, Duration, Timer, block_for, with_timeout};
use embedded_hal_bus::spi::ExclusiveDevice;
use plan::{Cut, Device, NOISE_LEN, Round};
use ssd1362::{AsyncBus, Ssd1362Async, bus::WaitAfterDrop, panel::TRULY_OEL9M1020 as PANEL};
use static_cell::ConstStaticCell;
use {defmt_rtt as _, panic_probe as _};

const PAUSE: Duration = Duration::from_millis(20);
/// The most that an RP2040 goes on sending after a drop.
const FIFO_BYTES: u32 = 9;

static FRAME: ConstStaticCell<[u8; PANEL.frame_len()]> =
    ConstStaticCell::new([0; PANEL.frame_len()]);
static NOISE: ConstStaticCell<[u8; NOISE_LEN]> = ConstStaticCell::new([0; NOISE_LEN]);

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

struct Bench {
    reset: Output<'static>,
    /// High while a flush is being dropped. The probe notes what is on the wire at both edges.
    marker: Output<'static>,
    frame: &'static mut [u8],
    noise: &'static [u8],
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());
    let (sck, mosi) = (p.PIN_18, p.PIN_19);
    let mut spi = spi::Spi::new_txonly(p.SPI0, sck, mosi, p.DMA_CH0, Irqs, Default::default());
    let mut cs = Output::new(p.PIN_17, Level::High);
    let mut dc = dc::Watched(Output::new(p.PIN_20, Level::Low));
    let noise = NOISE.take();
    plan::make_noise(noise);
    let mut bench = Bench {
        reset: Output::new(p.PIN_21, Level::High),
        marker: Output::new(p.PIN_16, Level::Low),
        frame: FRAME.take(),
        noise,
    };

    for (device, hertz) in plan::SETUPS {
        spi.set_frequency(hertz);
        match device {
            Device::Exclusive => {
                let Ok(spi) = ExclusiveDevice::new(&mut spi, &mut cs, Delay);
                let bus = SPIInterface::new(spi, &mut dc);
                bench.run(bus, device, hertz).await;
            }
            Device::Shared => {
                let bus = Mutex::<NoopRawMutex, _>::new(&mut spi);
                let bus = SPIInterface::new(SharedDevice::new(&bus, &mut cs), &mut dc);
                bench.run(bus, device, hertz).await;
            }
            Device::SharedWithWait => {
                let bus = Mutex::<NoopRawMutex, _>::new(&mut spi);
                let bus = SPIInterface::new(SharedDevice::new(&bus, &mut cs), &mut dc);
                let wait_us = 8 * FIFO_BYTES / (hertz / 1_000_000);
                let bus = WaitAfterDrop::new(bus, Delay, wait_us);
                bench.run(bus, device, hertz).await;
            }
        }
    }
    core::future::pending().await
}

impl Bench {
    async fn run(&mut self, bus: impl AsyncBus, device: Device, hertz: u32) {
        let mut display = Ssd1362Async::new(bus, PANEL).buffered(self.frame);
        unwrap!(display.reset(&mut self.reset, &mut Delay).await);
        unwrap!(display.init(&mut Delay).await);

        for round in (0..plan::ROUNDS).map(Round::new) {
            for (area, bytes) in round.patches(self.noise) {
                unwrap!(display.draw_packed(&area, bytes));
            }
            if round.invalidates {
                display.invalidate();
            }
            for cut in round.cuts.into_iter().flatten() {
                {
                    let mut flush = pin!(display.flush());
                    let mut output = run_until(cut, flush.as_mut(), hertz).await;
                    if output.is_none() && !device.is_cut_in_commands() && !dc::is_in_data() {
                        output = run_until_pending(flush, dc::is_in_data).await;
                    }
                    match output {
                        Some(result) => unwrap!(result),
                        None => self.marker.set_high(),
                    }
                }
                self.marker.set_low();
            }
            unwrap!(display.flush().await);
            Timer::after(PAUSE).await;
        }
    }
}

/// The future's output, if it ended before the cut.
async fn run_until<F: Future>(cut: Cut, future: Pin<&mut F>, hertz: u32) -> Option<F::Output> {
    match cut {
        Cut::AfterBytes(bytes) => {
            let micros = 8 * bytes / (hertz / 1_000_000);
            with_timeout(Duration::from_micros(micros.into()), future)
                .await
                .ok()
        }
        Cut::AtPending { mut times, then_us } => {
            let is_time = || {
                times -= 1;
                times == 0
            };
            let output = run_until_pending(future, is_time).await;
            if output.is_none() && then_us > 0 {
                block_for(Duration::from_micros(then_us.into()));
            }
            output
        }
    }
}

/// The future's output, if it ended first. `stops` is asked each time that it is pending.
async fn run_until_pending<F: Future>(
    mut future: Pin<&mut F>,
    mut stops: impl FnMut() -> bool,
) -> Option<F::Output> {
    poll_fn(|context| match future.as_mut().poll(context) {
        Poll::Ready(output) => Poll::Ready(Some(output)),
        Poll::Pending if stops() => Poll::Ready(None),
        Poll::Pending => Poll::Pending,
    })
    .await
}
