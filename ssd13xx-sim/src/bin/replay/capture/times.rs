//! The time column of a CSV file.

use super::{
    quoted,
    rows::{letters, parse_number},
};
use crate::Result;

/// The tick of a file that gives times.
pub const PICOSECOND: f64 = 1e-12;
const NANOSECOND: f64 = 1e-9;
/// Longer, and a time in picoseconds would not fit.
const MAX_SECONDS: f64 = 1e6;
const SIGROK_WITH_TRUE_TIMES: (u32, u32) = (0, 6);
/// How sigrok and others name the column, and its unit in seconds.
const UNITS: [(&[&str], f64); 5] = [
    (&["times", "timesec", "timeseconds", "seconds"], 1.0),
    (&["timems", "milliseconds"], 1e-3),
    (&["timeus", "timeµs", "timeμs", "microseconds"], 1e-6),
    (&["timens", "nanoseconds"], NANOSECOND),
    (&["timeps", "picoseconds"], PICOSECOND),
];

#[derive(Clone)]
pub struct TimeColumn {
    pub position: usize,
    /// In seconds.
    unit: f64,
    /// The analyser writes whole units, so a point or a comma may group their digits.
    is_whole: bool,
    /// The first time and the latest, in the file's unit.
    span: Option<(f64, f64)>,
    /// Rows that have the time of the row before.
    repeats: u64,
}

pub fn is_heading(cell: &str) -> bool {
    unit_of(cell).is_some() || letters(cell) == "time"
}

fn unit_of(heading: &str) -> Option<f64> {
    let name = letters(heading);
    let unit = (UNITS.iter()).find(|(names, _)| names.contains(&name.as_str()));
    unit.map(|&(_, seconds)| seconds)
}

/// The seconds that one count of the time column stands for.
///
/// sigrok counts in the largest of ms, µs, ns and ps that fits into a sample. Old versions round a
/// sample down to a whole number of them, so at 24 MHz their nanosecond is 1/41 of a sample.
fn true_unit(heading: &str, rate: Option<f64>, sigrok: Option<(u32, u32)>) -> Option<f64> {
    let stated = unit_of(heading);
    let Some(rate) = rate else { return stated };
    let mut per_second = 1.0;
    while per_second < rate {
        per_second *= 1e3;
    }
    let is_sigroks = stated.is_none_or(|unit| (unit * per_second).round() == 1.0);
    let rounds = sigrok.map_or(stated.is_none(), |version| version < SIGROK_WITH_TRUE_TIMES);
    match is_sigroks && rounds {
        true => Some(((per_second / rate).floor() * rate).recip()),
        false => stated.or(Some(per_second.recip())),
    }
}

impl TimeColumn {
    /// A table needs none if it has a sample rate.
    pub fn find(
        headings: &[&str],
        sample_rate: Option<f64>,
        sigrok: Option<(u32, u32)>,
    ) -> Result<Option<Self>> {
        let Some(position) = headings.iter().position(|cell| is_heading(cell)) else {
            let problem = "there is neither a `Time [s]` column nor, above the table, a line like \
                           `; Samplerate: 24 MHz`";
            return sample_rate.map(|_| None).ok_or(problem.into());
        };
        let unit = true_unit(headings[position], sample_rate, sigrok)
            .ok_or("the time has no unit; name it like `Time [s]`")?;
        Ok(Some(Self {
            position,
            unit,
            is_whole: unit <= NANOSECOND || unit < 1.0 && sample_rate.is_some(),
            span: None,
            repeats: 0,
        }))
    }

    /// The time of the next row, from the first.
    pub fn picoseconds(&mut self, row: &[&str]) -> Result<u64> {
        let cell = row[self.position];
        let time = parse_number(cell).ok_or_else(|| {
            let hint = match cell.contains(':') {
                true => "; export without ISO 8601 timestamps",
                false => "",
            };
            format!("expected a time as a number, found {}{hint}", quoted(cell))
        })?;
        let is_group = |(high, low): (&str, &str)| high != "0" && high.len() <= 3 && low.len() == 3;
        if self.is_whole && cell.split_once([',', '.']).is_some_and(is_group) {
            let cell = quoted(cell);
            return Err(
                format!("the time {cell} may have a thousands separator; save it without").into(),
            );
        }
        let (first, latest) = self.span.unwrap_or((time, time));
        if time < latest {
            return Err(format!("the time goes back, from {latest} to {time}").into());
        }
        self.repeats += u64::from(self.span.is_some() && time == latest);
        self.span = Some((first, time));
        let seconds = (time - first) * self.unit;
        if seconds > MAX_SECONDS {
            return Err(format!("the capture is longer than {MAX_SECONDS} s").into());
        }
        Ok((seconds / PICOSECOND).round() as u64)
    }

    pub fn warning(&self) -> Option<String> {
        (self.repeats > 1).then(|| {
            format!(
                "{} rows have the time of the row before. If a spreadsheet rounded them, the \
                 timing can't be trusted",
                self.repeats
            )
        })
    }
}
