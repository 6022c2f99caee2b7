//! `reset`, `init`, `power_on` and `power_off`.

use ssd13xx_tests::rig::{Call, Setup, Way};

use crate::{
    scenario::{Scenario, modules, picture, strips},
    sweep::{Sequel, sweep},
};

/// Start-up on a chip that has just been powered, with a first frame if there can be one.
pub fn cold(setup: &Setup, call: Call) -> Scenario {
    let first_frame = setup.way.has_frame().then(|| Call::Draw(picture(setup, 1)));
    Scenario {
        before: first_frame.into_iter().collect(),
        ..Scenario::needs_init(setup, call.clone()).recovered_by([call])
    }
}

#[test]
fn init_is_cut_on_a_cold_chip() {
    sweep(&modules(), &[Way::Buffered], Sequel::Recovery, |setup| {
        vec![cold(setup, Call::Init).central()]
    });
}

#[test]
fn init_is_cut_after_a_reset_and_on_a_running_chip() {
    sweep(&modules(), &[Way::Shadowed], Sequel::Recovery, |setup| {
        vec![
            cold(setup, Call::Init).after([Call::Reset]),
            Scenario::needs_init(setup, Call::Init)
                .after([Call::Scroll(2), Call::Brightness(90), Call::Flush])
                .meanwhile([Call::Draw(picture(setup, 3))]),
        ]
    });
}

#[test]
fn init_is_cut_twice_without_a_frame() {
    sweep(&modules(), &[Way::Strips], Sequel::SecondCut, |setup| {
        vec![Scenario {
            afterwards: vec![strips(setup, 2)],
            ..cold(setup, Call::Init)
        }]
    });
}

#[test]
fn the_reset_pulse_and_the_power_sequences_are_cut() {
    sweep(&modules(), &[Way::Buffered], Sequel::Recovery, |setup| {
        vec![
            Scenario::needs_init(setup, Call::Reset).recovered_by([Call::Reset, Call::Init]),
            cold(setup, Call::PowerOn),
        ]
    });
}
