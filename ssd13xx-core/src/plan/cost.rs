//! What things cost on the bus, counted in bytes.

use crate::{
    area::{Area, Bytes},
    format::Format,
};

/// What chip select, D/C and DMA set-up cost, in bytes of bus time.
pub const TRANSFER_COST: usize = 8;
/// The bytes of the two commands that set a window.
pub const WINDOW_COMMANDS: usize = 6;
/// Those commands, their transfer, and the first transfer of data.
pub const WINDOW_COST: usize = WINDOW_COMMANDS + 2 * TRANSFER_COST;
/// The rows of a narrow window are gathered into transfers of up to this many bytes.
pub const GATHER_BYTES: usize = 256;

/// What it costs to send `window` of a frame that has `stride` bytes a row.
pub fn cost_of<F: Format>(window: Area<Bytes>, stride: usize) -> usize {
    let mut cost = WINDOW_COST + window.size();
    // A window across the seam of two chips is sent as two.
    if F::CHIPS > 1 && window.left < stride / 2 && window.right > stride / 2 {
        cost += WINDOW_COST;
    }
    // Each of two chips takes half a row, so their rows are always gathered.
    if window.width() < stride || F::CHIPS > 1 {
        // Each gathered transfer but the last is at least half full, so this is the most there are.
        cost += window.size() / (GATHER_BYTES / 2) * TRANSFER_COST;
    }
    cost
}
