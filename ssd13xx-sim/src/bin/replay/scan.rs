//! Where a controller's lines fall on its COM outputs.

use ssd13xx_sim::{Chip, Registers};

/// The COM that shows multiplexed `line`, with `offset` as the display offset.
pub fn common_of_line(chip: Chip, registers: &Registers, offset: u8, line: u32) -> u32 {
    let (rows, offset) = (chip.ram_size().1, u32::from(offset));
    match registers.com_remap {
        true => (u32::from(registers.multiplex_ratio) - 1 - line + offset) % rows,
        false => (line + rows - offset % rows) % rows,
    }
}
