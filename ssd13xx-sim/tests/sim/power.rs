//! Power sequences, reset and supplies.

use std::time::Duration;

use embedded_hal::digital::OutputPin;
use ssd13xx_sim::{Chip, Registers, Rule, Simulator, Wait};

use crate::support::*;

fn missed(wait: Wait, needed: Duration, actual: Duration) -> Rule {
    Rule::MissedWait {
        wait,
        needed,
        actual,
    }
}

/// Waits, resets, waits and sends a byte.
fn start_up(chip: Chip, [before, pulse, after]: [u64; 3]) -> Vec<Rule> {
    let sim = Simulator::with_panel(bare(chip).panel());
    let mut reset = sim.reset_pin();
    sim.advance(us(before));
    reset.set_low().unwrap();
    sim.advance(us(pulse));
    reset.set_high().unwrap();
    sim.advance(us(after));
    sim.command(&[0xAE]);
    broken(&sim)
}

#[test]
fn the_shortest_legal_sequences_pass() {
    assert_eq!(start_up(Chip::Ssd1362, [1000, 100, 48_900]), []);
    assert_eq!(start_up(Chip::Ssd1320, [20_000, 3, 0]), []);
    assert_eq!(start_up(Chip::Ssd0332, [0, 3, 2]), []);
    assert_eq!(start_up(Chip::Ssd1331, [0, 3, 2]), []);
}

#[test]
fn a_microsecond_less_is_reported() {
    for (chip, waits, wait, needed) in [
        (Chip::Ssd1362, [999, 100, 50_000], Wait::PowerToReset, 1000),
        (Chip::Ssd1362, [1000, 99, 50_000], Wait::ResetPulse, 100),
        (
            Chip::Ssd1362,
            [1000, 100, 48_899],
            Wait::PowerToCommand,
            50_000,
        ),
        (Chip::Ssd1320, [19_999, 3, 0], Wait::PowerToReset, 20_000),
        (Chip::Ssd1320, [20_000, 2, 0], Wait::ResetPulse, 3),
        (Chip::Ssd1331, [0, 2, 2], Wait::ResetPulse, 3),
        (Chip::Ssd1331, [0, 3, 1], Wait::ResetToCommand, 2),
    ] {
        assert_eq!(
            start_up(chip, waits),
            [missed(wait, us(needed), us(needed - 1))]
        );
    }
}

#[test]
fn a_reset_keeps_the_ram_and_loses_what_is_sent_during_it() {
    let sim = lit(Chip::Ssd1320, 0x77);
    sim.command(&[0x81]);
    sim.reset_pin().set_low().unwrap();
    sim.command(&[0xA7]);
    assert_eq!(broken(&sim), [Rule::AccessDuringReset]);
    assert_eq!(sim.registers(), Registers::after_reset(Chip::Ssd1320));
    assert_eq!(sim.pending_command(), None);
    assert!(sim.ram().iter().all(|&level| level == 7));
    assert_eq!((sim.stats().resets, sim.stats().display_offs), (1, 1));
}

#[test]
fn only_a_lit_display_counts_as_switched_off() {
    let sim = lit(Chip::Ssd1320, 0);
    sim.command(&[0xAE, 0xAE, 0xAF, 0xAE]);
    assert_eq!(sim.reset_stats().display_offs, 2);
    assert_eq!(sim.stats(), Default::default());
}

#[test]
fn a_power_cycle_loses_everything_and_restarts_the_waits() {
    let sim = lit(Chip::Ssd1362, 0);
    sim.power_cycle();
    assert_eq!(sim.registers(), Registers::after_reset(Chip::Ssd1362));
    sim.command(&[0xAF]);
    assert_eq!(
        broken(&sim),
        [
            missed(Wait::PowerToCommand, ms(50), ms(0)),
            Rule::UnwrittenRamShown
        ]
    );
}

#[test]
fn vcc_comes_after_reset_and_outlasts_the_display() {
    let sim = lit(Chip::Ssd1331, 0xFF);
    let mut vcc = sim.vcc_pin();
    assert_eq!(sim.picture().dot(0, 0), 0xFFFF);
    vcc.set_low().unwrap();
    assert_eq!(sim.picture().dot(0, 0), 0);
    sim.command(&[0xAE, 0xAF]);
    assert_eq!(broken(&sim), [Rule::DisplayOnWithoutVcc; 2]);

    sim.reset_pin().set_low().unwrap();
    vcc.set_high().unwrap();
    assert_eq!(broken(&sim), [missed(Wait::ResetToVcc, us(3), us(0))]);
}

#[test]
fn the_ssd0332_can_make_its_own_vcc() {
    let sim = bare(Chip::Ssd0332);
    let _vcc = sim.vcc_pin();
    sim.command(&[0xA5, 0xAF, 0xAE]);
    assert_eq!(broken(&sim), []);
    sim.command(&[0xAD, 0x8E, 0xAF]);
    assert_eq!(broken(&sim), [Rule::DisplayOnWithoutVcc]);
}

#[test]
fn the_ssd1362s_ram_needs_vdd() {
    let sim = lit(Chip::Ssd1362, 0x11);
    sim.command(&[0xAE, 0xAB, 0]);
    sim.data(&[0xFF]);
    assert_eq!((broken(&sim), sim.ram()[0]), (vec![Rule::RegulatorOff], 1));

    sim.command(&[0xAB, 1, 0xAF]);
    assert!(matches!(
        broken(&sim)[..],
        [Rule::MissedWait {
            wait: Wait::Regulator,
            ..
        }]
    ));
    sim.command(&[0xAE, 0xAB, 0, 0xAB, 1]);
    sim.advance(ms(1));
    sim.command(&[0xAF]);

    sim.set_external_vdd(true);
    sim.command(&[0xAB, 0]);
    sim.data(&[0xFF]);
    assert_eq!((broken(&sim), sim.ram()[0]), (vec![], 15));
}
