//! Reading a vendor's start-up code, in C or Python, as a trace. This is no compiler: what it can't
//! be sure of is an error that names the line.

mod calls;
mod names;
mod outline;
mod syntax;
mod table;
mod tokens;
mod values;

use std::{error::Error, fmt::Display, io::Read, ptr};

use ssd13xx_sim::{
    Chip,
    tooling::{Lines, parameter_count},
};

use self::{
    outline::{Block, Outline},
    syntax::branch_around,
    tokens::{Kind, Token},
    values::{Byte, Scope},
};
use crate::Result;

const MAX_FILE_BYTES: usize = 4 << 20;

#[derive(PartialEq)]
enum Step {
    /// Opcodes or parameters, from one call or one row of a table.
    Commands(Vec<Byte>),
    /// This and the rest start with their line.
    Data(u64, Vec<Byte>),
    /// In microseconds.
    Wait(u64, u64),
    Skipped(u64, String),
}

fn command_bytes(steps: &[Step]) -> usize {
    let len = |step: &Step| match step {
        Step::Commands(bytes) => bytes.len(),
        _ => 0,
    };
    steps.iter().map(len).sum()
}

pub struct StartUp {
    /// Which part of the file was taken, if there were others.
    pub note: Option<String>,
    /// Lines of a trace, each with the line of the code that it comes from.
    pub trace: Vec<(u64, String)>,
}

/// Whether a file that starts with `head` has a list of numbers, or sends one as a command. A CSV file
/// has bare lists too, so those count only if it `may_be_bare`.
pub fn is_code(head: &[u8], may_be_bare: bool) -> bool {
    // This spares most captures the work.
    if !may_be_bare && !head.iter().any(|byte| b"({=".contains(byte)) {
        return false;
    }
    let Some(text) = read_text(head).ok().filter(|text| !text.contains('\0')) else {
        return false;
    };
    let tokens = tokens::split(&text);
    let outline = Outline::of(&tokens);
    outline.candidates().any(|block| {
        let is_sure = may_be_bare || !block.name.is_empty();
        match block.is_list {
            true => is_sure && outline.has_bytes(block),
            false => is_sure || outline.has_bytes(block),
        }
    })
}

pub fn read(input: impl Read, chip: Chip) -> Result<StartUp> {
    let text = read_text(input)?;
    let tokens = tokens::split(&text);
    let outline = Outline::of(&tokens);
    let read = |block: &Block| match block.is_list {
        true => table::steps(chip, &outline.constants.bytes(block.body, &Scope::new())?),
        false => calls::follow(&outline, block),
    };
    let block = outline.start_up()?;
    let steps = read(block)?;

    let others = Vec::from_iter((outline.candidates()).filter(|other| !ptr::eq(*other, block)));
    let size = |other: &Block| match other.is_list {
        true => read(other).map_or(0, |steps| command_bytes(&steps)),
        false => outline.count_constants(other),
    };
    let beside = block.is_list.then(|| outline.names_beside(block));
    let (sent, branch) = (command_bytes(&steps), branch_around(&tokens, block.line));
    // A name is too little to go by, against a block that has more commands, that is sent along
    // with this one, or that an `#if` may leave in its place.
    for &other in &others {
        let is_beside = beside.as_ref().is_some_and(|all| all.contains(other.name))
            && names::call(other.name).is_none();
        match (size(other), branch) {
            (0, _) => {}
            (size, _) if size > sent || is_beside => return Err(block.or_else(other)),
            (_, Some((start, end))) if !(start.line..end).contains(&other.line) => {
                check_certain(start)?
            }
            _ => {}
        }
    }
    let line = block.line;
    let note = format!(
        "{block} at line {line} is taken as the start-up. What it does not call is left out"
    );
    Ok(StartUp {
        note: (!others.is_empty()).then_some(note),
        trace: as_trace(chip, steps)?,
    })
}

fn read_text(input: impl Read) -> Result<String> {
    let (mut lines, mut text) = (Lines::new(input)?, String::new());
    while let Some(line) = lines.next_line()? {
        text.extend([line.trim_end(), "\n"]);
        if text.len() > MAX_FILE_BYTES {
            return Err("the code is over 4 MiB. Keep only the start-up".into());
        }
    }
    Ok(text)
}

/// Gives each command a line of its own, with its parameters.
fn as_trace(chip: Chip, steps: Vec<Step>) -> Result<Vec<(u64, String)>> {
    let (mut trace, mut missing) = (Vec::<(u64, String)>::new(), 0);
    let hex = |byte: &Byte| format!(" {:02x}", byte.value);
    for step in steps {
        match step {
            Step::Data(line, bytes) => trace.push((
                line,
                format!("D{}", String::from_iter(bytes.iter().map(hex))),
            )),
            Step::Wait(line, time) => trace.push((line, format!("W {time}"))),
            Step::Skipped(line, name) => trace.push((line, format!("# skipped {name}"))),
            Step::Commands(bytes) => {
                for byte in &bytes {
                    match trace
                        .last_mut()
                        .filter(|(_, text)| missing > 0 && text.starts_with('C'))
                    {
                        Some((_, text)) => text.push_str(&hex(byte)),
                        None => trace.push((byte.line, format!("C{}", hex(byte)))),
                    }
                    missing = match (missing, parameter_count(chip, byte.value)) {
                        // Beside other arguments, it could be a length or an address.
                        (0, None) if bytes.len() > 1 => {
                            return Err(at(byte.line, no_command(chip, *byte)));
                        }
                        (0, count) => count.unwrap_or_default(),
                        _ => missing - 1,
                    };
                }
            }
        }
    }
    Ok(trace)
}

/// Fails on a token that leaves it open which of the code around it counts.
fn check_certain(token: &Token) -> Result<()> {
    let reason = match token.kind {
        Kind::Conditional => format!(
            "keep only the side of this `#{}` that your module needs",
            token.text
        ),
        Kind::Doubtful if token.text.starts_with("//") && token.text.ends_with('\\') => {
            "the `\\` makes the next line part of this comment. Remove one or the other".into()
        }
        Kind::Doubtful if token.text.starts_with("//") => {
            "this comment holds a call. Give that its own line, or remove it".into()
        }
        Kind::Doubtful => "this comment or string has no end".into(),
        _ => return Ok(()),
    };
    Err(at(token.line, reason))
}

fn no_command(chip: Chip, opcode: Byte) -> String {
    format!(
        "{:02X} is no command of the {chip}, so what follows it is unclear",
        opcode.value
    )
}

fn at(line: u64, reason: impl Display) -> Box<dyn Error> {
    format!("line {line}: {reason}").into()
}
