//! Start-up on a bus that never carries all of it in one go.

use crate::support::*;

/// Far more than any start-up here needs.
const MOST_TRIES: usize = 100;

/// Starts displays that hold a picture by repeating `succeeds`, each beside one whose bus works.
fn gets_through(setups: Vec<Setup>, succeeds: fn(&mut Rig, &Call) -> bool) {
    for setup in setups {
        let with_a_picture = || {
            let mut rig = on_a_slow_bus(&setup);
            rig.paint_all(0);
            rig
        };
        let mut sound = with_a_picture();
        let least = sound.traffic(Call::Init).bytes();
        for call in [Call::Init, Call::PowerOn] {
            let mut rig = with_a_picture();
            let tries = (1..=MOST_TRIES).find(|_| succeeds(&mut rig, &call));
            let (stats, case) = (rig.sim.stats(), (&call, &setup));
            assert!(tries.is_some(), "it never gets through: {case:?}");
            assert!(tries > Some(1), "the bus did not get in its way: {case:?}");
            assert_eq!(stats.display_offs, 0, "the display blinked: {case:?}");
            assert!(
                stats.bytes() <= 2 * least,
                "{stats:?} against {least}: {case:?}"
            );
            assert_eq!(lasting_registers(&rig.sim), lasting_registers(&sound.sim));
            rig.model.apply(&call);
            excuse_fillers(&rig);
            rig.check(call);
        }
    }
}

#[test]
fn it_gets_through_a_bus_that_fails_every_4000_bytes() {
    gets_through(full_size(&[Way::Buffered]), succeeds_on_a_flaky_bus);
}

#[test]
fn it_gets_through_when_each_try_is_dropped_after_50_ms() {
    gets_through(asynch(full_size(&[Way::Buffered])), succeeds_in_time);
}

#[test]
fn init_is_whole_on_a_module_that_lost_power_between_tries() {
    for setup in blocking(full_size(&[Way::Buffered])) {
        for tries_before in 1..=3 {
            let mut rig = on_a_slow_bus(&setup);
            rig.paint_all(0);
            (0..tries_before).for_each(|_| cut(&mut rig, Call::Init, BYTES_BETWEEN_ERRORS));
            // While the module is away, not a byte is acknowledged.
            cut(&mut rig, Call::Init, 0);
            rig.sim.power_cycle();
            rig.call(Call::Init);
            rig.check(tries_before);
        }
    }
}

#[test]
fn tries_with_no_module_do_not_use_up_the_retry_that_starts_afresh() {
    for mut rig in full_size(&[Way::Buffered]).iter().map(Setup::rig) {
        for bytes in [0, 0, 0, BYTES_BETWEEN_ERRORS] {
            cut(&mut rig, Call::Init, bytes);
        }
        rig.sim.power_cycle();
        rig.call(Call::Init);
        // The driver cannot know that the module needed its time again.
        rig.sim.take_violations();
        rig.check("started");
    }
}

#[test]
fn a_first_retry_of_power_on_waits_for_vcc_again() {
    for setup in blocking(full_size(&[Way::Direct])) {
        let setup = setup.with(|it| it.waits_for_light = false);
        let (mut sound, mut rig) = (setup.rig(), setup.rig());
        let time = timed(&mut sound, Call::PowerOn);
        cut(
            &mut rig,
            Call::PowerOn,
            sound.sim.stats().bytes() as usize - 1,
        );
        assert!(timed(&mut rig, Call::PowerOn) >= time, "{setup:?}");
    }
}

#[test]
fn the_second_retry_keeps_the_blanking_that_is_done() {
    for setup in blocking(full_size(&[Way::Direct])) {
        let (whole, mut rig) = (setup.rig().traffic(Call::Init).data_bytes, setup.rig());
        (0..2).for_each(|_| cut(&mut rig, Call::Init, BYTES_BETWEEN_ERRORS));
        let saved = whole - rig.traffic(Call::Init).data_bytes;
        assert!(saved as usize > BYTES_BETWEEN_ERRORS / 2, "{saved} bytes");
        rig.check("started");
    }
}

#[test]
fn init_is_retried_while_it_waits_for_light_and_what_was_drawn_meanwhile_is_cut() {
    for setup in asynch(setups(modules(), &[Way::Shadowed, Way::OneBit])) {
        let registers = lasting_registers(&setup.started().sim);
        // Through the window's commands, and both halves of a pixel.
        for bytes in 0..10 {
            let mut rig = setup.rig();
            // Only a third try goes on from where the last one stopped.
            (0..2).for_each(|_| cut(&mut rig, Call::Init, 4_000));
            let (sim, mut polls_since_on) = (rig.sim.clone(), 0);
            let ending = rig.watch(&Call::Init, || {
                polls_since_on += u32::from(sim.registers().display_on);
                polls_since_on < 10
            });
            assert_eq!(ending, None, "{setup:?}");

            rig.paint(area(0, 0, 18, 4), 1);
            cut(&mut rig, Call::Init, bytes);
            rig.call(Call::Init);
            excuse_fillers(&rig);
            rig.check(bytes);
            assert_eq!(lasting_registers(&rig.sim), registers, "{bytes} {setup:?}");
        }
    }
}
