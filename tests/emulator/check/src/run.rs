//! What a run must show, and its comparison with a trace.

use std::{ops::Range, time::Duration};

use anyhow::{Context, Result, bail, ensure};
use ssd13xx_sim::{Picture, Registers, Simulator};

/// The probe's note that a command was cut. Fillers then complete it, with any values.
pub const CUT_IN_COMMANDS: &str = "# cut in commands";

/// What the glass must show in one pause.
pub struct Shot {
    pub picture: Picture,
    /// Whether the bytes that lead to it break rules on purpose.
    pub breaks_rules: bool,
    /// Rows that depend on the MCU's speed.
    pub unchecked_rows: Range<u32>,
    /// Turns the registers that start-up left into those of this pause, if they are checked.
    pub settings: Option<fn(&mut Registers)>,
}

impl From<Picture> for Shot {
    fn from(picture: Picture) -> Self {
        Self {
            picture,
            breaks_rules: false,
            unchecked_rows: 0..0,
            settings: None,
        }
    }
}

pub struct Run {
    pub shots: Vec<Shot>,
    /// Whether the first picture follows the last.
    pub repeats: bool,
    /// Longer than any wait within a picture, and shorter than those between two.
    pub pause: Duration,
    pub resets: u64,
}

impl Run {
    /// Returns how many pictures were shown, and what the last had to be.
    pub fn check(&self, sim: &Simulator, trace: &str) -> Result<(usize, &Picture)> {
        let (mut shown, mut is_starting, mut command_was_cut) = (0, true, false);
        let mut first_violation = None;
        let mut after_start_up = None;
        let mut chip = "S 0";
        for (line, number) in trace.lines().zip(1..) {
            // Each replay starts at the first chip.
            chip = if line.starts_with('S') { line } else { chip };
            sim.replay(format!("{chip}\n{line}").as_bytes())
                .with_context(|| format!("cannot replay line {number}"))?;
            if let Some(violation) = sim.take_violations().first() {
                first_violation.get_or_insert(format!("line {number} breaks a rule: {violation}"));
            }
            if line == "R" {
                is_starting = true;
                after_start_up = None;
            }
            if after_start_up.is_none() {
                after_start_up = Some(settings(sim)).filter(|it| it.display_on);
            }
            command_was_cut |= line.starts_with(CUT_IN_COMMANDS);
            if !self.is_pause(line) {
                continue;
            }
            let picture = sim.picture();
            if is_starting && picture.dots().iter().all(|&dot| dot == 0) {
                continue;
            }

            let shot = self.shot(shown)?;
            compare(&picture, shot)
                .with_context(|| format!("the picture at line {number} is wrong"))?;
            if let Some(change) = shot.settings {
                let mut wanted = after_start_up.clone().context("start-up never ended")?;
                change(&mut wanted);
                compare_settings(sim, &wanted)
                    .with_context(|| format!("the registers at line {number} are wrong"))?;
            }
            match first_violation.take() {
                Some(violation) if !shot.breaks_rules && !command_was_cut => bail!(violation),
                _ => (shown, is_starting, command_was_cut) = (shown + 1, false, false),
            }
        }

        if let Some(violation) = first_violation {
            bail!(violation);
        }
        let whole = self.shots.len() + usize::from(self.repeats);
        ensure!(
            shown >= whole,
            "only {shown} of {whole} pictures were shown"
        );
        let (resets, wanted) = (sim.stats().resets, self.resets);
        ensure!(resets == wanted, "{resets} reset pulses, not {wanted}");
        Ok((shown, &self.shot(shown - 1)?.picture))
    }

    fn shot(&self, index: usize) -> Result<&Shot> {
        let count = self.shots.len();
        ensure!(
            self.repeats || index < count,
            "more than {count} pictures were shown"
        );
        Ok(&self.shots[index % count])
    }

    fn is_pause(&self, line: &str) -> bool {
        let micros = line.strip_prefix("W ").and_then(|n| n.parse().ok());
        micros.is_some_and(|micros| Duration::from_micros(micros) >= self.pause)
    }
}

fn compare(shown: &Picture, shot: &Shot) -> Result<()> {
    let differences = shown.differences(&shot.picture);
    let mut differences = differences.filter(|(_, y)| !shot.unchecked_rows.contains(y));
    let Some((x, y)) = differences.next() else {
        return Ok(());
    };
    bail!(
        "{} dots differ, from ({x}, {y}), which is {:#x} in place of {:#x}",
        1 + differences.count(),
        shown.dot(x, y),
        shot.picture.dot(x, y)
    )
}

/// The registers without the window, which every flush moves.
fn settings(sim: &Simulator) -> Registers {
    let mut registers = sim.registers();
    (registers.columns, registers.rows, registers.pointer) = Default::default();
    registers
}

fn compare_settings(sim: &Simulator, wanted: &Registers) -> Result<()> {
    let pending = sim.pending_command();
    ensure!(pending.is_none(), "a command is unfinished: {pending:02x?}");
    let (held, wanted) = (format!("{:#?}", settings(sim)), format!("{wanted:#?}"));
    for (held, wanted) in held.lines().zip(wanted.lines()) {
        let [held, wanted] = [held, wanted].map(|line| line.trim_matches([' ', ',']));
        ensure!(held == wanted, "`{held}` in place of `{wanted}`");
    }
    Ok(())
}
