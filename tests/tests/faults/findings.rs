//! Gathering what went wrong, so that one run shows every kind of failure.

use std::{collections::BTreeMap, fmt::Debug};

use ssd13xx_kit::rig::{Fault, lasting_registers};
use ssd13xx_sim::{Picture, Registers, Simulator};

/// What a recovery must restore.
pub struct Snapshot {
    picture: Picture,
    registers: Vec<Registers>,
}

impl Snapshot {
    pub fn of(sim: &Simulator) -> Self {
        Self {
            picture: sim.picture(),
            registers: lasting_registers(sim),
        }
    }

    /// How `sim` differs.
    pub fn faults_of(&self, sim: &Simulator) -> Vec<String> {
        let Self { picture, registers } = Self::of(sim);
        let mut faults = Vec::new();
        if picture != self.picture {
            faults.push("wrong picture".to_owned());
        }
        if registers != self.registers {
            let (got, wanted) = (format!("{registers:#?}"), format!("{:#?}", self.registers));
            let line = got.lines().zip(wanted.lines()).find(|(a, b)| a != b);
            faults.push(format!("wrong register, as (got, wanted): {line:?}"));
        }
        if (0..registers.len()).any(|index| sim.chip(index).pending_command().is_some()) {
            faults.push("a command still lacks parameters".to_owned());
        }
        faults
    }
}

#[derive(Default)]
pub struct Findings {
    cuts: BTreeMap<Fault, u64>,
    /// Each kind of failure, with its count and its first case.
    failures: BTreeMap<String, (u64, String)>,
}

impl Findings {
    /// Counts a cut, and the `failures` that followed it on `place`.
    pub fn record(
        &mut self,
        fault: Fault,
        failures: Vec<String>,
        place: impl Debug,
        case: impl Debug,
    ) {
        *self.cuts.entry(fault).or_default() += 1;
        for failure in failures {
            let kind = self.failures.entry(format!("{place:?}: {failure}"));
            kind.or_insert_with(|| (0, format!("{case:?}"))).0 += 1;
        }
    }

    /// Prints the numbers of cuts, and fails if any went wrong.
    #[track_caller]
    pub fn conclude(self) {
        let test = std::thread::current();
        println!("cuts in {}: {:?}", test.name().unwrap_or("?"), self.cuts);
        assert!(!self.cuts.is_empty(), "nothing was cut");
        for (kind, (count, case)) in &self.failures {
            println!("FAILURE {kind}, {count} times\n    first at {case}");
        }
        assert!(self.failures.is_empty(), "see the failures above");
    }
}
