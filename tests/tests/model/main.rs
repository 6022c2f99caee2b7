//! Random sequences of calls and faults, on every preset, in every mode and under every reading of
//! the datasheets, against a plain reference image. The kit's `catalog` lists the calls, and
//! [`episodes`] the recipes of several calls, the changes of mode and the rule of progress.
//!
//! `SSD13XX_MODEL_OPERATIONS` sets about how many operations run in all, and `SSD13XX_MODEL_SEED`
//! picks other sequences.

mod boards;
mod episodes;
mod run;

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use ssd13xx_kit::rig::{Way, readings, setups};

use crate::run::Run;

const DEFAULT_OPERATIONS: u64 = 20_000;
/// A new simulator, reading and bus are chosen after this many at most.
const OPERATIONS_A_START: u64 = 500;
/// A test goes on after a start fails, to show other kinds of failure, until this many have.
const MOST_FAILURES: usize = 8;

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect("a whole number"))
}

fn on_every_panel(way: Way) {
    let setups = setups(boards::modules(), &[way]);
    let runs = (setups.len() * Way::ALL.len()) as u64;
    let operations = setting("SSD13XX_MODEL_OPERATIONS", DEFAULT_OPERATIONS).div_ceil(runs);
    let mut seeds = Rng::with_seed(setting("SSD13XX_MODEL_SEED", 1) ^ (way as u64) << 32);
    let count = operations.div_ceil(3).min(OPERATIONS_A_START);
    let (mut readings, mut failed_seeds) = (readings(), Vec::new());
    for setup in &setups {
        // Every display starts under the default reading and under all the others together. A
        // long run goes on to each of them alone, and a short one to the one whose turn it is.
        readings[2..].rotate_left(1);
        let starts = operations.div_ceil(count) as usize;
        for readings in readings.iter().cycle().take(starts) {
            let (setup, seed) = (
                setup.with(|it| it.readings = readings.clone()),
                seeds.u64(..),
            );
            if catch_unwind(AssertUnwindSafe(|| Run::new(&setup, seed).go(count))).is_err() {
                failed_seeds.push(seed);
                assert!(failed_seeds.len() < MOST_FAILURES, "{failed_seeds:x?}");
            }
        }
    }
    assert!(failed_seeds.is_empty(), "{failed_seeds:x?}");
}

#[test]
fn a_framebuffer_matches_the_reference() {
    on_every_panel(Way::Buffered);
}

#[test]
fn a_shadowed_framebuffer_matches_the_reference() {
    on_every_panel(Way::Shadowed);
}

#[test]
fn a_back_buffer_matches_the_reference() {
    on_every_panel(Way::DoubleBuffered);
}

#[test]
fn strips_match_the_reference() {
    on_every_panel(Way::Strips);
}

#[test]
fn checksummed_strips_match_the_reference() {
    on_every_panel(Way::Checksummed);
}

#[test]
fn one_bit_a_pixel_matches_the_reference() {
    on_every_panel(Way::OneBit);
}

#[test]
fn one_bit_a_pixel_with_a_shadow_matches_the_reference() {
    on_every_panel(Way::OneBitShadowed);
}

#[test]
fn direct_writes_match_the_reference() {
    on_every_panel(Way::Direct);
}
