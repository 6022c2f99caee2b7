//! The 6800 and 8080 adapters, watched at their pins.
#![cfg(feature = "parallel")]

mod controller;
mod faults;
mod probe;
mod waveforms;
