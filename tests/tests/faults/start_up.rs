//! `reset`, `init` and `power_on`.

use ssd13xx_kit::rig::{Call, Setup, Way};

use crate::{
    drawing::flush,
    scenario::{Scenario, modules, picture, strips},
    sweep::{Sequel, sweep},
};

/// Start-up on a chip that has just been powered, with a first frame if there can be one.
pub fn cold(setup: &Setup, call: Call) -> Scenario {
    let first_frame = setup.way.has_frame().then(|| Call::Draw(picture(setup, 1)));
    Scenario {
        before: first_frame.into_iter().collect(),
        ..Scenario::of(setup, call.clone()).recovered_by([call])
    }
}

/// A full run of this is long, so it is several tests, which run side by side.
fn cut_cold_init(is_wanted: impl Fn(ssd13xx_sim::Panel) -> bool) {
    let mut modules = modules();
    modules.retain(|module| is_wanted(module.glass));
    sweep(&modules, &[Way::Buffered], Sequel::Recovery, |setup| {
        vec![cold(setup, Call::Init).central()]
    });
}

#[test]
fn init_is_cut_on_a_cold_gray_chip() {
    cut_cold_init(|glass| !glass.chip().is_color() && glass.chip_count() == 1);
}

#[test]
fn init_is_cut_on_a_cold_color_chip() {
    cut_cold_init(|glass| glass.chip().is_color());
}

#[test]
fn init_is_cut_on_two_cold_chips() {
    cut_cold_init(|glass| glass.chip_count() == 2);
}

#[test]
fn init_is_cut_after_a_reset_and_on_a_running_chip() {
    sweep(&modules(), &[Way::Shadowed], Sequel::Recovery, |setup| {
        vec![
            cold(setup, Call::Init).after([Call::Reset]),
            Scenario::of(setup, Call::Init)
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
fn a_start_that_is_dim_dark_and_does_not_wait_is_cut() {
    sweep(&modules(), &[Way::Buffered], Sequel::Recovery, |setup| {
        let then_wake = |scenario| Scenario {
            afterwards: vec![Call::Wake],
            ..scenario
        };
        let wake = Scenario::of(setup, Call::Wake);
        let with_options = |scenario: Scenario| {
            scenario.with_options(|it| {
                (it.brightness, it.starts_dark, it.waits_for_light) = (Some(40), true, false)
            })
        };
        [then_wake(cold(setup, Call::PowerOn)), wake]
            .map(with_options)
            .into()
    });
}

#[test]
fn a_reset_or_power_on_is_cut_and_a_reset_follows_a_cut() {
    sweep(&modules(), &[Way::Buffered], Sequel::Recovery, |setup| {
        vec![
            Scenario::of(setup, Call::Reset).recovered_by([Call::Reset, Call::Init]),
            cold(setup, Call::PowerOn),
            flush(setup).recovered_by([Call::Reset, Call::Init]),
        ]
    });
}
