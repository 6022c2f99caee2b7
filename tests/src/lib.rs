//! Support for the tests: a plain reference image, and a display on a simulator.

mod reference;
pub mod rig;

pub use reference::{Dot, ORIENTATIONS, Reference};

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../../docs/guide.md")]
struct Guide;
