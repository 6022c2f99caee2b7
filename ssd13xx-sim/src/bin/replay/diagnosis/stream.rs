//! Whether the bytes would make more sense read in another way.

use ssd13xx_sim::{Chip, Glass, Panel, Registers, Rule, Simulator};

use crate::evidence::Evidence;

type Runs = [(bool, Vec<u8>)];

/// No start-up is shorter, and a trial of fewer command bytes proves nothing.
const START_UP_BYTES: usize = 12;
/// How many command bytes a trial judges.
const TRIAL_BYTES: usize = 256;
/// A stream with fewer faults is only sloppy, as many that work are.
const LEAST_FAULTS: usize = 3;
/// More unknown opcodes than the sloppiest start-up has.
const LEAST_PIXELS_AS_OPCODES: u64 = 32;

pub const MID_RUN: &str = "the stream starts after the start-up. Play that first, as in `replay … \
                           start-up.trace capture.sr`; --write-trace saves it from a capture of it";

/// How a chip takes the start of a stream.
struct Trial {
    commands: usize,
    faults: usize,
    /// Times that data came in place of a command's parameters.
    parameters_as_data: usize,
    registers: Registers,
}

impl Trial {
    fn of(chip: Chip, runs: &Runs, respell: impl Fn(bool, u8) -> (bool, u8)) -> Option<Self> {
        let (width, height) = chip.ram_size();
        let sim = Simulator::with_panel(Panel::custom(chip, Glass::new(width, height)).ok()?);
        let (mut commands, mut faults, mut parameters_as_data) = (0, 0, 0);
        for (is_data, run) in runs {
            let bytes: Vec<_> = run.iter().map(|&byte| respell(*is_data, byte).1).collect();
            if respell(*is_data, 0).0 {
                sim.data(&bytes[..1]);
            } else {
                let judged = bytes.len().min(TRIAL_BYTES - commands);
                sim.command(&bytes[..judged]);
                commands += judged;
            }
            for violation in sim.take_violations() {
                match violation.rule {
                    Rule::UnknownOpcode { .. } | Rule::IllegalParameter { .. } => faults += 1,
                    Rule::DataInsideCommand { .. } => parameters_as_data += 1,
                    _ => {}
                }
            }
            if commands == TRIAL_BYTES {
                break;
            }
        }
        Some(Self {
            commands,
            faults,
            parameters_as_data,
            registers: sim.registers(),
        })
    }

    fn as_sent(chip: Chip, runs: &Runs) -> Option<Self> {
        Self::of(chip, runs, |is_data, byte| (is_data, byte))
    }

    /// Whether it looks like a start-up for this chip. Pixels of one value can be valid commands,
    /// but they change few registers.
    fn is_start_up(&self, chip: Chip) -> bool {
        self.commands >= START_UP_BYTES
            && self.faults * 5 <= self.commands
            && is_set_up(&self.registers, chip)
    }
}

/// Whether any setting that only a start-up would send has changed.
pub fn is_set_up(registers: &Registers, chip: Chip) -> bool {
    let settings = |of: &Registers| {
        let timing = (of.phase1, of.phase2, of.oscillator, of.clock_divider);
        let wiring = (
            of.column_remap,
            of.com_remap,
            of.split_odd_even,
            of.multiplex_ratio,
        );
        (timing, wiring, of.master_configuration, of.internal_iref)
    };
    settings(registers) != settings(&Registers::after_reset(chip))
}

pub fn misread(sim: &Simulator, evidence: &Evidence) -> Option<String> {
    let (chip, runs) = (sim.panel().chip(), &evidence.opening[..]);
    if let Some(cause) = stuck_dc(sim, evidence) {
        return Some(cause);
    }
    let as_sent = Trial::as_sent(chip, runs)?;
    if as_sent.faults + as_sent.parameters_as_data < LEAST_FAULTS {
        return None;
    }
    if let Some(family) = foreign_family(runs) {
        return Some(format!(
            "these are another chip's commands, probably {family}. The {chip} needs its own driver"
        ));
    }
    let is_better = |trial: &Trial, chip| {
        let has_far_fewer = trial.faults * 3 * as_sent.commands < as_sent.faults * trial.commands;
        has_far_fewer && trial.is_start_up(chip)
    };
    let inverted = Trial::of(chip, runs, |is_data, byte| (!is_data, byte))?;
    if runs[0].0 && is_better(&inverted, chip) {
        return Some("D/C is inverted. It must be low for commands, and high for pixels".into());
    }
    let is_parameters = |(is_data, run): &&(bool, Vec<u8>)| *is_data && run.len() <= 2;
    let short_data = runs
        .iter()
        .take(2 * START_UP_BYTES)
        .filter(is_parameters)
        .count();
    if as_sent.parameters_as_data.min(short_data) >= LEAST_FAULTS {
        return Some(format!(
            "parameters are sent with D/C high, as other chips take them. The {chip} takes them \
             with D/C low, like their command"
        ));
    }
    let reversed = Trial::of(chip, runs, |is_data, byte| (is_data, byte.reverse_bits()))?;
    if is_better(&reversed, chip) {
        return Some("each byte goes lowest bit first. Set SPI to send the highest first".into());
    }
    let siblings = Panel::all().iter().map(Panel::chip);
    let best = (siblings.filter_map(|other| Some((other, Trial::as_sent(other, runs)?))))
        .min_by_key(|(_, trial)| trial.faults);
    if let Some((other, _)) = best.filter(|(other, trial)| is_better(trial, *other)) {
        return Some(format!(
            "these are another chip's commands: they suit the {other}, not the {chip}. Check which \
             chip the module has, and --panel"
        ));
    }
    (as_sent.commands >= START_UP_BYTES && as_sent.faults * 3 > as_sent.commands).then(|| {
        format!(
            "many of the commands are not the {chip}'s. They may be another chip's, or the bits may \
             be out of step"
        )
    })
}

fn stuck_dc(sim: &Simulator, evidence: &Evidence) -> Option<String> {
    const CHECK: &str = "Check its wire, and that the driver has the right pin";
    let (chip, stats) = (sim.panel().chip(), sim.stats());
    // With D/C stuck, the one run holds fillers, the start-up and then pixels.
    let [(_, run)] = &evidence.opening[..] else {
        return None;
    };
    let opens_with_start_up = (2 * START_UP_BYTES..=TRIAL_BYTES / 2)
        .step_by(START_UP_BYTES)
        .filter_map(|length| {
            Trial::as_sent(chip, &[(false, run[..length.min(run.len())].to_vec())])
        })
        .any(|trial| trial.is_start_up(chip));
    if stats.command_bytes == 0 {
        return Some(match opens_with_start_up {
            true => format!("D/C is stuck high: the start-up commands arrive as pixels. {CHECK}"),
            false => format!("there are only pixels. Either D/C is stuck high, or {MID_RUN}"),
        });
    }
    let unknown = evidence.broken(|rule| matches!(rule, Rule::UnknownOpcode { .. }));
    let has_pixels = unknown.is_some_and(|(_, count)| count >= LEAST_PIXELS_AS_OPCODES);
    (stats.data_bytes == 0 && has_pixels && opens_with_start_up)
        .then(|| format!("D/C is stuck low: the pixels arrive as commands. {CHECK}"))
}

/// Knows common controllers by the command that comes just before their pixels.
fn foreign_family(runs: &Runs) -> Option<&'static str> {
    /// Of the ST7735 and its like, which first set a window with this, and four bytes of data.
    const COLUMN_ADDRESS: u8 = 0x2A;
    const WRITE_RAM: u8 = 0x5C;
    const CHARGE_PUMP_ON: [u8; 2] = [0x8D, 0x14];
    const SSD1306: &str = "an SSD1306's or SH1106's";

    runs.windows(2).find_map(|pair| match pair {
        [(false, commands), (true, data)] => match commands[..] {
            [.., COLUMN_ADDRESS] if data.len() == 4 && commands.len() < 3 => {
                Some("an ST7735's, ST7789's or ILI9341's")
            }
            [WRITE_RAM] => Some("an SSD1322's or SSD1351's"),
            // A page, and the two halves of a column.
            [0xB0..=0xB7, 0x00..=0x0F, 0x10..=0x18] | [0x10..=0x18, 0x00..=0x0F, 0xB0..=0xB7] => {
                Some(SSD1306)
            }
            _ if commands
                .windows(2)
                .take(TRIAL_BYTES / 4)
                .any(|two| two == CHARGE_PUMP_ON) =>
            {
                Some(SSD1306)
            }
            _ => None,
        },
        _ => None,
    })
}
