//! Healing a module that has lost its state.

use std::time::Duration;

use cookbook::{fonts, recovery::Healer};
use ssd13xx_sim::Simulator;

use crate::support::*;

fn lose_power(sim: &Simulator) {
    sim.power_cycle();
    sim.advance(Duration::from_millis(100));
    assert!(sim.picture().dots().iter().all(|&dot| dot == 0));
}

#[test]
fn a_loss_of_power_that_gave_no_error_is_healed_within_a_hundred_flushes() {
    let (sim, mut display) = gray_display();
    let mut healer = Healer::default();
    let Ok(()) = fonts::draw(&mut display);
    healer.flush(&mut display, &mut sim.delay()).unwrap();

    lose_power(&sim);
    sim.reset_stats();
    for _ in 0..100 {
        healer.flush(&mut display, &mut sim.delay()).unwrap();
    }
    assert_shows(&sim, &plain_gray(fonts::draw));
    assert!(sim.stats().bytes() < 2 * GRAY_SCREEN_BYTES, "healed twice");
}

#[test]
fn the_call_after_a_bus_error_heals() {
    let (sim, mut display) = gray_display();
    let mut healer = Healer::default();
    healer.flush(&mut display, &mut sim.delay()).unwrap();

    let Ok(()) = fonts::draw(&mut display);
    // The first error cuts a flush short, and the second the healing.
    for _ in 0..2 {
        sim.fail_after_bytes(20);
        assert!(healer.flush(&mut display, &mut sim.delay()).is_err());
    }
    lose_power(&sim);
    healer.flush(&mut display, &mut sim.delay()).unwrap();
    assert_shows(&sim, &plain_gray(fonts::draw));
}
