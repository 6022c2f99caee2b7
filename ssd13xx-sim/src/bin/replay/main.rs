//! Shows what a captured stream puts on the glass, lists the rules that it breaks, and says what
//! is probably wrong.

mod capture;
mod code;
mod decimals;
mod decode;
mod describe;
mod diagnosis;
mod evidence;
mod expect;
mod files;
mod options;
mod pins;
mod player;
mod progress;
mod scan;
mod survey;
mod wire;

use std::{
    io::{self, Write},
    path::Path,
    process::ExitCode,
};

use ssd13xx_sim::{Picture, Simulator};

use crate::{
    files::{Output, in_file},
    options::Options,
    player::Player,
};

/// Every error here is only ever shown.
type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE_ERROR: u8 = 2;

fn main() -> ExitCode {
    let result = match Options::from_arguments() {
        Ok(Some(options)) => replay(&options),
        Ok(None) => {
            print(io::stdout(), &options::help());
            Ok(ExitCode::SUCCESS)
        }
        Err(error) => {
            eprintln!("replay: {error}\n{}", options::USAGE);
            return ExitCode::from(USAGE_ERROR);
        }
    };
    result.unwrap_or_else(|error| {
        eprintln!("replay: {error}");
        ExitCode::FAILURE
    })
}

/// Plays the inputs, writes the files, and prints the report.
fn replay(options: &Options) -> Result<ExitCode> {
    files::check_nothing_is_overwritten(options)?;
    let expected = (options.expect.as_deref())
        .map(|path| expect::read(path, &options.panel).map_err(|error| in_file(path, error)))
        .transpose()?;

    let mut player = Player::new(options)?;
    for path in &options.inputs {
        player.play(path).map_err(|error| in_file(path, error))?;
    }
    let (sim, evidence, mut report) = player.finish()?;

    let (picture, stats) = (sim.picture(), sim.stats());
    report.extend(
        notes(&sim)
            .iter()
            .chain(&evidence.notes)
            .chain(&diagnosis::notes(&sim, &evidence))
            .map(|note| format!("note: {note}")),
    );
    report.extend(
        evidence
            .warnings
            .iter()
            .map(|text| format!("warning: {text}")),
    );
    report.push(format!(
        "bytes: {}, transfers: {}, cost: {}, violations: {}",
        stats.bytes(),
        stats.transfers,
        stats.cost(),
        evidence.violations
    ));
    if let Some(path) = &options.out {
        write_picture(&picture, path, options.raw)?;
    }
    let written = [&options.out, &options.write_trace].into_iter().flatten();
    report.extend(written.map(|path| format!("wrote {}", path.display())));

    let mut causes = diagnosis::likely_causes(&sim, &evidence);
    let differs = expected
        .as_ref()
        .is_some_and(|expected| *expected != picture);
    if let Some(expected) = &expected {
        report.push(expect::summary(&picture, expected));
        if let (true, Some(path)) = (differs, &options.difference) {
            // A PNG of any size may have been expected.
            let raw = options.raw || !expect::has_same_size(&picture, expected);
            write_picture(&picture.difference_picture(expected), path, raw)?;
            report.push(format!("wrote {}", path.display()));
            causes.extend(expect::likely_cause(&picture, expected, &options.panel));
        }
    }
    report.extend(causes.iter().map(|cause| format!("likely cause: {cause}")));

    if options.describe {
        print(io::stderr(), &report.join("\n"));
        print(io::stdout(), &describe::as_rust(&sim, &evidence)?);
    } else {
        print(io::stdout(), &report.join("\n"));
    }
    Ok(ExitCode::from(u8::from(differs)))
}

/// The work is done, so a reader that has gone away (`| head`) is no failure.
fn print(mut stream: impl Write, text: &str) {
    let _ = writeln!(stream, "{text}");
}

fn write_picture(picture: &Picture, path: &Path, raw: bool) -> Result<()> {
    let write = || {
        let mut file = Output::create(path)?;
        match raw {
            true => picture.write_raw_png(&mut file.writer)?,
            false => picture.write_enlarged_png(&mut file.writer)?,
        }
        file.keep()
    };
    write().map_err(|error| in_file(path, error))
}

/// The simulator's notes, and what would explain a surprising picture.
fn notes(sim: &Simulator) -> Vec<String> {
    let mut notes: Vec<_> = sim.notes().iter().map(ToString::to_string).collect();
    if sim.stats().bytes() == 0 {
        notes.push("the trace holds no command or data bytes".to_owned());
    }
    for index in 0..sim.panel().chip_count() {
        let chip = sim.chip(index);
        if let Some(opcode) = chip.pending_command() {
            notes.push(format!(
                "the trace leaves chip {index} inside command {opcode:02X}"
            ));
        }
        if !chip.registers().display_on {
            notes.push(format!(
                "the trace leaves chip {index} with its display off"
            ));
        }
    }
    if sim.stats().command_bytes == 0 && sim.stats().data_bytes > 0 {
        notes.push("the trace holds data but no commands".to_owned());
    }
    if sim.shows_unwritten_ram() {
        notes.push("the picture shows unwritten RAM, as noise".to_owned());
    }
    notes
}
