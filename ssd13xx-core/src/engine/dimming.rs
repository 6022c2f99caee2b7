//! Keeping white white on a dim RGB display.
//!
//! A [`Brightness`] is a share of the contrasts, and small ones round badly: the least share of
//! 145:80:125 is 1:1:1. The same light is then better made from a larger share and the least
//! master current.

use crate::controller::{Brightness, White};

/// The master current that is one sixteenth of the most.
pub const LEAST_CURRENT: u8 = 0;

/// The share of the contrasts to use with the least current, unless `wanted` needs no such help or
/// no share gives it.
pub fn rebalance(wanted: Brightness, white: White) -> Option<Brightness> {
    if keeps_balance(wanted, white) {
        return None;
    }
    let light = |share: Brightness, current: u8| {
        let shares = white.contrasts.map(|rated| u32::from(share.of(rated)));
        shares.iter().sum::<u32>() * (u32::from(current) + 1)
    };
    let mut shares = (wanted.0..=u8::MAX).map(Brightness);
    shares.find(|&share| {
        light(share, LEAST_CURRENT) >= light(wanted, white.current) && keeps_balance(share, white)
    })
}

/// Whether rounding leaves no colour with over a fifth more of its rating than another has.
fn keeps_balance(share: Brightness, White { contrasts, .. }: White) -> bool {
    // `share.of(one) / one <= 6/5 * share.of(other) / other`, multiplied out.
    let product = |rated: u8, other: u8| u32::from(share.of(rated)) * u32::from(other);
    let is_within_a_fifth = |one, other| 5 * product(one, other) <= 6 * product(other, one);
    let is_balanced = |one| contrasts.iter().all(|&other| is_within_a_fifth(one, other));
    contrasts.into_iter().all(is_balanced)
}
