//! Flushes that time out on HALs whose writes outlast a drop, with each adapter as firmware has it.

use std::{
    cell::RefCell,
    pin::pin,
    task::{Context, Poll, Waker},
    time::Duration,
};

use display_interface::{AsyncWriteOnlyDataCommand, DataFormat, DisplayError};
use display_interface_spi::SPIInterface;
use embassy_futures::block_on;
use embedded_hal_bus::spi::ExclusiveDevice;
use ssd13xx_core::{
    Async, AsyncBus, Display, Pair, Panel,
    bus::{I2cAddress, I2cBus, SharedDc, Spi3Wire, Spi4Wire, WaitAfterDrop},
    controller::Controller,
    format::Format,
};
use ssd13xx_kit::Reference;
use ssd13xx_sim::{Delay, HalLimits, Pin, SpiBus, Yielding};
use ssd1320::panel::EASTRISING_320X132;
use ssd1362::panel::WINSTAR_WEA025664A;

use crate::support::*;

const HERTZ: u32 = 4_000_000;
/// 4,096 bytes take 8.2 ms at that clock.
const LONGEST_WRITE_US: u32 = 8_200;

fn board(id: &str, limits: HalLimits, hertz: u32) -> Simulator {
    let sim = simulator(id);
    sim.set_hal_limits(limits);
    sim.set_bus_clock(hertz);
    sim
}

fn nrf() -> HalLimits {
    HalLimits::nrf52840().finishing_dropped_transfers()
}

/// A device that leaves CS low when its future is dropped.
fn exclusive(chip: &Simulator, spi: SpiBus) -> ExclusiveDevice<SpiBus, Pin, Delay> {
    ExclusiveDevice::new(spi, chip.cs_pin(), chip.delay()).unwrap()
}

/// Drops `future` once `timeout_us` of the simulator's time have passed. It must not have ended.
fn time_out(sim: &Simulator, timeout_us: u64, future: impl Future) {
    let (mut future, end) = (pin!(future), sim.now() + Duration::from_micros(timeout_us));
    sim.set_yielding(Yielding::PerByte);
    while sim.now() < end {
        let poll = (future.as_mut()).poll(&mut Context::from_waker(Waker::noop()));
        assert!(matches!(poll, Poll::Pending), "{timeout_us} µs is enough");
    }
    sim.set_yielding(Yielding::Never);
}

/// Lets a flush of new noise time out after each of `timeouts_us`, and flushes again at once.
/// Returns the first time-out after which the glass or a register is wrong.
fn first_failure<C: Controller, F: Format<Color: Dot>>(
    sim: &Simulator,
    bus: impl AsyncBus,
    panel: Panel<C, F>,
    timeouts_us: impl IntoIterator<Item = u64>,
) -> Option<u64> {
    let mut frame = vec![0; panel.frame_len()];
    let mut display = Display::<_, _, _, _, Async>::new(bus, panel).buffered(&mut frame);
    block_on(display.init(&mut sim.delay())).unwrap();
    let (registers, screen) = (lasting_registers(sim), display.bounding_box());
    let mut reference = Reference::new(sim, Default::default());
    timeouts_us.into_iter().find(|&timeout_us| {
        let noise = Colors::noise(timeout_us, u64::MAX).map(F::Color::from_bits);
        let Ok(()) = reference.fill_contiguous(&screen, noise.clone());
        let Ok(()) = display.fill_contiguous(&screen, noise);
        time_out(sim, timeout_us, display.flush());
        block_on(display.flush()).unwrap();
        sim.picture() != reference.picture(sim) || lasting_registers(sim) != registers
    })
}

/// `count` times within `total_us`, which fall at different bits of a byte.
fn spread(count: u64, total_us: u64) -> impl Iterator<Item = u64> {
    (1..=count).map(move |n| n * total_us / (count + 1) + n % 7)
}

/// How long the pixels of the SSD1362's frame take on SPI.
const fn frame_us(hertz: u32) -> u64 {
    256 * 64 * 4 * 1_000_000 / hertz as u64
}

#[test]
fn pixels_in_an_rp2040s_fifo_never_run_as_commands() {
    for hertz in [1_000_000, 4_000_000, 8_000_000] {
        let timeouts = || spread(10, frame_us(hertz)).chain([5_149]);
        let sim = board(SSD1362, HalLimits::rp2040(), hertz);
        let (spi, dc) = sim.spi4_bus();
        let keeping_cs_low = SPIInterface::new(exclusive(&sim, spi), dc);
        let failure = first_failure(&sim, keeping_cs_low, WINSTAR_WEA025664A, timeouts());
        assert_eq!((failure, sim.violations()), (None, vec![]), "{hertz} Hz");

        let sim = board(SSD1362, HalLimits::rp2040(), hertz);
        let (spi, dc) = sim.spi4();
        let releasing_cs = Spi4Wire::new(spi, dc);
        let failure = first_failure(&sim, releasing_cs, WINSTAR_WEA025664A, timeouts());
        assert_eq!((failure, sim.violations()), (None, vec![]), "{hertz} Hz");
    }
}

#[test]
fn an_i2c_write_that_continues_a_cut_message_does_no_harm() {
    let sim = board(SSD0332, HalLimits::rp2040(), 400_000);
    let bus = I2cBus::new(sim.i2c(0x3C), I2cAddress::Sa0Low);
    // Each byte takes 22.5 µs: through the window's commands, and both halves of a pixel.
    let timeouts = (1..40).map(|byte| byte * 23);
    let panel = ssd0332::panel::GENERIC_96X64;
    assert_eq!(first_failure(&sim, bus, panel, timeouts), None);
}

#[test]
fn a_wait_makes_the_next_flush_exact_where_dma_runs_on() {
    for (wait_us, is_enough) in [(0, false), (LONGEST_WRITE_US, true)] {
        let sim = board(SSD1362, nrf(), HERTZ);
        let (spi, dc) = sim.spi4_bus();
        let bus = Spi4Wire::new(exclusive(&sim, spi), dc);
        let bus = WaitAfterDrop::new(bus, sim.delay(), wait_us);
        let failure = first_failure(&sim, bus, WINSTAR_WEA025664A, spread(21, frame_us(HERTZ)));
        assert_eq!(failure.is_none(), is_enough, "{failure:?}");
        assert_eq!(sim.violations().is_empty(), is_enough);
    }
}

#[test]
fn a_wait_of_nine_bytes_keeps_3_wire_words_in_step_on_an_rp2040() {
    for (wait_us, is_enough) in [(0, false), (18, true)] {
        let sim = board(SSD1362, HalLimits::rp2040(), HERTZ);
        let bus = Spi3Wire::new(exclusive(&sim, sim.spi3_bus()));
        let bus = WaitAfterDrop::new(bus, sim.delay(), wait_us);
        let failure = first_failure(&sim, bus, WINSTAR_WEA025664A, spread(21, frame_us(HERTZ)));
        let is_exact = failure.is_none() && sim.violations().is_empty();
        assert_eq!(is_exact, is_enough, "{failure:?}");
    }
}

#[test]
fn two_chips_on_one_dc_pin_recover_on_each_hal() {
    for (limits, wait_us) in [(HalLimits::rp2040(), 0), (nrf(), LONGEST_WRITE_US)] {
        let sim = board("ssd1320-320x132", limits, HERTZ);
        let dc = RefCell::new(sim.spi4_bus().1);
        let side = |chip| SharedDc::new(exclusive(&sim.chip(chip), sim.spi4_bus().0), &dc);
        let bus = WaitAfterDrop::new(Pair::new(side(0), side(1)), sim.delay(), wait_us);
        // Both halves together take 42 ms.
        let failure = first_failure(&sim, bus, EASTRISING_320X132, spread(6, 42_000));
        assert_eq!((failure, sim.violations()), (None, vec![]));
    }
}

#[test]
fn the_wait_comes_only_after_a_drop_and_until_it_has_run_out_once() {
    const WAIT_US: u32 = 7_777;
    let sim = board(SSD1362, HalLimits::default(), HERTZ);
    let (spi, dc) = sim.spi4();
    let bus = WaitAfterDrop::new(Spi4Wire::new(spi, dc), sim.delay(), WAIT_US);
    let mut display = Display::<_, _, _, _, Async>::new(bus, WINSTAR_WEA025664A);
    let waits = || {
        let trace = sim.take_trace();
        sim.start_trace();
        trace.matches(&format!("W {WAIT_US}\n")).count()
    };
    sim.start_trace();
    block_on(display.init(&mut sim.delay())).unwrap();
    sim.fail_after_bytes(0);
    block_on(display.set_brightness(1)).unwrap_err();
    block_on(display.set_brightness(2)).unwrap();
    assert_eq!(waits(), 0, "an error leaves nothing in flight");

    time_out(&sim, 1, display.set_brightness(3));
    sim.reset_stats();
    time_out(&sim, 1, display.set_brightness(4));
    assert_eq!(sim.stats().bytes(), 0, "this drop falls in the wait");
    waits();
    block_on(display.set_brightness(5)).unwrap();
    assert_eq!(waits(), 1);
    block_on(display.set_brightness(6)).unwrap();
    assert_eq!(waits(), 0);
}

/// A bus that notes where its commands lie, as DMA does.
struct CommandAddresses<'a>(&'a mut Vec<usize>);

impl AsyncWriteOnlyDataCommand for CommandAddresses<'_> {
    async fn send_commands(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        let DataFormat::U8(bytes) = bytes else {
            return Err(DisplayError::DataFormatNotImplemented);
        };
        self.0.push(bytes.as_ptr().addr());
        Ok(())
    }

    async fn send_data(&mut self, _: DataFormat<'_>) -> Result<(), DisplayError> {
        Ok(())
    }
}

#[test]
fn commands_are_sent_from_the_display_which_outlives_a_dropped_future() {
    let (sim, mut addresses) = (simulator(SSD1362), Vec::new());
    let bus = WaitAfterDrop::new(CommandAddresses(&mut addresses), sim.delay(), 1);
    let mut display = Display::<_, _, _, _, Async>::new(bus, WINSTAR_WEA025664A);
    block_on(display.init(&mut sim.delay())).unwrap();
    let start = (&raw const display).addr();
    let inside = start..start + size_of_val(&display);
    assert!(!addresses.is_empty() && addresses.iter().all(|it| inside.contains(it)));
}
