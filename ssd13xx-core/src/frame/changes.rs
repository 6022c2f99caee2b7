//! Finding the bytes of a frame that the controller lacks.

use core::ops::Range;

use super::{memory::Frame, words::WORD};

/// A lap through a frame's changes, from some byte to the frame's end.
///
/// It brings the shadow up to date as it goes, ahead of the controller. So it must be
/// [settled](Self::settle) before the frame is used for anything else.
#[derive(Default)]
pub struct Changes {
    /// The first word that lies wholly in the lap.
    first_word: usize,
    /// The first word that has not been looked at.
    next_word: usize,
    /// What the frame distrusted when the lap began.
    untrusted: Range<usize>,
}

impl Changes {
    pub fn new(frame: &Frame<'_>, start: usize) -> Self {
        Self {
            first_word: start.div_ceil(WORD),
            next_word: start / WORD,
            untrusted: frame.untrusted.clone(),
        }
    }

    /// The first run, without any bytes before the lap's `start`. Those wait for their own turn.
    pub fn first(&mut self, frame: &mut Frame<'_>, start: usize) -> Option<Range<usize>> {
        let run = self.next(frame)?;
        // It cannot lie wholly before `start`. A lap starts where another stopped, whose `settle`
        // left the word across that point in doubt, and `next` reports such a word whole.
        debug_assert!(start < run.end);
        Some(run.start.max(start)..run.end)
    }

    /// The next run of changed bytes, which may span rows.
    // One copy serves the planner's two calls.
    #[inline(never)]
    pub fn next(&mut self, frame: &mut Frame<'_>) -> Option<Range<usize>> {
        loop {
            let dirty = frame.dirty.next_run(self.next_word)?;
            self.next_word = dirty.end;
            // The last group has bits for words past the frame.
            let (first, end) = (dirty.start, dirty.end.min(frame.words.len()));
            let words = frame.words.get(first..end)?;
            let (Some(compare), Some(shadow)) = (frame.compare, frame.shadow.get_mut(first..end))
            else {
                return Some(first * WORD..end * WORD);
            };
            if first < self.untrusted.end && self.untrusted.start < end {
                self.make_untrusted_words_differ(first, words, shadow);
            }
            if let Some(run) = compare(words, shadow) {
                self.next_word = first + run.end.div_ceil(WORD);
                return Some(first * WORD + run.start..first * WORD + run.end);
            }
        }
    }

    /// `words` and their `shadow` begin at word `first` of the frame.
    fn make_untrusted_words_differ(&self, first: usize, words: &[u32], shadow: &mut [u32]) {
        for (index, (old, new)) in shadow.iter_mut().zip(words).enumerate() {
            if self.untrusted.contains(&(first + index)) {
                *old = !new;
            }
        }
    }

    /// Brings the frame's records up to date. The lap's changes before byte `arrived` have reached
    /// the controller, and those before `seen` may have. A word that lies across the lap's start,
    /// or across `arrived`, stays dirty and in doubt.
    pub fn settle(&self, frame: &mut Frame<'_>, arrived: usize, seen: usize) {
        let sent = self.first_word..arrived / WORD;
        // To save time: the lap has found no dirty bits beyond where it has looked.
        let with_bits = sent.start..sent.end.min(self.next_word);
        frame.dirty.clear_range(&with_bits);

        // One range cannot have a hole, so it shrinks only from its start.
        let mut untrusted = self.untrusted.clone();
        if sent.start <= untrusted.start {
            untrusted.start = untrusted.start.max(sent.end);
        }
        *frame.untrusted = hull(untrusted, sent.end..seen.div_ceil(WORD));
    }
}

/// The least range that covers both.
pub(super) fn hull(a: Range<usize>, b: Range<usize>) -> Range<usize> {
    match (a.is_empty(), b.is_empty()) {
        (true, _) => b,
        (_, true) => a,
        _ => a.start.min(b.start)..a.end.max(b.end),
    }
}

#[cfg(test)]
mod tests;
