//! The RGB controllers' own drawing commands.
//!
//! Pass an [`Operation`] to a display's `accelerate`. Coordinates are those of the screen, in any
//! orientation, and everything is clipped.

mod job;
mod operation;
mod pieces;
mod slant;

pub(crate) use job::{Acceleration, fill_is_faster};
pub use operation::Operation;

pub use crate::waits::Waits;
