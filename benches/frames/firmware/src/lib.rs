//! What the programs share: the board, the panel, and their link to `record.mjs`.
//!
//! This file and its modules are also built against release 0.1.0, so they use nothing newer.
#![no_std]

extern crate alloc;

mod board;
mod host;

use core::ops::RangeInclusive;

pub use board::{Board, SPI_HZ, Spi4, started, started_blocking};
pub use host::{frame_shown, memory, report_memory, scene, strip_rows};
#[cfg(not(feature = "ssd1331"))]
pub use {embedded_graphics::pixelcolor::Gray4 as Color, ssd1362::panel::TRULY_OEL9M1020 as PANEL};
#[cfg(feature = "ssd1331")]
pub use {embedded_graphics::pixelcolor::Rgb565 as Color, ssd1331::panel::GENERIC_96X64 as PANEL};

/// The frames to show. The host stops the program when it has seen enough.
pub const FRAMES: RangeInclusive<i32> = 0..=bench_common::scenes::FRAMES;
