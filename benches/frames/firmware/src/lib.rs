//! What the programs share: the board, the panel, and their link to `record.mjs`.
#![no_std]

extern crate alloc;

mod board;
mod host;
#[cfg_attr(feature = "advised", path = "advised.rs")]
#[cfg_attr(not(feature = "advised"), path = "stock.rs")]
mod painting;

use core::ops::RangeInclusive;

pub use board::{Board, SPI_HZ, Spi4, send_whole, started, started_blocking};
pub use host::{frame_shown, memory, report_memory, scene, strip_rows};
pub use painting::Scene;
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
