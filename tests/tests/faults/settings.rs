//! Brightness, inversion, the chip's settings, sleep and waking.

use ssd13xx_kit::rig::{Call, Chips, Module, Remedy, Setup, Way};
use ssd13xx_sim::Chip;

use crate::{
    scenario::{Scenario, modules, picture},
    sweep::{Sequel, sweep},
};

fn settings(setup: &Setup) -> Vec<Scenario> {
    let recovers = |call| Scenario::of(setup, call);
    vec![
        recovers(Call::Brightness(100)),
        // An RGB chip changes its master current on the way down, and on the way up.
        recovers(Call::Brightness(1)),
        recovers(Call::Brightness(200)).after([Call::Brightness(1)]),
        recovers(Call::Invert(true)),
        recovers(Call::Invert(false)).after([Call::Invert(true)]),
        recovers(Call::Wake).after([Call::Sleep]),
        Scenario {
            afterwards: vec![Call::Wake],
            ..recovers(Call::Sleep).meanwhile([Call::Draw(picture(setup, 3))])
        },
    ]
}

#[test]
fn a_setting_is_kept_though_its_call_is_cut() {
    sweep(&modules(), &[Way::Buffered], Sequel::Recovery, |setup| {
        settings(setup).into_iter().map(Scenario::central).collect()
    });
}

#[test]
fn new_settings_of_the_chip_are_kept_though_their_call_is_cut() {
    sweep(&modules(), &[Way::OneBit], Sequel::Recovery, |setup| {
        let night = Call::SetChip(setup.module.panel.chips().night);
        vec![Scenario::of(setup, night).after([Call::Brightness(3)])]
    });
}

#[test]
fn any_call_finishes_new_settings_of_the_chip_and_is_cut_too() {
    sweep(&modules(), &[Way::Shadowed], Sequel::SecondCut, |setup| {
        let Chips {
            night, sunlight, ..
        } = setup.module.panel.chips();
        let glass = setup.module.glass;
        let least = setup.least_budget((glass.width(), glass.height()).into());
        let remedies = [
            vec![Call::SetChip(sunlight)],
            vec![Call::Brightness(2)],
            vec![Call::FlushAtMost(least); 4],
        ];
        let cut = Scenario::of(setup, Call::SetChip(night));
        remedies.map(|calls| cut.clone().recovered_by(calls)).into()
    });
}

#[test]
fn another_setting_finishes_one_that_was_cut() {
    sweep(&modules(), &[Way::Direct], Sequel::SecondCut, |setup| {
        let dimming = Scenario::of(setup, Call::Brightness(100));
        vec![dimming.recovered_by([Call::Invert(true)])]
    });
}

#[test]
fn deep_sleep_and_waking_from_it_are_cut() {
    let has_deep_sleep = |module: &Module| module.glass.chip() == Chip::Ssd1362;
    let modules: Vec<_> = modules().into_iter().filter(has_deep_sleep).collect();
    let deep_sleep = Call::send(ssd1362::command::DeepSleep);
    let ways = [Way::Buffered, Way::Shadowed, Way::Direct];
    sweep(&modules, &ways, Sequel::Recovery, |setup| {
        vec![
            Scenario::of(setup, deep_sleep.clone()).central(),
            Scenario {
                remedy: Remedy::Init,
                ..Scenario::of(setup, Call::Wake)
            }
            .after([deep_sleep.clone()])
            .recovered_by([Call::Init])
            .central(),
        ]
    });
}

#[test]
fn a_new_driver_attaches_to_a_sleeping_chip_and_its_wake_is_cut() {
    let ways = [Way::Shadowed, Way::DoubleBuffered];
    sweep(&modules(), &ways, Sequel::Recovery, |setup| {
        let sleep = match setup.module.glass.chip() {
            Chip::Ssd1362 => Call::send(ssd1362::command::DeepSleep),
            _ => Call::Sleep,
        };
        let waking = Scenario {
            remedy: Remedy::InitIfAsked,
            ..Scenario::of(setup, Call::Wake)
        };
        vec![waking.after([
            sleep,
            Call::NewDriver(setup.orientation),
            Call::Draw(picture(setup, 1)),
            Call::Attach,
            Call::Draw(picture(setup, 3)),
        ])]
    });
}
