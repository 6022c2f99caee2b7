//! Checksummed strips, whose checksums must stay true whatever is cut.
//!
//! Each recovery draws the picture that was there before the cut, or the one that was cut. A
//! checksum that was kept too long or stored too soon then leaves a tile unsent.

use ssd13xx_core::{Rotation, accelerator::Operation};
use ssd13xx_kit::rig::{Call, Setup, Shape, Way};

use crate::{
    scenario::{Scenario, modules, patch, picture},
    sweep::{Sequel, sweep},
};

const OLD: u64 = 1;
const NEW: u64 = 3;

/// Strips are short, so that the one tile which each picture resends is little of the screen.
fn strips(setup: &Setup, seed: u64) -> Call {
    let rows = (setup.module.glass.height() as usize).div_ceil(setup.checksums);
    setup.strips(vec![picture(setup, seed)], rows)
}

fn cutting(setup: &Setup, call: Call, next_picture: u64) -> Scenario {
    Scenario {
        afterwards: vec![strips(setup, 4)],
        ..Scenario::of(setup, call)
    }
    .after([strips(setup, OLD)])
    .recovered_by([strips(setup, next_picture)])
}

#[test]
fn strips_are_cut_and_either_picture_follows() {
    sweep(&modules(), &[Way::Checksummed], Sequel::Recovery, |setup| {
        let cut = |next| cutting(setup, strips(setup, NEW), next);
        vec![cut(OLD), cut(NEW).central()]
    });
}

#[test]
fn strips_are_cut_twice() {
    let ways = [Way::Checksummed];
    sweep(&modules(), &ways, Sequel::SecondCut, |setup| {
        vec![cutting(setup, strips(setup, NEW), OLD)]
    });
}

#[test]
fn a_turn_a_write_or_init_follows_the_cut() {
    sweep(&modules(), &[Way::Checksummed], Sequel::Recovery, |setup| {
        let write = Call::Write(Shape::noise(patch(setup, 0, 2, 6, 3), 5));
        [Call::Orient(Rotation::Deg180.into()), write, Call::Init]
            .map(|call| cutting(setup, strips(setup, NEW), NEW).meanwhile([call]))
            .into()
    });
}

#[test]
fn strips_whose_closure_fails_are_cut() {
    sweep(&modules(), &[Way::Checksummed], Sequel::Recovery, |setup| {
        let Call::Strips(scene, buffer) = strips(setup, NEW) else {
            unreachable!()
        };
        vec![cutting(setup, Call::TryStrips(scene, buffer, 2), NEW)]
    });
}

#[test]
fn another_write_is_cut_between_two_pictures() {
    sweep(&modules(), &[Way::Checksummed], Sequel::Recovery, |setup| {
        let area = patch(setup, 1, 1, 4, 4);
        let mut calls = vec![Call::Write(Shape::noise(area, 5))];
        if setup.module.glass.is_color() {
            calls.push(Call::Accelerate(Operation::fill(area, 0x1234)));
        }
        let cut = |call| cutting(setup, call, OLD);
        calls.into_iter().map(cut).collect()
    });
}
