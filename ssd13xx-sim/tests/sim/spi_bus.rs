//! The bare SPI bus, behind embedded-hal-bus's devices.

use std::{sync::Mutex, thread};

use embedded_hal::{
    digital::{InputPin, OutputPin},
    spi::{SpiBus as _, SpiDevice as _},
};
use embedded_hal_bus::spi::{ExclusiveDevice, MutexDevice};
use ssd13xx_sim::{
    Chip, Delay, FrPin, HalLimits, I2c, Panel, Pin, Simulator, Spi, SpiBus, Yielding,
};

use crate::support::*;

fn two_chips() -> Simulator {
    settled(Panel::from_id("ssd1320-320x132").unwrap())
}

#[test]
fn every_selected_chip_hears_the_bus_and_the_one_dc_line() {
    let sim = two_chips();
    let (mut bus, mut dc) = sim.spi4_bus();
    let [mut left, mut right] = [0, 1].map(|chip| sim.chip(chip).cs_pin());
    let contrasts = || [0, 1].map(|chip| sim.chip(chip).registers().contrast);

    bus.write(&[0x81, 1]).unwrap();
    assert_eq!(contrasts(), [0x7F, 0x7F]);
    right.set_low().unwrap();
    bus.write(&[0x81, 2]).unwrap();
    assert_eq!(contrasts(), [0x7F, 2]);
    left.set_low().unwrap();
    bus.write(&[0x81, 3]).unwrap();
    assert_eq!(contrasts(), [3, 3]);

    dc.set_high().unwrap();
    bus.write(&[0x21]).unwrap();
    assert!((0..2).all(|chip| sim.chip(chip).ram()[..2] == [1, 2]));
    assert_eq!((sim.stats().transfers, broken(&sim)), (2, vec![]));
}

#[test]
fn a_device_in_front_of_a_three_wire_bus_ends_each_word_stream() {
    let sim = bare(Chip::Ssd1320);
    sim.start_trace();
    let mut device = ExclusiveDevice::new(sim.spi3_bus(), sim.cs_pin(), sim.delay()).unwrap();
    device.write(&[0x53, 0xFF]).unwrap();
    device.write(&[0x80, 0x80]).unwrap();
    assert_eq!(sim.take_trace(), "C a7\nD 01\n");
}

#[test]
fn a_dropped_exclusive_device_leaves_the_chip_listening_to_the_fifo() {
    let sim = bare(Chip::Ssd1362);
    sim.set_hal_limits(HalLimits::rp2040());
    sim.set_yielding(Yielding::PerByte);
    let mut device = ExclusiveDevice::new(sim.spi4_bus().0, sim.cs_pin(), sim.delay()).unwrap();
    let write = embedded_hal_async::spi::SpiDevice::write(&mut device, &[0xA4; 20]);
    assert_eq!(poll_times(1, write), None);
    assert_eq!(sim.cs_pin().is_low(), Ok(true));

    device.bus_mut().flush().unwrap();
    assert_eq!(sim.stats().bytes(), 0);
    sim.advance(ms(1));
    assert_eq!(sim.stats().bytes(), 9);
}

#[test]
fn handles_can_sit_in_a_static_mutex_and_cross_threads() {
    fn is_shareable<T: Send + Sync>() {}
    is_shareable::<(Simulator, Spi, SpiBus, I2c, Pin, FrPin, Delay)>();

    let sim = two_chips();
    let bus = Mutex::new(sim.spi4_bus().0);
    thread::scope(|scope| {
        for chip in 0..2 {
            let mut device = MutexDevice::new(&bus, sim.chip(chip).cs_pin(), sim.delay()).unwrap();
            scope.spawn(move || device.write(&[0x81, 10 + chip as u8]).unwrap());
        }
    });
    assert_eq!(
        [0, 1].map(|chip| sim.chip(chip).registers().contrast),
        [10, 11]
    );
}
