//! The start of a capture, kept so that it can be decoded again in other ways.

use crate::{
    Result,
    capture::{Capture, Header, Levels, Selection, Sink},
    pins::Pin,
};

/// About 1,500 bytes.
const MAX_CHANGES: usize = 1 << 15;

/// Its channels are the pins, in the order of [`Pin::ALL`].
pub struct Recording {
    header: Header,
    changes: Vec<(u64, Levels)>,
}

impl Recording {
    pub fn new(header: &Header) -> Self {
        let channels = Vec::new();
        Self {
            header: Header {
                channels,
                ..*header
            },
            changes: Vec::new(),
        }
    }

    pub fn push(&mut self, at: u64, levels: Levels) {
        if self.changes.len() < MAX_CHANGES {
            self.changes.push((at, levels));
        }
    }

    /// Whether many pulses on `pin` last for one sample, so that others may have been missed.
    /// Unless the file gives its rate, a sample may be as long as the shortest time between changes.
    pub fn has_narrow_pulses(&self, pin: Pin) -> bool {
        let pairs = || self.changes.iter().zip(self.changes.iter().skip(1));
        let gaps = pairs().map(|(before, now)| now.0 - before.0);
        let sample = match self.header.sample_rate {
            Some(rate) => (rate * self.header.tick).recip(),
            None => gaps.filter(|&gap| gap > 0).min().unwrap_or_default() as f64,
        };
        let is_high = |change: &(u64, Levels)| change.1.is_high(pin as usize);
        let edges = pairs().filter(|(before, now)| is_high(before) != is_high(now));
        let times = Vec::from_iter(edges.map(|(_, now)| now.0));
        let is_narrow = |pulse: &&[u64]| ((pulse[1] - pulse[0]) as f64 / sample).round() <= 1.0;
        times.windows(2).filter(is_narrow).count() * 4 > times.len()
    }
}

impl Capture for &Recording {
    fn header(&self) -> &Header {
        &self.header
    }

    fn read(&mut self, selected: &Selection, sink: &mut Sink<'_>) -> Result<Vec<String>> {
        let pick = |bits: u32| {
            let picked = (selected.iter()).map(|pin| pin.map_or(0, |pin| bits >> pin & 1));
            picked.rfold(0, |bits, bit| bits << 1 | bit)
        };
        let _ = self.changes.iter().try_for_each(|&(at, levels)| {
            let (high, unknown) = (pick(levels.high), pick(levels.unknown));
            sink(at, Levels { high, unknown })
        });
        Ok(Vec::new())
    }
}
