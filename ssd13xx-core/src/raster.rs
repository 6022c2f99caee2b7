//! Reading the bytes of an image or a mask.
//!
//! They are read as *lanes*: a word with the first pixel in its highest bits, and zeros after the
//! last. Each method takes the `bits` of a pixel, which its callers know while compiling.

use embedded_graphics_core::geometry::Size;

use crate::Error;

/// Rows of pixels, laid out as in a big-endian `ImageRaw`.
#[derive(Clone, Copy)]
pub struct Raster<'a> {
    /// Starts with the byte that holds the top left pixel.
    pub bytes: &'a [u8],
    /// The bytes from one row to the next.
    pub stride: usize,
    /// The pixels that come before the top left one in its byte.
    pub indent: usize,
}

/// Neighbouring pixels, from (`x`, `y`) to the right or downwards.
#[derive(Clone, Copy)]
pub struct Run {
    pub x: usize,
    pub y: usize,
    pub len: usize,
    pub is_down: bool,
}

impl Run {
    pub const fn across(x: usize, y: usize, len: usize) -> Self {
        let is_down = false;
        Self { x, y, len, is_down }
    }

    /// At most `len` of the pixels that follow the first `skipped`.
    pub fn part(self, skipped: usize, len: usize) -> Self {
        let (x, y) = match self.is_down {
            true => (self.x, self.y + skipped),
            false => (self.x + skipped, self.y),
        };
        let len = len.min(self.len - skipped);
        Self { x, y, len, ..self }
    }
}

/// Refuses `len` bytes if they do not hold an image of `size`, and returns those of one row.
pub const fn require_image(size: Size, bits: usize, len: usize) -> Result<usize, Error> {
    const fn fit(count: u32) -> usize {
        match count as usize {
            same if same as u32 == count => same,
            _ => usize::MAX,
        }
    }
    let stride = match bits {
        ..8 => fit(size.width.div_ceil(8 / bits as u32)),
        _ => fit(size.width).saturating_mul(bits / 8),
    };
    match Error::require_len(stride.saturating_mul(fit(size.height)), len) {
        Ok(()) => Ok(stride),
        Err(error) => Err(error),
    }
}

/// A word whose highest `bits` are set. They are 1 to 32.
pub const fn leading(bits: usize) -> u32 {
    !0 << (32 - bits)
}

impl<'a> Raster<'a> {
    pub const fn new(bytes: &'a [u8], size: Size, bits: usize) -> Result<Self, Error> {
        match require_image(size, bits, bytes.len()) {
            Ok(stride) => Ok(Self {
                bytes,
                stride,
                indent: 0,
            }),
            Err(error) => Err(error),
        }
    }

    /// What is left without some `columns` and `rows`, which are fewer than it has.
    #[inline(always)]
    pub const fn skip(self, (columns, rows): (u32, u32), bits: usize) -> Self {
        let (bytes, indent) = match bits {
            ..8 => {
                let (columns, in_a_byte) = (columns + self.indent as u32, 8 / bits as u32);
                (columns / in_a_byte, columns % in_a_byte)
            }
            _ => (columns * (bits as u32 / 8), 0),
        };
        let skipped = rows as usize * self.stride + bytes as usize;
        Self {
            bytes: match self.bytes.split_at_checked(skipped) {
                Some((_, rest)) => rest,
                None => &[],
            },
            stride: self.stride,
            indent: indent as usize,
        }
    }

    /// The lanes of `run`, which is not empty and fits in a word.
    #[inline(always)]
    pub fn read(&self, run: Run, bits: usize) -> u32 {
        let bit = match bits {
            ..8 => (self.indent + run.x) * bits,
            _ => run.x * bits,
        };
        let (at, shift) = (run.y * self.stride + bit / 8, bit % 8);
        if run.is_down {
            return self.read_down(at, shift, run.len, bits);
        }
        let mut lanes = word_at(self.bytes, at).swap_bytes() << shift;
        if shift + run.len * bits > 32 {
            lanes |= self.byte(at + 4) >> (8 - shift);
        }
        lanes & leading(run.len * bits)
    }

    #[inline(always)]
    fn read_down(&self, mut at: usize, shift: usize, len: usize, bits: usize) -> u32 {
        let mut lanes = 0;
        for _ in 0..len {
            let pixel = match bits {
                16 => self.byte(at) << 8 | self.byte(at + 1),
                _ => self.byte(at) << (24 + shift) >> (32 - bits),
            };
            lanes = lanes << bits | pixel;
            at += self.stride;
        }
        lanes << (32 - len * bits)
    }

    #[inline(always)]
    fn byte(&self, at: usize) -> u32 {
        self.bytes.get(at).map_or(0, |&byte| byte.into())
    }
}

/// The four of `bytes` from `at` on as a word, first byte lowest, padded with zeros.
// This and the others that each row calls are inlined: calls would make copies 5-10% slower.
#[inline(always)]
pub fn word_at(bytes: &[u8], at: usize) -> u32 {
    #[cold]
    fn padded(bytes: &[u8], at: usize) -> u32 {
        bytes
            .iter()
            .skip(at)
            .rfold(0, |word, &byte| word << 8 | u32::from(byte))
    }
    match bytes.get(at..) {
        Some(&[a, b, c, d, ..]) => u32::from_le_bytes([a, b, c, d]),
        _ => padded(bytes, at),
    }
}
