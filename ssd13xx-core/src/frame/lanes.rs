//! Arithmetic on all the dots of a word at once.
//!
//! It works on lanes, as [`raster`](crate::raster) reads them. *Weights* are lanes that say how much
//! of a new colour each dot takes. They have as many bits as a dot, but at most eight.

use crate::format::Format;

const LOW_NIBBLES: u32 = 0x0F0F_0F0F;

/// The lanes of a `word` as it is stored.
#[inline(always)]
pub fn from_stored<F: Format>(word: u32, swapped: bool) -> u32 {
    match F::SENDS_IMAGE_BYTES && !swapped {
        true => u32::from_be(word),
        false => F::pack(F::decode(u32::from_le(word), swapped)).swap_bytes(),
    }
}

/// The word that stores `lanes`.
#[inline(always)]
pub fn to_stored<F: Format>(lanes: u32, swapped: bool) -> u32 {
    match F::SENDS_IMAGE_BYTES && !swapped {
        true => lanes.to_be(),
        false => F::encode(F::unpack(lanes.swap_bytes()), swapped).to_le(),
    }
}

/// The bits that store those of the `lanes` that are set. Each is set wholly or not at all.
#[inline(always)]
pub fn stored_mask<F: Format>(lanes: u32, swapped: bool) -> u32 {
    match F::CELL_DOTS {
        // A dot with bytes of its own is stored in those same bytes.
        1 => lanes.to_be(),
        _ => to_stored::<F>(lanes, swapped),
    }
}

const fn lane_mask<F: Format>() -> u32 {
    (1 << F::DOT_BITS) - 1
}

/// `value` in every lane.
pub const fn repeat<F: Format>(value: u32) -> u32 {
    // The quotient has a 1 in the lowest bit of each lane.
    value * (u32::MAX / lane_mask::<F>())
}

/// Sets every bit of the lanes that have any.
pub const fn nonzero<F: Format>(lanes: u32) -> u32 {
    let low_bits = repeat::<F>(lane_mask::<F>() >> 1);
    // The sum carries into the top bit of a lane if any other is set.
    let top_bits = (lanes | ((lanes & low_bits) + low_bits)) & !low_bits;
    (top_bits >> (F::DOT_BITS - 1)) * lane_mask::<F>()
}

/// Widens each of the highest `bits` to a lane.
#[inline(always)]
pub fn spread<F: Format>(bits: u32) -> u32 {
    /// Each bit of the index as a nibble.
    const NIBBLES: [u16; 16] = [
        0x0000, 0x000F, 0x00F0, 0x00FF, 0x0F00, 0x0F0F, 0x0FF0, 0x0FFF, //
        0xF000, 0xF00F, 0xF0F0, 0xF0FF, 0xFF00, 0xFF0F, 0xFFF0, 0xFFFF,
    ];
    let nibbles = |four: u32| u32::from(NIBBLES[(four & 0xF) as usize]);
    match F::DOT_BITS {
        1 => bits,
        4 => nibbles(bits >> 28) << 16 | nibbles(bits >> 24),
        // Of four copies that are seven bits apart, each has one bit at the bottom of a byte.
        8 => (((bits >> 28) * 0x0020_4081) & 0x0101_0101) * 0xFF,
        _ => ((bits >> 31) << 16 | bits >> 30 & 1) * 0xFFFF,
    }
}

/// The weight that is nearest to an `opacity` out of 255.
pub const fn weight<F: Format>(opacity: u32) -> u32 {
    match F::DOT_BITS {
        1 => opacity >> 7,
        // This divides by 17, which a Cortex-M0 has no instruction for.
        4 => ((opacity + 8) * 241) >> 12,
        _ => opacity,
    }
}

/// Takes the bits of `chosen` from `new`, and the rest from `old`.
pub const fn select(old: u32, new: u32, chosen: u32) -> u32 {
    old ^ (old ^ new) & chosen
}

/// Moves each lane of `old` towards `new` by its own of the `weights`.
#[inline(always)]
pub fn blend<F: Format>(old: u32, new: u32, weights: u32) -> u32 {
    let dot =
        |shift: u32| blend_dot::<F>(old >> shift, new >> shift, weights >> shift & 0xFF) << shift;
    match F::DOT_BITS {
        1 => select(old, new, weights),
        4 => blend_grays(old, new, weights),
        8 => dot(24) | dot(16) | dot(8) | dot(0),
        _ => dot(16) | dot(0),
    }
}

/// As [`blend`], with one `weight` for every lane.
#[inline(always)]
pub fn blend_evenly<F: Format>(old: u32, new: u32, weight: u32) -> u32 {
    let in_halves = |old, new| blend_channels::<F>(old, new, weight, 0x0001_0001);
    match F::DOT_BITS {
        1 => select(old, new, repeat::<F>(weight)),
        4 => {
            let sum = |old, new| (old & LOW_NIBBLES) * (15 - weight) + (new & LOW_NIBBLES) * weight;
            fifteenths(sum(old >> 4, new >> 4)) << 4 | fifteenths(sum(old, new))
        }
        8 => in_halves(old >> 8, new >> 8) << 8 | in_halves(old, new),
        _ => in_halves(old, new),
    }
}

/// A multiplication cannot give each lane its own factor. So each bit of a weight chooses the new
/// level or the old, and the four choices are added up by the values of those bits.
#[inline(always)]
fn blend_grays(old: u32, new: u32, weights: u32) -> u32 {
    let choice = |bit: u32| select(old, new, (weights >> bit & 0x1111_1111) * 0xF);
    let add = |(high, low): (u32, u32), levels: u32| {
        (
            2 * high + (levels >> 4 & LOW_NIBBLES),
            2 * low + (levels & LOW_NIBBLES),
        )
    };
    let sums = add(add((0, 0), choice(3)), choice(2));
    let (high, low) = add(add(sums, choice(1)), choice(0));
    fifteenths(high) << 4 | fifteenths(low)
}

/// Divides each byte by 15, to the nearest whole number. None is above 15 × 15.
#[inline(always)]
const fn fifteenths(sums: u32) -> u32 {
    let sums = sums + 0x0808_0808;
    (sums + (sums >> 4 & LOW_NIBBLES)) >> 4 & LOW_NIBBLES
}

/// Blends the lowest lanes alone.
fn blend_dot<F: Format>(old: u32, new: u32, weight: u32) -> u32 {
    match weight {
        0 => old & lane_mask::<F>(),
        0xFF => new & lane_mask::<F>(),
        _ => blend_channels::<F>(old, new, weight, 1),
    }
}

/// Blends red, green and blue of the dots that start at the bits of `dots`: 0, and perhaps 16.
#[inline(always)]
fn blend_channels<F: Format>(old: u32, new: u32, weight: u32, dots: u32) -> u32 {
    // Out of 256, so that a shift divides.
    let share = weight + (weight >> 7);
    let channel = |shift: u32, highest: u32| {
        let levels = |lanes: u32| lanes >> shift & (highest * dots);
        let sum = levels(old) * (256 - share) + levels(new) * share + 128 * dots;
        (sum >> 8 & (highest * dots)) << shift
    };
    match F::DOT_BITS {
        8 => channel(5, 7) | channel(2, 7) | channel(0, 3),
        _ => channel(11, 31) | channel(5, 63) | channel(0, 31),
    }
}

#[cfg(test)]
mod tests;
