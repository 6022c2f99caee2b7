//! A description of one display module.

use core::marker::PhantomData;

use embedded_graphics_core::{geometry::Size, pixelcolor::Gray4, pixelcolor::Rgb565};

use crate::{
    Error, Rgb332,
    controller::{Controller, RgbController},
    format::{Bits, Format, GrayTriples, SideBySide},
    frame::{BAND_BYTES, Shape, WORD, aligned_len, frame_len},
};

/// The half of a byte that holds the left one of its two pixels.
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
    /// Red, green and blue. On gray triples, the pixels lie in the order of the chip's pads.
    Rgb,
    /// Blue, green and red. On gray triples, the outer two pixels of each trade places.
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
// The compiler does not align an AVR's stack, and nothing there needs it.
#[cfg_attr(not(target_arch = "avr"), repr(align(4)))]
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

/// A description of one display module: its size, how its glass is wired, and the settings of its
/// controller `C`. `F` is its pixel [format](crate::format).
///
/// Each chip crate has presets in its `panel` module. For other glass, adjust the nearest preset or
/// start from `new`, and draw a [`TestPicture`](crate::TestPicture).
///
/// The builders take any value. [`check`](Self::check) says whether the result fits the controller,
/// and a display's `init` returns the same error.
#[doc(alias("DisplaySize", "config", "preset"))]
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
    /// Describes glass of `width` by `height` pixels whose top left corner is at SEG 0 and COM 0.
    /// The left pixel is in the high nibble, and the colours are RGB.
    ///
    /// ```
    /// use ssd1362::{Chip, Panel, checked, panel::{Direction, Nibble}};
    ///
    /// const MINE: Panel = checked!(
    ///     Panel::new(Chip::RESET, 128, 48)
    ///         .with_multiplex(64)
    ///         .with_first_segment(64)
    ///         .with_first_common(8)
    ///         .with_columns(Direction::Reversed)
    ///         .with_rows(Direction::Reversed)
    ///         .with_left_nibble(Nibble::Low)
    ///         .check()
    /// );
    /// assert_eq!((MINE.size().width, MINE.size().height), (128, 48));
    /// ```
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
    /// Has one controller drive `width` by `height` pixels. This also sets the multiplex ratio to
    /// the height, or to the least that the controller allows.
    ///
    /// ```
    /// # use ssd1362::panel::WINSTAR_WEA025664A as PANEL;
    /// assert_eq!(PANEL.with_size(256, 32).size().height, 32);
    /// ```
    pub const fn with_size(mut self, width: u16, height: u16) -> Self {
        (self.glass.width, self.glass.height) = (width, height);
        self.with_multiplex(if height < C::MIN_MULTIPLEX {
            C::MIN_MULTIPLEX
        } else {
            height
        })
    }

    /// Has the controller scan `rows` rows. More rows than the glass has make it dimmer and slower,
    /// but a vendor's currents and clocks may assume them. Call it after
    /// `with_size`.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// let panel = PANEL.with_size(256, 48).with_multiplex(64);
    /// Ssd1362::new(bus, panel).init(&mut delay)?;
    /// assert_eq!(sim.registers().multiplex_ratio, 64);
    /// # });
    /// ```
    #[doc(alias = "mux")]
    pub const fn with_multiplex(mut self, rows: u16) -> Self {
        self.glass.multiplex = rows;
        self
    }

    /// Makes `segment` the lowest SEG output that has glass on it, counted in pixels.
    ///
    /// ```
    /// # use ssd1362::panel::WINSTAR_WEA025664A as PANEL;
    /// // 206 columns, on the last of the SSD1362's 256 outputs.
    /// assert!(PANEL.with_size(206, 64).with_first_segment(50).check().is_ok());
    /// ```
    #[doc(alias = "column offset")]
    pub const fn with_first_segment(mut self, segment: u16) -> Self {
        self.glass.first_segment = segment;
        self
    }

    /// Makes `common` the lowest COM output that has glass on it.
    ///
    /// ```
    /// # use ssd1362::panel::WINSTAR_WEA025664A as PANEL;
    /// // 36 rows, in the middle of the SSD1362's 64 outputs.
    /// assert!(PANEL.with_size(256, 36).with_first_common(14).check().is_ok());
    /// ```
    #[doc(alias = "row offset")]
    pub const fn with_first_common(mut self, common: u16) -> Self {
        self.glass.first_common = common;
        self
    }

    /// Says in which `direction` the SEG outputs run. It is `Reversed` if the vendor's start-up
    /// code remaps the columns.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// use ssd1362::panel::Direction;
    ///
    /// // This module is `Reversed`, so `Forward` mirrors it.
    /// let mut display = Ssd1362::new(bus, PANEL.with_columns(Direction::Forward));
    /// display.init(&mut delay)?;
    /// display.write_packed(&Rectangle::new(Point::zero(), Size::new(2, 1)), &[0xFF])?;
    /// assert_eq!(sim.picture().gray(255, 0), 15);
    /// # });
    /// ```
    #[doc(alias = "segment remap")]
    pub const fn with_columns(mut self, direction: Direction) -> Self {
        self.glass.columns = direction;
        self
    }

    /// Says in which `direction` the COM outputs run. It is `Reversed` if the vendor's start-up
    /// code scans from the last COM to the first.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// use ssd1362::panel::Direction;
    ///
    /// // This module is `Forward`, so `Reversed` flips it.
    /// let mut display = Ssd1362::new(bus, PANEL.with_rows(Direction::Reversed));
    /// display.init(&mut delay)?;
    /// display.write_packed(&Rectangle::new(Point::zero(), Size::new(2, 1)), &[0xFF])?;
    /// assert_eq!(sim.picture().gray(0, 63), 15);
    /// # });
    /// ```
    #[doc(alias = "COM scan")]
    pub const fn with_rows(mut self, direction: Direction) -> Self {
        self.glass.rows = direction;
        self
    }

    /// Replaces the controller's analog settings and output wiring. Unlike commands that you send,
    /// these outlast `init` and `heal`. [`set_chip`](crate::Display::set_chip) changes them later.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// use ssd1362::command::GrayTable;
    ///
    /// let chip = PANEL.chip().with_gray_table(GrayTable::from_gamma(2.2, 180)?);
    /// Ssd1362::new(bus, PANEL.with_chip(chip)).init(&mut delay)?;
    /// assert_eq!(sim.registers().gray_table.last(), Some(&180));
    /// # });
    /// ```
    pub const fn with_chip(mut self, chip: C) -> Self {
        self.chip = chip;
        self
    }

    /// Doubles the width, for a module on which a second controller drives the right half. That
    /// controller faces the other way, so both its directions are the opposite of the first's. The
    /// display needs a [`Pair`](crate::Pair) of buses.
    ///
    /// ```
    /// # use ssd1320::panel::GENERIC_160X132;
    /// assert_eq!(GENERIC_160X132.side_by_side().size().width, 320);
    /// ```
    pub const fn side_by_side(self) -> Panel<C, SideBySide<F>> {
        self.with_format()
    }

    /// Returns the controller's settings, to change and pass to `with_chip`.
    pub const fn chip(&self) -> C {
        self.chip
    }

    /// Returns the size of the upright screen, in pixels.
    ///
    /// ```
    /// # use ssd1362::panel::WINSTAR_WEA025664A as PANEL;
    /// const WIDTH: u32 = PANEL.size().width;
    /// assert_eq!(WIDTH, 256);
    /// ```
    #[doc(alias = "resolution")]
    pub const fn size(&self) -> Size {
        Size::new(
            self.glass.width as u32 * F::CHIPS as u32,
            self.glass.height as u32,
        )
    }

    /// Returns the length of the buffer that [`buffered`](crate::Display::buffered) needs. It holds
    /// the pixels, a dirty bit for every four bytes of them, and three spare bytes so that any
    /// `[u8]` can be aligned.
    ///
    /// ```
    /// # use ssd1362::panel::WINSTAR_WEA025664A as PANEL;
    /// let buffer = [0u8; PANEL.frame_len()];
    /// assert_eq!(buffer.len(), 8_192 + 256 + 3);
    /// ```
    #[doc(alias("framebuffer", "buffer size"))]
    pub const fn frame_len(&self) -> usize {
        frame_len(self.ram_bytes(), 1)
    }

    /// Returns the length of the buffer that [`shadowed`](crate::Display::shadowed) and
    /// [`double_buffered`](crate::Display::double_buffered) need. It holds the pixels twice.
    ///
    /// ```
    /// # use ssd1362::panel::WINSTAR_WEA025664A as PANEL;
    /// assert_eq!(PANEL.shadow_len(), PANEL.frame_len() + 8_192);
    /// ```
    pub const fn shadow_len(&self) -> usize {
        frame_len(self.ram_bytes(), 2)
    }

    /// Returns the length of the buffer that [`one_bit`](crate::Display::one_bit) needs.
    ///
    /// ```
    /// # use ssd1362::panel::WINSTAR_WEA025664A as PANEL;
    /// assert_eq!(PANEL.one_bit_len(), 2_048 + 64 + 3);
    /// ```
    pub const fn one_bit_len(&self) -> usize {
        frame_len(self.bit_bytes(), 1)
    }

    /// Returns the length of the buffer that
    /// [`one_bit_shadowed`](crate::Display::one_bit_shadowed) needs.
    ///
    /// ```
    /// # use ssd1362::panel::WINSTAR_WEA025664A as PANEL;
    /// assert_eq!(PANEL.one_bit_shadow_len(), PANEL.one_bit_len() + 2_048);
    /// ```
    pub const fn one_bit_shadow_len(&self) -> usize {
        frame_len(self.bit_bytes(), 2)
    }

    /// Returns the length of a buffer in which [`draw_strips`](crate::Display::draw_strips) can
    /// draw `rows` rows of the upright screen at a time.
    ///
    /// ```
    /// # use ssd1362::panel::WINSTAR_WEA025664A as PANEL;
    /// assert_eq!(PANEL.strip_len(8), 8 * 128 + 3);
    /// ```
    pub const fn strip_len(&self, rows: usize) -> usize {
        aligned_len(self.row_bytes().saturating_mul(rows))
    }

    /// Checks that the glass fits the controller. Wrap it in [`checked!`](crate::checked) to find
    /// out while compiling.
    ///
    /// ```
    /// # use ssd1362::panel::WINSTAR_WEA025664A as PANEL;
    /// assert!(PANEL.with_size(256, 48).check().is_ok());
    /// assert!(PANEL.with_size(256, 65).check().is_err());
    /// ```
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
        const {
            assert!(
                matches!((F::CELL_BYTES, F::DOT_BITS), (1 | 2, 4 | 8 | 16)),
                "frames, the planner and the adapters take no other sizes of cell or dot"
            );
        }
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

    /// The bytes of a frame of one bit a pixel, in whichever orientation pads its rows more.
    pub(crate) const fn bit_bytes(&self) -> usize {
        let width = (self.glass.width as usize).saturating_mul(F::CHIPS);
        let height = self.glass.height as usize;
        let upright = width.div_ceil(Bits::WORD_DOTS).saturating_mul(height);
        let turned = height.div_ceil(Bits::WORD_DOTS).saturating_mul(width);
        let words = match Shape::turns_in_hardware::<F>() && turned > upright {
            true => turned,
            false => upright,
        };
        words.saturating_mul(WORD)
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
    /// Says which `nibble` holds the left pixel of each pair. With the wrong one, diagonals are
    /// jagged and text is frayed.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// use ssd1362::panel::Nibble;
    ///
    /// // This module is `High`, so `Low` swaps each pair.
    /// let mut display = Ssd1362::new(bus, PANEL.with_left_nibble(Nibble::Low));
    /// display.init(&mut delay)?;
    /// display.write_packed(&Rectangle::new(Point::zero(), Size::new(2, 1)), &[0xF0])?;
    /// assert_eq!(sim.picture().gray(1, 0), 15);
    /// # });
    /// ```
    #[doc(alias = "nibble remap")]
    pub const fn with_left_nibble(mut self, nibble: Nibble) -> Self {
        self.glass.swapped = matches!(nibble, Nibble::Low);
        self
    }
}

impl<C: RgbController, F: Format> Panel<C, F> {
    /// Says in which `order` the colours are wired. They are swapped in software, so pixels and the
    /// accelerator agree. In 256 colours, BGR glass leaves red only two bits.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(color, |display, delay, sim| {
    /// # let bus = display.release();
    /// use ssd1331::{Ssd1331, panel::{ColorOrder, GENERIC_96X64}};
    ///
    /// // This module is `Rgb`, so `Bgr` swaps red and blue.
    /// let mut display = Ssd1331::new(bus, GENERIC_96X64.with_color_order(ColorOrder::Bgr));
    /// display.init(&mut delay)?;
    /// display.clear(Rgb565::RED)?;
    /// assert_eq!(sim.picture().dot(0, 0), Rgb565::BLUE.into_storage());
    /// # });
    /// ```
    #[doc(alias = "BGR")]
    pub const fn with_color_order(mut self, order: ColorOrder) -> Self {
        self.glass.swapped = matches!(order, ColorOrder::Bgr);
        self
    }
}

impl<C: RgbController> Panel<C, Rgb565> {
    /// Makes the display draw in `Rgb332`, which takes half the RAM and half the bus time. The 9-
    /// and 16-bit buses cannot carry it, and make `init` fail.
    ///
    /// ```
    /// use ssd1331::{Panel, Rgb332, panel::{ColorOrder, GENERIC_96X64}};
    ///
    /// const SMALL: Panel<Rgb332> = GENERIC_96X64.with_color_order(ColorOrder::Bgr).with_256_colors();
    /// assert_eq!(SMALL.strip_len(1), 96 + 3);
    /// ```
    #[doc(alias("8-bit colour", "RGB332"))]
    pub const fn with_256_colors(self) -> Panel<C, Rgb332> {
        self.with_format()
    }

    /// Describes gray glass that has a pixel on each colour output. The width and the first segment
    /// count those pixels.
    ///
    /// ```
    /// use ssd1331::{Chip, Panel};
    ///
    /// assert!(Panel::new(Chip::RESET, 288, 48).with_gray_triples().check().is_ok());
    /// ```
    pub const fn with_gray_triples(self) -> Panel<C, GrayTriples> {
        self.with_format()
    }
}
