//! Builds firmware, and runs it in rp2040js.

use std::{
    collections::HashSet,
    fs,
    hash::{DefaultHasher, Hash, Hasher},
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use bench_common::TIMED_SCENES;

use crate::{
    Result,
    rows::{Chip, Drawing, Row},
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

/// One figure of the table.
#[derive(Clone, Copy)]
pub struct Cell {
    pub chip: Chip,
    pub row: Row,
    pub scene: &'static str,
}

/// A program to build.
#[derive(Clone, Copy)]
pub struct Firmware<'a> {
    /// Its crate's folder.
    pub package: &'a str,
    pub program: &'a str,
    pub features: &'a str,
}

/// What record.mjs printed, and the program that it ran.
pub struct Recording {
    pub trace: String,
    pub elf: PathBuf,
}

impl Recording {
    /// The trace of each frame. The first includes start-up.
    pub fn frames(&self) -> Vec<&str> {
        let frames = self.trace.split_inclusive("# frame ").take(LAST_FRAME + 1);
        // Each ends before its frame's time, which then starts the next.
        Vec::from_iter(frames.map(|text| text.split_once('\n').unwrap().1))
    }

    /// The microseconds from one frame to the next.
    pub fn mean_time(&self) -> f64 {
        let ends: Vec<u64> = self.comments("frame").flatten().collect();
        mean_micros(ends[LAST_FRAME] - ends[0])
    }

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
    pub fn record(&mut self, cell: Cell) -> Result<Recording> {
        let firmware = Firmware {
            package: "firmware",
            program: cell.row.program_for(cell.scene),
            features: &match cell.row.drawing {
                Drawing::Advised => format!("{},advised", cell.chip.name),
                Drawing::Stock | Drawing::TwoColors => cell.chip.name.into(),
            },
        };
        let scene = TIMED_SCENES.iter().position(|&name| name == cell.scene);
        self.run(firmware, scene.unwrap(), cell.row.strip_rows)
    }

    /// Every run of a binary is the same, so a recording is kept and used again until that changes.
    pub fn run(
        &mut self,
        firmware: Firmware,
        scene: usize,
        strip_rows: usize,
    ) -> Result<Recording> {
        let firmware = self.build(firmware)?;
        let binary = firmware.with_extension("bin");
        let arguments = [scene, strip_rows, LAST_FRAME].map(|number| number.to_string());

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
    fn build(&mut self, firmware: Firmware) -> Result<PathBuf> {
        let arguments = [firmware.package, firmware.program, firmware.features];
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

pub fn mean_micros(total_nanos: u64) -> f64 {
    total_nanos as f64 / 1000.0 / LAST_FRAME as f64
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
