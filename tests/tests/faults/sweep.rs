//! Cutting a scenario's call at one place after another.

use fastrand::Rng;
use ssd13xx_core::Error;
use ssd13xx_kit::rig::{Call, Cut, Fault, Io, Model, Module, Rig, Setup, Transfer, Way};
use ssd13xx_sim::{Bus, Yielding};

use crate::{
    coverage::{Coverage, EXHAUSTIVE, setups},
    findings::{Findings, Snapshot},
    rules::Watch,
    scenario::{Contract, Scenario, picture, show},
};

/// Second cuts that are sampled fall within this many bytes, pin writes or await points.
const SECOND_CUT_REACH: usize = 41;

/// What follows the cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sequel {
    Recovery,
    /// The recovery is cut too, and made again.
    SecondCut,
    /// The driver is lost, and a new one calls `init`.
    McuReset,
}

/// Cuts each of `scenarios` on every bus of each of `modules`, in each of `ways`.
#[track_caller]
pub fn sweep(
    modules: &[Module],
    ways: &[Way],
    sequel: Sequel,
    scenarios: impl Fn(&Setup) -> Vec<Scenario>,
) {
    let mut findings = Findings::default();
    let mut rng = Rng::with_seed(0);
    for module in modules {
        for &way in ways {
            let on_spi = Setup::new(module, way, Io::Blocking);
            for scenario in &scenarios(&on_spi) {
                let sweep = Sweep::new(&on_spi, scenario, sequel);
                for (setup, fault) in setups(module, way) {
                    sweep.run(&setup, fault, &mut rng, &mut findings);
                }
            }
        }
    }
    findings.conclude();
}

/// Makes `calls`, checks the picture against the model and returns the state.
fn run_uncut(rig: &mut Rig<'_>, model: &mut Model, calls: &[Call], setup: &Setup) -> Snapshot {
    rig.hurry_zeros();
    for call in calls {
        assert_eq!(rig.call(call), Ok(()), "uncut: {setup:?} {call:?}");
        model.apply(call);
    }
    assert_eq!(rig.sim.violations(), [], "uncut: {setup:?} {calls:?}");
    let snapshot = Snapshot::of(rig.sim);
    let difference = snapshot.picture.first_difference(&model.picture());
    assert_eq!(difference, None, "uncut: {setup:?} {calls:?}");
    snapshot
}

struct Sweep<'a> {
    scenario: &'a Scenario,
    sequel: Sequel,
    /// The recovery and what follows it, each with the state that it gives when nothing is cut.
    stages: [(Vec<Call>, Snapshot); 2],
}

/// What came of one cut.
#[derive(Default)]
struct Trial {
    is_recovering: bool,
    failures: Vec<String>,
    was_cut_again: bool,
}

impl<'a> Sweep<'a> {
    /// Makes the uncut runs. They give the same on every bus and front end.
    fn new(setup: &Setup, scenario: &'a Scenario, sequel: Sequel) -> Self {
        let (history, stages) = match sequel {
            Sequel::McuReset => {
                let first_frame = setup.way.has_frame().then(|| Call::Draw(picture(setup, 8)));
                let start_up = first_frame.into_iter().chain([Call::Init]).collect();
                (Vec::new(), [start_up, show(setup, 9)])
            }
            _ => (
                [
                    &scenario.before[..],
                    std::slice::from_ref(&scenario.cut),
                    &scenario.meanwhile,
                ]
                .concat(),
                [scenario.recovery.clone(), scenario.afterwards.clone()],
            ),
        };
        let sim = setup.simulator();
        let (mut model, mut history) = (Model::new(setup, &sim), history);
        let stages = setup.drive(&sim, |rig| {
            stages.map(|calls| {
                let all = [std::mem::take(&mut history), calls.clone()].concat();
                (calls, run_uncut(rig, &mut model, &all, setup))
            })
        });
        Self {
            scenario,
            sequel,
            stages,
        }
    }

    fn run(&self, setup: &Setup, fault: Fault, rng: &mut Rng, findings: &mut Findings) {
        // Those of the uncut call, after an empty one for the time before them.
        let transfers = setup.drive(&setup.simulator(), |rig| {
            prepare(rig, self.scenario);
            rig.call(&self.scenario.cut).unwrap();
            [vec![Transfer::default()], rig.transfers()].concat()
        });
        let coverage = Coverage::new(setup, fault, &transfers, self.scenario);
        for (index, &transfer) in transfers.iter().enumerate() {
            'places: for after in coverage.places(transfer, rng) {
                let cut = Cut {
                    fault,
                    transfer: Some(index),
                    after,
                };
                for second in self.second_cuts(setup, fault, transfer, rng) {
                    let Some(trial) = self.trial(setup, cut, second) else {
                        assert_ne!(fault, Fault::Byte, "{setup:?} {cut:?} missed");
                        break 'places;
                    };
                    let case = (setup, &self.scenario.cut, cut, second);
                    findings.record(fault, trial.failures, &setup.module, case);
                    if !trial.was_cut_again {
                        break;
                    }
                }
            }
        }
    }

    fn second_cuts(
        &self,
        setup: &Setup,
        fault: Fault,
        transfer: Transfer,
        rng: &mut Rng,
    ) -> impl Iterator<Item = Option<Cut>> + use<> {
        let is_twice = self.sequel == Sequel::SecondCut;
        let (first, count) = match is_twice && *EXHAUSTIVE && setup.bus == Bus::Spi4 {
            true if !transfer.is_zeros && setup.module.glass.chip_count() == 1 => (0, usize::MAX),
            _ => (rng.usize(..SECOND_CUT_REACH), 1),
        };
        let cut = move |after| Cut {
            fault,
            transfer: None,
            after,
        };
        (first..)
            .take(count)
            .map(move |after| is_twice.then(|| cut(after)))
    }

    /// `None` if the call has no such place as `cut`.
    fn trial(&self, setup: &Setup, cut: Cut, second: Option<Cut>) -> Option<Trial> {
        let sim = setup.simulator();
        // The harder case, which is how embedded-hal-bus behaves.
        sim.set_cancel_keeps_selected(true);
        let mut trial = Trial::default();
        setup.drive(&sim, |rig| {
            prepare(rig, self.scenario);
            trial.cut(rig, &self.scenario.cut, cut)?;
            trial.is_recovering = true;
            if self.sequel != Sequel::McuReset {
                self.recover(rig, second, &mut trial);
            }
            Some(())
        })?;
        if self.sequel == Sequel::McuReset {
            setup.drive(&sim, |rig| self.run_stages(rig, &mut trial));
        }
        Some(trial)
    }

    fn recover(&self, rig: &mut Rig<'_>, second: Option<Cut>, trial: &mut Trial) {
        let scenario = self.scenario;
        trial.run(rig, &scenario.meanwhile);
        let needs_init = match scenario.contract {
            Contract::Recovers => false,
            Contract::NeedsInit => {
                trial.expect_refusals(rig);
                false
            }
            Contract::MayNeedInit => {
                let watch = Watch::new(rig.sim, Some(&Call::Flush));
                let is_refused = rig.call(&Call::Flush) == Err(Error::NeedsInit);
                trial.failures.extend(watch.broken_rules());
                is_refused
            }
        };
        if needs_init {
            trial.expect_refusals(rig);
        }
        let restart = needs_init.then_some(Call::Init);
        if let Some(second) = second {
            let first_call = restart.as_ref().unwrap_or(&scenario.recovery[0]);
            trial.was_cut_again = trial.cut(rig, first_call, second).is_some();
        }
        trial.run(rig, restart.as_slice());
        self.run_stages(rig, trial);
    }

    fn run_stages(&self, rig: &mut Rig<'_>, trial: &mut Trial) {
        rig.hurry_zeros();
        for (calls, wanted) in &self.stages {
            trial.run(rig, calls);
            trial.is_recovering = false;
            trial.failures.extend(wanted.faults_of(rig.sim));
        }
    }
}

fn prepare(rig: &mut Rig<'_>, scenario: &Scenario) {
    rig.hurry_zeros();
    for call in &scenario.before {
        rig.call(call).unwrap();
    }
}

impl Trial {
    /// Makes `call`, and returns `None` if it ended without reaching `cut`.
    fn cut(&mut self, rig: &mut Rig<'_>, call: &Call, cut: Cut) -> Option<()> {
        rig.sim.set_yielding(Yielding::PerByte);
        let watch = Watch::new(rig.sim, self.is_recovering.then_some(call));
        let ending = rig.attempt(call, Some(cut));
        self.failures.extend(watch.broken_rules());
        rig.sim.set_yielding(Yielding::Never);
        match (ending.was_cut, ending.result) {
            (true, None | Some(Err(Error::Bus(_) | Error::Pin))) | (false, Some(Ok(()))) => {}
            other => self
                .failures
                .push(format!("(was cut, result) is {other:?}")),
        }
        ending.was_cut.then_some(())
    }

    fn run(&mut self, rig: &mut Rig<'_>, calls: &[Call]) {
        for call in calls {
            let watch = Watch::new(rig.sim, self.is_recovering.then_some(call));
            if let Err(error) = rig.call(call) {
                self.failures.push(format!("a later call gave {error:?}"));
            }
            self.failures.extend(watch.broken_rules());
        }
    }

    /// None of these calls changes a setting that `init` keeps.
    fn expect_refusals(&mut self, rig: &mut Rig<'_>) {
        for call in [
            Call::Flush,
            Call::Wake,
            Call::Sleep,
            Call::SendRawData(vec![0xFF; 2]),
        ] {
            let result = rig.call(&call);
            if result != Err(Error::NeedsInit) || !rig.transfers().is_empty() {
                self.failures
                    .push(format!("{call:?} was not refused: {result:?}"));
            }
        }
    }
}
