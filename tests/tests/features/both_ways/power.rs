//! The power sequences, deep sleep, attaching and the FR pin.

use std::time::Duration;

use embedded_hal::digital::{ErrorType, OutputPin};
use ssd13xx_core::controller::FrameSync;
use ssd1362::command::{CommandLock, DeepSleep};

use super::prelude::*;

/// The VCC pin. It checks that the display is off whenever it moves, and keeps the simulator's
/// trace up to that moment.
struct Vcc {
    sim: Simulator,
    pin: ssd13xx_sim::Pin,
    moves: Vec<(bool, String)>,
}

impl Vcc {
    fn set(&mut self, high: bool) -> Result<(), ssd13xx_sim::Error> {
        assert!(!self.sim.registers().display_on);
        self.moves.push((high, self.sim.take_trace()));
        self.sim.start_trace();
        self.pin.set_state(high.into())
    }
}

impl ErrorType for Vcc {
    type Error = ssd13xx_sim::Error;
}

impl OutputPin for Vcc {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.set(true)
    }
}

fn power_cycle<C: Controller, F: Dots>((id, panel): Module<C, F>, t_af_ms: u32, t_off_ms: u32) {
    let sim = Strict(simulator(id));
    let mut vcc = Vcc {
        sim: sim.0.clone(),
        pin: sim.vcc_pin(),
        moves: Vec::new(),
    };
    let (mut reset, mut delay) = (sim.reset_pin(), sim.delay());
    let mut display = unstarted(connect(&sim, Bus::Spi4), panel);
    sim.start_trace();
    display.reset(&mut reset, &mut delay).finish().unwrap();
    display.power_on(&mut vcc, &mut delay).finish().unwrap();
    assert!(sim.registers().display_on && !sim.shows_unwritten_ram());
    display.power_off(&mut vcc, &mut delay).finish().unwrap();

    let [(true, _), (false, powered)] = &vcc.moves[..] else {
        panic!("{id}: VCC must rise once and fall once");
    };
    // VCC settles for 25 ms, as on the PmodOLEDrgb.
    assert_eq!(
        *powered,
        format!("W 25000\nC af\nW {t_af_ms}000\nC ae\n"),
        "{id}"
    );
    assert_eq!(sim.take_trace(), format!("W {t_off_ms}000\n"), "{id}");
    assert_eq!(display.flush().finish(), Err(Error::NeedsInit));

    sim.power_cycle();
    display.power_on(&mut vcc, &mut delay).finish().unwrap();
    assert!(sim.registers().display_on && !sim.shows_unwritten_ram());
}

#[test]
fn vcc_is_on_from_after_set_up_until_after_display_off() {
    power_cycle(SSD1362, 200, 100);
    power_cycle(SSD1320, 100, 100);
    power_cycle(SSD1331, 100, 400);
    power_cycle(SSD0332, 100, 400);
}

#[test]
fn a_module_with_no_reset_pin_starts_from_init_alone() {
    fn check<C: Controller, F: Dots>(module: Module<C, F>) {
        let mut rig = framed(module);
        rig.sim.power_cycle();
        rig.init();
        rig.assert_shown("after a power cut");
    }
    on_each_chip!(check);
}

#[test]
fn deep_sleep_stops_the_regulator_and_waking_restores_the_frame() {
    let mut rig = framed(SSD1362);
    rig.expect(DeepSleep, |r| (r.display_on, r.regulator) = (false, false));
    rig.paint(area(10, 10, 50, 20), 1);
    rig.sim.reset_stats();
    assert_eq!(rig.display.flush().finish(), Err(Error::DeepSleep));
    assert_eq!(rig.display.sleep().finish(), Ok(()));
    assert_eq!(rig.sim.stats().bytes(), 0);
    rig.wake();
    assert!(rig.sim.registers().regulator);
    rig.assert_shown("awake");
}

/// Notes to the datasheet's Figures 9-11 and 9-12: RAM is kept with the regulator off.
#[test]
fn waking_from_deep_sleep_writes_no_ram() {
    let mut rig = framed(SSD1362);
    rig.display.send(DeepSleep).finish().unwrap();
    assert!(!rig.display.is_on());
    rig.sim.reset_stats();
    rig.wake();
    assert!(rig.display.is_on());
    assert_eq!(rig.sim.stats().data_bytes, 0);
    rig.assert_shown("awake");
}

#[test]
fn powering_off_switches_the_display_off_first_from_any_state() {
    for state in ["locked", "cut", "deep sleep"] {
        let sim = simulator(SSD1362.0);
        let (mut vcc, mut delay) = (sim.vcc_pin(), sim.delay());
        let mut display = unstarted(connect(&sim, Bus::Spi4), SSD1362.1);
        display.power_on(&mut vcc, &mut delay).finish().unwrap();
        match state {
            "locked" => display.send(CommandLock::Locked).finish().unwrap(),
            "deep sleep" => display.send(DeepSleep).finish().unwrap(),
            _ => {
                sim.fail_after_bytes(0);
                display.send(CommandLock::Locked).finish().unwrap_err();
            }
        }
        display.power_off(&mut vcc, &mut delay).finish().unwrap();
        assert!(!sim.registers().display_on && !display.is_on(), "{state}");
        assert_eq!(sim.violations(), [], "{state}");
    }
}

#[test]
fn settings_made_before_attaching_are_sent() {
    let mut rig = framed(SSD1362);
    rig.display.set_brightness(0).finish().unwrap();
    rig.display.set_inverted(true).finish().unwrap();
    let expected = rig.sim.picture();

    let rig = framed(SSD1362);
    let mut display = unstarted(connect(&rig.sim, Bus::Spi4), SSD1362.1);
    assert!(!display.is_inverted());
    assert_eq!(display.set_brightness(0).finish(), Err(Error::NeedsInit));
    assert_eq!(display.set_inverted(true).finish(), Err(Error::NeedsInit));
    display.attach();
    display.flush().finish().unwrap();
    assert!(display.is_inverted());
    assert_eq!(rig.sim.registers().contrast, 1);
    assert_eq!(rig.sim.picture(), expected);
}

#[test]
fn a_display_keeps_its_frame_while_its_bus_is_away() {
    let mut rig = framed(SSD1362);
    rig.paint(area(8, 8, 8, 1), 1);
    let (parked, bus) = rig.display.replace_bus(());
    (rig.display, ()) = parked.replace_bus(bus);
    assert!(rig.show("back on its bus").data_bytes <= 8);
}

#[test]
fn attaching_to_a_running_chip_does_not_blink() {
    fn check<C: Controller, F: Dots>(module: Module<C, F>) {
        let mut rig = framed(module);
        let bus = rig.display.release();
        rig.display = unstarted(bus, module.1).buffered(buffer(module.1.frame_len()));
        rig.paint_all(0);
        rig.sim.reset_stats();
        rig.display.attach();
        assert_eq!(rig.sim.stats().bytes(), 0);

        rig.paint(area(8, 8, 8, 1), 1);
        let stats = rig.show("attached");
        assert_eq!((stats.display_offs, stats.resets), (0, 0));
        assert!(stats.data_bytes <= 16, "{stats:?}");
    }
    on_each_chip!(check);
}

#[test]
fn a_synced_flush_starts_as_fr_rises() {
    fn check<C: FrameSync, F: Dots>(module: Module<C, F>) {
        let mut rig = framed(module);
        let sim = rig.sim.0.clone();
        // A byte takes 2 µs.
        sim.set_bus_clock(4_000_000);
        let frame = sim.frame_period();
        // From just after an edge, while FR is still high, and from the middle of a frame.
        for (seed, phase) in [(1, Duration::from_micros(2)), (2, frame / 2)] {
            sim.advance(frame - sim.time_in_frame().unwrap() + phase);
            rig.paint(area(8, 8, 8, 2), seed);
            sim.reset_stats();
            let called = sim.now();
            flush_synced(&mut rig.display, &sim).unwrap();
            rig.assert_shown("synced");

            let sending = Duration::from_micros(2 * sim.stats().bytes());
            let waited = sim.now() - called - sending;
            let error = waited.abs_diff(frame - phase);
            assert!(error <= Duration::from_micros(2), "{}: {error:?}", module.0);
        }

        let called = sim.now();
        flush_synced(&mut rig.display, &sim).unwrap();
        assert_eq!(sim.now(), called, "with nothing to send it does not wait");
    }
    check(SSD1362);
    check(SSD1320);
    check(SSD1331);
}

#[test]
fn a_synced_flush_with_no_frame_does_not_wait() {
    let mut rig = bare(SSD1362);
    let called = rig.sim.now();
    flush_synced(&mut rig.display, &rig.sim).unwrap();
    assert_eq!(rig.sim.now(), called);
}

#[test]
fn a_synced_flush_that_gets_no_edge_loses_nothing() {
    let mut rig = framed(SSD1362);
    rig.display.sleep().finish().unwrap();
    rig.paint(area(8, 8, 20, 20), 1);
    rig.sim.reset_stats();
    assert!(flush_synced(&mut rig.display, &rig.sim).is_err());
    assert_eq!(rig.sim.stats().bytes(), 0);
    rig.wake();
    rig.show("after the failure");
}
