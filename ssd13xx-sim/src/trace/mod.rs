//! Traces: bus traffic as text, one event a line.

mod event;
mod lines;

use std::{fmt, io, time::Duration};

pub use event::Event;
#[cfg(feature = "tools")]
pub use event::words;
pub use lines::Lines;

use crate::{Simulator, recorder::Recorder};

/// Traces. Each line is `R` for a reset pulse, `W` and a wait in microseconds, `C` or `D` and the
/// hex bytes of a command or data transfer, or `S` and the chip that later transfers go to.
impl Simulator {
    /// Starts recording what the controllers decode, and drops any earlier recording.
    ///
    /// - Adjacent waits share a line, rounded up to a microsecond. Delays below a microsecond shape
    ///   parallel strobes, and are left out.
    /// - On a parallel bus, a transfer is a run of writes with CS and D/C steady.
    /// - Bytes that a fault kept from the controller are left out, and so are reads and the VCC pin.
    /// - A power cycle leaves only a comment.
    pub fn start_trace(&self) {
        self.board().recorder = Some(Recorder::default());
    }

    /// Returns what was recorded since the start or the last take. Recording goes on. The text is
    /// empty if it was never started.
    pub fn take_trace(&self) -> String {
        self.board()
            .recorder
            .as_mut()
            .map(Recorder::take)
            .unwrap_or_default()
    }

    /// Plays a trace into the module, a line at a time.
    ///
    /// ```
    /// let sim = ssd13xx_sim::Simulator::new("ssd1331-96x64")?;
    /// sim.replay("R\nC a1 08  # start line\n".as_bytes())?;
    /// assert_eq!(sim.registers().start_line, 8);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// At the first line that can't be read. The lines before it have been played.
    pub fn replay(&self, trace: impl io::Read) -> Result<(), TraceError> {
        self.replay_with(trace, |_| {})
    }

    /// As [`replay`](Self::replay), but calls `after_event` with the line number of each event.
    ///
    /// # Errors
    ///
    /// At the first line that can't be read.
    pub fn replay_with(
        &self,
        trace: impl io::Read,
        mut after_event: impl FnMut(u64),
    ) -> Result<(), TraceError> {
        self.play(trace, |line, _, _| after_event(line))
    }

    pub(crate) fn play(
        &self,
        trace: impl io::Read,
        mut after_event: impl FnMut(u64, Event<'_>, &str),
    ) -> Result<(), TraceError> {
        let mut lines = Lines::new(trace).map_err(|error| TraceError {
            line: 1,
            problem: Problem::Io(error),
        })?;
        let mut target = self.chip(0);
        let mut bytes = Vec::new();
        for line in 1.. {
            let at_line = |problem| TraceError { line, problem };
            let Some(text) = lines.next_line().map_err(Problem::Io).map_err(at_line)? else {
                break;
            };
            let Some(event) = Event::parse(&text, &mut bytes).map_err(at_line)? else {
                continue;
            };
            match event {
                Event::Reset => self.reset(),
                Event::Wait(microseconds) => self.advance(Duration::from_micros(microseconds)),
                Event::Command(bytes) => target.command(bytes),
                Event::Data(bytes) => target.data(bytes),
                Event::Select(chip) if chip < self.panel().chip_count() as u64 => {
                    target = self.chip(chip as usize);
                }
                Event::Select(chip) => return Err(at_line(Problem::NoSuchChip(chip))),
            }
            after_event(line, event, &text);
        }
        Ok(())
    }
}

/// Why a trace could not be read. The message names the line.
#[derive(Debug)]
pub struct TraceError {
    line: u64,
    problem: Problem,
}

#[derive(Debug)]
pub(crate) enum Problem {
    Io(io::Error),
    NoSuchChip(u64),
    Unexpected {
        expected: &'static str,
        /// The start of the word, or `None` at the end of the line.
        found: Option<String>,
    },
}

impl TraceError {
    /// The line, from 1.
    pub fn line(&self) -> u64 {
        self.line
    }
}

impl fmt::Display for TraceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: ", self.line)?;
        match &self.problem {
            Problem::Io(error) if error.kind() == io::ErrorKind::FileTooLarge => {
                write!(f, "{error}; split the transfer into several lines")
            }
            Problem::Io(error) => error.fmt(f),
            Problem::NoSuchChip(chip) => write!(f, "the panel has no chip {chip}"),
            Problem::Unexpected {
                expected,
                found: Some(word),
            } => write!(f, "expected {expected}, found {word:?}"),
            Problem::Unexpected {
                expected,
                found: None,
            } => write!(f, "expected {expected}, found the end of the line"),
        }
    }
}

impl std::error::Error for TraceError {}
