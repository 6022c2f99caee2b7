//! Why the glass is dark or the stream suspect, in plain words.
//!
//! The search goes from the wires upwards: the order of the pins, the signals and their framing,
//! D/C and the bytes, and only then the state that they leave. A fault lower down explains all that
//! is odd above it, so it is named alone.

mod rewiring;
mod signals;
mod state;
mod stream;
mod trial;

pub use signals::missing_bus;
use ssd13xx_sim::{Bus, Chip, Rule, Simulator};

use self::trial::Trial;
use crate::{
    decode::Traffic,
    evidence::{Evidence, Input, Word},
};

/// One input under examination.
struct Case<'a> {
    sim: &'a Simulator,
    chip: Chip,
    evidence: &'a Evidence,
    input: &'a Input,
    /// How the chip takes its bytes as they came.
    trial: Trial,
}

enum Cause {
    /// A capture that missed edges would not look like this.
    Proved(String),
    Suspected(String),
}

pub fn likely_causes(sim: &Simulator, evidence: &Evidence) -> Vec<String> {
    let chip = sim.panel().chip();
    let cases = Vec::from_iter(evidence.inputs.iter().map(|input| Case {
        sim,
        chip,
        evidence,
        input,
        trial: Trial::of(chip, input.heard.words.iter().copied()),
    }));
    if let Some(cause) = cases.iter().find_map(Case::cause) {
        return vec![cause];
    }
    if sim.stats().bytes() == 0 {
        return vec!["nothing was sent to the display".to_owned()];
    }
    let mut causes = state::causes(sim, evidence);
    let is_too_fast = |rule: &Rule| matches!(rule, Rule::ClockTooFast { .. });
    if let Some((Rule::ClockTooFast { limit, .. }, _)) = evidence.broken(is_too_fast) {
        causes.push(format!(
            "the clock is too fast, so a real chip may lose bits. Keep it at or under {} kHz",
            limit / 1000
        ));
    }
    let doubt = cases.iter().find_map(|case| case.doubt(false));
    let doubt = doubt.unwrap_or_default();
    Vec::from_iter(causes.iter().map(|cause| format!("{doubt}{cause}")))
}

/// Faults that working drivers have too, so that a real chip may well forgive them.
pub fn notes(sim: &Simulator, evidence: &Evidence) -> Vec<String> {
    let was_unset = evidence.broken(|rule| *rule == Rule::MasterConfigurationMissing);
    let is_unset = was_unset.is_some() && sim.registers().master_configuration & 1 == 1;
    let unset = "AD 8E never selects the external VCC. The SSD1331's datasheet requires it, though \
                 some modules light without it";
    let cut = state::cut_short(evidence).filter(|_| !state::is_unfinished(sim));
    Vec::from_iter(is_unset.then(|| unset.to_owned()).into_iter().chain(cut))
}

impl Case<'_> {
    fn words(&self) -> &[Word] {
        &self.input.heard.words
    }

    fn bus(&self) -> Option<Bus> {
        self.input.wires.as_ref().map(|wires| wires.wiring.bus)
    }

    fn cause(&self) -> Option<String> {
        let on_wires = |wires| rewiring::cause(self, wires).or_else(|| signals::cause(self, wires));
        let cause =
            (self.input.wires.as_ref().and_then(on_wires)).or_else(|| stream::cause(self))?;
        let (doubt, cause) = match cause {
            Cause::Proved(cause) => (self.doubt(true), cause),
            Cause::Suspected(cause) => (self.doubt(false), cause),
        };
        let (prefix, doubt) = (&self.input.prefix, doubt.unwrap_or_default());
        Some(format!("{prefix}{doubt}{cause}"))
    }

    /// What goes in front of a cause, if the fault may be the capture's and not the board's.
    fn doubt(&self, is_proved: bool) -> Option<String> {
        let wires = self.input.wires.as_ref()?;
        if let Some(doubt) = (wires.pins_doubt.as_ref()).filter(|_| !self.trial.makes_sense()) {
            return Some(format!("{doubt}. If you meant positions, then "));
        }
        let findings = &wires.findings;
        let is_cut = matches!(&findings.traffic, Traffic::Spi(spi) if spi.cut.count > 0);
        let is_clean = self.trial.faults == 0 && self.trial.opens_well() && !is_cut;
        (!is_clean && !is_proved && findings.is_coarse()).then(|| {
            "the analyser may sample too slowly to see every edge. Sample faster, or slow the bus. \
             If that changes nothing, then "
                .to_owned()
        })
    }
}
