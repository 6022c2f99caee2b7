//! Starting dim, dark or at once, and waking a controller that an earlier driver left asleep.

use std::time::Duration;

use ssd13xx_core::{Async, Blocking, Display};
use ssd13xx_kit::wiring::connect;
use ssd1362::{command::DeepSleep, panel::TRULY_OEL9M1020 as TRULY};

use crate::support::*;

/// The least that any of the datasheets gives the glass to light.
const UNTIL_LIGHT: Duration = Duration::from_millis(100);

#[test]
fn attach_and_wake_light_a_chip_that_was_left_in_deep_sleep() {
    macro_rules! both_slept {
        ($io:ty) => {{
            let sim = Simulator::new("ssd1362-truly").unwrap();
            let new = || Display::<_, _, _, _, $io>::new(connect(&sim, Bus::Spi4), TRULY);
            let mut memory = vec![0; TRULY.shadow_len()];
            let mut first = new().shadowed(&mut memory);
            let mut wanted = paint_all(&sim, &mut first, 0);
            run!(first.init(&mut sim.delay())).unwrap();
            run!(first.send(DeepSleep)).unwrap();

            let mut second = new();
            second.attach();
            run!(second.wake(&mut sim.delay())).unwrap();
            check(&sim, &wanted, "the old picture");
            run!(second.write_pixels(&area(8, 8, 20, 9), noise(1))).unwrap();
            let Ok(()) = wanted.fill_contiguous(&area(8, 8, 20, 9), noise(1));
            check(&sim, &wanted, "a patch on it");
            run!(second.send(DeepSleep)).unwrap();

            let mut third = new().with_brightness(9).shadowed(&mut memory);
            third.attach();
            let wanted = paint_all(&sim, &mut third, 2);
            third.invalidate();
            run!(third.wake(&mut sim.delay())).unwrap();
            check(&sim, &wanted, "a new picture");
            assert!(third.is_on() && sim.picture().brightness() < 0.05);
        }};
    }
    both_slept!(Blocking);
    both_slept!(Async);
}

#[test]
fn attach_and_wake_keep_the_picture_of_a_chip_that_is_on_or_asleep() {
    on_every_chip!(|board| {
        for sleeps in [false, true] {
            let ((sim, first), mut memory) = (board.on_spi(), board.memory());
            let mut first = first.buffered(&mut memory);
            let wanted = paint_all(&sim, &mut first, 0);
            run!(first.init(&mut sim.delay())).unwrap();
            if sleeps {
                run!(first.sleep()).unwrap();
            }
            let mut second = board.driver(&sim).buffered(&mut memory);
            second.attach();
            sim.reset_stats();
            run!(second.wake(&mut sim.delay())).unwrap();
            check(&sim, &wanted, sleeps);
            assert_eq!((sim.stats().display_offs, sim.stats().data_bytes), (0, 0));
        }
    });
}

#[test]
fn a_display_that_starts_dim_is_never_brighter() {
    on_every_chip!(Async, |board| {
        let (full, mut display) = board.on_spi();
        run!(display.init(&mut full.delay())).unwrap();
        let quarter = full.picture().brightness() / 4.0;

        let (sim, display) = board.on_spi();
        let mut display = display.with_brightness(64);
        let is_dim = || (sim.picture().brightness() - quarter).abs() < 0.01;
        let is_dark_or_dim = || !sim.registers().display_on || is_dim();
        let result = poll_while(&sim, display.init(&mut sim.delay()), is_dark_or_dim);
        assert_eq!(result, Some(Ok(())), "it was too bright");
        assert!(is_dim() && display.brightness() == 64);
    });
}

#[test]
fn a_display_that_starts_dark_is_drawn_on_unseen_until_it_is_woken() {
    on_every_chip!(|board| {
        for has_vcc_pin in [false, true] {
            let ((sim, display), mut memory) = (board.on_spi(), board.memory());
            let mut display = display.starting_dark().buffered(&mut memory);
            match has_vcc_pin {
                true => run!(display.power_on(&mut sim.vcc_pin(), &mut sim.delay())).unwrap(),
                false => run!(display.init(&mut sim.delay())).unwrap(),
            }
            let wanted = paint_all(&sim, &mut display, 0);
            run!(display.flush()).unwrap();
            run!(display.set_brightness(200)).unwrap();
            assert!(!display.is_on() && !switches(&sim).any(|is_on| is_on));
            assert_eq!(sim.stats().display_offs, 0, "it has been on");

            let start = sim.now();
            run!(display.wake(&mut sim.delay())).unwrap();
            assert!(display.is_on() && sim.now() - start >= UNTIL_LIGHT);
            check(&sim, &wanted, "awake");
        }
    });
}

#[test]
fn starting_and_waking_need_not_wait_for_light() {
    on_every_chip!(|board| {
        let (patient, mut display) = board.on_spi();
        run!(display.init(&mut patient.delay())).unwrap();

        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.without_waiting_for_light().buffered(&mut memory);
        run!(display.init(&mut sim.delay())).unwrap();
        assert!(patient.now() - sim.now() >= UNTIL_LIGHT);
        let wanted = paint_all(&sim, &mut display, 0);
        run!(display.flush()).unwrap();
        check(&sim, &wanted, "started");

        run!(display.sleep()).unwrap();
        let start = sim.now();
        run!(display.wake(&mut sim.delay())).unwrap();
        assert!(sim.now() - start < Duration::from_millis(1));
        check(&sim, &wanted, "awake");
    });
}

#[test]
fn waking_leaves_what_was_drawn_meanwhile_for_the_next_flush() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.buffered(&mut memory);
        let flushed = paint_all(&sim, &mut display, 0);
        run!(display.init(&mut sim.delay())).unwrap();
        run!(display.sleep()).unwrap();
        let drawn = paint_all(&sim, &mut display, 1);
        run!(display.wake(&mut sim.delay())).unwrap();
        check(&sim, &flushed, "awake");
        run!(display.flush()).unwrap();
        check(&sim, &drawn, "flushed");
    });
}
