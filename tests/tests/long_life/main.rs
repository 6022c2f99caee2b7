//! Displays that run for years: bad buses, resets, power, and firmware of every shape.

mod back_buffer;
mod budget;
mod checksums;
mod flipping;
mod generic_code;
mod healing;
mod memory;
mod power;
mod progress;
mod recipe;
mod sendable;
mod settings;
mod start_up;
mod strips;
mod support;
