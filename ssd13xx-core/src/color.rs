//! The pixel of the 256-colour mode, which embedded-graphics lacks.

use embedded_graphics_core::pixelcolor::{
    Bgr555, Bgr565, Bgr666, Bgr888, BinaryColor, Gray2, Gray4, Gray8, PixelColor, Rgb555, Rgb565,
    Rgb666, Rgb888, RgbColor,
    raw::{RawData, RawU8},
};

/// A colour in one byte: 3 bits of red, 3 of green and 2 of blue, from the top.
///
/// It converts from every embedded-graphics colour, to the nearest level.
///
/// ```
/// use embedded_graphics_core::pixelcolor::{Rgb888, RgbColor};
/// use ssd13xx_core::Rgb332;
///
/// assert_eq!(Rgb332::from(Rgb888::new(255, 176, 0)), Rgb332::new(7, 5, 0));
/// assert_eq!(Rgb888::from(Rgb332::WHITE), Rgb888::WHITE);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Rgb332(pub(crate) u8);

impl Rgb332 {
    /// Takes red and green from 0 to 7, and blue from 0 to 3. Higher bits are ignored, as they
    /// are by embedded-graphics' own colours.
    pub const fn new(r: u8, g: u8, b: u8) -> Self {
        Self((r & Self::MAX_R) << 5 | (g & Self::MAX_G) << 2 | b & Self::MAX_B)
    }
}

impl PixelColor for Rgb332 {
    type Raw = RawU8;
}

impl RgbColor for Rgb332 {
    fn r(&self) -> u8 {
        self.0 >> 5
    }

    fn g(&self) -> u8 {
        self.0 >> 2 & Self::MAX_G
    }

    fn b(&self) -> u8 {
        self.0 & Self::MAX_B
    }

    const MAX_R: u8 = 7;
    const MAX_G: u8 = 7;
    const MAX_B: u8 = 3;

    const BLACK: Self = Self::new(0, 0, 0);
    const RED: Self = Self::new(7, 0, 0);
    const GREEN: Self = Self::new(0, 7, 0);
    const BLUE: Self = Self::new(0, 0, 3);
    const YELLOW: Self = Self::new(7, 7, 0);
    const MAGENTA: Self = Self::new(7, 0, 3);
    const CYAN: Self = Self::new(0, 7, 3);
    const WHITE: Self = Self::new(7, 7, 3);
}

impl From<RawU8> for Rgb332 {
    fn from(raw: RawU8) -> Self {
        Self(raw.into_inner())
    }
}

impl From<Rgb332> for RawU8 {
    fn from(color: Rgb332) -> Self {
        Self::new(color.0)
    }
}

/// The level out of `TO` that is nearest to `level` out of `FROM`.
fn rescale<const FROM: u16, const TO: u16>(level: u8) -> u8 {
    ((u16::from(level) * TO + FROM / 2) / FROM) as u8
}

impl From<Rgb888> for Rgb332 {
    fn from(color: Rgb888) -> Self {
        Self::new(
            rescale::<255, 7>(color.r()),
            rescale::<255, 7>(color.g()),
            rescale::<255, 3>(color.b()),
        )
    }
}

impl From<Rgb332> for Rgb888 {
    fn from(color: Rgb332) -> Self {
        Self::new(
            rescale::<7, 255>(color.r()),
            rescale::<7, 255>(color.g()),
            rescale::<3, 255>(color.b()),
        )
    }
}

impl From<Rgb332> for Rgb565 {
    fn from(color: Rgb332) -> Self {
        Rgb888::from(color).into()
    }
}

macro_rules! convert_through_rgb888 {
    ($($color:ty),*) => {$(
        impl From<$color> for Rgb332 {
            fn from(color: $color) -> Self {
                Rgb888::from(color).into()
            }
        }
    )*};
}

convert_through_rgb888!(
    Rgb555,
    Rgb565,
    Rgb666,
    Bgr555,
    Bgr565,
    Bgr666,
    Bgr888,
    Gray2,
    Gray4,
    Gray8,
    BinaryColor
);
