//! No bytes, pin changes or trace text can make the simulator panic.

use std::time::Duration;

use embedded_hal::{
    digital::{InputPin, OutputPin},
    i2c::I2c,
    spi::SpiDevice,
};
use proptest::{
    collection::vec,
    prelude::*,
    sample::{select, subsequence},
};
use ssd13xx_sim::{Bus, HalLimits, Panel, Reading, Simulator, Yielding};

use crate::support::poll_times;

#[derive(Clone, Debug)]
enum Step {
    Command(Vec<u8>),
    Data(Vec<u8>),
    Spi3(Vec<u8>),
    I2c(Vec<u8>),
    Wait(u64),
    Look,
    Reset,
}

fn steps() -> impl Strategy<Value = Vec<Step>> {
    // Random bytes would seldom be an opcode, or a parameter that is in range.
    let byte = || prop_oneof![any::<u8>(), 0x00..0x30_u8, 0xA0..0xC0_u8];
    let step = prop_oneof![
        12 => vec(byte(), 0..40).prop_map(Step::Command),
        6 => vec(any::<u8>(), 0..300).prop_map(Step::Data),
        1 => vec(byte(), 0..40).prop_map(Step::Spi3),
        1 => vec(byte(), 0..40).prop_map(Step::I2c),
        2 => (any::<u64>(), 0..64_u32).prop_map(|(time, shift)| Step::Wait(time >> shift)),
        1 => Just(Step::Look),
        1 => Just(Step::Reset),
    ];
    vec(step, 0..40)
}

fn assert_whole_picture(sim: &Simulator) {
    let (panel, picture) = (sim.panel(), sim.picture());
    assert_eq!(
        picture.dots().len(),
        (panel.width() * panel.height()) as usize
    );
    assert!(picture.is_color() || picture.dots().iter().all(|&level| level < 16));
    assert!((0.0..=1.0).contains(&picture.brightness()));
    assert!(picture.brightness() > 0.0 || picture.glow(0, 0) == [0; 3]);
}

proptest! {
    #[test]
    fn any_bytes(panel in select(Panel::all()), readings in subsequence(Reading::ALL, 0..Reading::ALL.len()), steps in steps()) {
        let sim = Simulator::with_panel(panel);
        sim.set_readings(&readings);
        for step in steps {
            match step {
                Step::Command(bytes) => sim.command(&bytes),
                Step::Data(bytes) => sim.data(&bytes),
                Step::Spi3(bytes) => sim.spi3().write(&bytes).unwrap(),
                Step::I2c(bytes) => prop_assert_eq!(sim.i2c(0x3C).write(0x3C, &bytes).is_ok(), panel.buses().contains(&Bus::I2c)),
                Step::Wait(time) => sim.advance(Duration::from_nanos(time)),
                Step::Look => assert_whole_picture(&sim),
                Step::Reset => sim.reset(),
            }
        }
        assert_whole_picture(&sim);
    }

    #[test]
    fn any_dropped_writes_drain_in_time(
        panel in select(Panel::all()),
        limits in select(vec![HalLimits::rp2040(), HalLimits::nrf52840().finishing_dropped_transfers()]),
        writes in vec((0..3, vec(any::<u8>(), 1..40), 0..50_usize, any::<bool>(), 0..20_000_u64), 0..20),
    ) {
        let sim = Simulator::with_panel(panel);
        sim.set_hal_limits(limits);
        sim.set_yielding(Yielding::PerByte);
        for (bus, bytes, polls, keeps_selected, pause) in writes {
            sim.set_cancel_keeps_selected(keeps_selected);
            match bus {
                0 => poll_times(polls, embedded_hal_async::spi::SpiDevice::write(&mut sim.spi4().0, &bytes)),
                1 => poll_times(polls, embedded_hal_async::spi::SpiDevice::write(&mut sim.spi3(), &bytes)),
                _ => poll_times(polls, embedded_hal_async::i2c::I2c::write(&mut sim.i2c(0x3C), 0x3C, &bytes)),
            };
            sim.advance(Duration::from_nanos(pause));
        }
        sim.advance(Duration::from_secs(1));
        prop_assert_eq!(sim.bytes_in_flight(), 0);
        assert_whole_picture(&sim);
    }

    #[test]
    fn cutting_a_transfer_anywhere_changes_nothing(
        panel in select(Panel::all()),
        command in vec(any::<u8>(), 0..40),
        data in vec(any::<u8>(), 0..300),
        piece in 1..8_usize,
    ) {
        let (whole, cut) = (Simulator::with_panel(panel), Simulator::with_panel(panel));
        whole.command(&command);
        whole.data(&data);
        command.chunks(piece).for_each(|bytes| cut.command(bytes));
        data.chunks(piece).for_each(|bytes| cut.data(bytes));
        prop_assert!((whole.registers(), whole.ram(), whole.now()) == (cut.registers(), cut.ram(), cut.now()));
    }

    #[test]
    fn any_pin_changes(
        panel in select(Panel::all()),
        style in 0..4,
        changes in vec((prop_oneof![0..4_usize, 0..24_usize], any::<bool>()), 0..600),
    ) {
        let sim = Simulator::with_panel(panel);
        macro_rules! lines {
            ($pins:expr, $first:ident, $second:ident) => {{
                let pins = $pins;
                [&[pins.$first, pins.$second, pins.dc, pins.cs][..], &pins.data].concat()
            }};
        }
        let mut pins = match style {
            0 => lines!(sim.pins_8080::<8>(), wr, rd),
            1 => lines!(sim.pins_8080::<9>(), wr, rd),
            2 => lines!(sim.pins_6800::<8>(), e, rw),
            _ => lines!(sim.pins_6800::<16>(), e, rw),
        };
        pins.extend([sim.reset_pin(), sim.vcc_pin()]);
        for (index, high) in changes {
            let index = index % pins.len();
            prop_assert!(pins[index].set_state(high.into()).is_ok() && pins[index].is_high().is_ok());
        }
        assert_whole_picture(&sim);
    }

    #[test]
    fn any_trace(trace in prop_oneof![
        vec(any::<u8>(), 0..200),
        "([CDcd]([ ,\t](0x)?[0-9a-f]{1,2}){0,20}\r?\n|W [0-9]{1,20}\n|[RS] ?[01]?\n|#.*\n){0,30}".prop_map(String::into_bytes),
    ]) {
        let sim = Simulator::new("ssd1320-320x132").unwrap();
        if let Err(error) = sim.replay(&trace[..]) {
            prop_assert!((1..=trace.len() as u64).contains(&error.line()));
        }
        assert_whole_picture(&sim);
    }
}
