//! `flush_at_most`.

use ssd13xx_core::Rotation;
use ssd13xx_kit::rig::{Call, Module, Setup, Shape, Way, area};

use crate::{
    scenario::{HEIGHT, Scenario, patch},
    sweep::{Sequel, sweep},
};

/// The least budget takes several calls for this glass, whose gray rows are nine bytes long.
fn modules() -> Vec<Module> {
    [Module::small(18, HEIGHT), vec![Module::two_chips()]].concat()
}

fn least(setup: &Setup) -> Call {
    let glass = setup.module.glass;
    Call::FlushAtMost(setup.least_budget((glass.width(), glass.height()).into()))
}

/// One for each row of the small screen, and some for what a cut leaves to repair.
fn in_parts(setup: &Setup) -> Vec<Call> {
    vec![least(setup); usize::from(HEIGHT) + 3]
}

/// Cuts the second part of a flush of whole rows.
fn second_part(setup: &Setup) -> Scenario {
    let rows = area(0, 0, setup.module.glass.width(), HEIGHT.into());
    Scenario::of(setup, least(setup))
        .after([Call::Draw(Shape::noise(rows, 3)), least(setup)])
        .recovered_by(in_parts(setup))
}

#[test]
fn a_budgeted_flush_is_cut_and_the_rows_that_it_has_passed_are_drawn_again() {
    sweep(&modules(), &Way::FLUSHED, Sequel::Recovery, |setup| {
        let top = Call::Draw(Shape::noise(patch(setup, 1, 0, 4, 3), 4));
        vec![second_part(setup).meanwhile([top])]
    });
}

#[test]
fn the_picture_scrolls_or_flips_between_the_parts_and_two_are_cut() {
    sweep(&modules(), &[Way::Shadowed], Sequel::SecondCut, |setup| {
        let flip = Call::FlipTo(Rotation::Deg180.into());
        let then_flush = [least(setup), least(setup), Call::Flush];
        [Call::Scroll(2), flip]
            .map(|call| second_part(setup).meanwhile([call]))
            .map(|scenario| scenario.recovered_by(then_flush.clone()))
            .into()
    });
}
