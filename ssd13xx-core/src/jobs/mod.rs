//! One [`Job`](crate::engine::Job) for each way of getting pixels or commands to the controller.

mod bands;
mod blit;
mod flush;
mod painting;
mod read;
mod runs;
mod send;
mod strips;
mod wire;

pub use bands::Bands;
pub use flush::{Budgeted, Flush, FlushJob};
pub use painting::{fill_job, packed_job, pixels_job};
pub use read::Reading;
pub use runs::Runs;
pub use send::{Encoded, RawCommands, RawData};
pub use strips::{bands_for, strips_job, tiles_job, tiling_for};
pub use wire::{AsStored, Expanded, ROW_CELLS, TwoColors};
