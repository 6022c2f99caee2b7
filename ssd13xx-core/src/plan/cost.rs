//! What things cost on the bus, counted in bytes.

/// What chip select, D/C and DMA set-up cost, in bytes of bus time.
pub const TRANSFER_COST: usize = 8;
/// The bytes of the two commands that set a window.
pub const WINDOW_COMMANDS: usize = 6;
/// Those commands, their transfer, and the first transfer of data.
pub const WINDOW_COST: usize = WINDOW_COMMANDS + 2 * TRANSFER_COST;
/// The rows of a narrow window are gathered into transfers of up to this many bytes.
pub const GATHER_BYTES: usize = 256;
