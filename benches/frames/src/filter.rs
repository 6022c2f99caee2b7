//! Which cells the command line asks for.

use bench_common::TIMED_SCENES;

use crate::{
    Result,
    emulator::Cell,
    rows::{CHIPS, ROWS, Row},
    small,
};

/// Each list of names allows everything while it is empty.
#[derive(Default)]
pub struct Filter {
    chips: Vec<String>,
    rows: Vec<String>,
    scenes: Vec<String>,
    only_limited: bool,
    pub profile: bool,
}

impl Filter {
    pub fn parse(words: impl Iterator<Item = String>) -> Result<Self> {
        let mut filter = Self::default();
        for word in words {
            match word.as_str() {
                "--profile" => filter.profile = true,
                "--limited" => filter.only_limited = true,
                name if CHIPS.iter().any(|chip| chip.name == name) => filter.chips.push(word),
                name if TIMED_SCENES.contains(&name) || name == small::NAME => {
                    filter.scenes.push(word)
                }
                name if ROWS.iter().any(|row| name_of(row) == name) => filter.rows.push(word),
                _ => return Err(format!("'{word}' is not known\n{}", usage()).into()),
            }
        }
        Ok(filter)
    }

    /// The whole programs run unless a chip, a row or only other scenes are named.
    pub fn allows_small_programs(&self) -> bool {
        let names_nothing = self.chips.is_empty() && self.rows.is_empty() && self.scenes.is_empty();
        names_nothing || self.scenes.iter().any(|scene| scene == small::NAME)
    }

    pub fn allows(&self, cell: Cell) -> bool {
        let Cell {
            chip, row, scene, ..
        } = cell;
        let has =
            |names: &[String], name: &str| names.is_empty() || names.iter().any(|n| n == name);
        let is_limited = row.least_speed(chip, scene).is_some();
        (chip.is_rgb || !row.is_rgb_only)
            && row.plays(scene)
            && (is_limited || !self.only_limited)
            && has(&self.chips, chip.name)
            && has(&self.rows, &name_of(&row))
            && has(&self.scenes, scene)
    }
}

/// The row's label as one word.
fn name_of(row: &Row) -> String {
    row.label.replace(',', "").replace(' ', "-")
}

fn usage() -> String {
    format!(
        "usage: scripts/bench frames [--profile] [--limited] [CHIP | ROW | SCENE]...\n\
         chips: {}\nrows: {}\nscenes: {} {}",
        CHIPS.map(|chip| chip.name).join(" "),
        Vec::from_iter(ROWS.iter().map(name_of)).join(" "),
        TIMED_SCENES.join(" "),
        small::NAME,
    )
}
