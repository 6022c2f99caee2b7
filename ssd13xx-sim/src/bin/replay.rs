//! Shows what a captured stream puts on the glass, and lists the rules that it breaks.

use std::{
    error::Error,
    fs::{self, File},
    io::{self, Read, Write},
    path::{Path, PathBuf},
    process::ExitCode,
};

use lexopt::prelude::*;
use ssd13xx_sim::{Panel, Simulator};

const USAGE: &str = "usage: replay --panel ID --out FILE.png [--raw] TRACE";
const HELP: &str = "\
Shows what a captured stream puts on the glass, and lists the rules that it breaks.

  --panel ID      the module that the stream was sent to
  --out FILE.png  where to write the picture
  --raw           one image pixel a dot, with no tint or dimming
  TRACE           the trace file, or - for standard input

Panels:";

/// Further violations are only counted.
const MAX_LISTED: usize = 100;
const USAGE_ERROR: u8 = 2;

struct Options {
    panel: Panel,
    out: PathBuf,
    raw: bool,
    trace: PathBuf,
}

fn main() -> ExitCode {
    let result = match parse_arguments() {
        Ok(Some(options)) => replay(&options),
        Ok(None) => Ok(help()),
        Err(error) => {
            eprintln!("replay: {error}\n{USAGE}");
            return ExitCode::from(USAGE_ERROR);
        }
    };
    match result {
        Ok(lines) => {
            // The work is done, so a reader that has gone away (`| head`) is no failure.
            let _ = writeln!(io::stdout(), "{}", lines.join("\n"));
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("replay: {error}");
            ExitCode::FAILURE
        }
    }
}

/// The options, or `None` if help was asked for.
fn parse_arguments() -> Result<Option<Options>, Box<dyn Error>> {
    let (mut panel, mut out, mut raw, mut trace) = (None, None, false, None);
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("panel") => panel = Some(Panel::from_id(&parser.value()?.string()?)?),
            Long("out") => out = Some(parser.value()?.into()),
            Long("raw") => raw = true,
            Long("help") | Short('h') => return Ok(None),
            Value(path) if trace.is_none() => trace = Some(path.into()),
            _ => return Err(argument.unexpected().into()),
        }
    }
    Ok(Some(Options {
        panel: panel.ok_or("--panel is missing; --help lists the panels")?,
        out: out.ok_or("--out is missing")?,
        raw,
        trace: trace.ok_or("the trace file is missing")?,
    }))
}

fn help() -> Vec<String> {
    let panels = Panel::all().iter().map(|panel| format!("  {}", panel.id()));
    [format!("{USAGE}\n\n{HELP}")]
        .into_iter()
        .chain(panels)
        .collect()
}

/// Plays the trace, writes the picture, and returns the lines of the report.
fn replay(options: &Options) -> Result<Vec<String>, String> {
    let Options {
        panel,
        out,
        raw,
        trace,
    } = options;
    if fs::canonicalize(out)
        .is_ok_and(|out| fs::canonicalize(trace).is_ok_and(|trace| trace == out))
    {
        return Err(in_file(out, "--out would overwrite the trace"));
    }
    let input: Box<dyn Read> = if trace == Path::new("-") {
        Box::new(io::stdin().lock())
    } else {
        Box::new(File::open(trace).map_err(|error| in_file(trace, error))?)
    };

    let sim = Simulator::with_panel(*panel);
    let (mut report, mut broken) = (Vec::new(), 0);
    sim.replay_with(input, |line| {
        broken += sim.violation_count();
        let listed = sim
            .take_violations()
            .into_iter()
            .take(MAX_LISTED - report.len());
        report.extend(listed.map(|violation| format!("line {line}, {violation}")));
    })
    .map_err(|error| in_file(trace, error))?;
    if broken > report.len() as u64 {
        report.push(format!("and {} more", broken - report.len() as u64));
    }

    write_picture(&sim, out, *raw).map_err(|error| in_file(out, error))?;

    report.extend(notes(&sim).iter().map(|note| format!("note: {note}")));
    let stats = sim.stats();
    report.push(format!(
        "bytes: {}, transfers: {}, cost: {}, violations: {broken}\nwrote {}",
        stats.bytes(),
        stats.transfers,
        stats.cost(),
        out.display()
    ));
    Ok(report)
}

fn write_picture(sim: &Simulator, path: &Path, raw: bool) -> io::Result<()> {
    let (picture, mut png) = (sim.picture(), Vec::new());
    if raw {
        picture.write_raw_png(&mut png)?;
    } else {
        picture.write_enlarged_png(&mut png)?;
    }
    fs::write(path, png)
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
        notes.push("the trace holds data but no commands: is D/C stuck high?".to_owned());
    }
    if sim.shows_unwritten_ram() {
        notes.push("the picture shows unwritten RAM, as noise".to_owned());
    }
    notes
}

fn in_file(path: &Path, error: impl std::fmt::Display) -> String {
    format!("{}: {error}", path.display())
}
