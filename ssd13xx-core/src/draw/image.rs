//! Images and masks whose bytes are known to cover their size.

use core::{fmt, marker::PhantomData};

use embedded_graphics_core::{
    geometry::Size,
    pixelcolor::{PixelColor, raw::RawData},
    primitives::Rectangle,
};

use super::viewport::Overlap;
use crate::{Error, raster::Raster};

/// An image in the display's colour `C`, for [`FastDraw`](crate::FastDraw) to copy. It borrows its
/// bytes, which may be in flash.
///
/// They are laid out as in a big-endian `ImageRaw`, which is what the `pack` tool writes. The rows
/// run from the top, and each starts on a new byte. Where a byte holds several pixels, the leftmost
/// is in its highest bits.
///
/// ```
/// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
/// use ssd1362::{FastDraw, PackedImage, checked};
///
/// const STEPS: PackedImage<Gray4> = checked!(PackedImage::new(&[0x12, 0x30], Size::new(3, 1)));
/// display.draw_image(&STEPS, Point::new(10, 20));
/// assert_eq!(display.pixel(Point::new(12, 20)), Some(Gray4::new(3)));
/// # });
/// ```
#[derive(Clone, Copy)]
#[doc(alias("bitmap", "sprite", "sprite sheet"))]
pub struct PackedImage<'a, C> {
    pub(super) raster: Raster<'a>,
    size: Size,
    color: PhantomData<C>,
}

impl<'a, C: PixelColor> PackedImage<'a, C> {
    /// Takes the `bytes` of an image of `size`. Any that follow its last row are ignored.
    ///
    /// ```
    /// # use ssd13xx_doctest::prelude::*;
    /// use ssd1362::PackedImage;
    ///
    /// let short = PackedImage::<Gray4>::new(&[0; 3], Size::new(3, 2));
    /// assert_eq!(short.err(), Some(Error::BufferTooSmall { needed: 4, given: 3 }));
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooSmall`] if `bytes` does not cover `size`.
    pub const fn new(bytes: &'a [u8], size: Size) -> Result<Self, Error> {
        const { assert!(C::Raw::BITS_PER_PIXEL > 0, "this colour cannot be packed") };
        match Raster::new(bytes, size, C::Raw::BITS_PER_PIXEL) {
            Ok(raster) => Ok(Self {
                raster,
                size,
                color: PhantomData,
            }),
            Err(error) => Err(error),
        }
    }

    /// Returns the part of this image that lies in `area`, such as one sprite of a sheet. It copies
    /// nothing.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// use ssd1362::{FastDraw, PackedImage};
    ///
    /// let sheet = PackedImage::new(&[0x12, 0x34], Size::new(4, 1))?;
    /// let sprite = sheet.cropped(&Rectangle::new(Point::new(1, 0), Size::new(2, 1)));
    /// display.draw_image(&sprite, Point::zero());
    /// assert_eq!(display.pixel(Point::zero()), Some(Gray4::new(2)));
    /// # });
    /// ```
    #[doc(alias = "sub_image")]
    #[must_use]
    #[inline]
    pub const fn cropped(&self, area: &Rectangle) -> Self {
        let (raster, size) = crop(self.raster, self.size, area, C::Raw::BITS_PER_PIXEL);
        Self {
            raster,
            size,
            color: PhantomData,
        }
    }

    /// Returns the width and height.
    ///
    /// ```
    /// # use ssd13xx_doctest::prelude::*;
    /// let image = ssd1362::PackedImage::<Gray4>::new(&[0; 8], Size::new(4, 4))?;
    /// let corner = image.cropped(&Rectangle::new(Point::new(3, 2), Size::new(9, 9)));
    /// assert_eq!(corner.size(), Size::new(1, 2));
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn size(&self) -> Size {
        self.size
    }
}

/// How much of each pixel to cover, in 1, 4 or 8 `BITS`: a glyph, an icon or a soft edge. Zero leaves
/// a pixel alone, and the highest value replaces it.
///
/// The bytes are laid out as those of a [`PackedImage`] are, and so as in an `ImageRaw` of
/// `BinaryColor`, `Gray4` or `Gray8`.
///
/// ```
/// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
/// use ssd1362::{FastDraw, Mask, checked};
///
/// const ARROW: Mask<1> = checked!(Mask::new(&[0b0010_0000, 0b1111_1000], Size::new(5, 2)));
/// display.draw_mask(&ARROW, Point::zero(), Gray4::WHITE);
/// assert_eq!(display.pixel(Point::new(2, 0)), Some(Gray4::WHITE));
/// # });
/// ```
///
/// Any other depth stops the build:
///
/// ```compile_fail,E0080
/// # use ssd13xx_doctest::prelude::*;
/// let mask = ssd1362::Mask::<2>::new(&[0], Size::new(4, 1));
/// ```
#[derive(Clone, Copy)]
#[doc(alias("alpha", "coverage", "glyph", "stencil"))]
pub struct Mask<'a, const BITS: usize> {
    pub(super) raster: Raster<'a>,
    size: Size,
}

impl<'a, const BITS: usize> Mask<'a, BITS> {
    /// Takes the `bytes` of a mask of `size`. Any that follow its last row are ignored.
    ///
    /// ```
    /// # use ssd13xx_doctest::prelude::*;
    /// use ssd1362::Mask;
    ///
    /// assert!(Mask::<1>::new(&[0; 4], Size::new(9, 2)).is_ok());
    /// assert!(Mask::<8>::new(&[0; 4], Size::new(9, 2)).is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooSmall`] if `bytes` does not cover `size`.
    pub const fn new(bytes: &'a [u8], size: Size) -> Result<Self, Error> {
        const { assert!(matches!(BITS, 1 | 4 | 8), "a mask has 1, 4 or 8 bits") };
        match Raster::new(bytes, size, BITS) {
            Ok(raster) => Ok(Self { raster, size }),
            Err(error) => Err(error),
        }
    }

    /// Returns the part of this mask that lies in `area`, such as one glyph of a font. It copies
    /// nothing.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// use ssd1362::{FastDraw, Mask};
    ///
    /// let font = Mask::<1>::new(&[0b0000_1010], Size::new(8, 1))?;
    /// let glyph = font.cropped(&Rectangle::new(Point::new(4, 0), Size::new(4, 1)));
    /// display.draw_mask(&glyph, Point::zero(), Gray4::WHITE);
    /// assert_eq!(display.pixel(Point::zero()), Some(Gray4::WHITE));
    /// # });
    /// ```
    #[doc(alias = "sub_image")]
    #[must_use]
    #[inline]
    pub const fn cropped(&self, area: &Rectangle) -> Self {
        let (raster, size) = crop(self.raster, self.size, area, BITS);
        Self { raster, size }
    }

    /// Returns the width and height.
    ///
    /// ```
    /// # use ssd13xx_doctest::prelude::*;
    /// let mask = ssd1362::Mask::<4>::new(&[0; 8], Size::new(4, 4))?;
    /// assert_eq!(mask.size(), Size::new(4, 4));
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn size(&self) -> Size {
        self.size
    }
}

/// The part in `area` of a `raster` of `size`, and its own size.
#[inline(always)]
const fn crop<'a>(
    raster: Raster<'a>,
    size: Size,
    area: &Rectangle,
    bits: usize,
) -> (Raster<'a>, Size) {
    let columns = Overlap::of(area.top_left.x, area.size.width, 0, size.width);
    let rows = Overlap::of(area.top_left.y, area.size.height, 0, size.height);
    match (columns, rows) {
        (Some(columns), Some(rows)) => (
            raster.skip((columns.indent, rows.indent), bits),
            Size::new(columns.len, rows.len),
        ),
        _ => (raster, Size::zero()),
    }
}

impl<C> fmt::Debug for PackedImage<'_, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PackedImage").field(&self.size).finish()
    }
}

impl<const BITS: usize> fmt::Debug for Mask<'_, BITS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Mask").field(&self.size).finish()
    }
}

#[cfg(feature = "defmt")]
impl<C> defmt::Format for PackedImage<'_, C> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "PackedImage({})", self.size);
    }
}

#[cfg(feature = "defmt")]
impl<const BITS: usize> defmt::Format for Mask<'_, BITS> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Mask({})", self.size);
    }
}
