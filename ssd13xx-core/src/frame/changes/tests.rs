use super::*;
use crate::{
    frame::{dirty::GROUP, testing::Mirror},
    testing::{Vec, cases, pick, span},
};

/// The runs of a lap from byte `start`, and the lap.
fn runs(mirror: &mut Mirror, start: usize) -> (Vec<Range<usize>>, Changes) {
    let mut frame = mirror.frame();
    let mut changes = Changes::new(&frame, start);
    let runs = core::iter::from_fn(|| changes.next(&mut frame)).collect();
    (runs, changes)
}

#[test]
fn runs_are_the_stale_words_less_the_equal_bytes_at_their_ends() {
    cases(300, |rng| {
        let words = rng.usize(1..100);
        let mut mirror = Mirror::random(rng, words * WORD);
        let rarity = pick(rng, &[2, 6, 40]);
        for at in 0..words * WORD {
            if rng.usize(..rarity) == 0 {
                mirror.draw(at, mirror.ram[at] ^ pick(rng, &[0, 1, 0x80]));
            }
        }
        if rng.bool() {
            let spoilt = span(rng, words);
            mirror.spoil(rng, spoilt);
        }
        let start = rng.usize(..words * WORD) * rng.usize(..=1);

        let mut expected: Vec<Range<usize>> = Vec::new();
        let lap = start / WORD..;
        for word in mirror
            .dirty_words()
            .into_iter()
            .filter(|word| lap.contains(word))
        {
            let is_unknown = mirror.shadow.is_empty() || mirror.untrusted.contains(&word);
            let is_stale = |&at: &usize| is_unknown || mirror.bytes()[at] != mirror.ram[at];
            for at in (word * WORD..(word + 1) * WORD).filter(is_stale) {
                // A run ends with its group of dirty bits.
                let reach = if word % GROUP == 0 { word } else { word - 1 };
                match expected.last_mut() {
                    Some(run) if run.end > reach * WORD => run.end = at + 1,
                    _ => expected.push(at..at + 1),
                }
            }
        }
        assert_eq!(runs(&mut mirror, start).0, expected);
        assert!(mirror.shadow.is_empty() || mirror.shadow[lap.clone()] == mirror.words[lap]);
    });
}

#[test]
fn settling_strikes_off_whole_words_that_arrived_and_doubts_those_on_their_way() {
    const END: usize = 10 * WORD;
    // Ten dirty words. The lap's start, `arrived` and `seen` count bytes, and the ranges words.
    for (start, arrived, seen, untrusted_before, clean, untrusted_after) in [
        (0, END, END, 0..10, 0..10, 0..0),
        (0, 0, 0, 3..5, 0..0, 3..5),
        (0, 10, 17, 0..0, 0..2, 2..5),
        (0, 12, 12, 1..6, 0..3, 3..6),
        (0, 8, 12, 6..8, 0..2, 2..8),
        (0, 8, END, 0..0, 0..2, 2..10),
        (9, 20, 24, 3..4, 3..5, 5..6),
        (9, 20, 24, 1..4, 3..5, 1..6),
        (9, END, END, 1..2, 3..10, 1..2),
    ] {
        let mut mirror = Mirror::new(40, true);
        mirror.dirty[0] = 0x3FF;
        mirror.untrusted = untrusted_before;
        let (_, changes) = runs(&mut mirror, start);
        changes.settle(&mut mirror.frame(), arrived, seen);

        let case = (start, arrived, seen);
        let dirty: Vec<_> = (0..10).filter(|word| !clean.contains(word)).collect();
        assert_eq!(mirror.dirty_words(), dirty, "{case:?}");
        assert!(mirror.untrusted.eq(untrusted_after), "{case:?}");
    }
}
