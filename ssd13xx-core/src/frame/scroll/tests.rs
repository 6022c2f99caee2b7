use super::*;
use crate::{
    frame::testing::{Mirror, bits_of},
    testing::{Vec, cases, pick, span},
};

/// Moves the items of `region`, and puts `incoming` in the gap.
fn shifted<T: Copy>(items: &[T], region: &Range<usize>, distance: isize, incoming: T) -> Vec<T> {
    let item = |at: usize| match at.wrapping_add_signed(distance) {
        _ if !region.contains(&at) => items[at],
        from if region.contains(&from) => items[from],
        _ => incoming,
    };
    (0..items.len()).map(item).collect()
}

#[test]
fn bytes_move_with_all_that_is_known_of_them() {
    cases(400, |rng| {
        let words = rng.usize(1..80);
        let mut mirror = Mirror::random(rng, words * WORD);
        (0..rng.usize(..12)).for_each(|_| mirror.draw(rng.usize(..words * WORD), rng.u8(..)));
        if rng.bool() {
            let spoilt = span(rng, words);
            mirror.spoil(rng, spoilt);
        }
        let region = span(rng, words * WORD);
        let longest = region.len().min(pick(rng, &[9, 999])) as isize;
        let distance = rng.isize(1..=longest) * pick(rng, &[-1, 1]);

        let bytes = shifted(mirror.bytes(), &region, distance, 0);
        let dirty_bytes: Vec<_> = bits_of(&mirror.dirty)
            .iter()
            .flat_map(|&bit| [bit; WORD])
            .collect();
        let dirty_bytes = shifted(&dirty_bytes, &region, distance, true);
        mirror.ram = shifted(&mirror.ram, &region, distance, 0xA5);
        mirror.frame().scroll(region.clone(), distance);

        assert_eq!(mirror.bytes(), bytes);
        mirror.assert_knows_what_ram_lacks();
        for (word, is_dirty) in bits_of(&mirror.dirty).into_iter().enumerate() {
            let (first, last) = (word * WORD, word * WORD + WORD - 1);
            // A word across an end of the region may be dirty for no reason.
            let is_cut = |end: usize| first < end && end <= last;
            if !is_cut(region.start) && !is_cut(region.end) {
                assert_eq!(
                    is_dirty,
                    dirty_bytes[first..=last].contains(&true),
                    "word {word}"
                );
            }
        }
    });
}

#[test]
fn distrust_spreads_no_further_than_the_bytes_move() {
    // The words from 2 up to 18 of 20 scroll.
    for (before, distance, after) in [
        (0..0, 6, 16..18),
        (0..0, -6, 2..4),
        (8..10, 6, 6..18),
        (8..10, -6, 2..12),
        (1..20, 6, 0..20),
        (1..20, -6, 1..20),
    ] {
        let mut mirror = Mirror::new(80, true);
        mirror.untrusted = before;
        mirror.frame().scroll(8..72, distance);
        assert_eq!(mirror.untrusted, after);
    }
}
