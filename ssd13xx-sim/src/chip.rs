//! The four controllers.

use std::fmt;

use crate::Bus;

/// A controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Chip {
    /// 256x64, 16 grays.
    Ssd1362,
    /// 160x160, 16 grays.
    Ssd1320,
    /// 96x64, 65k colours.
    Ssd0332,
    /// 96x64, 65k colours.
    Ssd1331,
}

impl Chip {
    /// The RAM's width and height, in pixels.
    pub const fn ram_size(self) -> (u32, u32) {
        match self {
            Self::Ssd1362 => (256, 64),
            Self::Ssd1320 => (160, 160),
            Self::Ssd0332 | Self::Ssd1331 => (96, 64),
        }
    }

    /// Whether a pixel has three channels, rather than one gray level.
    pub const fn is_color(self) -> bool {
        matches!(self, Self::Ssd0332 | Self::Ssd1331)
    }

    /// The buses that the chip has.
    pub const fn buses(self) -> &'static [Bus] {
        use Bus::*;
        match self {
            Self::Ssd1362 | Self::Ssd1320 => &[Spi4, Spi3, I2c, Parallel6800, Parallel8080],
            Self::Ssd0332 => &[Spi4, I2c, Parallel6800, Parallel8080],
            Self::Ssd1331 => &[
                Spi4,
                Parallel6800,
                Parallel8080,
                Parallel6800x9,
                Parallel6800x16,
                Parallel8080x9,
                Parallel8080x16,
            ],
        }
    }

    /// The last column address. A gray chip's column is a byte, so two pixels.
    pub(crate) const fn last_column(self) -> u8 {
        let pixels_per_column = if self.is_color() { 1 } else { 2 };
        (self.ram_size().0 / pixels_per_column - 1) as u8
    }

    pub(crate) const fn last_row(self) -> u8 {
        (self.ram_size().1 - 1) as u8
    }
}

impl fmt::Display for Chip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Ssd1362 => "SSD1362",
            Self::Ssd1320 => "SSD1320",
            Self::Ssd0332 => "SSD0332",
            Self::Ssd1331 => "SSD1331",
        })
    }
}
