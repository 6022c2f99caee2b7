//! The shared core of the `ssd1362`, `ssd1320`, `ssd0332` and `ssd1331` drivers.
//!
//! Firmware depends on one of those crates, which re-export what it needs from here. Depend on
//! this one to add a controller: see [`controller`].
//!
//! Start at [`Display`], which lists what every display can do.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `async` | Displays and bus adapters on `embedded-hal-async` |
//! | `parallel` | The 6800 and 8080 adapters |
//! | `defmt` | `defmt::Format` on every public type |
#![no_std]
#![forbid(unsafe_code)]

#[cfg(test)]
extern crate std;

pub mod accelerator;
mod area;
pub mod bus;
mod color;
pub mod command;
pub mod controller;
mod display;
mod draw;
mod engine;
mod error;
pub mod format;
mod frame;
mod invariant;
mod jobs;
mod link;
mod mode;
mod orientation;
pub mod panel;
mod plan;
mod raster;
mod screen;
mod script;
mod strip;
mod test_picture;
#[cfg(test)]
mod testing;
mod waits;

pub use color::Rgb332;
pub use display::{Accelerated, Blocking, Display, Flush, Status};
#[cfg(feature = "async")]
pub use display::{Async, AsyncFlush};
pub use display_interface::DisplayError;
pub use draw::{FastDraw, Mask, PackedImage, View};
pub use error::Error;
#[cfg(feature = "async")]
pub use link::AsyncBus;
pub use link::{Bus, Pair};
pub use mode::{
    BackBuffer, Buffered, Checksummed, DoubleBuffered, HasFramebuffer, Mode, NoFramebuffer, OneBit,
    Owned, Unbuffered,
};
pub use orientation::{Orientation, Rotation};
pub use panel::Panel;
pub use strip::Strip;
pub use test_picture::TestPicture;

mod sealed {
    pub trait Sealed {}
}
