//! `init` by a new driver, on a chip that the last one left in the middle of something.

use std::{collections::BTreeSet, time::Duration};

use ssd13xx_kit::rig::{Call, Fault, Io, Setup, Way, readings};
use ssd13xx_sim::{Chip, Simulator};

use crate::{
    accelerator,
    drawing::flush,
    findings::{Findings, Snapshot},
    rules::Watch,
    scenario::{Scenario, modules, show},
    start_up::cold,
    sweep::{Sequel, sweep},
};

#[test]
fn the_mcu_resets_during_start_up_a_flush_or_a_gray_table() {
    sweep(&modules(), &[Way::Buffered], Sequel::McuReset, |setup| {
        let table = Scenario::of(setup, setup.module.gray_table().0);
        vec![cold(setup, Call::Init), flush(setup), table]
    });
}

#[test]
fn the_mcu_resets_during_an_accelerator_command() {
    let modules = accelerator::modules();
    sweep(
        &modules,
        &[Way::Direct],
        Sequel::McuReset,
        accelerator::operations,
    );
}

/// A legal use of each command that takes parameters, from the datasheets' command tables.
fn commands(chip: Chip) -> Vec<Vec<u8>> {
    let (shared, own, table) = match chip {
        Chip::Ssd1362 => (
            "15 10 70, 75 28 3F, 81 33, A1 05, A2 07, A8 2F, FD 16",
            "23 31, A0 17, A3 04 04, AB 00, AD 9E, B1 53, B3 71, B5 0F, B6 09, BC 11, BD 01, BE 02",
            (0xB8, 15, 13),
        ),
        Chip::Ssd1320 => (
            "21 30 4F, 22 40 9F, 81 33, A2 05, D3 07, A8 2F, FD 16",
            "20 01, 25 01, AD 10, BC 11, D5 71, D8 D5, D9 53, DA 22, DB 10, \
             8D 01, AC 00, BD 03, F0 00",
            (0xBE, 15, 7),
        ),
        Chip::Ssd0332 => (
            COLOR_COMMANDS,
            "AD 8E, B0 12, BB 11, BC 22, BD 33, BE 20",
            (0xB8, 32, 3),
        ),
        _ => (
            COLOR_COMMANDS,
            "27 01 00 10 00 00 2F, 8A 11 8B 22 8C 33, AB 00 11 22 33 10 AC, AD 8E, B0 1A, BB 20, \
             BE 20, FD 16",
            (0xB8, 32, 3),
        ),
    };
    let byte = |hex| u8::from_str_radix(hex, 16).unwrap();
    let (opcode, entries, step) = table;
    let table = [opcode]
        .into_iter()
        .chain((1..=entries).map(|entry| entry * step));
    let listed = shared.split(',').chain(own.split(','));
    listed
        .map(|command| command.split_whitespace().map(byte).collect())
        .chain([table.collect()])
        .collect()
}

const COLOR_COMMANDS: &str = "15 30 5F, 75 30 3F, 81 11, 82 22, 83 33, 87 03, A0 13, A1 05, A2 07, \
    A8 2F, B1 53, B3 71, 21 00 00 5F 3F 10 20 30, 26 01 22 00 00 5F 3F 10 20 30 30 20 10, \
    23 00 00 2F 1F 30 20, 24 00 00 5F 3F, 25 00 00 5F 3F";

#[test]
fn the_mcu_resets_at_any_byte_of_any_command() {
    let mut findings = Findings::default();
    let mut in_turn = readings().into_iter().cycle();
    for module in modules() {
        let setup = Setup::new(&module, Way::Direct, Io::Blocking);
        let start_up = [vec![Call::Init], show(&setup, 1)].concat();
        let start = |sim: &Simulator| {
            let mut rig = setup.rig_on(sim);
            for call in &start_up {
                rig.call(call.clone());
            }
            rig
        };
        let sim = setup.simulator();
        start(&sim).check("uncut");
        let wanted = Snapshot::of(&sim);

        let mut interrupted = BTreeSet::new();
        for command in commands(module.glass.chip()) {
            for sent in (1..=command.len()).map(|len| &command[..len]) {
                let setup = setup.with(|it| it.readings = in_turn.next().unwrap());
                let sim = setup.simulator();
                start(&sim);
                let last_chip = sim.chip(module.glass.chip_count() - 1);
                last_chip.command(sent);
                interrupted.extend(last_chip.pending_command());
                // Only what the new driver does is on trial.
                sim.take_violations();
                let watch = Watch::new(&setup, &sim, Some(&Call::Init));
                let _rig = start(&sim);
                let failures = [watch.broken_rules(), wanted.faults_of(&sim)].concat();
                findings.record(
                    Fault::Byte,
                    failures,
                    &module,
                    format_args!("{sent:02X?} {setup:?}"),
                );
            }
        }
        assert_eq!(interrupted, opcodes_with_parameters(&setup), "{module:?}");
    }
    findings.conclude();
}

fn opcodes_with_parameters(setup: &Setup) -> BTreeSet<u8> {
    let sim = setup.simulator();
    sim.advance(Duration::from_secs(1));
    let leaves_waiting = |opcode| {
        sim.reset();
        sim.command(&[opcode]);
        sim.pending_command()
    };
    (0..=u8::MAX).filter_map(leaves_waiting).collect()
}
