//! Everything that a display decides, with no I/O.
//!
//! A [`Call`] turns a [`Job`], and whatever is pending in the [`State`], into *rounds*: some
//! commands, then some data, then a wait. The blocking and async displays only send each round and
//! ask for the next, so asking is the proof that the last one arrived. Whatever has not been
//! proved stays pending.

mod budget;
mod call;
mod dimming;
mod lifecycle;
mod pending;
mod power;
mod progress;
mod registers;
mod round;
mod scope;
mod sequences;
mod state;

pub use budget::Share;
pub use call::Call;
#[cfg(feature = "async")]
pub use round::AnyJob;
pub use round::{Job, NoJob, Payload};
pub use scope::Scope;
pub use sequences::{PowerOff, PowerOn, ResetPulse, Sequence, Step};
pub use state::{Fault, State};
