//! Showing how far a long run has got.

use std::{
    io::{self, IsTerminal, Read, Seek, SeekFrom, Write},
    time::{Duration, Instant},
};

const FIRST_REPORT: Duration = Duration::from_secs(1);
const BETWEEN_REPORTS: Duration = Duration::from_millis(200);
/// Returns to the start of the line, and erases it.
const CLEAR_LINE: &str = "\r\x1B[K";

/// A reader that reports on standard error, if that is a terminal.
pub struct Progress<R> {
    input: R,
    name: String,
    /// The size of the input, if it has one.
    total: Option<u64>,
    done: u64,
    next_report: Option<Instant>,
    has_reported: bool,
}

impl<R> Progress<R> {
    pub fn new(input: R, name: String, total: Option<u64>) -> Self {
        Self {
            input,
            name,
            total: total.filter(|&total| total > 0),
            done: 0,
            next_report: (io::stderr().is_terminal()).then(|| Instant::now() + FIRST_REPORT),
            has_reported: false,
        }
    }
}

impl<R: Read> Read for Progress<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        self.done += count as u64;
        if self.next_report.is_some_and(|due| Instant::now() >= due) {
            self.next_report = Some(Instant::now() + BETWEEN_REPORTS);
            self.has_reported = true;
            let amount = match self.total {
                Some(total) => format!("{}%", self.done.min(total) * 100 / total),
                None => format!("{} MB", self.done / 1_000_000),
            };
            let _ = write!(io::stderr(), "{CLEAR_LINE}{}: {amount}", self.name);
        }
        Ok(count)
    }
}

impl<R: Seek> Seek for Progress<R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.done = self.input.seek(to)?;
        Ok(self.done)
    }
}

impl<R> Drop for Progress<R> {
    fn drop(&mut self) {
        if self.has_reported {
            let _ = write!(io::stderr(), "{CLEAR_LINE}");
        }
    }
}
