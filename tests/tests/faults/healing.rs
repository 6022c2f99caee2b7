//! `heal`, and the picture that follows it.

use ssd13xx_kit::rig::{Call, Setup, Shape, Upset, Way};

use crate::{
    drawing::flush,
    scenario::{Scenario, modules, picture, strips},
    sweep::{Sequel, sweep},
};

/// What the manual says to do after `heal`.
fn whole_picture(setup: &Setup) -> Vec<Call> {
    match setup.way {
        Way::Direct => vec![Call::Write(Shape::Clear(0)), Call::Draw(picture(setup, 1))],
        way if way.has_strips() => vec![strips(setup, 1)],
        _ => vec![Call::Flush],
    }
}

fn heal(setup: &Setup) -> Scenario {
    Scenario::of(setup, Call::Heal)
        .after([
            Call::SetChip(setup.module.panel.chips().night),
            Call::Brightness(2),
            Call::Invert(true),
        ])
        .after(whole_picture(setup))
        .recovered_by([vec![Call::Heal], whole_picture(setup)].concat())
}

#[test]
fn a_heal_is_cut_when_nothing_was_wrong() {
    sweep(&modules(), &[Way::Shadowed], Sequel::Recovery, |setup| {
        vec![heal(setup).after([Call::Scroll(1), Call::Flush]).central()]
    });
}

fn after_a_power_cycle(setup: &Setup) -> Vec<Scenario> {
    vec![heal(setup).after([Call::Upset(Upset::PowerCycle)])]
}

#[test]
fn a_heal_is_cut_after_a_power_cycle() {
    let ways = [Way::Checksummed, Way::Direct];
    sweep(&modules(), &ways, Sequel::Recovery, after_a_power_cycle);
}

#[test]
fn a_heal_is_cut_twice() {
    let ways = [Way::DoubleBuffered];
    sweep(&modules(), &ways, Sequel::SecondCut, after_a_power_cycle);
}

#[test]
fn the_picture_after_a_heal_is_cut() {
    let ways = [
        Way::Buffered,
        Way::DoubleBuffered,
        Way::Checksummed,
        Way::OneBitShadowed,
    ];
    sweep(&modules(), &ways, Sequel::Recovery, |setup| {
        let cut = whole_picture(setup).remove(0);
        vec![Scenario::of(setup, cut).after([Call::Upset(Upset::PowerCycle), Call::Heal])]
    });
}

#[test]
fn a_heal_follows_a_flush_that_was_cut_with_or_without_a_reset() {
    sweep(&modules(), &[Way::Buffered], Sequel::Recovery, |setup| {
        let healed = flush(setup).recovered_by([Call::Heal, Call::Flush]);
        let reset = healed.clone().meanwhile([Call::Upset(Upset::Reset)]);
        vec![healed, reset]
    });
}
