//! Counting bits.

/// The place of the lowest bit that is set, or 32 if none is.
// A Cortex-M0 has no instruction for this, and each inlined copy would bring its own table.
#[inline(never)]
pub fn lowest_bit(bits: u32) -> usize {
    bits.trailing_zeros() as usize
}
