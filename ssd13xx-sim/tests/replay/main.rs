//! The `replay` program, run as a user runs it.

mod analyser;
mod buses;
mod causes;
mod code;
mod describing;
mod expecting;
mod faults;
mod files;
#[path = "../common/folder.rs"]
mod folder;
mod formats;
mod manual;
mod recorded;
mod refusals;
mod support;
mod timing;
mod traces;
