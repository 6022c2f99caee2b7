use super::*;
use crate::{
    frame::testing::bits_of,
    testing::{Rng, Vec, cases, pick, span},
};

const BITS: usize = 4 * 32;

/// Has `change` do the same to a bitmap and to a list of flags.
fn check(change: impl Fn(&mut Rng, &mut DirtyBits<'_>, &mut Vec<bool>)) {
    cases(300, |rng| {
        let mut groups = [(); BITS / 32].map(|()| rng.u32(..) & pick(rng, &[0, 0x8001_8001, !0]));
        let mut flags = bits_of(&groups);
        change(rng, &mut DirtyBits::new(&mut groups), &mut flags);
        assert_eq!(bits_of(&groups), flags[..BITS]);
    });
}

#[test]
fn bits_are_set_across_groups_and_dropped_past_the_end() {
    check(|rng, dirty, flags| {
        let (one, first, bits) = (rng.usize(..BITS + 32), rng.usize(..BITS + 32), rng.u32(..));
        dirty.set_one(one);
        dirty.set(first, bits);
        flags.resize(BITS + 64, false);
        flags[one] = true;
        for (at, bit) in bits_of(&[bits]).into_iter().enumerate() {
            flags[first + at] |= bit;
        }
    });
}

#[test]
fn a_range_changes_only_its_own_bits() {
    check(|rng, dirty, flags| {
        let (set, cleared) = (span(rng, BITS), span(rng, BITS));
        dirty.set_range(&set);
        flags[set].fill(true);
        dirty.clear_range(&cleared);
        flags[cleared].fill(false);
    });
}

#[test]
fn the_next_run_is_the_first_set_bits_in_one_group() {
    check(|rng, dirty, flags| {
        let from = rng.usize(..=BITS);
        let run = |first: usize| {
            let is_end = |&bit: &usize| bit % 32 == 0 || !flags[bit];
            first..(first + 1..).find(is_end).unwrap()
        };
        let expected = (from..BITS).find(|&bit| flags[bit]).map(run);
        assert_eq!(dirty.next_run(from), expected);
    });
}

#[test]
fn pulling_reads_the_bits_as_they_were_before() {
    check(|rng, dirty, flags| {
        let (distance, sign) = (rng.isize(0..70), pick(rng, &[-1, 1]));
        let offsets = [distance, distance + rng.isize(0..=1)].map(|offset| offset * sign);
        let (targets, replaced) = (span(rng, BITS), span(rng, BITS));
        dirty.pull(offsets, &targets, &replaced);

        let old = flags.clone();
        flags[replaced].fill(false);
        for bit in targets {
            let sources = offsets.map(|offset| old.get(bit.wrapping_add_signed(offset)));
            flags[bit] |= sources.contains(&Some(&true));
        }
    });
}
