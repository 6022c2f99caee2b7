//! Turning the rows of a window, as they are stored, into the bytes of the wire.

use crate::{
    area::{Area, Bytes},
    format::{Bits, Format},
    invariant::Invariant,
};

/// Stored rows with nothing between them, and the part of the frame that they stand for.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub bytes: &'a [u8],
    /// It counts the bytes of the wire.
    pub window: Area<Bytes>,
}

impl<'a> Source<'a> {
    pub const fn new(bytes: &'a [u8], window: Area<Bytes>) -> Self {
        Self { bytes, window }
    }
}

/// How what is stored becomes the bytes of the wire, in format `F`.
pub trait Wire<F> {
    /// As many of the first rows of `part` as can go in one piece: how many, and their bytes, which
    /// may run on past the last row. `swapped` is as for [`Format::encode`].
    fn first_rows<'a>(
        &'a mut self,
        source: Source<'a>,
        swapped: bool,
        part: Area<Bytes>,
    ) -> (usize, &'a [u8]);
}

/// The stored bytes are those of the wire. Rows that lie apart are gathered in `N` bytes, if two or
/// more fit.
// Aligned, it is cleared a word at a time, by code that is linked anyway.
#[cfg_attr(not(target_arch = "avr"), repr(align(4)))]
pub struct AsStored<const N: usize>([u8; N]);

impl<const N: usize> AsStored<N> {
    pub const NEW: Self = Self([0; N]);
}

impl<F, const N: usize> Wire<F> for AsStored<N> {
    fn first_rows<'a>(
        &'a mut self,
        source: Source<'a>,
        _: bool,
        part: Area<Bytes>,
    ) -> (usize, &'a [u8]) {
        let (width, stride) = (part.width(), source.window.width());
        let start = (part.top - source.window.top) * stride + part.left - source.window.left;
        let from_start = source.bytes.get(start..).assured_or_empty();
        if width == stride {
            return (part.height(), from_start);
        }
        if N == 0 || part.height() == 1 || 2 * width > N {
            return (1, from_start);
        }
        let rows = gather_rows(from_start, stride, width, part.height(), &mut self.0);
        (rows, &self.0)
    }
}

/// Copies the first `width` bytes of up to `rows` rows, and returns how many fitted.
fn gather_rows(
    mut from: &[u8],
    stride: usize,
    width: usize,
    rows: usize,
    mut to: &mut [u8],
) -> usize {
    for done in 0..rows {
        let Some((row, rest)) = to.split_at_mut_checked(width) else {
            return done;
        };
        debug_assert!(from.len() >= width, "a window runs past its source");
        row.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
        // After the source's last row there may be less than a stride.
        (from, to) = (from.get(stride..).unwrap_or(&[]), rest);
    }
    rows
}

/// The raw colours of a bit that is set, and of one that is clear.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TwoColors {
    pub on: u32,
    pub off: u32,
}

/// A cell has at most three dots, and so at most this many patterns of them.
const PATTERNS: usize = 1 << 3;

impl TwoColors {
    /// The bytes of a cell for each pattern of its dots, whose leftmost is the highest bit.
    fn cells<F: Format>(&self, swapped: bool) -> [[u8; 2]; PATTERNS] {
        let mut cells = [[0; 2]; PATTERNS];
        for (pattern, cell) in cells.iter_mut().enumerate().take(1 << F::CELL_DOTS) {
            let mut dots = 0;
            for bit in 0..F::CELL_DOTS {
                let is_on = pattern >> bit & 1 == 1;
                let raw = if is_on { self.on } else { self.off };
                dots = dots << F::DOT_BITS | raw & !(!0 << F::DOT_BITS);
            }
            let [first, second, ..] = F::encode(dots, swapped).to_le_bytes();
            *cell = [first, second];
        }
        cells
    }
}

/// The most cells in a row of one chip that [`Expanded`] takes.
pub const ROW_CELLS: usize = 128;

/// The source is a whole frame of bits, each of which chooses one of two colours.
#[repr(C)]
pub struct Expanded<F: Format> {
    colors: TwoColors,
    cells: [F::Cell; ROW_CELLS],
}

impl<F: Format> Expanded<F> {
    pub fn new(colors: TwoColors) -> Self {
        let cells = [bytemuck::Zeroable::zeroed(); ROW_CELLS];
        Self { colors, cells }
    }
}

impl<F: Format> Wire<F> for Expanded<F> {
    fn first_rows<'a>(
        &'a mut self,
        source: Source<'a>,
        swapped: bool,
        part: Area<Bytes>,
    ) -> (usize, &'a [u8]) {
        let cells = self.colors.cells::<F>(swapped);
        let gather: &mut [u8] = bytemuck::try_cast_slice_mut(&mut self.cells).assured_or_empty();
        let stride = source.window.stored_width::<F, Bits>();
        let first_dot = part.cells::<F>().pixels::<F>().left;
        let mut rows = 0;
        let mut room = &mut *gather;
        while rows < part.height()
            && let Some(row) = room.split_off_mut(..part.width())
        {
            let start = (part.top + rows) * stride + first_dot / 8;
            let bits = source.bytes.get(start..).assured_or_empty();
            expand::<F>(bits, first_dot % 8, &cells, row);
            rows += 1;
        }
        (rows, gather)
    }
}

/// Fills `row` with the `cells` that `bits` choose, less the first few that are `skipped`.
// Out of line, a loop keeps all it needs in a Cortex-M0's few registers.
#[inline(never)]
fn expand<F: Format>(bits: &[u8], skipped: usize, cells: &[[u8; 2]; PATTERNS], row: &mut [u8]) {
    let mut bytes = bits.iter();
    let mut next_byte = || usize::from(*bytes.next().assured().unwrap_or(&0));
    // The lowest `unread` bits of `held` are the next dots.
    let mut held = next_byte();
    let mut unread = 8 - skipped;
    for cell in row.chunks_exact_mut(F::CELL_BYTES) {
        if unread < F::CELL_DOTS {
            held = held << 8 | next_byte();
            unread += 8;
        }
        unread -= F::CELL_DOTS;
        let pattern = held >> unread & !(!0 << F::CELL_DOTS);
        let wire = cells[pattern % PATTERNS];
        cell.iter_mut().zip(wire).for_each(|(to, from)| *to = from);
    }
}
