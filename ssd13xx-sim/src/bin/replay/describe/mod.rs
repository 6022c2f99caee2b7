//! The driver's `Panel` that matches a stream's start-up, as Rust.

mod glass;
mod packing;
mod settings;

use std::fmt::{self, Display};

pub use packing::Packing;
use ssd13xx_sim::{Chip, Registers, Simulator};

use crate::{Result, evidence::Evidence};

/// A chain of builder calls, with comments.
#[derive(Default)]
struct Chain {
    lines: Vec<String>,
}

impl Chain {
    fn call(&mut self, builder: &str, argument: impl Display) {
        self.lines.push(format!(".{builder}({argument})"));
    }

    fn comment(&mut self, text: impl Display) {
        self.lines.push(format!("// {text}"));
    }

    /// Marks the next call as one that the stream can't tell.
    fn doubt(&mut self, text: impl Display) {
        self.comment(format!("CHECK: {text}"));
    }
}

/// A line for each call, indented by the formatter's width.
impl Display for Chain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let indent = f.width().unwrap_or_default();
        (self.lines.iter()).try_for_each(|line| write!(f, "\n{:indent$}{line}", ""))
    }
}

pub fn as_rust(sim: &Simulator, evidence: &Evidence) -> Result<String> {
    let chip = sim.panel().chip();
    let registers = evidence.start_up.clone().unwrap_or_else(|| sim.registers());
    if !has_start_up(chip, &registers) {
        return Err("the stream holds no start-up to describe".into());
    }
    let name = chip.to_string().to_lowercase();
    let settings = settings::of(chip, &registers, &sim.notes());
    let glass = glass::describe(sim, &registers, evidence);
    let order = if chip.is_color() {
        "ColorOrder"
    } else {
        "Nibble"
    };
    Ok(format!(
        "// The stream can't tell what is marked CHECK. Draw a `TestPicture` to settle it.\n\
         use {name}::{{Chip, Panel, checked, command::*, panel::{{{}}}}};\n\n\
         const CHIP: Chip = Chip::RESET{settings:4};\n\n\
         pub const PANEL: Panel{} = checked!({:4}{:8}\n        .check()\n);",
        match chip.is_color() {
            true => format!("{order}, Direction"),
            false => format!("Direction, {order}"),
        },
        glass.format.map_or(String::new(), |format| format!(
            "<{}>",
            format.replace("crate", &name)
        )),
        glass.start,
        glass.builders,
    ))
}

/// Windows and pixels alone say nothing of the module.
fn has_start_up(chip: Chip, registers: &Registers) -> bool {
    let mut after_reset = Registers::after_reset(chip);
    (after_reset.columns, after_reset.rows) = (registers.columns, registers.rows);
    after_reset.pointer = registers.pointer;
    *registers != after_reset
}
