#![doc = include_str!("../README.md")]
//!
//! With the `async` feature, the display is `Ssd0332Async`, and calls that use the bus take
//! `.await`:
//!
//! ```
//! # #[cfg(feature = "async")] mod example {
//! use display_interface_spi::SPIInterface;
//! use embedded_graphics::prelude::*;
//! use embedded_hal::digital::OutputPin;
//! use embedded_hal_async::{delay::DelayNs, spi::SpiDevice};
//! use ssd0332::{Error, Ssd0332Async, TestPicture, panel::GENERIC_96X64};
//!
//! async fn show(
//!     spi: impl SpiDevice,
//!     dc: impl OutputPin,
//!     mut delay: impl DelayNs,
//!     buffer: &mut [u8; GENERIC_96X64.frame_len()],
//! ) -> Result<(), Error> {
//!     let mut display = Ssd0332Async::new(SPIInterface::new(spi, dc), GENERIC_96X64).buffered(buffer);
//!     display.init(&mut delay).await?;
//!     TestPicture::new().draw(&mut display)?;
//!     display.flush().await
//! }
//! # }
//! ```
//!
//! [`Display`] describes every method, with an example. [`panel`] has a preset for each known
//! module, [`bus`] has the bus adapters, and [`command`] has the rest of what the chip can do.
#![no_std]
#![forbid(unsafe_code)]

mod chip;
pub mod command;
pub mod panel;

pub use chip::Chip;
use ssd13xx_core::format::Rgb565;
pub use ssd13xx_core::{
    Accelerated, BackBuffer, Blocking, Buffered, Bus, Checksummed, Display, DisplayError,
    DoubleBuffered, Error, FastDraw, Flush, HasFramebuffer, Mask, Mode, NoFramebuffer, OneBit,
    Orientation, Owned, PackedImage, Pair, Rgb332, Rotation, Status, Strip, TestPicture,
    Unbuffered, View, accelerator, bus, checked, format,
};
#[cfg(feature = "async")]
pub use ssd13xx_core::{Async, AsyncBus, AsyncFlush};

/// A blocking SSD0332 on bus `DI`. `M` is its [`Mode`], and `F` its pixel format.
///
/// [`Display`] describes its methods, starting with [`new`](Display::new).
pub type Ssd0332<DI, M = Unbuffered, F = Rgb565> = Display<Chip, F, DI, M, Blocking>;

/// An async SSD0332 on bus `DI`. `M` is its [`Mode`], and `F` its pixel format.
///
/// [`Display`] describes its methods, starting with [`new`](Display::new).
#[cfg(feature = "async")]
pub type Ssd0332Async<DI, M = Unbuffered, F = Rgb565> = Display<Chip, F, DI, M, Async>;

/// A description of a module with an SSD0332: its size, how its glass is wired, and its [`Chip`]
/// settings. The [`panel`] module has presets.
///
/// Its methods such as `frame_len` give the lengths of a display's buffers.
pub type Panel<F = Rgb565> = ssd13xx_core::Panel<Chip, F>;
