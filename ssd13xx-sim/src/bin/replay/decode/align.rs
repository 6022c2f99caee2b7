//! Finding the first whole word of an SPI capture that did not see CS# fall.

/// More than a full frame, so that a capture of one reaches its end.
pub const MAX_HELD_BITS: usize = 1 << 18;
/// No transfer is in progress where the clock rests for this many periods.
const IDLE_PERIODS: u64 = 16;
/// How much longer the pauses between words must be than a period, to be believed.
const CLEAR_PAUSE: f64 = 1.25;

/// Why no more bits are waited for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Until {
    /// CS# rose, or D/C or RES# changed, which happens between words.
    Boundary,
    /// The capture ended or has a gap, or too many bits are held.
    NoMore,
}

/// How many of the clock edges at `times` belong to a word that started before `start`.
pub fn bits_to_skip(start: u64, times: &[u64], word_bits: usize, until: Until) -> usize {
    let [first, second, ..] = *times else {
        return times.len();
    };
    if first - start >= (second - first).saturating_mul(IDLE_PERIODS) {
        return 0;
    }
    match until {
        // 9-bit words from an 8-bit peripheral end in padding, so their end is no guide.
        Until::Boundary if word_bits != 8 && times.len().is_multiple_of(8) => 0,
        Until::Boundary => times.len() % word_bits,
        Until::NoMore => phase_of_pauses(times, word_bits).unwrap_or(0),
    }
}

/// The place in a word's length at which the clock usually pauses.
fn phase_of_pauses(times: &[u64], word_bits: usize) -> Option<usize> {
    let median_before = |phase: usize| {
        let places = (phase..times.len()).step_by(word_bits).filter(|&at| at > 0);
        let mut pauses: Vec<_> = places.map(|at| times[at] - times[at - 1]).collect();
        pauses.sort_unstable();
        Some((*pauses.get(pauses.len() / 2)?, phase))
    };
    let mut medians: Vec<_> = (0..word_bits).filter_map(median_before).collect();
    medians.sort_unstable();
    let [.., (next, _), (longest, phase)] = medians[..] else {
        return None;
    };
    (longest as f64 > next as f64 * CLEAR_PAUSE).then_some(phase)
}
