//! A display that changes its mode in mid-life. The model test does so in any state.

use crate::support::*;

/// With a framebuffer that `take_buffer` can give back.
fn owning(modules: impl Modules) -> Vec<Setup> {
    varied(buffered(modules), &[true], |it, owns| it.owns_memory = owns)
}

#[test]
fn a_framebuffer_takes_over_the_blanking_of_a_turn_on_any_budget() {
    for way in Way::FLUSHED {
        for mut rig in showing_noise(direct(modules())) {
            rig.call(Call::Orient(Rotation::Deg180.into()));
            rig.call(Call::ChangeMode(way, true));
            let ends =
                (0..rig.promised_calls()).any(|_| rig.call(Call::FlushAtMost(256)) == Reply::Done);
            assert!(ends, "{:?}", rig.setup);
            rig.check("black");
        }
    }
}

#[test]
fn a_turn_still_blanks_if_the_framebuffer_goes_before_it_is_flushed() {
    for mut rig in showing_noise(direct(modules())) {
        rig.call(Call::Orient(Rotation::Deg180.into()));
        rig.call(Call::ChangeMode(Way::Buffered, true));
        rig.call(Call::ChangeMode(Way::Direct, false));
        rig.flush("black");
    }
}

#[test]
fn a_new_mode_between_two_tries_of_init_shows_nothing_of_the_old_picture() {
    let ways = Way::ALL.into_iter().cycle();
    for (setup, other_way) in asynch(owning(modules())).into_iter().zip(ways) {
        for (way, tries) in [
            (Way::Direct, 1),
            (Way::Direct, 2),
            (Way::Direct, 3),
            (other_way, 2),
        ] {
            let mut rig = setup.rig();
            rig.hurry_zeros();
            rig.paint_all(0);
            for _ in 0..tries {
                // It is dropped once it has sent all of the picture, and switched the display on.
                let (sim, mut has_been_off) = (rig.sim.clone(), false);
                let result = rig.watch(&Call::Init, || {
                    has_been_off |= !sim.registers().display_on;
                    !has_been_off || !sim.registers().display_on
                });
                assert_eq!(result, None, "{setup:?}");
            }
            rig.call(Call::ChangeMode(way, false));
            rig.call(Call::Init);
            rig.check(tries);
        }
    }
}
