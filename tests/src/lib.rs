//! Runs the examples in the README and the guide's pages as tests.

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../../docs/guide.md")]
struct Guide;

#[cfg(doctest)]
#[doc = include_str!("../../docs/modes.md")]
struct Modes;

#[cfg(doctest)]
#[doc = include_str!("../../docs/types.md")]
struct Types;
