//! `heal`: nothing to see when nothing was wrong, and no noise to see when something was.

use std::time::Duration;

use ssd13xx_sim::Registers;

use crate::support::*;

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
    let all = asynch(full_size(&[Way::Shadowed]));
    for mut rig in showing_noise(varied(all, &[0, 2, 5], |it, n| {
        it.orientation = ORIENTATIONS[n]
    })) {
        if rig.setup.orientation != ORIENTATIONS[0] {
            use Call::*;
            for call in [
                Brightness(40),
                Invert(true),
                ScrollArea(4..40),
                Scroll(11),
                Flush,
            ] {
                rig.call(call);
            }
        }
        let sim = rig.sim.clone();
        let (picture, registers) = (sim.picture(), visible_registers(&sim));
        let look = || {
            let byte = sim.stats().bytes();
            assert!(sim.picture() == picture, "byte {byte} is seen");
            assert_eq!(visible_registers(&sim), registers, "byte {byte}");
            true
        };
        sim.reset_stats();
        assert!(has_succeeded(rig.watch(&Call::Heal, look)));
        let mut polls = 0..;
        let sometimes = || polls.next().unwrap() % 997 > 0 || look();
        assert!(has_succeeded(rig.watch(&Call::Flush, sometimes)));
        look();
        assert_eq!(sim.stats().display_offs, 0);
    }
}

#[test]
fn it_takes_under_200_bytes_and_never_waits_for_light() {
    for mut rig in showing_noise(full_size(&[Way::Shadowed])) {
        rig.sim.reset_stats();
        assert!(timed(&mut rig, Call::Heal) < Duration::from_millis(15));
        let stats = rig.sim.stats();
        assert!(stats.command_bytes < 200 && stats.data_bytes == 0);
        assert!(!rig.trace(Call::Flush).contains("\nW "), "the flush waits");
        assert_eq!(rig.sim.stats().display_offs, 0);
        rig.check("healed");
    }
}

#[test]
fn one_reset_after_another_is_mended_in_budgeted_flushes() {
    let all = full_size(&[Way::Shadowed]);
    for mut rig in started(varied(all, &[Rotation::Deg180], |it, turn| {
        it.orientation = turn.into()
    })) {
        let registers = lasting_registers(&rig.sim);
        for (upset, minute) in [Upset::Reset, Upset::PowerCycle]
            .repeat(2)
            .into_iter()
            .zip(0..)
        {
            heal_after(&mut rig, upset);
            // A clock goes on ticking meanwhile.
            for tick in 0..5 {
                rig.paint(area(9, 3, 50, 40), minute * 5 + tick);
                assert_eq!(rig.call(Call::FlushAtMost(512)), Reply::More);
            }
            flush_in_parts(&mut rig, 512);
            rig.check(minute);
            assert_eq!(lasting_registers(&rig.sim), registers);
        }
    }
}

#[test]
fn the_display_comes_on_though_the_firmware_never_stops_redrawing_all_of_it() {
    for mut rig in started(full_size(&[Way::Buffered])) {
        heal_after(&mut rig, Upset::PowerCycle);
        let calls = rig.calls_to_arrive(rig.model.bounds(), 256, rig.promised_calls());
        assert!(calls > Some(1), "{calls:?} {:?}", rig.setup);
    }
}

#[test]
fn the_bottom_and_the_light_get_their_turn_though_healing_comes_sooner_than_a_picture_is_sent() {
    for mut rig in started(blocking(full_size(&Way::FLUSHED))) {
        // Twice the picture's bytes, and for the light four times.
        for (upset, times) in [(None, 2), (Some(Upset::PowerCycle), 4)] {
            rig.paint_all(times);
            upset.map(|upset| rig.call(Call::Upset(upset)));
            for _ in 0..times * rig.setup.module.frame_bytes() / 1_000 {
                rig.call(Call::Heal);
                assert_eq!(rig.call(Call::FlushAtMost(1_000)), Reply::More);
            }
            rig.check(upset);
            rig.call(Call::Flush);
        }
    }
}

#[test]
fn noise_stays_hidden_when_it_comes_in_the_middle_of_a_budgeted_picture() {
    for mut rig in started(full_size(&[Way::Buffered, Way::DoubleBuffered])) {
        rig.paint_all(0);
        assert_eq!(rig.call(Call::FlushAtMost(2_000)), Reply::More);
        heal_after(&mut rig, Upset::PowerCycle);
        flush_in_parts(&mut rig, 256);
        rig.check("healed");
    }
}

#[test]
fn noise_stays_hidden_when_the_brightness_changes_before_the_picture_is_sent() {
    for mut rig in showing_noise(full_size(&[Way::Buffered])) {
        heal_after(&mut rig, Upset::PowerCycle);
        rig.call(Call::Brightness(128));
        rig.flush("healed");
    }
}

#[test]
fn noise_stays_hidden_from_firmware_that_keeps_scrolling() {
    for mut rig in started(blocking(buffered(["ssd1362-truly"]))) {
        for calls in (20..80).step_by(7) {
            for call in 0..calls {
                let clear = Call::Draw(Shape::Clear(1 + call % 2));
                for call in [Call::Scroll(1), clear, Call::FlushAtMost(512)] {
                    rig.try_call(&call).unwrap();
                }
            }
            heal_after(&mut rig, Upset::PowerCycle);
            while rig.call(Call::FlushAtMost(512)) == Reply::More {
                assert!(!rig.sim.shows_unwritten_ram(), "after {calls} calls");
            }
        }
        // The scrolling itself brings rows into view before they are sent.
        rig.sim.take_violations();
    }
}

#[test]
fn one_that_is_cut_short_at_any_byte_is_made_again_with_no_blink() {
    for mut rig in showing_noise(blocking(full_size(&[Way::Buffered]))) {
        let (picture, registers) = (rig.sim.picture(), lasting_registers(&rig.sim));
        for bytes in 0..rig.traffic(Call::Heal).bytes() {
            cut(&mut rig, Call::Heal, bytes as usize);
            rig.call(Call::Heal);
            assert!(rig.sim.picture() == picture, "cut after {bytes} bytes");
            assert_eq!(lasting_registers(&rig.sim), registers, "{bytes} bytes");
        }
        assert_eq!(rig.sim.stats().display_offs, 0);
        // The fault sweeps say which rules its fillers may break.
        rig.sim.take_violations();
    }
}

#[test]
fn without_a_framebuffer_the_next_strips_bring_the_picture_back() {
    for mut rig in started(full_size(&[Way::Strips])) {
        heal_after(&mut rig, Upset::PowerCycle);
        rig.show(Shape::noise(area(5, 5, 30, 30), 0));
        rig.check("healed");
    }
}

#[test]
fn it_gets_through_a_time_out_after_a_dropped_flush_and_after_an_error() {
    for setup in asynch(full_size(&[Way::Buffered])) {
        for has_failed in [false, true] {
            let mut rig = on_a_slow_bus(&setup).started();
            rig.paint_all(0);
            if has_failed {
                rig.sim.fail_after_bytes(100);
            }
            assert!(!succeeds_in_time(&mut rig, &Call::Flush));
            assert!((0..4).any(|_| succeeds_in_time(&mut rig, &Call::Heal)));
            excuse_fillers(&rig);
            rig.flush(has_failed);
        }
    }
}

#[test]
fn waking_a_display_that_was_healed_in_its_sleep_shows_no_noise() {
    for mut rig in showing_noise(full_size(&[Way::Buffered])) {
        rig.call(Call::Sleep);
        heal_after(&mut rig, Upset::PowerCycle);
        rig.call(Call::Wake);
        rig.check("awake");
    }
}

#[test]
fn a_synced_flush_does_not_wait_for_a_controller_that_may_be_off() {
    for mut rig in framed([SSD1362]) {
        heal_after(&mut rig, Upset::Reset);
        rig.call(Call::FlushSynced(50_000));
        rig.check("lit");
    }
}
