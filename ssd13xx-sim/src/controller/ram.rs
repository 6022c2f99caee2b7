//! The display RAM, which remembers what was never written.

use crate::Chip;

// The last addresses of the SSD0332 and the SSD1331.
pub(super) const LAST_COLUMN: u8 = 95;
pub(super) const LAST_ROW: u8 = 63;

/// One pixel.
#[derive(Clone, Copy)]
pub(crate) struct Cell {
    pub value: u16,
    pub written: bool,
}

impl Cell {
    pub const fn new(value: u16) -> Self {
        Self {
            value,
            written: true,
        }
    }
}

/// Pixels by row and SEG. Addresses past the edge read as zero and take no writes.
pub(crate) struct Ram {
    cells: Vec<Cell>,
    width: usize,
    value_mask: u16,
    noise_state: u64,
}

impl Ram {
    pub fn new(chip: Chip, seed: u64) -> Self {
        let (width, height) = chip.ram_size();
        let mut ram = Self {
            cells: vec![Cell::new(0); (width * height) as usize],
            width: width as usize,
            value_mask: if chip.is_color() { 0xFFFF } else { 0x000F },
            noise_state: seed,
        };
        ram.fill_with_noise();
        ram
    }

    /// Uses Knuth's MMIX generator, so that a seed gives the same noise in every release.
    pub fn fill_with_noise(&mut self) {
        const MULTIPLIER: u64 = 6_364_136_223_846_793_005;
        const INCREMENT: u64 = 1_442_695_040_888_963_407;
        for cell in &mut self.cells {
            self.noise_state = self
                .noise_state
                .wrapping_mul(MULTIPLIER)
                .wrapping_add(INCREMENT);
            *cell = Cell {
                value: (self.noise_state >> 48) as u16 & self.value_mask,
                written: false,
            };
        }
    }

    /// The value with every bit of a pixel set.
    pub fn brightest(&self) -> u16 {
        self.value_mask
    }

    pub fn values(&self) -> Vec<u16> {
        self.cells.iter().map(|cell| cell.value).collect()
    }

    pub fn row(&self, row: usize) -> &[Cell] {
        &self.cells[row * self.width..][..self.width]
    }

    pub fn rows_mut(&mut self) -> impl Iterator<Item = &mut [Cell]> {
        self.cells.chunks_mut(self.width)
    }

    pub fn get(&self, seg: usize, row: usize) -> Cell {
        let index = row * self.width + seg;
        if seg < self.width && index < self.cells.len() {
            self.cells[index]
        } else {
            Cell::new(0)
        }
    }

    pub fn set(&mut self, seg: usize, row: usize, cell: Cell) {
        let index = row * self.width + seg;
        if seg < self.width && index < self.cells.len() {
            self.cells[index] = cell;
        }
    }
}
