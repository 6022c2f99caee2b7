//! What is printed about a panel.

use ssd13xx_sim::Simulator;

use crate::drive::Costs;

pub fn costs(Costs { start, frames }: &Costs) -> String {
    let mut line = format!("bus cost: start-up {start}");
    if let [first, later @ ..] = &frames[..] {
        line += &format!(", frame 0 {first}");
        if !later.is_empty() {
            let mean = later.iter().sum::<u64>() as f64 / later.len() as f64;
            line += &format!(", mean of frames 1-{} {mean:.1}", later.len());
        }
    }
    line + "\n"
}

/// Fails with the datasheet rules that were broken, if any were.
pub fn check_rules(sim: &Simulator) -> Result<(), String> {
    let list: String = sim
        .violations()
        .iter()
        .map(|violation| format!("\n  {violation}"))
        .collect();
    match sim.violation_count() {
        0 => Ok(()),
        count => Err(format!(
            "{}: datasheet rules broken: {count}{list}",
            sim.panel().id()
        )),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_broken_rule_is_a_failure_that_names_it() {
        let sim = Simulator::new("ssd0332-96x64").unwrap();
        assert_eq!(check_rules(&sim), Ok(()));
        sim.command(&[0xFD]);
        assert_eq!(
            check_rules(&sim).unwrap_err(),
            "ssd0332-96x64: datasheet rules broken: 1\n  byte 0: unknown opcode FD"
        );
    }
}
