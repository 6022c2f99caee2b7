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

pub use flush::{Budgeted, Flush, FlushJob};
pub use painting::{fill_job, packed_job, pixels_job};
pub use read::Reading;
pub use runs::Runs;
pub use send::{Encoded, RawCommands, RawData};
pub use strips::{strips_job, tiles_job};
pub use wire::{AsStored, TwoColors};
