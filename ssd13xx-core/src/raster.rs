//! Reading the bytes of an image or a mask.
//!
//! They are read as *lanes*: a word with the first pixel in its highest bits. Each method takes
//! the `bits` of a pixel, which its callers know while compiling.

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

    /// Starts to read `run`, and the same part of later lines.
    #[inline(always)]
    pub const fn scan(&self, run: Run, bits: usize) -> Scan<'a> {
        let bit = (run.x + if bits < 8 { self.indent } else { 0 }) * bits;
        Scan {
            bytes: self.bytes,
            stride: self.stride,
            at: run.y * self.stride + bit / 8,
            shift: bit % 8,
            len: run.len,
            is_down: run.is_down,
            pair_at: usize::MAX,
            pair: (0, 0),
        }
    }
}

/// A run that moves sideways over a raster. It is not empty, and its lanes fit in a word.
pub struct Scan<'a> {
    bytes: &'a [u8],
    stride: usize,
    /// The byte of the run's first pixel, and the bits that come before that pixel in it.
    at: usize,
    shift: usize,
    len: usize,
    is_down: bool,
    /// The last byte from which nibbles were read downwards, and the lanes of both its columns. Before
    /// the first, it is a byte past any image.
    pair_at: usize,
    pair: (u32, u32),
}

impl Scan<'_> {
    /// Moves the run on by some `lines`.
    #[inline(always)]
    pub const fn advance(&mut self, lines: usize, bits: usize) {
        if self.is_down {
            let bit = self.shift + lines * bits;
            (self.at, self.shift) = (self.at + bit / 8, bit % 8);
        } else {
            self.at = self.at.wrapping_add(self.stride.wrapping_mul(lines));
        }
    }

    /// The lanes of the run, which has at most `longest` pixels. What follows them means nothing.
    #[inline(always)]
    pub fn lanes(&mut self, bits: usize, longest: usize) -> u32 {
        let (at, shift) = (self.at, if bits < 8 { self.shift } else { 0 });
        if self.is_down && bits == 4 {
            if self.pair_at != at {
                let bytes = self.bytes.get(at..).unwrap_or(&[]);
                self.pair_at = at;
                self.pair = nibbles_down(bytes, self.stride);
            }
            let (left, right) = self.pair;
            return if shift == 0 { left } else { right };
        }
        if self.is_down {
            return self.convert(bits, bits, |pixel| pixel);
        }
        if bits * longest <= 8 {
            return (byte(self.bytes, at) << 24 | byte(self.bytes, at + 1) << 16) << shift;
        }
        match word_at(self.bytes, at).swap_bytes() {
            lanes if shift == 0 || bits * longest <= 24 => lanes << shift,
            lanes => lanes << shift | byte(self.bytes, at + 4) >> (8 - shift),
        }
    }

    /// Lanes of `lane_bits`, with what `convert` makes of each pixel.
    #[inline(always)]
    pub fn convert(&self, bits: usize, lane_bits: usize, convert: impl Fn(u32) -> u32) -> u32 {
        let (mut at, mut shift, mut lanes) = (self.at, self.shift, 0);
        for _ in 0..self.len {
            let pixel = match bits {
                16 => byte(self.bytes, at) << 8 | byte(self.bytes, at + 1),
                8 => byte(self.bytes, at),
                _ => byte(self.bytes, at) << 24 << shift >> (32 - bits),
            };
            lanes = lanes << lane_bits | convert(pixel);
            match bits {
                _ if self.is_down => at += self.stride,
                8.. => at += bits / 8,
                _ => (at, shift) = (at + (shift + bits) / 8, (shift + bits) % 8),
            }
        }
        lanes << (32 - self.len * lane_bits)
    }
}

/// Reads eight `bytes` that are `stride` apart, and returns the lanes of their left nibbles and of
/// their right ones.
// Out of line, it keeps all it needs in a Cortex-M0's few registers. Its loop is written out, since
// a build for size unrolls none.
#[inline(never)]
pub fn nibbles_down(bytes: &[u8], stride: usize) -> (u32, u32) {
    const LEFT: u32 = 0xF0F0_F0F0;
    let mut at = 0;
    let mut push = |earlier: u32| {
        let lanes = earlier << 8;
        let lanes = bytes.get(at).map_or(lanes, |&byte| lanes | u32::from(byte));
        at = stride.wrapping_add(at);
        lanes
    };
    let (even, odd) = (push(0), push(0));
    let (even, odd) = (push(even), push(odd));
    let (even, odd) = (push(even), push(odd));
    let (even, odd) = (push(even), push(odd));
    let change = (even << 4 ^ odd) & LEFT;
    (even ^ change >> 4, odd ^ change)
}

/// One of `bytes`, or zero past their end.
#[inline(always)]
fn byte(bytes: &[u8], at: usize) -> u32 {
    bytes.get(at).map_or(0, |&byte| byte.into())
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
