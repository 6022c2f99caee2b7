//! `docs/commands.md` names every opcode.

use std::{collections::BTreeSet, time::Duration};

use ssd13xx_sim::{Note, Rule};

use crate::support::{SSD0332, SSD1320, SSD1331, SSD1362, hex, simulator};

const PAGE: &str = include_str!("../../../../docs/commands.md");

/// The opcodes that the simulator takes, but for vendors' undocumented ones.
fn accepted(id: &str) -> BTreeSet<u8> {
    let is_accepted = |&opcode: &u8| {
        let sim = simulator(id);
        sim.advance(Duration::from_secs(1));
        sim.command(&[opcode]);
        let unknown = Rule::UnknownOpcode { opcode };
        let is_unknown = sim.violations().iter().any(|broken| broken.rule == unknown);
        sim.command(&[0]);
        !is_unknown && !matches!(sim.notes()[..], [Note::VendorCommand { .. }])
    };
    (0..=255).filter(is_accepted).collect()
}

/// The opcodes in the first column of the table under `heading`, each with a name in the second.
fn listed(heading: &str) -> BTreeSet<u8> {
    let section = PAGE.split("\n## ").find(|text| text.starts_with(heading));
    let rows = section
        .unwrap()
        .lines()
        .filter(|line| line.starts_with("| `"));
    let mut opcodes = BTreeSet::new();
    for cells in rows.map(|row| row.split('|').collect::<Vec<_>>()) {
        assert!(
            cells[2].contains('`'),
            "{heading}: {} has no name",
            cells[1]
        );
        for range in cells[1].split(',') {
            let ends = hex(&range.replace(['`', '–'], " "));
            opcodes.extend(ends[0]..=ends[ends.len() - 1]);
        }
    }
    opcodes
}

#[test]
fn each_chips_table_has_exactly_its_opcodes() {
    for id in [SSD1362, SSD1320, SSD1331, SSD0332] {
        let chip = id.split('-').next().unwrap().to_uppercase();
        let (accepted, listed) = (accepted(id), listed(&chip));
        let different: Vec<_> = accepted.symmetric_difference(&listed).collect();
        assert!(different.is_empty(), "{chip}: {different:02X?}");
    }
}
