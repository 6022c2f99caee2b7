//! Each chip's typed commands, against its datasheet.

mod geometry;
mod gray_tables;
mod page;
mod ranges;
mod rgb;
mod ssd1320;
mod ssd1362;
