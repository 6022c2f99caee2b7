//! Where a frame's cycles go.

use std::{cmp::Reverse, collections::HashMap, process::Command};

use crate::{
    Report, Result,
    emulator::{LAST_FRAME, Recording, output_of},
};

const LINES_SHOWN: usize = 20;
const LONGEST_NAME: usize = 80;
const ASLEEP: &str = "(asleep, waiting for the bus)";

/// Prints the cycles by function, first as linked and then as written.
pub fn report(report: &mut Report, title: &str, recording: &Recording) -> Result<()> {
    let samples: Vec<Vec<u64>> = recording.comments("cycles").collect();
    let mut addr2line = Command::new("arm-none-eabi-addr2line");
    addr2line.args([
        "--addresses",
        "--functions",
        "--inlines",
        "--demangle",
        "-e",
    ]);
    addr2line.arg(&recording.elf);
    addr2line.args(samples.iter().map(|sample| format!("{:x}", sample[0])));
    let answers = format!("\n{}", output_of(&mut addr2line)?);

    let asleep = recording.comments("asleep").flatten().sum();
    let mut linked = HashMap::from([(ASLEEP.to_owned(), asleep)]);
    let mut written = linked.clone();
    for (answer, sample) in answers.split("\n0x").skip(1).zip(&samples) {
        // A name and a place for each function, from the innermost that was inlined here.
        let lines: Vec<&str> = answer.lines().skip(1).collect();
        let outermost = lines
            .chunks(2)
            .last()
            .ok_or("addr2line named no function")?;
        let is_in_core = |function: &&[&str]| function[1].starts_with("/rustc/");
        let innermost = lines.chunks(2).find(|function| !is_in_core(function));
        for (totals, function) in [
            (&mut linked, outermost),
            (&mut written, innermost.unwrap_or(outermost)),
        ] {
            *totals.entry(shortened(function[0])).or_default() += sample[1];
        }
    }
    table(report, &format!("{title}, with what it inlines"), linked);
    table(report, &format!("{title}, its own lines"), written);
    Ok(())
}

/// A function's name, without the modules of its types.
fn shortened(name: &str) -> String {
    let is_in_path = |c: char| matches!(c, 'a'..='z' | '0'..='9' | '_' | ':');
    let mut short = String::new();
    for piece in name.split_inclusive("::") {
        if piece.starts_with(|c: char| c.is_uppercase() || c == '<') {
            short.truncate(short.trim_end_matches(is_in_path).len());
        }
        short += piece;
    }
    short.chars().take(LONGEST_NAME).collect()
}

fn table(report: &mut Report, title: &str, totals: HashMap<String, u64>) {
    let all: u64 = totals.values().sum();
    let mut totals = Vec::from_iter(totals);
    totals.sort_by_key(|(name, cycles)| (Reverse(*cycles), name.clone()));
    report.table(
        &format!("{title:LONGEST_NAME$}"),
        &["cycles a frame", "share"],
    );
    for (name, cycles) in totals.into_iter().take(LINES_SHOWN) {
        let share = format!("{:.1}%", 100.0 * cycles as f64 / all as f64);
        let each_frame = (cycles / LAST_FRAME as u64).to_string();
        report.row(&format!("{name:LONGEST_NAME$}"), [each_frame, share]);
    }
}
