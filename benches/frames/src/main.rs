//! The time from drawing to glass, on an emulated RP2040. Every picture is checked too.

mod emulator;
mod figures;
mod filter;
mod profile;
mod rows;
mod small;

use std::{error::Error, process::ExitCode};

use bench_common::{TIMED_SCENES, report::Stdout};
use emulator::{Cell, Emulator};
use figures::{Figures, I2C_HZ};
use filter::Filter;
use rows::{CHIPS, Chip, PEER, ROWS, Row};

type Report = bench_common::report::Report<Stdout>;
type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// A cell's figures, and those that it is compared with.
struct Measured {
    cell: Cell,
    figures: Figures,
    peer: Figures,
}

/// A row, and each of its scenes that was asked for.
type Line = (Row, Vec<Option<Measured>>);

fn main() -> ExitCode {
    let mut report = Report::new(Stdout);
    match run(&mut report) {
        Ok(()) => ExitCode::from(u8::from(!report.passed())),
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(report: &mut Report) -> Result<()> {
    let filter = Filter::parse(std::env::args().skip(1))?;
    let mut emulator = Emulator::default();
    let mut is_empty = true;
    for chip in CHIPS {
        let mut lines: Vec<Line> = Vec::new();
        for &row in ROWS {
            let cells = TIMED_SCENES.map(|scene| Cell { chip, row, scene });
            let cells = cells.map(|cell| filter.allows(cell).then_some(cell));
            let measured = cells.map(|cell| cell.map(|cell| compare(&mut emulator, cell)));
            let measured = measured.into_iter().map(Option::transpose);
            lines.push((row, measured.collect::<Result<_>>()?));
        }
        print_tables(report, chip, &lines);
        for Measured { cell, .. } in lines.iter().flat_map(|(_, cells)| cells).flatten() {
            is_empty = false;
            if filter.profile {
                profile::report(report, &title(*cell), &emulator.record(*cell)?)?;
            }
        }
    }
    if filter.allows_small_programs() {
        return small::report(report, &mut emulator);
    }
    match is_empty {
        true => Err("no cell fits all of those".into()),
        false => Ok(()),
    }
}

fn title(cell: Cell) -> String {
    format!("{} {}, {}", cell.chip.name, cell.row.label, cell.scene)
}

fn compare(emulator: &mut Emulator, cell: Cell) -> Result<Measured> {
    let mut measure = |cell| {
        let figures = emulator.record(cell);
        let figures = figures.and_then(|recording| figures::checked(cell, &recording));
        figures.map_err(|error| format!("{}: {error}", title(cell)))
    };
    Ok(Measured {
        cell,
        figures: measure(cell)?,
        peer: measure(Cell { row: PEER, ..cell })?,
    })
}

fn print_tables(report: &mut Report, chip: Chip, lines: &[Line]) {
    let name = chip.name.to_uppercase();
    let bytes = |_: &mut Report, measured: &Measured| measured.figures.buffer_bytes.to_string();
    let title = format!("{name}, µs a frame");
    table(report, &title, lines, bytes, |_, measured| {
        Some(format!("{:.0}", measured.figures.time))
    });

    let title = format!("{name}, speed against the peer (limit)");
    table(report, &title, lines, judged_bytes, |report, measured| {
        let Cell { row, scene, .. } = measured.cell;
        let speed = measured.peer.time / measured.figures.time;
        let figure = format!("{speed:.2}x");
        match row.least_speed(chip, scene) {
            Some(limit) => Some(report.judge(figure, format!("{limit}x"), speed >= limit)),
            None => (row.sends && !row.is_peer()).then_some(figure),
        }
    });

    let title = format!("{name}, µs on I²C at {} kHz", I2C_HZ / 1000);
    table(report, &title, lines, bytes, |_, measured| {
        Some(format!("{:.0}", measured.figures.i2c_time?))
    });
}

fn judged_bytes(report: &mut Report, measured: &Measured) -> String {
    let bytes = measured.figures.buffer_bytes;
    match measured.cell.row.ram_divisor {
        Some(divisor) => {
            let limit = measured.peer.buffer_bytes / divisor;
            report.judge(bytes, limit, bytes <= limit)
        }
        None => bytes.to_string(),
    }
}

/// Prints the rows in which `text` gives a cell, if there are any.
fn table(
    report: &mut Report,
    title: &str,
    lines: &[Line],
    bytes: impl Fn(&mut Report, &Measured) -> String,
    text: impl Fn(&mut Report, &Measured) -> Option<String>,
) {
    let mut has_heading = false;
    for (row, cells) in lines {
        let texts = Vec::from_iter(cells.iter().map(|cell| text(report, cell.as_ref()?)));
        if texts.iter().all(Option::is_none) {
            continue;
        }
        if !std::mem::replace(&mut has_heading, true) {
            report.table(title, &[&["buffer bytes"], &TIMED_SCENES[..]].concat());
        }
        // Every scene has the same buffers.
        let first = cells.iter().flatten().next();
        let bytes = first.map(|measured| bytes(report, measured));
        let cells = [bytes].into_iter().chain(texts);
        report.row(row.label, cells.map(Option::unwrap_or_default));
    }
}
