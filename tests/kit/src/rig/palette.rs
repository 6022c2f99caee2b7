//! The pixel formats, as values.

use embedded_graphics::pixelcolor::{Gray4, Rgb565, Rgb888};
use ssd13xx_core::Rgb332;

use crate::Dot;

/// How dots are held in RAM.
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
}

impl Palette {
    /// How many dots share an address.
    pub const fn cell_dots(self) -> u32 {
        match self {
            Self::GrayPairs => 2,
            Self::GrayTriples => 3,
            Self::Rgb565 | Self::Rgb332 => 1,
        }
    }

    /// How many bytes an address holds.
    pub const fn cell_bytes(self) -> u32 {
        match self {
            Self::GrayPairs | Self::Rgb332 => 1,
            Self::GrayTriples | Self::Rgb565 => 2,
        }
    }

    /// The bits of each channel, red first.
    pub const fn channels(self) -> &'static [u16] {
        match self {
            Self::GrayPairs | Self::GrayTriples => &[0xF],
            Self::Rgb565 => &[0xF800, 0x07E0, 0x001F],
            Self::Rgb332 => &[0xE0, 0x1C, 0x03],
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
        }
    }

    /// The bytes of a big-endian `ImageRaw` of `dots`, in rows of `width`.
    pub(super) fn pack(self, dots: &[u16], width: usize) -> Vec<u8> {
        let byte = |pair: &[u16]| (pair[0] << 4 | pair.get(1).unwrap_or(&0)) as u8;
        match self {
            Self::GrayPairs | Self::GrayTriples => (dots.chunks(width.max(1)))
                .flat_map(|row| row.chunks(2).map(byte))
                .collect(),
            Self::Rgb565 => dots.iter().flat_map(|dot| dot.to_be_bytes()).collect(),
            Self::Rgb332 => dots.iter().map(|&dot| dot as u8).collect(),
        }
    }

    /// The dots in the bytes of a big-endian `ImageRaw` that is `width` dots wide.
    pub(super) fn unpack(self, bytes: &[u8], width: usize) -> Vec<u16> {
        let nibbles = |&byte: &u8| [byte >> 4, byte & 0xF].map(u16::from);
        match self {
            Self::GrayPairs | Self::GrayTriples => (bytes.chunks(width.div_ceil(2).max(1)))
                .flat_map(|row| row.iter().flat_map(nibbles).take(width))
                .collect(),
            Self::Rgb565 => (bytes.chunks_exact(2))
                .map(|pair| u16::from_be_bytes([pair[0], pair[1]]))
                .collect(),
            Self::Rgb332 => bytes.iter().map(|&byte| byte.into()).collect(),
        }
    }
}
