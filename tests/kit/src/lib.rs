//! What the tests, the demo and the benchmarks share.
//!
//! Without features it holds only the [`scenes`], their [`limits`] and the [`player`], and needs no `std`.
#![cfg_attr(not(feature = "sim"), no_std)]

extern crate alloc;

#[cfg(feature = "sim")]
mod any_bus;
pub mod limits;
pub mod player;
#[cfg(feature = "sim")]
pub mod presets;
#[cfg(feature = "sim")]
mod reference;
#[cfg(feature = "rig")]
pub mod rig;
pub mod scenes;
#[cfg(feature = "sim")]
pub mod wiring;

#[cfg(feature = "sim")]
pub use reference::{Dot, ORIENTATIONS, Reference};
