//! What the two programs have in common: a Raspberry Pi Pico, wired as examples/rp2040-dashboard is.
#![no_std]

pub mod board;
#[path = "../../src/panic_screen.rs"]
pub mod panic_screen;

mod panic_handler;
