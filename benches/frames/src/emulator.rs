//! Builds firmware, and runs it in rp2040js.

use std::{
    collections::HashSet,
    fs,
    hash::{DefaultHasher, Hash, Hasher},
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use bench_common::scenes::SCENES;

use crate::{
    Result,
    rows::{Chip, Row},
};

/// Frame 0 paints the screen, and is left out of the mean.
pub const LAST_FRAME: usize = 8;

const HERE: &str = env!("CARGO_MANIFEST_DIR");
/// Beside the firmware, all that a run depends on.
const EMULATOR_FILES: [&str; 3] = [
    "record.mjs",
    "../../tests/emulator/rp2040.mjs",
    "../../tests/emulator/package-lock.json",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Drivers {
    Today,
    Release,
}

/// One figure of the table.
#[derive(Clone, Copy)]
pub struct Cell {
    pub chip: Chip,
    pub row: Row,
    pub scene: &'static str,
    pub drivers: Drivers,
}

/// What record.mjs printed, and the program that it ran.
pub struct Recording {
    pub trace: String,
    pub elf: PathBuf,
}

impl Recording {
    /// The numbers in each comment that starts with `word`.
    pub fn comments(&self, word: &str) -> impl Iterator<Item = Vec<u64>> {
        let prefix = format!("# {word} ");
        let lines = self.trace.lines();
        lines.filter_map(move |line| {
            let numbers = line.strip_prefix(&prefix)?.split(' ');
            Some(numbers.map(|number| number.parse().unwrap()).collect())
        })
    }
}

#[derive(Default)]
pub struct Emulator {
    built: HashSet<PathBuf>,
}

impl Emulator {
    /// Every run of a binary is the same, so a recording is kept and used again until that changes.
    pub fn record(&mut self, cell: Cell) -> Result<Recording> {
        let firmware = self.build(cell)?;
        let binary = firmware.with_extension("bin");
        let scene = SCENES.iter().position(|&name| name == cell.scene).unwrap();
        let arguments = [scene, cell.row.strip_rows, LAST_FRAME].map(|number| number.to_string());

        let mut hasher = DefaultHasher::new();
        fs::read(&binary)?.hash(&mut hasher);
        for file in EMULATOR_FILES {
            fs::read(Path::new(HERE).join(file))?.hash(&mut hasher);
        }
        let heading = format!("# from {:016x}\n", hasher.finish());
        let kept = firmware.with_extension(format!("{}.trace", arguments.join("-")));
        let mut trace = fs::read_to_string(&kept).unwrap_or_default();
        if !trace.starts_with(&heading) {
            let mut node = Command::new("node");
            node.arg(Path::new(HERE).join("record.mjs"));
            trace = heading + &output_of(node.arg(binary).args(arguments))?;
            // Renamed into place, so that an interrupted run leaves no half of a recording.
            let partial = kept.with_extension("partial");
            fs::write(&partial, &trace)?;
            fs::rename(partial, kept)?;
        }
        let elf = firmware.with_extension("elf");
        Ok(Recording { trace, elf })
    }

    /// Returns the path of the firmware, less its extension.
    fn build(&mut self, cell: Cell) -> Result<PathBuf> {
        let drivers = match cell.drivers {
            Drivers::Today => "today",
            Drivers::Release => "release",
        };
        let arguments = [cell.row.program, cell.chip.name, drivers];
        let folder = Path::new(HERE).join("../target/frames/runs");
        let firmware = folder.join(arguments.join("-"));
        if self.built.insert(firmware.clone()) {
            fs::create_dir_all(folder)?;
            let mut bash = Command::new("bash");
            bash.arg(Path::new(HERE).join("build"));
            output_of(bash.args(arguments).arg(&firmware))?;
        }
        Ok(firmware)
    }
}

pub fn output_of(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.map_err(|error| format!("cannot run {program}: {error}"))?;
    match output.status.success() {
        true => Ok(String::from_utf8(output.stdout)?),
        false => Err(format!("{program} failed").into()),
    }
}
