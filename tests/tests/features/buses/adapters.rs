//! The adapters for 4-wire SPI: `Spi4Wire` and `SharedDc`.

use std::cell::{Cell, RefCell};

use display_interface::DisplayError;
use display_interface_spi::SPIInterface;
use embassy_futures::{block_on, join::join, select::select};
use embedded_graphics::pixelcolor::Gray4;
use embedded_hal_bus::spi::RefCellDevice;
use ssd13xx_core::{
    Async, Blocking, Display, Pair,
    bus::{SharedDc, Spi4Wire},
};
use ssd13xx_kit::Reference;
use ssd13xx_sim::Yielding;
use ssd1320::panel::{EASTRISING_320X132, GENERIC_160X132};

use crate::support::*;

const TWO_CHIPS: &str = "ssd1320-320x132";

fn noise(seed: u64) -> impl Iterator<Item = Gray4> {
    Colors::noise(seed, u64::MAX).map(Gray4::from_bits)
}

/// What the simulator traces and counts while `$bus` starts a display, meets an error on the D/C
/// pin and one on the device, and then draws. `$bus` is made of `$spi` and `$dc`.
macro_rules! tour {
    ($io:ty, |$spi:ident, $dc:ident| $bus:expr) => {{
        let sim = simulator("ssd1320-160x132");
        let ($spi, $dc) = sim.spi4();
        sim.start_trace();
        async {
            let mut display = Display::<_, _, _, _, $io>::new($bus, GENERIC_160X132);
            display.init(&mut sim.delay()).finish().await.unwrap();
            sim.fail_after_pin_writes(0);
            let result = display.set_brightness(9).finish().await;
            assert_eq!(result, Err(Error::Bus(DisplayError::DCError)));
            sim.fail_after_bytes(1);
            let result = display.set_inverted(true).finish().await;
            assert_eq!(result, Err(Error::Bus(DisplayError::BusWriteError)));
            let patch = area(3, 5, 70, 90);
            (display.write_pixels(&patch, noise(0)).finish().await).unwrap();
        }
        .await;
        assert_eq!(sim.violations(), []);
        (sim.take_trace(), sim.stats())
    }};
}

#[test]
fn both_adapters_send_and_fail_just_as_display_interface_spi_does() {
    both_ways!(|Io| {
        let stock = tour!(Io, |spi, dc| SPIInterface::new(spi, dc));
        assert!(stock.1.data_bytes > 0);
        assert!(tour!(Io, |spi, dc| Spi4Wire::new(spi, dc)) == stock);
        let mut cell = None;
        let shared = tour!(Io, |spi, dc| SharedDc::new(
            spi,
            cell.insert(RefCell::new(dc))
        ));
        assert!(shared == stock);
    });
}

#[test]
fn the_320x132_runs_on_one_bus_and_one_dc_pin() {
    let sim = simulator(TWO_CHIPS);
    let (spi, dc) = sim.spi4_bus();
    let (spi, dc) = (RefCell::new(spi), RefCell::new(dc));
    let side = |chip| {
        let device = RefCellDevice::new(&spi, sim.chip(chip).cs_pin(), sim.delay());
        SharedDc::new(device.unwrap(), &dc)
    };
    let mut frame = vec![0; EASTRISING_320X132.frame_len()];
    let bus = Pair::new(side(0), side(1));
    let display = Display::<_, _, _, _, Blocking>::new(bus, EASTRISING_320X132);
    let mut display = display.buffered(&mut frame);
    display.init(&mut sim.delay()).unwrap();
    let mut reference = Reference::new(&sim, Default::default());
    for (patch, seed) in [(display.bounding_box(), 0), (area(151, 7, 20, 9), 1)] {
        let Ok(()) = reference.fill_contiguous(&patch, noise(seed));
        let Ok(()) = display.fill_contiguous(&patch, noise(seed));
        // While something else has the pin, a flush fails and loses nothing.
        let borrowed = dc.borrow_mut();
        assert_eq!(display.flush(), Err(Error::Bus(DisplayError::DCError)));
        drop(borrowed);
        display.flush().unwrap();
        reference.assert_shown(&sim, patch);
    }
    assert_eq!(sim.violations(), []);
}

#[test]
fn two_async_displays_on_one_dc_pin_may_draw_at_once() {
    let sim = simulator(TWO_CHIPS);
    sim.set_yielding(Yielding::PerByte);
    let dc = RefCell::new(sim.spi4().1);
    // Each half of the module stands for a display. The right one is mounted upside down.
    let half = async |chip: usize, rotation: Rotation, patch: Rectangle| {
        let bus = SharedDc::new(sim.chip(chip).spi4().0, &dc);
        let display = Display::<_, _, _, _, Async>::new(bus, GENERIC_160X132);
        let mut display = display.with_orientation(rotation);
        display.init(&mut sim.delay()).await.unwrap();
        let colors = noise(chip as u64);
        display.write_pixels(&patch, colors).await.unwrap();
    };
    let (left, right) = (area(2, 1, 150, 40), area(8, 50, 30, 70));
    block_on(join(
        half(0, Rotation::Deg0, left),
        half(1, Rotation::Deg180, right),
    ));

    let mut reference = Reference::new(&sim, Default::default());
    let Ok(()) = reference.fill_contiguous(&left, noise(0));
    let Ok(()) = reference.fill_contiguous(&right.translate(Point::new(160, 0)), noise(1));
    reference.assert_shown(&sim, "both halves");
    assert_eq!(sim.violations(), []);
}

#[test]
fn a_display_that_never_stops_sending_leaves_the_dc_pin_to_the_other_too() {
    let sim = simulator(TWO_CHIPS);
    let dc = RefCell::new(sim.spi4().1);
    let frames = [Cell::new(0), Cell::new(0)];
    let half = async |chip: usize| {
        let bus = SharedDc::new(sim.chip(chip).spi4().0, &dc);
        let mut display = Display::<_, _, _, _, Async>::new(bus, GENERIC_160X132);
        display.attach();
        while frames[chip].get() < 10 {
            (display.write_pixels(&area(0, 0, 8, 8), noise(0)).await).unwrap();
            frames[chip].set(frames[chip].get() + 1);
        }
    };
    sim.set_yielding(Yielding::PerByte);
    block_on(select(half(0), half(1)));
    assert!(frames.iter().all(|count| count.get() >= 9), "{frames:?}");
}
