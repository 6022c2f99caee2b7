//! Cutting a scenario's call at one place after another.

use embedded_hal::digital::OutputPin;
use fastrand::Rng;
use ssd13xx_core::Error;
use ssd13xx_kit::rig::{
    Call, Cut, Fault, Hal, Io, Module, Remedy, Rig, Setup, Transfer, Way, readings,
};
use ssd13xx_sim::{Bus, Reading, Yielding};

use crate::{
    coverage::{Coverage, EXHAUSTIVE, setups, ways_for},
    findings::{Findings, Snapshot},
    rules::Watch,
    scenario::{Scenario, picture, show},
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
    for (turn, module) in modules.iter().enumerate() {
        for way in ways_for(turn, ways) {
            let on_spi = Setup::new(module, way, Io::Blocking);
            for scenario in &scenarios(&on_spi) {
                let sweep = Sweep::new(&on_spi.with(scenario.options), scenario, sequel);
                for (setup, fault) in setups(module, way) {
                    // A reset of the MCU stops its DMA.
                    if sequel != Sequel::McuReset || setup.hal == Hal::Ideal {
                        sweep.run(
                            &setup.with(scenario.options),
                            fault,
                            &mut rng,
                            &mut findings,
                        );
                    }
                }
            }
        }
    }
    findings.conclude();
}

struct Sweep<'a> {
    scenario: &'a Scenario,
    sequel: Sequel,
    /// The recovery and what follows it, each with the state that it gives when nothing is cut.
    stages: [(Vec<Call>, Snapshot); 2],
}

/// What came of one cut.
struct Trial<'a> {
    /// The call that is cut first.
    call: &'a Call,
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
        let (mut rig, mut history) = (setup.rig(), history);
        rig.hurry_zeros();
        let stages = stages.map(|calls| {
            for call in history.drain(..).chain(calls.clone()) {
                rig.call(call);
            }
            rig.check(("uncut", scenario));
            (calls, Snapshot::of(&rig.sim))
        });
        Self {
            scenario,
            sequel,
            stages,
        }
    }

    fn run(&self, setup: &Setup, fault: Fault, rng: &mut Rng, findings: &mut Findings) {
        // Those of the uncut call, after an empty one for the time before them.
        let mut rig = prepared(setup, self.scenario);
        rig.try_call(&self.scenario.cut).unwrap();
        let transfers = [vec![Transfer::default()], rig.transfers()].concat();
        let is_reached = transfers.len() > 1 || self.scenario.may_be_idle;
        assert!(
            is_reached,
            "{:?} sends nothing: {setup:?}",
            self.scenario.cut
        );
        let coverage = Coverage::new(setup, fault, &transfers, self.scenario);
        for (index, &transfer) in transfers.iter().enumerate() {
            'places: for after in coverage.places(transfer, rng) {
                let cut = Cut {
                    fault,
                    transfer: Some(index),
                    after,
                };
                // Trying all of these for every cut everywhere would take days.
                let is_thorough = *EXHAUSTIVE
                    && setup.bus == Bus::Spi4
                    && setup.module.glass.chip_count() == 1
                    && !transfer.is_zeros;
                let is_twice = self.sequel == Sequel::SecondCut;
                let (first, count) = match is_thorough && is_twice {
                    true => (0, usize::MAX),
                    false => (rng.usize(..SECOND_CUT_REACH), 1),
                };
                for after in (first..).take(count) {
                    let second = is_twice.then_some(Cut::after(fault, after));
                    let mut was_cut_again = false;
                    for readings in readings_for_a_cut(is_thorough && !is_twice, rng) {
                        let setup = &setup.with(|it| it.readings = readings);
                        let Some(trial) = self.trial(setup, cut, second) else {
                            assert_ne!(fault, Fault::Byte, "{setup:?} {cut:?} missed");
                            break 'places;
                        };
                        let place = (&setup.module, setup.hal, setup.bus, setup.keeps_selected);
                        let case = (setup, &self.scenario.cut, cut, second);
                        findings.record(fault, trial.failures, place, case);
                        was_cut_again = trial.was_cut_again;
                    }
                    if !was_cut_again {
                        break;
                    }
                }
            }
        }
    }

    /// `None` if the call has no such place as `cut`.
    fn trial(&self, setup: &Setup, cut: Cut, second: Option<Cut>) -> Option<Trial<'a>> {
        let mut rig = prepared(setup, self.scenario);
        let mut trial = Trial {
            call: &self.scenario.cut,
            is_recovering: false,
            failures: Vec::new(),
            was_cut_again: false,
        };
        trial.cut(&mut rig, &self.scenario.cut, cut)?;
        trial.is_recovering = true;
        match self.sequel {
            Sequel::McuReset => {
                // New firmware starts with the SPI chip selects high.
                for chip in 0..setup.module.glass.chip_count() {
                    rig.sim.chip(chip).cs_pin().set_high().unwrap();
                }
                self.run_stages(&mut setup.rig_on(&rig.sim), &mut trial);
            }
            _ => self.recover(&mut rig, second, &mut trial),
        }
        Some(trial)
    }

    fn recover(&self, rig: &mut Rig, second: Option<Cut>, trial: &mut Trial) {
        let scenario = self.scenario;
        trial.run(rig, &scenario.meanwhile);
        let needs_init = match scenario.remedy {
            Remedy::None | Remedy::Flush | Remedy::Repeat => false,
            Remedy::Init => {
                trial.expect_refusals(rig);
                false
            }
            Remedy::InitIfAsked => {
                let watch = Watch::new(&rig.setup, &rig.sim, Some(&Call::Flush));
                let is_refused = rig.try_call(&Call::Flush) == Err(Error::NeedsInit);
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

    fn run_stages(&self, rig: &mut Rig, trial: &mut Trial) {
        rig.hurry_zeros();
        for (calls, wanted) in &self.stages {
            trial.run(rig, calls);
            trial.is_recovering = false;
            trial.failures.extend(wanted.faults_of(&rig.sim));
        }
    }
}

/// All of them, or one: as often as not the default, or all the others together.
fn readings_for_a_cut(takes_all: bool, rng: &mut Rng) -> Vec<Vec<Reading>> {
    let mut all = readings();
    if takes_all {
        return all;
    }
    let among = if rng.bool() { 2 } else { all.len() };
    vec![all.swap_remove(rng.usize(..among))]
}

fn prepared(setup: &Setup, scenario: &Scenario) -> Rig {
    let mut rig = setup.rig();
    rig.hurry_zeros();
    for call in &scenario.before {
        rig.try_call(call).unwrap();
    }
    rig
}

impl Trial<'_> {
    fn watch<'a>(&self, rig: &Rig, call: &'a Call) -> Watch<'a> {
        let recovery = self.is_recovering.then_some(call);
        Watch::new(&rig.setup, &rig.sim, recovery).after_cutting(self.call)
    }

    /// Makes `call`, and returns `None` if it ended without reaching `cut`.
    fn cut(&mut self, rig: &mut Rig, call: &Call, cut: Cut) -> Option<()> {
        rig.sim.set_yielding(Yielding::PerByte);
        let watch = self.watch(rig, call);
        let ending = rig.attempt(call, Some(cut));
        self.failures.extend(watch.broken_rules());
        rig.sim.set_yielding(Yielding::Never);
        match (ending.was_cut, ending.result) {
            (true, None | Some(Err(Error::Bus(_) | Error::Pin))) | (false, Some(Ok(_))) => {}
            other => self
                .failures
                .push(format!("(was cut, result) is {other:?}")),
        }
        ending.was_cut.then_some(())
    }

    fn run(&mut self, rig: &mut Rig, calls: &[Call]) {
        for call in calls {
            let watch = self.watch(rig, call);
            if let Err(error) = rig.try_call(call) {
                self.failures.push(format!("a later call gave {error:?}"));
            }
            self.failures.extend(watch.broken_rules());
        }
    }

    /// None of these calls changes a setting that `init` keeps.
    fn expect_refusals(&mut self, rig: &mut Rig) {
        for call in [
            Call::Flush,
            Call::Wake,
            Call::Sleep,
            Call::SendRawData(vec![0xFF; 2]),
        ] {
            let result = rig.try_call(&call);
            if result != Err(Error::NeedsInit) || !rig.transfers().is_empty() {
                self.failures
                    .push(format!("{call:?} was not refused: {result:?}"));
            }
        }
    }
}
