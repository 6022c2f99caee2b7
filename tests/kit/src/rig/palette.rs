//! The pixel formats, as values.

use embedded_graphics::pixelcolor::{BinaryColor, Gray4, Rgb565, Rgb888};
use ssd13xx_core::Rgb332;

use crate::Dot;

/// How dots are held, in RAM or in a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Palette {
    /// Two gray dots an address.
    GrayPairs,
    /// Three gray dots an address.
    GrayTriples,
    /// 65,536 colours.
    Rgb565,
    /// 256 colours.
    Rgb332,
    /// On or off, which only a frame holds.
    OneBit,
}

impl Palette {
    /// How many dots share an address.
    pub const fn cell_dots(self) -> u32 {
        match self {
            Self::GrayPairs => 2,
            Self::GrayTriples => 3,
            Self::Rgb565 | Self::Rgb332 => 1,
            Self::OneBit => 8,
        }
    }

    /// How many bytes an address holds.
    pub const fn cell_bytes(self) -> u32 {
        match self {
            Self::GrayPairs | Self::Rgb332 | Self::OneBit => 1,
            Self::GrayTriples | Self::Rgb565 => 2,
        }
    }

    /// The bits of each channel, red first.
    pub const fn channels(self) -> &'static [u16] {
        match self {
            Self::GrayPairs | Self::GrayTriples => &[0xF],
            Self::Rgb565 => &[0xF800, 0x07E0, 0x001F],
            Self::Rgb332 => &[0xE0, 0x1C, 0x03],
            Self::OneBit => &[1],
        }
    }

    /// The raw bits of white.
    pub fn white(self) -> u16 {
        self.channels().iter().sum()
    }

    pub(super) fn nearest(self, color: Rgb888) -> u16 {
        match self {
            Self::GrayPairs | Self::GrayTriples => Gray4::from(color).bits(),
            Self::Rgb565 => Rgb565::from(color).bits(),
            Self::Rgb332 => Rgb332::from(color).bits(),
            Self::OneBit => BinaryColor::from(color).bits(),
        }
    }

    /// The bytes of a big-endian `ImageRaw` of `dots`, in rows of `width`.
    pub fn pack(self, dots: &[u16], width: u32) -> Vec<u8> {
        pack(dots, width, self.white().count_ones())
    }

    /// The dots in the bytes of a big-endian `ImageRaw` that is `width` dots wide.
    pub(super) fn unpack(self, bytes: &[u8], width: usize) -> Vec<u16> {
        let bits = self.white().count_ones() as usize;
        let dots_of = |row: &[u8]| -> Vec<_> {
            let bit = |at: usize| u16::from(row[at / 8] >> (7 - at % 8) & 1);
            let dot = |x| (x * bits..(x + 1) * bits).fold(0, |dot, at| dot << 1 | bit(at));
            (0..width.min(row.len() * 8 / bits)).map(dot).collect()
        };
        let rows = bytes.chunks((width * bits).div_ceil(8).max(1));
        rows.flat_map(dots_of).collect()
    }
}

/// The bytes of a big-endian `ImageRaw` with the lowest `bits` of each value, in rows of `width`.
pub(super) fn pack(values: &[u16], width: u32, bits: u32) -> Vec<u8> {
    let row_bytes = |row: &[u16]| {
        let mut bytes = vec![0; (row.len() * bits as usize).div_ceil(8)];
        let bits_of = |&value: &u16| (0..bits).rev().map(move |bit| (value >> bit & 1) as u8);
        for (at, bit) in row.iter().flat_map(bits_of).enumerate() {
            bytes[at / 8] |= bit << (7 - at % 8);
        }
        bytes
    };
    let rows = values.chunks(width.max(1) as usize);
    rows.flat_map(row_bytes).collect()
}
