//! Copying stored dots out to the bytes of an image.

use embedded_graphics_core::primitives::Rectangle;

use super::{
    lanes::from_stored,
    shape::{Shape, debug_assert_stored, locate},
    words::WORD,
};
use crate::{
    Error,
    area::{Area, Pixels},
    format::Format,
    invariant::Invariant,
    raster::require_image,
};

/// Copies `rectangle` from `words`, which are stored as `shape`, to the `bytes` of an image.
pub fn read_packed<F: Format>(
    words: &[u32],
    shape: Shape,
    rectangle: &Rectangle,
    bytes: &mut [u8],
) -> Result<(), Error> {
    let area = shape.bounds.require_inside(rectangle)?;
    let stride = require_image(rectangle.size, F::DOT_BITS, bytes.len())?;
    if shape.is_transposed::<F>() {
        read_tiles::<F>(words, shape, area, bytes, stride);
        return Ok(());
    }
    for (y, row) in area.rows().zip(bytes.chunks_mut(stride.max(1))) {
        read_row::<F>(words, shape.dot::<F>(area.left, y), shape.swapped, row);
        if let Some(last) = row.last_mut() {
            // The padding has been filled with the dots that follow.
            *last &= 0xFF << (8 * stride - area.width() * F::DOT_BITS);
        }
    }
    Ok(())
}

/// Fills `row` with the dots from number `dot` on.
// Out of line, a loop keeps all it needs in a Cortex-M0's few registers.
#[inline(never)]
fn read_row<F: Format>(words: &[u32], mut dot: usize, swapped: bool, mut row: &mut [u8]) {
    let word_bytes = F::WORD_DOTS * F::DOT_BITS / 8;
    if let (index, 0) = locate::<F>(dot)
        && word_bytes == WORD
        && let (whole, _) = row.as_chunks_mut()
        && let Some(words) = words.get(index..index + whole.len())
    {
        for (bytes, &word) in whole.iter_mut().zip(words) {
            *bytes = from_stored::<F>(word, swapped).to_be_bytes();
        }
        dot += words.len() * F::WORD_DOTS;
        row = row.as_chunks_mut::<WORD>().1;
    }
    for bytes in row.chunks_mut(word_bytes) {
        write_lanes(bytes, lanes_at::<F>(words, dot, swapped));
        dot += F::WORD_DOTS;
    }
}

/// Reads `area` from memory whose rows are the screen's columns.
fn read_tiles<F: Format>(
    words: &[u32],
    shape: Shape,
    area: Area<Pixels>,
    bytes: &mut [u8],
    stride: usize,
) {
    let (side, pitch) = (tile_side::<F>(), shape.pitch::<F>());
    for x in (0..area.width()).step_by(side) {
        let columns = side.min(area.width() - x);
        let (first_byte, len) = (x * F::DOT_BITS / 8, (columns * F::DOT_BITS).div_ceil(8));
        for y in (0..area.height()).step_by(side) {
            let mut tile = Tile::default();
            let mut dot = shape.dot::<F>(area.left + x, area.top + y);
            for lanes in tile.iter_mut().take(columns) {
                *lanes = lanes_at::<F>(words, dot, shape.swapped);
                dot += pitch;
            }
            transpose::<F>(&mut tile);
            for (y, lanes) in (y..area.height().min(y + side)).zip(tile) {
                let at = y * stride + first_byte;
                write_lanes(bytes.get_mut(at..at + len).assured_or_empty(), lanes);
            }
        }
    }
}

/// A word's worth of dots, from number `dot` on.
#[inline(always)]
fn lanes_at<F: Format>(words: &[u32], dot: usize, swapped: bool) -> u32 {
    let word_bits = F::WORD_DOTS * F::DOT_BITS;
    let lanes = |index| from_stored::<F>(words.get(index).copied().unwrap_or(0), swapped);
    let (index, head) = locate::<F>(dot);
    debug_assert_stored(index, words.len());
    match head {
        0 => lanes(index),
        _ => {
            (lanes(index) << head | lanes(index + 1) >> (word_bits - head)) & !0 << (32 - word_bits)
        }
    }
}

/// Writes as much of `lanes` as there are `bytes` for.
#[inline(always)]
fn write_lanes(bytes: &mut [u8], mut lanes: u32) {
    if let Some(all) = bytes.first_chunk_mut() {
        return *all = lanes.to_be_bytes();
    }
    for byte in bytes {
        lanes = lanes.rotate_left(8);
        *byte = lanes as u8;
    }
}

/// The lanes of a few neighbouring rows.
type Tile = [u32; 8];

/// How many rows a tile has, and how many dots in each.
const fn tile_side<F: Format>() -> usize {
    if F::WORD_DOTS < 8 { F::WORD_DOTS } else { 8 }
}

/// Makes the rows of `tile` its columns, by exchanging the corners of ever smaller squares.
fn transpose<F: Format>(tile: &mut Tile) {
    #[inline(always)]
    fn exchange<F: Format, const SIDE: usize>(tile: &mut Tile, tops: [usize; 4]) {
        if SIDE >= tile_side::<F>() {
            return;
        }
        let shift = SIDE * F::DOT_BITS;
        let right_halves = u32::MAX / ((1 << shift) + 1);
        let mut rows = |top: usize| {
            let change = (tile[top] ^ tile[top + SIDE] >> shift) & right_halves;
            tile[top] ^= change;
            tile[top + SIDE] ^= change << shift;
        };
        let [a, b, c, d] = tops;
        // Written out, since a build for size unrolls no loop.
        rows(a);
        rows(b);
        rows(c);
        rows(d);
    }
    exchange::<F, 4>(tile, [0, 1, 2, 3]);
    exchange::<F, 2>(tile, [0, 1, 4, 5]);
    exchange::<F, 1>(tile, [0, 2, 4, 6]);
}
