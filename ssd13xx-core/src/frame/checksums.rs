//! A checksum for each tile of the controller's RAM, in place of a copy of it.

use super::{memory::RamIs, words::WORD};
use crate::{
    Error,
    area::{Area, Bytes},
    invariant::Invariant,
};

/// The checksum of a black tile of any size.
const BLACK: u32 = 0;
/// Stands for a tile whose RAM is unknown. It matches nothing, not even a tile with this checksum.
const UNKNOWN: u32 = u32::MAX;
/// Tiles are no taller, unless there are too few checksums for that.
const TILE_ROWS: usize = 8;

/// How a frame is cut into bands, and the bands into tiles.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tiling {
    pub frame: Area<Bytes>,
    pub band_rows: usize,
    tile_rows: usize,
    tile_bytes: usize,
    columns: usize,
}

impl Tiling {
    /// The finest tiling that has at most `count` tiles, for a buffer of `band_rows`.
    fn new(frame: Area<Bytes>, band_rows: usize, count: usize) -> Result<Self, Error> {
        // Only a panel that cannot exist has nothing to divide by, and it is refused later.
        let (stride, height) = (frame.width().max(1), frame.height().max(1));
        let band_rows = band_rows.min(height).max(1);
        if count < parts(height, band_rows) {
            return Err(Error::Invalid("there must be a checksum for each strip"));
        }

        let is_one_band = band_rows == height;
        let even_share = band_rows / band_rows.div_ceil(TILE_ROWS).max(1);
        let wanted = if is_one_band { TILE_ROWS } else { even_share };
        let tile_rows = wanted.max(parts(height, count)).max(1);
        let columns = count / parts(height, tile_rows).max(1);
        let tile_bytes = parts(stride.div_ceil(WORD), columns) * WORD;
        // A band ends between tiles.
        let spare_rows = if is_one_band {
            0
        } else {
            band_rows % tile_rows
        };
        Ok(Self {
            frame,
            band_rows: band_rows - spare_rows,
            tile_rows,
            tile_bytes,
            columns: parts(stride, tile_bytes),
        })
    }

    /// The tile whose corner is at `left` and `top`.
    pub fn tile_at(&self, left: usize, top: usize) -> Area<Bytes> {
        Area::spanning(
            left..self.frame.right.min(left + self.tile_bytes),
            top..self.frame.bottom.min(top + self.tile_rows),
        )
    }

    /// The tile after `tile`, in reading order. After the last, it is empty.
    pub fn after(&self, tile: Area<Bytes>) -> Area<Bytes> {
        match tile.right == self.frame.right {
            true => self.tile_at(0, tile.bottom),
            false => self.tile_at(tile.right, tile.top),
        }
    }

    fn len(&self) -> usize {
        self.columns * parts(self.frame.height(), self.tile_rows)
    }
}

/// How many parts of `each` it takes to cover `whole`.
// A Cortex-M0 has no instruction that divides, so each inlined copy would be long.
#[inline(never)]
fn parts(whole: usize, each: usize) -> usize {
    whole.div_ceil(each.max(1))
}

/// What the controller's RAM is believed to hold.
pub struct Checksums<'a> {
    /// One for each tile, in reading order.
    sums: &'a mut [u32],
    tiling: Option<Tiling>,
    /// The tile that the next frame sends even if it has not changed.
    turn: usize,
}

impl<'a> Checksums<'a> {
    pub fn new(sums: &'a mut [u32]) -> Self {
        sums.fill(UNKNOWN);
        Self {
            sums,
            tiling: None,
            turn: 0,
        }
    }

    pub fn note(&mut self, ram: RamIs) {
        // A display with no frame blanks RAM after a turn.
        let is_black = matches!(ram, RamIs::Black | RamIs::Turned);
        self.sums.fill(if is_black { BLACK } else { UNKNOWN });
        self.tiling = None;
    }

    /// Notes that the controller may hold anything in `window`.
    pub fn forget(&mut self, window: Area<Bytes>) {
        let Some(tiling) = self.tiling else {
            return self.note(RamIs::Unknown);
        };
        let mut tile = tiling.tile_at(0, 0);
        // After the last tile they are empty, and overlap nothing.
        for sum in self.sums.iter_mut() {
            if tile.overlaps(&window) {
                *sum = UNKNOWN;
            }
            tile = tiling.after(tile);
        }
    }

    /// Prepares for a `frame` that is drawn `band_rows` at a time.
    pub fn begin(&mut self, frame: Area<Bytes>, band_rows: usize) -> Result<Tiling, Error> {
        let tiling = Tiling::new(frame, band_rows, self.sums.len())?;
        if self.tiling != Some(tiling) && self.sums.iter().any(|&sum| sum != BLACK) {
            self.sums.fill(UNKNOWN);
        }
        self.tiling = Some(tiling);

        let turn = if self.turn < tiling.len() {
            self.turn
        } else {
            0
        };
        if let Some(sum) = self.sums.get_mut(turn) {
            *sum = UNKNOWN;
        }
        self.turn = turn + 1;
        Ok(tiling)
    }

    /// Takes tile `index`, which is `tile` of some `bytes` with `stride` to a row, and says
    /// whether it must be sent.
    pub fn update(&mut self, index: usize, bytes: &[u8], stride: usize, tile: Area<Bytes>) -> bool {
        let new = checksum(bytes, stride, tile);
        let Some(old) = self.sums.get_mut(index).assured() else {
            return true;
        };
        let is_stale = *old != new || new == UNKNOWN;
        *old = new;
        is_stale
    }
}

fn checksum(bytes: &[u8], stride: usize, tile: Area<Bytes>) -> u32 {
    let (start, end) = (tile.top * stride + tile.left, tile.bottom * stride);
    let bytes = bytes.get(start..end).assured_or_empty();
    if stride.is_multiple_of(WORD) {
        let words = bytemuck::try_cast_slice(bytes).assured_or_empty();
        return sum_of_rows(words, tile.width() / WORD, stride / WORD);
    }
    // The glass's rows are not whole words.
    let (mut sum, mut at) = (BLACK, 0);
    while let Some(row) = bytes.get(at..at + tile.width()) {
        let push = |word: u32, &byte| word << 8 | u32::from(byte);
        let words = row.chunks(WORD).map(|bytes| bytes.iter().fold(0, push));
        sum = words.fold(sum, add_word);
        at += stride;
    }
    sum
}

/// Adds up the first `width` of every `stride` words.
// Rows are short, so one loop is faster than two. Out of line, it fits a Cortex-M0's few registers.
#[inline(never)]
fn sum_of_rows(words: &[u32], width: usize, stride: usize) -> u32 {
    let (mut sum, mut at, mut row_end) = (BLACK, 0, width);
    while let Some(&word) = words.get(at) {
        sum = add_word(sum, word);
        at += 1;
        if at == row_end {
            row_end += stride;
            at = row_end - width;
        }
    }
    sum
}

/// Every step can be undone, so a change in one word always changes the checksum. With a single
/// multiplication, a change in one word's top bit could be cancelled by a fixed one in the next.
fn add_word(sum: u32, word: u32) -> u32 {
    /// Odd, and close to 2³² divided by the golden ratio.
    const SPREAD: u32 = 0x9E37_79B1;
    let mix = |value: u32| {
        let product = value.wrapping_mul(SPREAD);
        product ^ product >> 15
    };
    mix(mix(sum ^ word))
}

#[cfg(test)]
mod tests;
