//! Dirty bits: one for each word of a frame, set once the word has changed.

use core::ops::Range;

use super::words::{WORD, bytes_of_mut};

/// Bits in one word of the bitmap.
pub const GROUP: usize = u32::BITS as usize;

/// A bitmap. Bits past its end are dropped, so an empty one tracks nothing.
#[derive(Default)]
pub struct DirtyBits<'a>(&'a mut [u32]);

impl<'a> DirtyBits<'a> {
    pub const fn new(groups: &'a mut [u32]) -> Self {
        Self(groups)
    }

    pub const fn reborrow(&mut self) -> DirtyBits<'_> {
        DirtyBits(self.0)
    }

    pub const fn into_groups(self) -> &'a mut [u32] {
        self.0
    }

    pub const fn words_for(bits: usize) -> usize {
        bits.div_ceil(GROUP)
    }

    /// It goes by bytes, which needs fewer registers than going by groups.
    pub fn set_one(&mut self, bit: usize) {
        // Where the high byte of a group comes first, this counts its bytes from the other end.
        let order = if cfg!(target_endian = "big") {
            WORD - 1
        } else {
            0
        };
        if let Some(byte) = bytes_of_mut(self.0).get_mut((bit / 8) ^ order) {
            *byte |= 1 << (bit % 8);
        }
    }

    /// Sets `bits` in the group that holds `bit`.
    pub fn set_group(&mut self, bit: usize, bits: u32) {
        if let Some(group) = self.0.get_mut(bit / GROUP) {
            *group |= bits;
        }
    }

    /// Sets the bits in `bits`, whose lowest is bit `first`.
    // It runs for each row of a fill or a copy.
    #[inline(always)]
    pub fn set(&mut self, first: usize, bits: u32) {
        self.set_group(first, bits << (first % GROUP));
        // Two shifts, since one of all 32 bits would overflow.
        self.set_group(first + GROUP, bits >> 1 >> (!first % GROUP));
    }

    // Inlined, it becomes a call of `memset`, which costs more flash than this does.
    #[inline(never)]
    pub fn set_all(&mut self, dirty: bool) {
        self.0.fill(if dirty { !0 } else { 0 });
    }

    pub fn set_range(&mut self, range: &Range<usize>) {
        for (index, group) in self.0.iter_mut().enumerate() {
            *group |= group_mask(index, range);
        }
    }

    pub fn clear_range(&mut self, range: &Range<usize>) {
        let mut bit = range.start;
        while bit < range.end
            && let Some(group) = self.0.get_mut(bit / GROUP)
        {
            let group_end = (bit | (GROUP - 1)) + 1;
            let kept_above = group_end.saturating_sub(range.end) % GROUP;
            *group &= !(!0 << (bit % GROUP) & !0 >> kept_above);
            bit = group_end;
        }
    }

    /// The bits of group `index`. Those outside the bitmap are clear.
    fn group(&self, index: usize) -> u32 {
        self.0.get(index).copied().unwrap_or(0)
    }

    /// The first run of set bits from bit `from` on. It ends with its group at the latest.
    pub fn next_run(&self, from: usize) -> Option<Range<usize>> {
        let mut group = from / GROUP;
        let mut bits = self.0.get(group)? & !0 << (from % GROUP);
        while bits == 0 {
            group += 1;
            bits = *self.0.get(group)?;
        }
        let first = lowest_bit(bits);
        let len = lowest_bit(!(bits >> (first % GROUP)));
        let start = group * GROUP + first;
        Some(start..start + len)
    }

    /// Gives each bit in `targets` the value of those at the two `offsets` from it, which have
    /// the same sign. Bits outside `replaced` also keep their own.
    pub fn pull(&mut self, offsets: [isize; 2], targets: &Range<usize>, replaced: &Range<usize>) {
        let len = self.0.len();
        let from_behind = offsets.iter().any(|&offset| offset < 0);
        for step in 0..len {
            // Work away from the source, so that nothing is read after it is overwritten.
            let index = if from_behind { len - 1 - step } else { step };
            let [near, far] = offsets.map(|offset| self.bits_at((index * GROUP) as isize + offset));
            if let Some(group) = self.0.get_mut(index) {
                *group &= !group_mask(index, replaced);
                *group |= (near | far) & group_mask(index, targets);
            }
        }
    }

    /// The 32 bits from `first` on. Those outside the bitmap are clear.
    fn bits_at(&self, first: isize) -> u32 {
        let group = |index: isize| self.group(index as usize);
        let (index, shift) = (first.div_euclid(GROUP as isize), first as usize % GROUP);
        // Two shifts, since one of all 32 bits would overflow.
        group(index) >> shift | group(index + 1) << 1 << (GROUP - 1 - shift)
    }
}

/// The place of the lowest bit that is set, or 32 if none is.
// A Cortex-M0 has no instruction for this, and each inlined copy would bring its own table.
#[inline(never)]
pub fn lowest_bit(bits: u32) -> usize {
    bits.trailing_zeros() as usize
}

/// The bits of group `index` that lie in `range`.
fn group_mask(index: usize, range: &Range<usize>) -> u32 {
    let from = |bit: usize| u32::MAX.unbounded_shl(bit.saturating_sub(index * GROUP) as u32);
    from(range.start) & !from(range.end)
}

#[cfg(test)]
mod tests;
