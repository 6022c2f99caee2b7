//! The kinds of bus.

use std::fmt;

/// The level of D/C#.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dc {
    Command,
    Data,
}

/// An MCU interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Bus {
    /// SPI with a D/C# pin.
    Spi4,
    /// SPI with 9-bit words.
    Spi3,
    /// I²C.
    I2c,
    /// 6800, 8 bits wide.
    Parallel6800,
    /// 8080, 8 bits wide.
    Parallel8080,
    /// 6800, 9 bits wide.
    Parallel6800x9,
    /// 6800, 16 bits wide.
    Parallel6800x16,
    /// 8080, 9 bits wide.
    Parallel8080x9,
    /// 8080, 16 bits wide.
    Parallel8080x16,
}

impl Bus {
    /// Every bus.
    pub const ALL: &[Bus] = &[
        Self::Spi4,
        Self::Spi3,
        Self::I2c,
        Self::Parallel6800,
        Self::Parallel8080,
        Self::Parallel6800x9,
        Self::Parallel6800x16,
        Self::Parallel8080x9,
        Self::Parallel8080x16,
    ];

    /// The short name, such as `spi4` or `8080-16`.
    pub const fn id(self) -> &'static str {
        match self {
            Self::Spi4 => "spi4",
            Self::Spi3 => "spi3",
            Self::I2c => "i2c",
            Self::Parallel6800 => "6800",
            Self::Parallel8080 => "8080",
            Self::Parallel6800x9 => "6800-9",
            Self::Parallel6800x16 => "6800-16",
            Self::Parallel8080x9 => "8080-9",
            Self::Parallel8080x16 => "8080-16",
        }
    }

    /// The bus with this short name.
    pub fn from_id(id: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|bus| bus.id() == id)
    }

    pub(crate) const fn is_8080(self) -> bool {
        matches!(
            self,
            Self::Parallel8080 | Self::Parallel8080x9 | Self::Parallel8080x16
        )
    }

    pub(crate) const fn data_lines(self) -> usize {
        match self {
            Self::Spi4 | Self::Spi3 | Self::I2c => 1,
            Self::Parallel6800 | Self::Parallel8080 => 8,
            Self::Parallel6800x9 | Self::Parallel8080x9 => 9,
            Self::Parallel6800x16 | Self::Parallel8080x16 => 16,
        }
    }
}

impl fmt::Display for Bus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.id())
    }
}
