//! Where the bits of an RGB565 pixel go on the 9-bit bus (SSD1331, Table 9).

/// How many data lines carry pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Width {
    Bits8,
    Bits9,
    Bits16,
}

impl Width {
    /// Whether data must come in whole two-byte pixels.
    pub(super) fn is_wide(self) -> bool {
        self != Self::Bits8
    }
}

/// C4–C0 in a pixel's high byte.
const COLOR_C: u16 = 0b1111_1000;
/// B5–B3 in a pixel's high byte.
const COLOR_B_HIGH: u16 = 0b0000_0111;

/// A pixel as `C4–C0 x B5–B3` and `B2–B0 A4–A0 x`. The unused bits go out low.
pub(super) fn to_9bit_words(pixel: [u8; 2]) -> [u16; 2] {
    let [high, low] = pixel.map(u16::from);
    [(high & COLOR_C) << 1 | high & COLOR_B_HIGH, low << 1]
}

/// The inverse of [`to_9bit_words`], which ignores the unused bits and lines.
pub(super) fn from_9bit_words([first, second]: [u16; 2]) -> [u8; 2] {
    let high = (first >> 1) & COLOR_C | first & COLOR_B_HIGH;
    [high as u8, (second >> 1) as u8]
}
