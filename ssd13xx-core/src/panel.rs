//! A description of one display module.

use core::marker::PhantomData;

use embedded_graphics_core::{geometry::Size, pixelcolor::Gray4, pixelcolor::Rgb565};

use crate::{
    Error, Rgb332,
    controller::{Controller, RgbController},
    format::{Format, GrayTriples, SideBySide},
    frame::{BAND_BYTES, aligned_len, frame_len},
};

/// The half of a byte that holds the left one of its two dots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Nibble {
    /// Bits 7 to 4.
    High,
    /// Bits 3 to 0.
    Low,
}

/// What the controller's outputs C, B and A drive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ColorOrder {
    /// Red, green and blue. On gray triples, the dots lie in the order of the chip's pads.
    Rgb,
    /// Blue, green and red. On gray triples, the outer two dots of each trade places.
    Bgr,
}

/// The direction in which the controller's outputs run across the upright glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(u16)]
pub enum Direction {
    /// The lowest output is at the left, or at the top.
    Forward,
    /// The lowest output is at the right, or at the bottom.
    Reversed,
}

/// Where the glass sits on one controller's outputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(align(4))]
pub(crate) struct Glass {
    pub width: u16,
    pub height: u16,
    pub first_segment: u16,
    pub first_common: u16,
    pub multiplex: u16,
    pub columns: Direction,
    pub rows: Direction,
    pub swapped: bool,
}

/// A display module: its controller `C` with that chip's settings, its size, and how its glass is
/// wired. `F` is its [format](crate::format).
///
/// Each chip crate has presets in its `panel` module. For other glass, adjust the nearest preset
/// or start from [`new`](Self::new), and draw a [`TestPicture`](crate::TestPicture).
///
/// The builders take any value. [`check`](Self::check) says whether the result fits the
/// controller, and `init` returns the same error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
// This order, with the alignment of `Glass` and the size of `Direction`, lets a panel be copied in
// whole words. Any other piece links `memcpy`.
#[repr(C)]
pub struct Panel<C, F> {
    pub(crate) chip: C,
    pub(crate) glass: Glass,
    format: PhantomData<F>,
}

impl<C: Controller<Format = F>, F: Format> Panel<C, F> {
    /// Glass of `width` by `height` dots that starts at SEG 0 and COM 0, in its top left corner.
    /// The left dot is in the high nibble, and the colours are RGB.
    pub const fn new(chip: C, width: u16, height: u16) -> Self {
        let glass = Glass {
            width,
            height,
            first_segment: 0,
            first_common: 0,
            multiplex: 0,
            columns: Direction::Forward,
            rows: Direction::Forward,
            swapped: false,
        };
        Self {
            chip,
            glass,
            format: PhantomData,
        }
        .with_size(width, height)
    }
}

impl<C: Controller, F: Format> Panel<C, F> {
    /// The same, with one controller driving `width` by `height` dots. This also sets the
    /// multiplex ratio to the height, or to the least that the controller allows.
    pub const fn with_size(mut self, width: u16, height: u16) -> Self {
        (self.glass.width, self.glass.height) = (width, height);
        self.with_multiplex(if height < C::MIN_MULTIPLEX {
            C::MIN_MULTIPLEX
        } else {
            height
        })
    }

    /// The same, scanning `rows` rows. More rows than the glass has make it dimmer and slower, but
    /// a vendor's currents and clocks may assume them.
    pub const fn with_multiplex(mut self, rows: u16) -> Self {
        self.glass.multiplex = rows;
        self
    }

    /// The same, with `segment` as the lowest SEG output that has glass on it, counted in dots.
    pub const fn with_first_segment(mut self, segment: u16) -> Self {
        self.glass.first_segment = segment;
        self
    }

    /// The same, with `common` as the lowest COM output that has glass on it.
    pub const fn with_first_common(mut self, common: u16) -> Self {
        self.glass.first_common = common;
        self
    }

    /// The same, with the SEG outputs running in `direction`. It is `Reversed` if the vendor's
    /// start-up code remaps the columns.
    pub const fn with_columns(mut self, direction: Direction) -> Self {
        self.glass.columns = direction;
        self
    }

    /// The same, with the COM outputs running in `direction`. It is `Reversed` if the vendor's
    /// start-up code scans from the last COM to the first.
    pub const fn with_rows(mut self, direction: Direction) -> Self {
        self.glass.rows = direction;
        self
    }

    /// The same, with other analog settings or output wiring.
    pub const fn with_chip(mut self, chip: C) -> Self {
        self.chip = chip;
        self
    }

    /// Twice this panel: a second controller drives as much glass again on the right. It faces
    /// the other way, so both its directions are the opposite of the first's.
    pub const fn side_by_side(self) -> Panel<C, SideBySide<F>> {
        self.with_format()
    }

    /// The controller's settings.
    pub const fn chip(&self) -> C {
        self.chip
    }

    /// The size of the upright glass, in dots.
    pub const fn size(&self) -> Size {
        Size::new(
            self.glass.width as u32 * F::CHIPS as u32,
            self.glass.height as u32,
        )
    }

    /// The length of the buffer that `buffered` needs: one frame, one bit for each four of its
    /// bytes to track changes, and three bytes so that any `[u8]` can be aligned.
    pub const fn frame_len(&self) -> usize {
        frame_len(self.ram_bytes(), 1)
    }

    /// The length of the buffer that `shadowed` needs: that of `buffered`, and a second frame.
    pub const fn shadow_len(&self) -> usize {
        frame_len(self.ram_bytes(), 2)
    }

    /// The length of a buffer in which `draw_strips` can draw `rows` rows of the upright glass at
    /// a time.
    pub const fn strip_len(&self, rows: usize) -> usize {
        aligned_len(self.row_bytes().saturating_mul(rows))
    }

    /// Checks that the glass fits the controller. Wrap it in [`checked!`](crate::checked) to find
    /// out while compiling.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`], with the rule that is broken.
    #[inline]
    pub const fn check(self) -> Result<Self, Error> {
        match self.broken_rule() {
            Some(rule) => Err(Error::Invalid(rule)),
            None => Ok(self),
        }
    }

    #[inline]
    pub(crate) const fn broken_rule(&self) -> Option<&'static str> {
        let Glass {
            width,
            height,
            first_segment,
            first_common,
            multiplex,
            ..
        } = self.glass;
        let cell_dots = F::CELL_DOTS as u16;
        Some(if C::COLUMNS > 256 || C::ROWS > 256 {
            "a controller has at most 256 columns and 256 rows"
        } else if F::CHIPS > 2 || (F::CHIPS > 1 && F::MIRROR_SWAPS) {
            "only two controllers go side by side, and not on gray triples"
        } else if width == 0 || height == 0 {
            "the panel's width and height must be above 0"
        } else if width % cell_dots != 0 || first_segment % cell_dots != 0 {
            "the panel's width and first segment must be even, or multiples of 3 on gray triples"
        } else if first_segment.saturating_add(width) > C::COLUMNS * cell_dots {
            "the panel's first segment plus its width is past the controller's last SEG"
        } else if first_common.saturating_add(height) > C::ROWS {
            "the panel's first common plus its height is past the controller's last COM"
        } else if multiplex < height || multiplex < C::MIN_MULTIPLEX || multiplex > C::ROWS {
            "the multiplex ratio must cover the panel's height, within the controller's range"
        } else if cell_dots > 1 && height as usize * F::CELL_BYTES > BAND_BYTES {
            "gray triples can be at most 128 rows high"
        } else {
            return None;
        })
    }

    /// The bytes in one row of the upright glass.
    pub(crate) const fn row_bytes(&self) -> usize {
        self.glass.width as usize / F::CELL_DOTS * F::CELL_BYTES * F::CHIPS
    }

    pub(crate) const fn ram_bytes(&self) -> usize {
        self.row_bytes().saturating_mul(self.glass.height as usize)
    }

    const fn with_format<G>(self) -> Panel<C, G> {
        Panel {
            chip: self.chip,
            glass: self.glass,
            format: PhantomData,
        }
    }
}

impl<C: Controller<Format = Gray4>, F: Format> Panel<C, F> {
    /// The same, with the left dot of each pair in `nibble`. With the wrong one, diagonals are
    /// jagged and text is frayed.
    pub const fn with_left_nibble(mut self, nibble: Nibble) -> Self {
        self.glass.swapped = matches!(nibble, Nibble::Low);
        self
    }
}

impl<C: RgbController, F: Format> Panel<C, F> {
    /// The same, with the colours in `order`. They are swapped in software, so pixels and the
    /// accelerator agree. In 256 colours, BGR glass leaves red only two bits.
    pub const fn with_color_order(mut self, order: ColorOrder) -> Self {
        self.glass.swapped = matches!(order, ColorOrder::Bgr);
        self
    }
}

impl<C: RgbController> Panel<C, Rgb565> {
    /// The same, drawn in [`Rgb332`]: half the RAM and half the bus time. The 9- and 16-bit buses
    /// cannot carry it, and make `init` fail.
    pub const fn with_256_colors(self) -> Panel<C, Rgb332> {
        self.with_format()
    }

    /// The same, as gray glass with a dot on each colour output. The width and first segment
    /// count those dots.
    pub const fn with_gray_triples(self) -> Panel<C, GrayTriples> {
        self.with_format()
    }
}
