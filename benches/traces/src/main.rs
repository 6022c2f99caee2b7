//! Records every transfer and wait of each chip, mode and front end into a folder. Run it before
//! and after a change, and `diff -r` shows whether a byte moved.
#![expect(clippy::duplicate_mod, reason = "one session for both front ends")]

mod asynch;
mod blocking;
mod recorder;

use std::{
    fs,
    path::{Path, PathBuf},
    process::ExitCode,
};

use embedded_graphics::pixelcolor::Rgb888;
use recorder::Recorder;
use ssd13xx_core::{
    Orientation, Pair, Panel, Rotation,
    controller::{Controller, RgbController},
    format::{Format, RgbFormat},
};

const ORIENTATIONS: [(&str, Orientation); 3] = [
    ("upright", Orientation::new(Rotation::Deg0)),
    ("90", Orientation::new(Rotation::Deg90)),
    (
        "180-mirrored",
        Orientation::new(Rotation::Deg180).mirrored(),
    ),
];

/// The frames of `scene` that are recorded. The menu first moves in frame 4.
fn frames_of(scene: &str) -> impl Iterator<Item = i32> {
    match scene {
        "menu" => [0, 4],
        _ => [0, 1],
    }
    .into_iter()
}

/// Where the traces of one panel go.
struct Folder(PathBuf);

impl Folder {
    fn new(root: &Path, panel: &str) -> Self {
        let path = root.join(panel);
        fs::create_dir_all(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        Self(path)
    }

    fn save(&self, name: &str, trace: String) {
        let path = self.0.join(format!("{name}.trace"));
        fs::write(&path, trace).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    }
}

fn one_chip<C: Controller, F: Format<Color: From<Rgb888>>>(folder: &Folder, panel: Panel<C, F>) {
    blocking::session::record(folder, panel, Recorder::clone);
    asynch::session::record(folder, panel, Recorder::clone);
}

fn rgb<C: RgbController, F: RgbFormat<Color: From<Rgb888>>>(folder: &Folder, panel: Panel<C, F>) {
    one_chip(folder, panel);
    blocking::session::record_accelerator(folder, panel);
    asynch::session::record_accelerator(folder, panel);
    blocking::record_direct(folder, panel);
}

fn main() -> ExitCode {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [root] = &arguments[..] else {
        eprintln!("usage: bench-traces FOLDER");
        return ExitCode::from(2);
    };
    let folder = |panel| Folder::new(root, panel);
    one_chip(&folder("ssd1362-truly"), ssd1362::panel::TRULY_OEL9M1020);
    one_chip(&folder("ssd1362-206x36"), ssd1362::panel::GENERIC_206X36);
    one_chip(&folder("ssd1320-128x72"), ssd1320::panel::EASTRISING_128X72);
    let triples = ssd0332::panel::OSRAM_PICTIVA_OS288048;
    one_chip(&folder("ssd0332-pictiva"), triples);
    rgb(&folder("ssd0332-96x64"), ssd0332::panel::GENERIC_96X64);
    let color = ssd1331::panel::GENERIC_96X64;
    rgb(&folder("ssd1331-96x64"), color);
    rgb(&folder("ssd1331-256-colors"), color.with_256_colors());

    let (folder, panel) = (
        folder("ssd1320-320x132"),
        ssd1320::panel::EASTRISING_320X132,
    );
    let pair = |recorder: &Recorder| Pair::new(recorder.chip(0), recorder.chip(1));
    blocking::session::record(&folder, panel, pair);
    asynch::session::record(&folder, panel, pair);
    ExitCode::SUCCESS
}
