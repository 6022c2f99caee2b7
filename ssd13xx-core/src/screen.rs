//! From the user's coordinates to RAM addresses.
//!
//! The controller does all flipping, so a frame's bytes and rows always run the way that RAM
//! addresses do. A quarter turn also transposes: by vertical increment where each dot has an
//! address, and otherwise while drawing.

use core::ops::Range;

use crate::{
    Orientation, Panel,
    area::{Area, Bytes, Pixels, Ram},
    controller::{Addressing, Controller},
    format::Format,
    frame::Shape,
    link::Chips,
    panel::{Direction, Glass},
    script::Script,
};

/// A panel in one orientation, scrolled to one position.
// With the panel first, no padding is copied along with it, which would link `memcpy`.
#[repr(C)]
pub struct Screen<C, F> {
    pub panel: Panel<C, F>,
    pub orientation: Orientation,
    /// How a whole frame is stored.
    pub shape: Shape,
    /// The screen's rows that scroll.
    pub scroll_rows: Range<usize>,
    /// The start line.
    pub scroll: usize,
    // Worked out once: for a constant panel, by the compiler.
    stride: usize,
    rows: usize,
    left: Placement,
    right: Placement,
}

/// How one chip is set up to put the picture on its glass.
#[derive(Clone, Copy)]
struct Placement {
    columns_reversed: bool,
    rows_reversed: bool,
    /// The column address of the first dots.
    column: u16,
    /// The line that shows the first row.
    line: u16,
    offset: u8,
}

/// Where some rows of a frame go in one chip's RAM.
pub struct Target {
    pub chips: Chips,
    /// The part of the frame's window that lies there, in one piece.
    pub part: Area<Bytes>,
    /// The same, in RAM columns and rows.
    pub ram: Area<Ram>,
}

impl<C: Controller, F: Format> Screen<C, F> {
    const TRANSPOSES_IN_HARDWARE: bool = Shape::turns_in_hardware::<F>();

    #[inline]
    pub const fn new(panel: Panel<C, F>, orientation: Orientation) -> Self {
        let size = panel.size();
        let glass = Area::new(0, 0, size.width as usize, size.height as usize);
        // An RGB controller's outputs run A, B, C, which is a cell's last dot to its first.
        let runs_forward =
            matches!(panel.glass.columns, Direction::Forward) ^ orientation.flips().0;
        let shape = Shape {
            bounds: glass.transposed_if(orientation.is_transposed()),
            transposed: orientation.is_transposed() && !Self::TRANSPOSES_IN_HARDWARE,
            swapped: panel.glass.swapped ^ (F::MIRROR_SWAPS && runs_forward),
        };
        let stored = shape.bounds.transposed_if(shape.transposed);
        Self {
            panel,
            orientation,
            shape,
            scroll_rows: 0..shape.bounds.bottom,
            scroll: 0,
            stride: stored.right / F::CELL_DOTS * F::CELL_BYTES,
            rows: stored.bottom,
            left: Self::place(&panel.glass, orientation, false),
            right: Self::place(&panel.glass, orientation, true),
        }
    }

    /// Whether the RAM address moves down a column as a row of the frame is sent.
    pub const fn is_vertical(&self) -> bool {
        Self::TRANSPOSES_IN_HARDWARE && self.orientation.is_transposed()
    }

    /// The bytes and rows of a frame that hold `area`, with the rest of any cell that it cuts.
    pub const fn window(&self, area: Area<Pixels>) -> Area<Bytes> {
        if area.is_empty() {
            return Area::EMPTY;
        }
        area.transposed_if(self.shape.transposed)
            .cells::<F>()
            .bytes::<F>()
    }

    /// The bytes and rows of a whole frame.
    pub const fn frame(&self) -> Area<Bytes> {
        Area::new(0, 0, self.stride, self.rows)
    }

    /// How the dots in `window` are stored when it is held alone.
    pub const fn shape_of(&self, window: Area<Bytes>) -> Shape {
        let stored = window.cells::<F>().pixels::<F>();
        Shape {
            bounds: stored.transposed_if(self.shape.transposed),
            ..self.shape
        }
    }

    const fn placement(&self, chips: Chips) -> &Placement {
        match chips {
            Chips::Right if F::CHIPS > 1 => &self.right,
            _ => &self.left,
        }
    }

    /// The sums wrap only for a panel that cannot exist, on which nothing is drawn.
    #[inline]
    const fn place(glass: &Glass, orientation: Orientation, faces_back: bool) -> Placement {
        let (flip_x, flip_y) = orientation.flips();
        let columns_reversed = matches!(glass.columns, Direction::Reversed) ^ flip_x ^ faces_back;
        let rows_reversed = matches!(glass.rows, Direction::Reversed) ^ flip_y ^ faces_back;

        let first = glass.first_segment / F::CELL_DOTS as u16;
        let end = first + glass.width / F::CELL_DOTS as u16;
        let column = if columns_reversed {
            C::COLUMNS.wrapping_sub(end)
        } else {
            first
        };

        // The offset moves the multiplexed lines along the COM outputs, just far enough to reach
        // the end of the glass.
        let (first, multiplex) = (glass.first_common, glass.multiplex);
        let end = first + glass.height;
        let shift = end.saturating_sub(multiplex);
        let (line, offset) = match rows_reversed {
            true => (multiplex.saturating_sub(end), shift),
            false if shift == 0 => (first, 0),
            false => (first - shift, C::ROWS.wrapping_sub(shift)),
        };
        Placement {
            columns_reversed,
            rows_reversed,
            column,
            line,
            offset: offset as u8,
        }
    }

    /// Whether a change of start line can scroll `scroll_rows`.
    pub fn scrolls_in_hardware(&self) -> bool {
        !self.orientation.is_transposed()
            && (C::SET_SCROLL_AREA.is_some() || self.scrolls_whole_screen())
    }

    fn scrolls_whole_screen(&self) -> bool {
        self.scroll_rows.len() == self.shape.bounds.bottom
    }

    /// The lines through which the start line turns RAM, if `first_line` shows the first row.
    pub fn ring(&self, first_line: usize) -> Range<usize> {
        if C::SET_SCROLL_AREA.is_none() {
            0..C::ROWS.into()
        } else if self.scrolls_whole_screen() || self.orientation.is_transposed() {
            0..self.panel.glass.multiplex.into()
        } else {
            first_line + self.scroll_rows.start..first_line + self.scroll_rows.end
        }
    }

    /// Writes the registers that place the picture on one chip's glass. `start_line` is written only
    /// with a scroll area. A repair also makes the chip forget half a pixel.
    pub fn write_addressing(
        &self,
        chips: Chips,
        is_repair: bool,
        start_line: usize,
        script: &mut Script,
    ) {
        let placement = self.placement(chips);
        let addressing = Addressing {
            columns_reversed: placement.columns_reversed,
            rows_reversed: placement.rows_reversed,
            vertical: self.is_vertical(),
            colors_256: F::IS_256_COLORS,
        };
        if is_repair && F::CELL_BYTES > 1 {
            // One byte a pixel leaves no room for half of one.
            let one_byte = Addressing {
                colors_256: true,
                ..addressing
            };
            self.panel.chip.address(one_byte, script);
        }
        self.panel.chip.address(addressing, script);
        script.push(&[C::SET_MULTIPLEX, (self.panel.glass.multiplex - 1) as u8]);
        script.push(&[C::SET_OFFSET, placement.offset]);
        if let Some(opcode) = C::SET_SCROLL_AREA {
            let ring = self.ring(placement.line.into());
            script.push(&[C::SET_START_LINE, start_line as u8]);
            script.push(&[opcode, ring.start as u8, ring.len() as u8]);
        }
    }

    /// Finds the top left part of a frame's `window` that is one rectangle in one chip's RAM.
    pub fn locate(&self, window: Area<Bytes>) -> Target {
        let mut part = window;
        let mut cells = window.cells::<F>().left;
        let mut chips = Chips::Left;
        if F::CHIPS > 1 {
            let half = self.panel.row_bytes() / 2;
            let is_second = window.left >= half;
            if is_second {
                cells -= half / F::CELL_BYTES;
            } else {
                part.right = part.right.min(half);
            }
            if is_second ^ self.orientation.flips().0 {
                chips = Chips::Right;
            }
        }
        let placement = self.placement(chips);
        let (first_column, first_line) =
            (usize::from(placement.column), usize::from(placement.line));
        if self.is_vertical() {
            let (column, row) = (first_column + part.top, first_line + cells);
            let ram = Area::new(column, row, part.height(), part.width() / F::CELL_BYTES);
            return Target { chips, part, ram };
        }

        let line = first_line + part.top;
        let (mut row, mut rows) = (line, part.height());
        let ring = self.ring(first_line);
        if self.scroll > 0 && line < ring.start {
            rows = rows.min(ring.start - line);
        } else if self.scroll > 0 && line < ring.end {
            row += self.scroll;
            if row >= ring.end {
                row -= ring.len();
            }
            rows = rows.min(ring.end - row.max(line));
        }
        part.bottom = part.top + rows;
        let ram = Area::new(
            first_column + cells,
            row,
            part.width() / F::CELL_BYTES,
            rows,
        );
        Target { chips, part, ram }
    }
}

/// Writes a window. It always has both ranges, since no datasheet says what one range does to the
/// other's pointer.
pub fn write_window<C: Controller>(ram: Area<Ram>, script: &mut Script) {
    debug_assert!(
        !ram.is_empty() && ram.right <= C::COLUMNS.into() && ram.bottom <= C::ROWS.into()
    );
    script.push(&[C::SET_COLUMNS, ram.left as u8, (ram.right - 1) as u8]);
    script.push(&[C::SET_ROWS, ram.top as u8, (ram.bottom - 1) as u8]);
}

/// All of one controller's RAM.
pub const fn all_ram<C: Controller>() -> Area<Ram> {
    Area::new(0, 0, C::COLUMNS as usize, C::ROWS as usize)
}

#[cfg(test)]
mod tests;
