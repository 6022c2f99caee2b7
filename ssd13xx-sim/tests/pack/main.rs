//! The `pack` program, run as a user runs it.

mod bytes;
mod fitting;
mod inputs;
mod refusals;
mod support;
