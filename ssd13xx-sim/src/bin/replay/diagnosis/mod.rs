//! Why the glass is dark or the stream suspect, in plain words.

mod state;
mod stream;

use ssd13xx_sim::{Rule, Simulator};

use crate::evidence::Evidence;

/// A fault of the signals or of the bytes' meaning spoils all that follows from them, so it is
/// named alone.
pub fn likely_causes(sim: &Simulator, evidence: &Evidence) -> Vec<String> {
    if !evidence.bus_causes.is_empty() {
        return evidence.bus_causes.clone();
    }
    if let Some(cause) = unheard(sim, evidence).or_else(|| stream::misread(sim, evidence)) {
        return vec![cause];
    }
    let mut causes = Vec::new();
    for index in 0..sim.panel().chip_count() {
        causes.push(state::fault(sim, index, evidence));
    }
    let causes = match &causes[..] {
        [left, right] if left != right => ["left", "right"]
            .iter()
            .zip(causes)
            .filter_map(|(side, cause)| Some(format!("on the {side} chip, {}", cause?)))
            .collect(),
        _ => Vec::from_iter(causes.swap_remove(0)),
    };
    // An operation that was cut short may be why nothing is drawn.
    let was_cut = evidence.broken(|rule| matches!(rule, Rule::AcceleratorBusy { .. }));
    let is_unexplained = causes.is_empty() && was_cut.is_none();
    let blank = is_unexplained.then(|| state::blank(sim)).flatten();
    (causes
        .into_iter()
        .chain(blank)
        .chain(forgivable(sim, evidence)))
    .collect()
}

/// Why the chip would not hear the bytes at all.
fn unheard(sim: &Simulator, evidence: &Evidence) -> Option<String> {
    let wrong_bus = |rule: &Rule| matches!(rule, Rule::UnsupportedBus(_) | Rule::BusNotOnModule(_));
    if let Some((rule, _)) = evidence.broken(wrong_bus) {
        let buses: Vec<_> = sim.panel().buses().iter().map(|bus| bus.id()).collect();
        return Some(format!(
            "{rule}, so a real one would stay dark. It has {}",
            buses.join(", ")
        ));
    }
    let is_lost = evidence
        .broken(|rule| *rule == Rule::AccessDuringReset)
        .is_some();
    if is_lost && !sim.registers().display_on {
        let cause = "RES# is low while bytes are sent, so they are lost. It must be high after the \
                     reset pulse. If that channel is not connected, add --pins res=none";
        return Some(cause.to_owned());
    }
    (sim.stats().bytes() == 0).then(|| "nothing was sent to the display".to_owned())
}

/// Faults that a real chip may or may not forgive.
fn forgivable(sim: &Simulator, evidence: &Evidence) -> Vec<String> {
    let mut causes = Vec::new();
    let was_unset = evidence.broken(|rule| *rule == Rule::MasterConfigurationMissing);
    if was_unset.is_some() && sim.registers().master_configuration & 1 == 1 {
        causes.push(
            "AD 8E never selects the external VCC. The SSD1331's datasheet requires it, though \
             some modules light without it"
                .to_owned(),
        );
    }
    if let Some((Rule::ClockTooFast { limit, .. }, _)) =
        evidence.broken(|rule| matches!(rule, Rule::ClockTooFast { .. }))
    {
        causes.push(format!(
            "the clock is too fast, so a real chip may lose bits. Keep it at or under {} kHz",
            limit / 1000
        ));
    }
    if let Some((_, count)) = evidence.broken(|rule| matches!(rule, Rule::AcceleratorBusy { .. })) {
        causes.push(format!(
            "bytes came while the accelerator was busy, and cut {count} of its operations short. \
             Wait longer after each, or give your chip's real times with --accelerator"
        ));
    }
    causes
}
