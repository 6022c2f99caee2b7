//! Finding the commands in a list of bytes. Each layout is tried against the chip's own commands, and
//! exactly one must fit.

use ssd13xx_sim::{Chip, tooling::parameter_count};

use super::{
    Step, at,
    values::{Byte, DELAY_FLAG},
};
use crate::Result;

/// In CircuitPython's and Adafruit's tables, this delay stands for a longer one.
const LONG_DELAY: (u8, u64) = (255, 500);
/// The delay in those of Adafruit's tables that only flag it.
const FLAGGED_DELAY_MS: u64 = 150;

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Plain,
    /// The opcode, the number of parameters, the parameters, and a delay if that number is flagged.
    Counted,
    /// The same, with no byte for the delay.
    Flagged,
    /// The length of the command, and the command.
    LengthFirst,
}

/// Where a layout stops fitting, and why.
type Misfit = (usize, String);

pub fn steps(chip: Chip, list: &[Byte]) -> Result<Vec<Step>> {
    use Layout::*;
    // Some tables start with the number of their commands.
    let layouts = [
        (Plain, 0),
        (Counted, 0),
        (Counted, 1),
        (Flagged, 0),
        (LengthFirst, 0),
    ];
    let (mut found, mut furthest) = (None::<Vec<Step>>, None::<Misfit>);
    for (layout, start) in layouts {
        match (read(chip, list, layout, start), &found) {
            (Ok(steps), Some(other)) if steps != *other => {
                return Err(at(
                    list[0].line,
                    "this list can be read both with lengths and without. Write it as a trace",
                ));
            }
            (Ok(steps), _) => found = Some(steps),
            (Err(misfit), _) => {
                furthest = furthest.filter(|(at, _)| *at >= misfit.0).or(Some(misfit))
            }
        }
    }
    found.ok_or_else(|| {
        let (index, reason) = furthest.unwrap_or_default();
        at(
            list.get(index).or(list.last()).map_or(1, |byte| byte.line),
            reason,
        )
    })
}

fn read(
    chip: Chip,
    list: &[Byte],
    layout: Layout,
    start: usize,
) -> std::result::Result<Vec<Step>, Misfit> {
    let (mut index, mut steps, mut count) = (start, Vec::new(), 0);
    let take = |index: &mut usize, len: usize| {
        let taken = list.get(*index..*index + len);
        let taken = taken.ok_or((*index, "the list ends inside a command".to_owned()));
        *index += len;
        taken
    };
    while let Some(first) = list.get(index) {
        if layout != Layout::Plain && first.value == 0 && index + 1 == list.len() {
            break;
        }
        index += usize::from(layout == Layout::LengthFirst);
        let (place, opcode) = (index, take(&mut index, 1)?[0]);
        let len = parameter_count(chip, opcode.value)
            .ok_or_else(|| (place, super::no_command(chip, opcode)))?;
        let stated = match layout {
            Layout::Plain => len as u8,
            Layout::LengthFirst => first.value.wrapping_sub(1),
            _ => take(&mut index, 1)?[0].value,
        };
        let has_delay = layout != Layout::LengthFirst && stated & DELAY_FLAG != 0;
        if usize::from(if has_delay {
            stated - DELAY_FLAG
        } else {
            stated
        }) != len
        {
            return Err((
                place,
                format!(
                    "the {chip}'s command {:02X} has {len} parameters, not {stated}",
                    opcode.value
                ),
            ));
        }
        steps.push(Step::Commands([&[opcode], take(&mut index, len)?].concat()));
        count += 1;
        if has_delay {
            let milliseconds = match layout {
                Layout::Flagged => FLAGGED_DELAY_MS,
                _ => match take(&mut index, 1)?[0].value {
                    value if value == LONG_DELAY.0 => LONG_DELAY.1,
                    value => value.into(),
                },
            };
            steps.push(Step::Wait(opcode.line, 1000 * milliseconds));
        }
    }
    match list.first() {
        Some(stated) if start > 0 && usize::from(stated.value) != count => Err((
            if count > 1 { index } else { 0 },
            format!(
                "the list has {count} commands, but starts with {}",
                stated.value
            ),
        )),
        _ if count == 0 => Err((0, "the list has no commands".into())),
        _ => Ok(steps),
    }
}
