//! Which cells the command line asks for.

use bench_common::scenes::SCENES;

use crate::{
    Result,
    emulator::Cell,
    rows::{CHIPS, ROWS, Row},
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
                name if SCENES.contains(&name) => filter.scenes.push(word),
                name if ROWS.iter().any(|row| name_of(row) == name) => filter.rows.push(word),
                _ => return Err(format!("'{word}' is not known\n{}", usage()).into()),
            }
        }
        Ok(filter)
    }

    pub fn allows(&self, cell: Cell) -> bool {
        let Cell {
            chip, row, scene, ..
        } = cell;
        let has =
            |names: &[String], name: &str| names.is_empty() || names.iter().any(|n| n == name);
        let is_limited = row.is_held_to_release || row.least_speed(chip, scene).is_some();
        (chip.is_rgb || !row.is_rgb_only)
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
         chips: {}\nrows: {}\nscenes: {}",
        CHIPS.map(|chip| chip.name).join(" "),
        Vec::from_iter(ROWS.iter().map(name_of)).join(" "),
        SCENES.join(" "),
    )
}
