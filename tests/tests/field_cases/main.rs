//! Faults that were reported against other display drivers. Each test is named after one, and
//! checks for the right result.

mod bench;
mod buses;
mod clipping;
mod colors;
mod interruptions;
mod rotation;
mod sizes;
mod start_up;
mod updates;
