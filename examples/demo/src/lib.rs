//! What the demo shares with the program that makes the docs' pictures: things to draw, and PNG
//! files.

pub mod canvas;
pub mod drawing;
pub mod png_file;
pub mod sheet;
pub mod showcase;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/panels.md")]
#[doc = include_str!("../../../docs/troubleshooting.md")]
struct Pages;
