//! `heal`: nothing to see when nothing was wrong, and no noise to see when something was.

use std::time::Duration;

use ssd13xx_kit::wiring::connect;
use ssd13xx_sim::Registers;
use ssd1362::{Ssd1362, panel::TRULY_OEL9M1020};

use crate::support::*;

const MINUTE: Duration = Duration::from_secs(60);

/// The colour depth is left out. It says only how writes are read, and changing it for a moment is
/// what discards half a pixel.
fn visible_registers(sim: &Simulator) -> Vec<Registers> {
    let mut chips = lasting_registers(sim);
    for registers in &mut chips {
        registers.pixel_format = Default::default();
    }
    chips
}

#[test]
fn no_byte_of_it_changes_a_healthy_display() {
    on_every_chip!(Async, |board| {
        for (orientation, is_fancy) in [(0, false), (2, true), (5, true)] {
            let ((sim, display), mut memory) = (board.on_spi(), board.memory());
            let display = display.with_orientation(ORIENTATIONS[orientation]);
            let mut display = display.shadowed(&mut memory);
            paint_all(&sim, &mut display, 0);
            run!(display.init(&mut sim.delay())).unwrap();
            if is_fancy {
                run!(display.set_brightness(40)).unwrap();
                run!(display.set_inverted(true)).unwrap();
                display.set_scroll_area(4..40).unwrap();
                display.scroll(11);
                run!(display.flush()).unwrap();
            }
            let (picture, registers) = (sim.picture(), visible_registers(&sim));
            let look = || {
                let byte = sim.stats().bytes();
                assert!(sim.picture() == picture, "byte {byte} is seen");
                assert_eq!(visible_registers(&sim), registers, "byte {byte}");
                true
            };
            sim.reset_stats();
            let result = poll_while(&sim, display.heal(&mut sim.delay()), look);
            assert_eq!(result, Some(Ok(())));
            let mut polls = 0..;
            let sometimes = || polls.next().unwrap() % 997 > 0 || look();
            assert_eq!(poll_while(&sim, display.flush(), sometimes), Some(Ok(())));
            look();
            assert_eq!((sim.stats().display_offs, sim.violations()), (0, vec![]));
        }
    });
}

#[test]
fn it_takes_under_200_bytes_and_never_waits_for_light() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.shadowed(&mut memory);
        let wanted = paint_all(&sim, &mut display, 0);
        run!(display.init(&mut sim.delay())).unwrap();

        let (start, _) = (sim.now(), sim.reset_stats());
        run!(display.heal(&mut sim.delay())).unwrap();
        let (stats, time) = (sim.stats(), sim.now() - start);
        println!("{} bytes, {time:?}", stats.bytes());
        assert!(stats.command_bytes < 200 && stats.data_bytes == 0);
        assert!(time < Duration::from_millis(15));

        sim.start_trace();
        run!(display.flush()).unwrap();
        assert!(!sim.take_trace().contains("\nW "), "the flush waits");
        assert_eq!(sim.stats().display_offs, 0);
        check(&sim, &wanted, "healed");
    });
}

#[test]
fn a_reset_once_a_minute_is_mended_in_budgeted_flushes() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display
            .with_orientation(Rotation::Deg180)
            .shadowed(&mut memory);
        run!(display.init(&mut sim.delay())).unwrap();
        let registers = lasting_registers(&sim);
        let mut wanted = Reference::new(&sim, display.orientation());
        for minute in 0..4 {
            match minute % 2 {
                0 => sim.reset(),
                _ => sim.power_cycle(),
            }
            sim.advance(MINUTE);
            run!(display.heal(&mut sim.delay())).unwrap();
            // A clock goes on ticking meanwhile.
            for tick in 0..5 {
                paint(
                    &mut display,
                    &mut wanted,
                    area(9, 3, 50, 40),
                    minute * 5 + tick,
                );
                assert_eq!(run!(display.flush_at_most(512)), Ok(true));
            }
            while run!(display.flush_at_most(512)).unwrap() {}
            check(&sim, &wanted, minute);
            assert_eq!(lasting_registers(&sim), registers);
        }
    });
}

#[test]
fn the_display_comes_on_though_the_firmware_never_stops_drawing() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.buffered(&mut memory);
        run!(display.init(&mut sim.delay())).unwrap();
        sim.power_cycle();
        sim.advance(MINUTE);
        run!(display.heal(&mut sim.delay())).unwrap();
        // Each call sends a row or more, and the display comes on within two laps.
        for bits in 0..=2 * sim.panel().height() as u16 + 1 {
            let Ok(()) = display.clear(Dot::from_bits(bits));
            assert_eq!(run!(display.flush_at_most(256)), Ok(true));
        }
        assert!(switches(&sim).all(|is_on| is_on));
        assert_eq!(sim.violations(), []);
    });
}

#[test]
fn the_bottom_gets_its_turn_though_healing_comes_sooner_than_a_picture_is_sent() {
    on_every_chip!(Blocking, |board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.shadowed(&mut memory);
        display.init(&mut sim.delay()).unwrap();
        let wanted = paint_all(&sim, &mut display, 0);
        for _ in 0..board.frame_bytes() / 500 {
            display.heal(&mut sim.delay()).unwrap();
            assert_eq!(display.flush_at_most(1_000), Ok(true));
        }
        check(&sim, &wanted, "twice its bytes later");
    });
}

#[test]
fn the_bottom_of_a_back_buffer_gets_its_turn_between_such_heals_too() {
    on_every_chip!(Blocking, |board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let (mut display, mut back) = display.double_buffered(&mut memory);
        display.init(&mut sim.delay()).unwrap();
        let wanted = paint_all(&sim, &mut back, 0);
        display.present(&mut back).unwrap();
        for _ in 0..board.frame_bytes() / 500 {
            display.heal(&mut sim.delay()).unwrap();
            assert_eq!(display.flush_at_most(1_000), Ok(true));
        }
        check(&sim, &wanted, "twice its bytes later");
    });
}

#[test]
fn the_display_comes_on_though_healing_comes_sooner_than_a_picture_is_sent() {
    on_every_chip!(Blocking, |board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.shadowed(&mut memory);
        let wanted = paint_all(&sim, &mut display, 0);
        display.init(&mut sim.delay()).unwrap();
        sim.power_cycle();
        sim.advance(MINUTE);
        for _ in 0..board.frame_bytes() / 250 {
            display.heal(&mut sim.delay()).unwrap();
            display.flush_at_most(1_000).unwrap();
        }
        check(&sim, &wanted, "four times its bytes later");
    });
}

#[test]
fn noise_stays_hidden_when_it_comes_in_the_middle_of_a_budgeted_picture() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.buffered(&mut memory);
        run!(display.init(&mut sim.delay())).unwrap();
        let wanted = paint_all(&sim, &mut display, 0);
        assert_eq!(run!(display.flush_at_most(2_000)), Ok(true));

        sim.power_cycle();
        sim.advance(MINUTE);
        run!(display.heal(&mut sim.delay())).unwrap();
        while run!(display.flush_at_most(256)).unwrap() {}
        check(&sim, &wanted, "healed");
    });
}

#[test]
fn noise_stays_hidden_when_a_back_buffer_is_healed_in_the_middle_of_a_picture() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let (mut display, mut back) = display.double_buffered(&mut memory);
        run!(display.init(&mut sim.delay())).unwrap();
        let wanted = paint_all(&sim, &mut back, 0);
        display.present(&mut back).unwrap();
        assert_eq!(run!(display.flush_at_most(2_000)), Ok(true));

        sim.power_cycle();
        sim.advance(MINUTE);
        run!(display.heal(&mut sim.delay())).unwrap();
        while run!(display.flush_at_most(256)).unwrap() {}
        check(&sim, &wanted, "healed");
    });
}

#[test]
fn noise_stays_hidden_when_the_brightness_changes_before_the_picture_is_sent() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.buffered(&mut memory);
        let wanted = paint_all(&sim, &mut display, 0);
        run!(display.init(&mut sim.delay())).unwrap();

        sim.power_cycle();
        sim.advance(MINUTE);
        run!(display.heal(&mut sim.delay())).unwrap();
        run!(display.set_brightness(128)).unwrap();
        run!(display.flush()).unwrap();
        check(&sim, &wanted, "healed");
    });
}

#[test]
fn one_that_is_cut_short_at_any_byte_is_made_again_with_no_blink() {
    on_every_chip!(Blocking, |board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.buffered(&mut memory);
        paint_all(&sim, &mut display, 0);
        display.init(&mut sim.delay()).unwrap();
        let (picture, registers) = (sim.picture(), lasting_registers(&sim));
        for bytes in 0.. {
            sim.fail_after_bytes(bytes);
            if display.heal(&mut sim.delay()).is_ok() {
                break;
            }
            display.heal(&mut sim.delay()).unwrap();
            assert!(sim.picture() == picture, "cut after {bytes} bytes");
            assert_eq!(
                lasting_registers(&sim),
                registers,
                "cut after {bytes} bytes"
            );
        }
        assert_eq!(sim.stats().display_offs, 0);
    });
}

#[test]
fn without_a_framebuffer_the_next_strips_bring_the_picture_back() {
    on_every_chip!(|board| {
        let (sim, mut display) = board.on_spi();
        run!(display.init(&mut sim.delay())).unwrap();
        sim.power_cycle();
        sim.advance(MINUTE);
        run!(display.heal(&mut sim.delay())).unwrap();
        let mut wanted = black(&sim);
        run!(display.draw_strips(&mut board.strip(16), |strip| {
            paint(strip, &mut wanted, area(5, 5, 30, 30), 0);
            Ok(())
        }))
        .unwrap();
        check(&sim, &wanted, "healed");
    });
}

#[test]
fn it_gets_through_a_time_out_after_a_dropped_flush_and_after_an_error() {
    on_every_chip!(Async, |board| {
        for has_failed in [false, true] {
            let ((sim, display), mut memory) = (board.on_a_slow_bus(), board.memory());
            let mut display = display.buffered(&mut memory);
            run!(display.init(&mut sim.delay())).unwrap();
            let wanted = paint_all(&sim, &mut display, 0);
            if has_failed {
                sim.fail_after_bytes(100);
            }
            assert_ne!(with_time_out(&sim, display.flush()), Some(Ok(())));
            let mut delay = Ticking(sim.delay());
            let healed = (0..4).find_map(|_| with_time_out(&sim, display.heal(&mut delay)));
            assert_eq!(healed, Some(Ok(())));
            run!(display.flush()).unwrap();
            excuse_fillers(&sim);
            check(&sim, &wanted, has_failed);
        }
    });
}

#[test]
fn waking_a_display_that_was_healed_in_its_sleep_shows_no_noise() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.buffered(&mut memory);
        let wanted = paint_all(&sim, &mut display, 0);
        run!(display.init(&mut sim.delay())).unwrap();
        run!(display.sleep()).unwrap();
        sim.power_cycle();
        sim.advance(MINUTE);
        run!(display.heal(&mut sim.delay())).unwrap();
        run!(display.wake(&mut sim.delay())).unwrap();
        check(&sim, &wanted, "awake");
    });
}

#[test]
fn noise_stays_hidden_from_firmware_that_keeps_scrolling() {
    let sim = Simulator::new("ssd1362-truly").unwrap();
    let mut memory = [0; TRULY_OEL9M1020.frame_len()];
    let mut display = Ssd1362::new(connect(&sim, Bus::Spi4), TRULY_OEL9M1020).buffered(&mut memory);
    display.init(&mut sim.delay()).unwrap();
    for calls in (20..80).step_by(7) {
        for call in 0..calls {
            display.scroll(1);
            let Ok(()) = display.clear(Dot::from_bits(1 + call % 2));
            display.flush_at_most(512).unwrap();
        }
        sim.power_cycle();
        sim.advance(MINUTE);
        display.heal(&mut sim.delay()).unwrap();
        while display.flush_at_most(512).unwrap() {
            assert!(!sim.shows_unwritten_ram(), "after {calls} calls");
        }
    }
}

#[test]
fn a_synced_flush_does_not_wait_for_a_controller_that_may_be_off() {
    let sim = Simulator::new("ssd1362-truly").unwrap();
    let mut memory = [0; TRULY_OEL9M1020.frame_len()];
    let mut display = Ssd1362::new(connect(&sim, Bus::Spi4), TRULY_OEL9M1020).buffered(&mut memory);
    let wanted = paint_all(&sim, &mut display, 0);
    display.init(&mut sim.delay()).unwrap();
    sim.reset();
    display.heal(&mut sim.delay()).unwrap();
    (display.flush_synced(&mut sim.fr_pin(), &mut sim.delay(), 50_000)).unwrap();
    check(&sim, &wanted, "lit");
}
