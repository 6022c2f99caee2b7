//! What the programs share: the board, the panel, and their link to `record.mjs`.
//!
//! It is also built against release 0.1.0, with the feature `release`.
#![no_std]

extern crate alloc;

mod board;
mod host;
#[cfg(not(feature = "release"))]
mod skipping;

use core::ops::RangeInclusive;

pub use board::{Board, SPI_HZ, Spi4, started, started_blocking};
pub use host::{frame_shown, memory, report_memory, scene, strip_rows};
#[cfg(not(feature = "release"))]
pub use skipping::Skipping;
#[cfg(not(feature = "ssd1331"))]
pub use {
    embedded_graphics::pixelcolor::Gray4 as Color,
    ssd1362::{Chip, panel::TRULY_OEL9M1020 as PANEL},
};
#[cfg(feature = "ssd1331")]
pub use {
    embedded_graphics::pixelcolor::Rgb565 as Color,
    ssd1331::{Chip, panel::GENERIC_96X64 as PANEL},
};

/// The frames to show. The host stops the program when it has seen enough.
pub const FRAMES: RangeInclusive<i32> = 0..=bench_common::scenes::FRAMES;
