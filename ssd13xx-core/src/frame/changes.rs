//! Finding the bytes of a frame that the controller lacks.

use core::{mem, ops::Range};

use super::{Frame, WORD};

/// A walk through a frame's changes, from first to last.
///
/// It brings the shadow up to date as it goes, and distrusts all of it until the flush has
/// arrived. The marks stay, so a flush that is cut short loses nothing.
#[derive(Default)]
pub struct Changes {
    /// The marked words that are being looked at.
    marked: Range<usize>,
    untrusted: Range<usize>,
}

impl Changes {
    pub fn new(frame: &mut Frame<'_>) -> Self {
        Self {
            marked: 0..0,
            untrusted: mem::replace(frame.untrusted, 0..frame.words.len()),
        }
    }

    /// The next run of changed bytes, which may span rows. It is empty after the last.
    pub fn next(&mut self, frame: &mut Frame<'_>) -> Range<usize> {
        loop {
            if self.marked.is_empty() {
                let start = frame.marks.next_set(self.marked.end);
                self.marked = start..frame.marks.next_clear(start).min(frame.words.len());
            }
            let Range { start, mut end } = self.marked;
            if start >= end || frame.shadow.is_empty() {
                self.marked.start = end;
                return start * WORD..end * WORD;
            }
            let trusted = !self.untrusted.contains(&start);
            let boundary = if trusted {
                self.untrusted.start
            } else {
                self.untrusted.end
            };
            if start < boundary {
                end = end.min(boundary);
            }
            let words = frame.words.get(start..end).unwrap_or_default();
            let shadow = frame.shadow.get_mut(start..end).unwrap_or_default();
            let run = match trusted {
                true => first_difference(words, shadow),
                false => copy_all(words, shadow),
            };
            if run.is_empty() {
                self.marked.start = end;
            } else {
                self.marked.start += run.end.div_ceil(WORD);
                return start * WORD + run.start..start * WORD + run.end;
            }
        }
    }
}

fn copy_all(words: &[u32], shadow: &mut [u32]) -> Range<usize> {
    shadow
        .iter_mut()
        .zip(words)
        .for_each(|(old, new)| *old = *new);
    0..words.len() * WORD
}

/// Copies the first run of words that differ, and returns it from its first differing byte to its
/// last.
#[inline(never)]
fn first_difference(words: &[u32], shadow: &mut [u32]) -> Range<usize> {
    let mut pairs = shadow
        .iter_mut()
        .zip(words)
        .map(|(old, new)| mem::replace(old, *new) ^ new);
    let Some(head) = pairs.find(|&difference| difference != 0) else {
        return 0..0;
    };
    let first = words.len() - pairs.len() - 1;
    let (mut end, mut tail) = (first + 1, head);
    for difference in pairs.take_while(|&difference| difference != 0) {
        (end, tail) = (end + 1, difference);
    }
    let same = |bytes: [u8; WORD]| bytes.iter().take_while(|&&byte| byte == 0).count();
    first * WORD + same(head.to_ne_bytes())..end * WORD - same(tail.swap_bytes().to_ne_bytes())
}
