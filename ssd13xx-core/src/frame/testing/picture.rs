//! A canvas with one number for each pixel.

use core::marker::PhantomData;

use embedded_graphics_core::{prelude::*, primitives::Rectangle};

use super::bits_of;
use crate::{
    Rgb332,
    area::Area,
    format::{Bits, Format, Gray4, GrayTriples, Rgb565, SideBySide},
    frame::{Canvas, Shape, bytes_of_mut},
    testing::{Rng, Vec, cases, pick, vec},
};

/// A format, as the datasheets lay it out.
pub trait Naive: Format<Color: core::fmt::Debug> {
    /// The cell that holds `pixels`. Its high byte goes first.
    fn cell(pixels: &[u32], swapped: bool) -> u32;

    /// The value nearest to `raw` that survives being stored.
    fn storable(raw: u32, _swapped: bool) -> u32 {
        raw
    }
}

impl Naive for Gray4 {
    fn cell(pixels: &[u32], swapped: bool) -> u32 {
        pixels[usize::from(swapped)] * 16 + pixels[usize::from(!swapped)]
    }
}

impl Naive for Rgb565 {
    fn cell(pixels: &[u32], swapped: bool) -> u32 {
        let (red, green, blue) = (pixels[0] >> 11, pixels[0] >> 5 & 63, pixels[0] & 31);
        let (high, low) = if swapped { (blue, red) } else { (red, blue) };
        high << 11 | green << 5 | low
    }
}

impl Naive for Rgb332 {
    fn cell(pixels: &[u32], swapped: bool) -> u32 {
        let (red, green, blue) = (pixels[0] >> 5, pixels[0] >> 2 & 7, pixels[0] & 3);
        match swapped {
            true => [0, 2, 5, 7][blue as usize] << 5 | green << 2 | (red / 2),
            false => pixels[0],
        }
    }

    fn storable(raw: u32, swapped: bool) -> u32 {
        Self::cell(&[Self::cell(&[raw], swapped)], swapped)
    }
}

impl Naive for GrayTriples {
    fn cell(pixels: &[u32], swapped: bool) -> u32 {
        let five_bits = |at: usize| pixels[at] * 2 + pixels[at] / 8;
        let (high, low) = if swapped { (2, 0) } else { (0, 2) };
        five_bits(high) << 11 | five_bits(1) << 6 | five_bits(low)
    }
}

impl Naive for Bits {
    fn cell(pixels: &[u32], _: bool) -> u32 {
        pixels.iter().fold(0, |byte, pixel| byte * 2 + pixel)
    }
}

impl<F: Naive> Naive for SideBySide<F> {
    fn cell(pixels: &[u32], swapped: bool) -> u32 {
        F::cell(pixels, swapped)
    }

    fn storable(raw: u32, swapped: bool) -> u32 {
        F::storable(raw, swapped)
    }
}

/// Calls a generic function in each format.
macro_rules! in_each_format {
    ($check:ident) => {
        $check::<crate::format::Gray4>();
        $check::<crate::format::Rgb565>();
        $check::<crate::format::SideBySide<crate::format::Rgb565>>();
        $check::<crate::Rgb332>();
        $check::<crate::format::GrayTriples>();
        $check::<crate::format::Bits>();
    };
}

pub(crate) use in_each_format;

pub struct Picture<F> {
    pub shape: Shape,
    /// Raw values, in the order in which they are stored.
    pixels: Vec<u32>,
    /// How many of them a stored row takes, with its padding.
    pitch: usize,
    changed_words: Vec<bool>,
    /// One colour in `rarity` is random. The rest are `usual`, so that some words stay unchanged.
    rarity: u32,
    usual: u32,
    format: PhantomData<F>,
}

impl<F: Naive> Picture<F> {
    /// Either small, or with rows that span several groups of dirty bits.
    pub fn random(rng: &mut Rng, corner: (usize, usize)) -> Self {
        let (cells, rows) = pick(
            rng,
            &[(3, 3), (12, 6), (12, 6), (5, 19), (280 / F::CELL_BYTES, 2)],
        );
        let (dots, height) = (rng.usize(1..=cells) * F::CELL_DOTS, rng.usize(1..=rows));
        let (pitch, width) = match F::DOT_BITS {
            1 => (dots.next_multiple_of(32), dots - rng.usize(..8)),
            _ => (dots, dots),
        };
        // A single RGB controller turns the picture by itself.
        let (transposed, swapped) = (F::CELL_DOTS * F::CHIPS > 1 && rng.bool(), rng.bool());
        let bounds = Area::new(corner.0, corner.1, width, height).transposed_if(transposed);
        let mut picture = Self {
            shape: Shape {
                bounds,
                transposed,
                swapped,
            },
            pixels: vec![0; pitch * height],
            pitch,
            changed_words: vec![false; (pitch * height).div_ceil(F::WORD_DOTS)],
            rarity: pick(rng, &[1, 1, 12]),
            usual: rng.u32(..1 << F::DOT_BITS),
            format: PhantomData,
        };
        for at in (0..pitch * height).filter(|at| at % pitch < width) {
            picture.pixels[at] = F::raw(picture.color(rng));
        }
        picture
    }

    pub fn color(&self, rng: &mut Rng) -> F::Color {
        let raw = match rng.u32(..self.rarity) {
            0 => rng.u32(..1 << F::DOT_BITS),
            _ => self.usual,
        };
        F::color(F::storable(raw, self.shape.swapped))
    }

    /// One that may stick out on any side, or be empty.
    pub fn rectangle(&self, rng: &mut Rng) -> Rectangle {
        let mut side = |start: usize, end: usize| {
            let [a, b] = [(); 2].map(|()| rng.i32(start as i32 - 3..=end as i32 + 3));
            match rng.u8(..5) {
                0 => (start as i32, (end - start) as u32),
                _ => (a.min(b), a.abs_diff(b)),
            }
        };
        let bounds = self.shape.bounds;
        let ((x, width), (y, height)) = (
            side(bounds.left, bounds.right),
            side(bounds.top, bounds.bottom),
        );
        Rectangle::new(Point::new(x, y), Size::new(width, height))
    }

    fn place(&self, point: Point) -> Option<usize> {
        let bounds = self.shape.bounds;
        let x = usize::try_from(point.x).ok()?.checked_sub(bounds.left)?;
        let y = usize::try_from(point.y).ok()?.checked_sub(bounds.top)?;
        (x < bounds.width() && y < bounds.height()).then(|| match self.shape.transposed {
            true => x * self.pitch + y,
            false => y * self.pitch + x,
        })
    }

    pub fn get(&self, point: Point) -> Option<F::Color> {
        self.place(point).map(|at| F::color(self.pixels[at]))
    }

    pub fn set(&mut self, point: Point, color: F::Color) {
        if let Some(at) = self.place(point) {
            self.changed_words[at / F::CELL_DOTS * F::CELL_BYTES / 4] |=
                self.pixels[at] != F::raw(color);
            self.pixels[at] = F::raw(color);
        }
    }

    pub fn words(&self) -> Vec<u32> {
        let mut words = vec![0; self.changed_words.len()];
        let cells = bytes_of_mut(&mut words).chunks_mut(F::CELL_BYTES);
        for (bytes, pixels) in cells.zip(self.pixels.chunks(F::CELL_DOTS)) {
            let cell = F::cell(pixels, self.shape.swapped).to_be_bytes();
            bytes.copy_from_slice(&cell[4 - F::CELL_BYTES..]);
        }
        words
    }
}

/// The bytes of a big-endian `ImageRaw` of `values`, whose rows are padded with zeros.
pub fn image_of(values: &[u32], width: u32, bits: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    for row in values.chunks(width.max(1) as usize) {
        let bits_of = |&value: &u32| (0..bits).rev().map(move |bit| (value >> bit & 1) as u8);
        for (at, bit) in row.iter().flat_map(bits_of).enumerate() {
            if at % 8 == 0 {
                bytes.push(0);
            }
            *bytes.last_mut().unwrap() |= bit << (7 - at % 8);
        }
    }
    bytes
}

/// Has `draw` do the same to a canvas and a picture, many times. They must end with the same bytes,
/// and just the words that changed must be dirty.
pub fn check_drawing<F: Naive>(draw: impl Fn(&mut Rng, &mut Canvas<'_, F>, &mut Picture<F>)) {
    cases(300, |rng| {
        let is_strip = rng.u8(..3) == 0;
        let mut picture = Picture::random(rng, if is_strip { (6, 2) } else { (0, 0) });
        let mut words = picture.words();
        let mut dirty = vec![0; words.len().div_ceil(32)];
        let mut canvas = match is_strip {
            true => Canvas::new(&mut words, picture.shape),
            false => Canvas::whole(&mut words, &mut dirty, picture.shape),
        };
        draw(rng, &mut canvas.reborrow(), &mut picture);

        let case = (core::any::type_name::<F>(), picture.shape);
        assert_eq!(words, picture.words(), "{case:?}");
        picture.changed_words.resize(dirty.len() * 32, false);
        assert!(
            is_strip || bits_of(&dirty) == picture.changed_words,
            "{case:?}"
        );
    });
}
