//! What in a controller's final state keeps its glass dark.

use std::ops::RangeInclusive;

use ssd13xx_sim::{Chip, Fade, Note, Registers, Rule, Simulator, tooling};

use super::stream::MID_RUN;
use crate::{evidence::Evidence, scan::common_of_line};

/// A share of the most current, below which the glass looks dark in a lit room.
const LEAST_VISIBLE_CURRENT: f32 = 0.01;
/// The brightest level, out of 15, that looks black.
const DARKEST_GRAY: u8 = 1;
const DISPLAY_ON: u8 = 0xAF;

pub fn causes(sim: &Simulator, evidence: &Evidence) -> Vec<String> {
    let chips = 0..sim.panel().chip_count();
    let mut faults = Vec::from_iter(chips.map(|index| fault(sim, index, evidence)));
    let mut causes = match &faults[..] {
        [left, right] if left != right => (["left", "right"].iter().zip(faults))
            .filter_map(|(side, cause)| Some(format!("on the {side} chip, {}", cause?)))
            .collect(),
        _ => Vec::from_iter(faults.swap_remove(0)),
    };
    // The accelerator's times are assumed, so they are blamed only for what shows.
    causes.extend(cut_short(evidence).filter(|_| is_unfinished(sim)));
    if causes.is_empty() && !evidence.may_be_bare_start_up {
        causes.extend(blank(sim));
    }
    causes
}

pub fn cut_short(evidence: &Evidence) -> Option<String> {
    let (_, count) = evidence.broken(|rule| matches!(rule, Rule::AcceleratorBusy { .. }))?;
    Some(format!(
        "bytes came while the accelerator was busy, and cut {count} of its operations short. Wait \
         longer after each, or give your chip's real times with --accelerator"
    ))
}

pub fn is_unfinished(sim: &Simulator) -> bool {
    sim.registers().display_on && (sim.shows_unwritten_ram() || blank(sim).is_some())
}

/// The first thing that keeps the glass of chip `index` from showing its RAM.
fn fault(sim: &Simulator, index: usize, evidence: &Evidence) -> Option<String> {
    let (chip, registers) = (sim.panel().chip(), sim.chip(index).registers());
    if registers.locked && sim.notes().contains(&Note::IgnoredWhileLocked) {
        return Some("the chip is locked (FD 16), and ignores everything until FD 12".into());
    }
    if chip == Chip::Ssd1362 && !registers.regulator {
        let cause = "the VDD regulator is off (AB 00), so the chip has no core supply unless the \
                     board gives it one. Send AB 01: `with_regulator(Regulator::Internal)`";
        return Some(cause.to_owned());
    }
    if !registers.display_on {
        return why_off(sim, index, &registers, evidence);
    }
    if registers.all_off {
        return Some("A6 has switched every pixel off. On this chip, the normal mode is A4".into());
    }
    if registers.all_on {
        return Some("A5 lights every pixel, whatever the RAM holds. The normal mode is A4".into());
    }
    // Without a known module, every output is taken to have glass.
    let is_known = sim.panel().id() != "custom";
    let commons = tooling::commons(&sim.panel()).swap_remove(index);
    (is_known
        .then(|| missed_rows(chip, &registers, commons))
        .flatten())
    .or_else(|| too_dim(sim, chip, &registers))
}

fn why_off(
    sim: &Simulator,
    index: usize,
    registers: &Registers,
    evidence: &Evidence,
) -> Option<String> {
    let (stats, after_reset) = (sim.stats(), Registers::after_reset(sim.panel().chip()));
    let is_set_up = start_up_settings(registers) != start_up_settings(&after_reset);
    let mut words = evidence.inputs.iter().flat_map(|input| &input.heard.words);
    let pending = sim.chip(index).pending_command();
    let cause = if stats.display_offs > 0 && stats.resets > 0 && !is_set_up {
        "the display was switched on, but then off again by a reset. `init` must come after `reset`"
            .into()
    } else if stats.display_offs > 0 {
        "the display was switched on, but then off again, by AE or by a reset".into()
    } else if let Some(opcode) = pending.filter(|_| stats.data_bytes == 0) {
        format!(
            "the display was never switched on: command {opcode:02X} still awaits a parameter. \
             Either one is missing, or the stream ends too soon"
        )
    } else if index > 0 && *registers == after_reset && evidence.start_up.is_some() {
        "nothing arrives. Check its CS#, and that the capture has that channel".into()
    } else if stats.resets == 0 && stats.data_bytes > 0 && !is_set_up {
        format!("the display was never switched on. Probably {MID_RUN}")
    } else if index == 0 && words.any(|&word| word == (false, DISPLAY_ON)) {
        "the display was never switched on: AF is taken as a parameter. Either the command before \
         it lacks one, or another AF must follow"
            .into()
    } else if evidence.may_be_bare_start_up {
        return None;
    } else {
        "the display was never switched on. AF does that, and `init` sends it last. Either that \
         returned an error, or the stream ends too soon"
            .into()
    };
    Some(cause)
}

/// Settings that only a start-up would send.
fn start_up_settings(of: &Registers) -> impl PartialEq + use<> {
    let timing = (of.phase1, of.phase2, of.oscillator, of.clock_divider);
    let wiring = (
        of.column_remap,
        of.com_remap,
        of.split_odd_even,
        of.multiplex_ratio,
    );
    (timing, wiring, of.master_configuration, of.internal_iref)
}

fn missed_rows(chip: Chip, registers: &Registers, glass: RangeInclusive<u32>) -> Option<String> {
    let (rows, lines) = (chip.ram_size().1, u32::from(registers.multiplex_ratio));
    let reached = |offset: u8| {
        let commons = (0..lines).map(|line| common_of_line(chip, registers, offset, line));
        commons.filter(|common| glass.contains(common)).count()
    };
    let (height, lit) = (glass.clone().count(), reached(registers.display_offset));
    if lit == height {
        return None;
    }
    let finding = match lit {
        0 => "the scanned rows miss the glass".to_owned(),
        _ => format!(
            "the scanned rows miss {} of the glass's {height}",
            height - lit
        ),
    };
    let (first, last) = (glass.start(), glass.end());
    let fix = match (0..rows as u8).find(|&offset| reached(offset) == height) {
        Some(offset) => format!(
            "In this scan direction, the display offset must be {offset:#04X}, not {:#04X}: \
             `with_first_common({first})`",
            registers.display_offset
        ),
        None => format!(
            "Only {lines} rows are multiplexed; A8 must be at least {:#04X}: see `with_size`",
            height - 1
        ),
    };
    Some(format!(
        "{finding}, which is on COM {first} to {last}. {fix}"
    ))
}

fn too_dim(sim: &Simulator, chip: Chip, registers: &Registers) -> Option<String> {
    if sim.picture().brightness() >= LEAST_VISIBLE_CURRENT {
        return None;
    }
    let cause = match registers.fade {
        Fade::Blink => return None,
        Fade::Out => "the display has faded out (23), and stays dark until 23 00",
        _ if registers.dimmed => "the display is in dim mode (AC), with its contrast at its least",
        _ if chip.is_color() => {
            "the contrast is at its least. Raise 81, 82 and 83, and the master current, 87: \
             `with_contrasts`, `with_master_current` and `set_brightness`"
        }
        _ => "the contrast is at its least. Raise 81: `with_contrast` and `set_brightness`",
    };
    Some(cause.to_owned())
}

/// Why a display that works shows nothing.
fn blank(sim: &Simulator) -> Option<String> {
    let picture = sim.picture();
    let dots = (0..picture.height()).flat_map(|y| (0..picture.width()).map(move |x| (x, y)));
    let brightest = dots.map(|(x, y)| picture.gray(x, y)).max()?;
    let cause = if sim.stats().data_bytes == 0 && sim.shows_unwritten_ram() {
        "no pixels were sent, so the glass shows what the RAM held at power-on. Either `flush` is \
         not called, or the stream ends before it"
    } else if picture.dots().iter().all(|&dot| dot == 0) {
        "every pixel on the glass is black. Either nothing else was sent, as when `flush` is not \
         called or the stream ends before it, or it went to RAM that is beside the glass"
    } else if brightest <= DARKEST_GRAY {
        "every pixel is nearly black. `Gray4::new(1)` is barely lit; white is 15"
    } else {
        return None;
    };
    Some(cause.to_owned())
}
