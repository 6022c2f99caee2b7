//! What the demo shares with the tests and with the program that makes the docs' pictures: every
//! preset by its id, every bus wired to the simulator, and things to draw.

pub mod canvas;
pub mod drawing;
pub mod png_file;
pub mod presets;
pub mod scenes;
pub mod sheet;
pub mod showcase;
pub mod wiring;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/panels.md")]
#[doc = include_str!("../../../docs/troubleshooting.md")]
struct Pages;
