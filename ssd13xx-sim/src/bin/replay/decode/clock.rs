//! Measuring the bus clock, and whether the analyser was fast enough for it.

use crate::capture::Header;

/// With fewer samples to a period, edges of the clock and the data can't be told apart.
const LEAST_SAMPLES_PER_PERIOD: f64 = 4.0;
/// Words within this factor of each other's period count as the same clock.
const SAME_CLOCK: f64 = 1.25;
/// Periods of 3 and 4 samples differ by this much, and finer sampling gives less.
const COARSE_SPREAD: f64 = 1.3;
/// A slower clock may be software's, and uneven in itself.
const HARDWARE_CLOCK_HERTZ: f64 = 1e6;
/// Averaging is trusted to divide the error of sampling by at most this.
const MOST_AVERAGED: f64 = 8.0;
/// Neither the analyser's clock nor the MCU's is exact.
const TOLERANCE: f64 = 0.005;

/// The rising clock edges of one word.
#[derive(Clone, Copy, Default)]
pub struct Edges {
    pub count: u32,
    pub first: u64,
    pub last: u64,
    shortest: u64,
    longest: u64,
}

impl Edges {
    pub fn push(&mut self, at: u64) {
        if self.count == 0 {
            (self.first, self.shortest) = (at, u64::MAX);
        } else {
            self.shortest = self.shortest.min(at - self.last);
            self.longest = self.longest.max(at - self.last);
        }
        self.last = at;
        self.count += 1;
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Measurement {
    /// When this clock was first seen.
    pub at: u64,
    pub hertz: f64,
    /// The lowest frequency that the samples allow.
    pub least_hertz: f64,
}

/// Averages the words that have the fastest clock.
pub struct Meter {
    tick: f64,
    sample_rate: Option<f64>,
    fastest: Option<Run>,
}

#[derive(Clone, Copy, Default)]
struct Run {
    at: u64,
    words: f64,
    uneven_words: f64,
    periods: f64,
    ticks: f64,
    /// The most that periods differed within a word, which sampling would explain.
    spread: u64,
}

impl Meter {
    pub fn new(header: &Header) -> Self {
        Self {
            tick: header.tick,
            sample_rate: header.sample_rate,
            fastest: None,
        }
    }

    pub fn seconds(&self, ticks: u64) -> f64 {
        ticks as f64 * self.tick
    }

    pub fn add(&mut self, word: Edges) {
        let (ticks, periods) = ((word.last - word.first) as f64, f64::from(word.count - 1));
        if ticks == 0.0 {
            return;
        }
        let slower_by = |run: &Run| ticks / periods / (run.ticks / run.periods);
        self.fastest
            .take_if(|run| slower_by(run) * SAME_CLOCK < 1.0);
        if self.fastest.is_some_and(|run| slower_by(&run) > SAME_CLOCK) {
            return;
        }
        let run = self.fastest.get_or_insert(Run {
            at: word.first,
            ..Run::default()
        });
        run.words += 1.0;
        run.uneven_words += f64::from(word.longest as f64 >= word.shortest as f64 * COARSE_SPREAD);
        run.periods += periods;
        run.ticks += ticks;
        run.spread = run.spread.max(word.longest - word.shortest);
    }

    pub fn measurement(&self) -> Option<Measurement> {
        let run = self.fastest?;
        let sample = (self.sample_rate).map_or(self.seconds(run.spread), f64::recip);
        let seconds = run.ticks * self.tick;
        let error = sample * run.words / run.words.min(MOST_AVERAGED);
        Some(Measurement {
            at: run.at,
            hertz: run.periods / seconds,
            least_hertz: run.periods / (seconds + error) * (1.0 - TOLERANCE),
        })
    }

    /// Whether the periods differ within most words, as coarse sampling makes them.
    pub fn is_uneven(&self) -> bool {
        (self.fastest).is_some_and(|run| run.uneven_words * 2.0 > run.words)
    }

    /// A warning, if the sample rate is too low to trust.
    pub fn warning(&self) -> Option<String> {
        let hertz = self.measurement()?.hertz;
        let needed = hertz * LEAST_SAMPLES_PER_PERIOD;
        let finding = match self.sample_rate {
            Some(rate) if rate < needed * (1.0 - TOLERANCE) => {
                format!("the sample rate of {} is too low to trust", frequency(rate))
            }
            None if hertz > HARDWARE_CLOCK_HERTZ && self.is_uneven() => {
                "the clock is so uneven that the sample rate is probably too low to trust".into()
            }
            _ => return None,
        };
        let (clock, needed) = (frequency(hertz), frequency(needed));
        Some(format!(
            "{finding}: a clock of {clock} needs {needed} or more. Sample faster, or slow the bus"
        ))
    }
}

fn frequency(hertz: f64) -> String {
    let (unit, name) = if hertz >= 999_950.0 {
        (1e6, "MHz")
    } else {
        (1e3, "kHz")
    };
    format!("{} {name}", (hertz / unit * 10.0).round() / 10.0)
}
