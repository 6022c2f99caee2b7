//! Bad buses, time-outs and resets. The `faults` tests try every place for a cut.

mod bad_buses;
mod healing;
mod interruptions;
mod owed;
mod recipe;
