//! Everything that a display decides, with no I/O.
//!
//! A [`Call`] turns a [`Job`], and whatever is pending in the [`State`], into *rounds*: some
//! commands, then some data, then a wait. The blocking and async displays only send each round and
//! ask for the next, so asking is the proof that the last one arrived. Whatever has not been
//! proved stays pending.

mod budget;
mod call;
mod lifecycle;
mod pending;
mod power;
mod progress;
mod registers;
mod round;
mod scope;
mod state;

pub use call::Call;
pub use power::{PowerOff, PowerOn, ResetPulse, Sequence, Step};
#[cfg(feature = "async")]
pub use round::AnyJob;
pub use round::{Job, NoJob, Payload};
pub use scope::Scope;
pub use state::{Fault, State};
