//! The `demo` program, run as a user runs it.

mod defaults;
mod images;
mod modes;
mod motion;
mod refusals;
mod support;
mod traces;
