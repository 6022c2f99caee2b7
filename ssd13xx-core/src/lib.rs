//! The shared core.
#![no_std]
pub mod bus;
