//! Any file must be played or refused, without a panic.

#![no_main]
// The program's modules are built here without its `main`.
#![allow(dead_code)]

#[path = "../../../ssd13xx-sim/src/bin/replay/capture/mod.rs"]
mod capture;
#[path = "../../../ssd13xx-sim/src/bin/replay/code/mod.rs"]
mod code;
#[path = "../../../ssd13xx-sim/src/bin/replay/decimals.rs"]
mod decimals;
#[path = "../../../ssd13xx-sim/src/bin/replay/decode/mod.rs"]
mod decode;
#[path = "../../../ssd13xx-sim/src/bin/replay/describe/mod.rs"]
mod describe;
#[path = "../../../ssd13xx-sim/src/bin/replay/diagnosis/mod.rs"]
mod diagnosis;
#[path = "../../../ssd13xx-sim/src/bin/replay/evidence.rs"]
mod evidence;
#[path = "../../../ssd13xx-sim/src/bin/replay/files.rs"]
mod files;
#[path = "../../../ssd13xx-sim/src/bin/replay/options.rs"]
mod options;
#[path = "../../../ssd13xx-sim/src/bin/replay/pins.rs"]
mod pins;
#[path = "../../../ssd13xx-sim/src/bin/replay/player.rs"]
mod player;
#[path = "../../../ssd13xx-sim/src/bin/replay/progress.rs"]
mod progress;
#[path = "../../../ssd13xx-sim/src/bin/replay/scan.rs"]
mod scan;
#[path = "../../../ssd13xx-sim/src/bin/replay/survey.rs"]
mod survey;
#[path = "../../../ssd13xx-sim/src/bin/replay/wire.rs"]
mod wire;

use std::{
    fs,
    io::{Cursor, Write},
    path::PathBuf,
};

use ssd13xx_sim::{Bus, Panel};
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const PANELS: [&str; 4] = [
    "ssd1362-206x36",
    "ssd1320-320x132",
    "ssd0332-pictiva",
    "ssd1331-96x64",
];

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    // The length picks the options, so that a seed is an ordinary file.
    let options = options::Options {
        panel: Panel::from_id(PANELS[file.len() % PANELS.len()]).unwrap(),
        bus: file.len().is_multiple_of(5).then_some(Bus::Spi3),
        inputs: vec![PathBuf::from(format!("input-{}", std::process::id()))],
        out: None,
        raw: false,
        expect: None,
        difference: None,
        write_trace: None,
        describe: true,
        pins: Default::default(),
        address: None,
        accelerator: Default::default(),
        readings: Vec::new(),
    };
    fs::write(
        &options.inputs[0],
        as_session(file).as_deref().unwrap_or(file),
    )
    .unwrap();
    let mut player = player::Player::new(&options).unwrap();
    if player.play(&options.inputs[0]).is_ok() {
        let (sim, evidence, _) = player.finish().unwrap();
        diagnosis::likely_causes(&sim, &evidence);
        let _ = describe::as_rust(&sim, &evidence);
    }
});

/// Zips a session's metadata and the samples after it, which mutation would never checksum.
fn as_session(file: &[u8]) -> Option<Vec<u8>> {
    let mut members = file
        .strip_prefix(b"[device 1]")?
        .splitn(3, |&byte| byte == b'|');
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for name in ["metadata", "logic-1-1", "logic-1-2"] {
        zip.start_file(name, stored).ok()?;
        zip.write_all(members.next().unwrap_or_default()).ok()?;
    }
    Some(zip.finish().ok()?.into_inner())
}
