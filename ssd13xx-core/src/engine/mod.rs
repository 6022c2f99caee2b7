//! Everything that a display decides, with no I/O.
//!
//! A [`Call`] turns a [`Job`] into *rounds*: some commands, then some data, then a wait. The
//! blocking and async displays only send each round and ask for the next, so asking is the proof
//! that the last one arrived. Whatever has not been proved stays pending in the [`State`].

mod bands;
mod blit;
mod call;
mod flush;
mod read;
mod runs;
mod screen;
mod send;
mod state;

pub use bands::{BAND_BYTES, fill_job, packed_job, pixels_job, strips_job};
pub use call::{Call, Job, NoJob};
pub use flush::Flush;
pub use read::Reading;
pub use runs::Runs;
pub use screen::Screen;
pub use send::{RawCommands, RawData, Typed};
pub use state::{Fault, Scope, State};
