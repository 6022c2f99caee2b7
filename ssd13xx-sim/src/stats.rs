//! Counters of bus traffic.

/// What a transfer costs beyond its bytes: chip select, D/C and DMA set-up.
const TRANSFER_COST: u64 = 8;

/// What has happened since the simulator was made, or since
/// [`reset_stats`](crate::Simulator::reset_stats). Both chips of a two-chip panel count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// Opcodes and parameters.
    pub command_bytes: u64,
    /// Pixel bytes. A pixel of a 9-bit or 16-bit bus is two.
    pub data_bytes: u64,
    /// Bytes that carried neither: I²C address and control bytes, and 3-wire SPI's packing.
    pub overhead_bytes: u64,
    /// SPI transactions, I²C start conditions, or runs of parallel writes with CS# and D/C# steady.
    pub transfers: u64,
    /// Reset pulses.
    pub resets: u64,
    /// Times that a command or a reset switched off a display that was on.
    pub display_offs: u64,
}

impl Stats {
    /// The bytes that the controllers decoded.
    pub fn bytes(&self) -> u64 {
        self.command_bytes + self.data_bytes
    }

    /// The bytes that were clocked out, overhead included.
    pub fn wire_bytes(&self) -> u64 {
        self.bytes() + self.overhead_bytes
    }

    /// The decoded bytes, plus 8 for each transfer.
    pub fn cost(&self) -> u64 {
        self.bytes() + TRANSFER_COST * self.transfers
    }
}
