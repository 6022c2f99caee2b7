//! The `pack` program, run as a user runs it.

mod bytes;
mod fitting;
#[path = "../common/folder.rs"]
mod folder;
mod inputs;
mod masks;
mod refusals;
mod support;
