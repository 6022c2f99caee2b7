//! The recipes of docs/cookbook.md, one to a module. The page shows each module whole, less its
//! opening comment, and a test keeps the two the same.
#![no_std]

extern crate alloc;

pub mod burn_in;
pub mod console;
pub mod embassy_tasks;
pub mod fonts;
pub mod images;
pub mod lines;
pub mod menu;
pub mod panic_screen;
pub mod pixel_font;
pub mod ratatui_screen;
pub mod recovery;
pub mod rows;
#[cfg(feature = "slint")]
pub mod slint_screen;
pub mod smooth_text;
pub mod two_displays;

/// An embassy task cannot be generic, so it needs the types by name. On a board they are the HAL's.
pub mod board {
    pub use ssd13xx_sim::{Pin as Dc, Spi};
}
