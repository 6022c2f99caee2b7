//! A strict simulator of the SSD1362, SSD1320, SSD0332 and SSD1331 OLED controllers and their
//! glass. A driver talks to it through embedded-hal 1.0; a test then looks at the picture and at
//! the datasheet rules that were broken.
//!
//! ```
//! use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
//! use ssd13xx_sim::Simulator;
//!
//! let sim = Simulator::new("ssd1362-winstar")?;
//! let (mut spi, mut dc) = sim.spi4();
//!
//! // The chip has just been powered, and its RAM holds noise.
//! sim.delay().delay_ms(50);
//! dc.set_low()?;
//! spi.write(&[0xA0, 0xC3])?;
//! dc.set_high()?;
//! spi.write(&[0xF0; 256 * 64 / 2])?;
//! dc.set_low()?;
//! spi.write(&[0xAF])?;
//!
//! let picture = sim.picture();
//! assert_eq!((picture.gray(0, 0), picture.gray(1, 0)), (15, 0));
//! assert_eq!(sim.violations(), []);
//! assert_eq!(sim.stats().transfers, 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Everything starts from a [`Simulator`], a handle that is cheap to clone.
//!
//! | To | Use |
//! |---|---|
//! | Choose a panel | [`Simulator::new`] with an id from [`Panel::all`]; [`Simulator::with_panel`] with [`Panel::custom`] and a [`Glass`] |
//! | Reach the second chip of `ssd1320-320x132` | [`Simulator::chip`] |
//! | Connect a driver, blocking or async | [`spi4`](Simulator::spi4), [`spi3`](Simulator::spi3), [`i2c`](Simulator::i2c), [`pins_8080`](Simulator::pins_8080), [`pins_6800`](Simulator::pins_6800), [`delay`](Simulator::delay), [`reset_pin`](Simulator::reset_pin), [`vcc_pin`](Simulator::vcc_pin), [`fr_pin`](Simulator::fr_pin) |
//! | Put your own `SpiDevice` in front | [`spi4_bus`](Simulator::spi4_bus), [`spi3_bus`](Simulator::spi3_bus), [`cs_pin`](Simulator::cs_pin) |
//! | Do without a driver | [`command`](Simulator::command), [`data`](Simulator::data), [`advance`](Simulator::advance), [`reset`](Simulator::reset), [`power_cycle`](Simulator::power_cycle), [`replay`](Simulator::replay) |
//! | See the glass | [`picture`](Simulator::picture) gives a [`Picture`]: dots, equality, PNG, terminal, ASCII |
//! | Test a screen | [`Picture::assert_golden`]; an [`Animation`] records a run |
//! | See inside | [`registers`](Simulator::registers), [`ram`](Simulator::ram), [`shows_unwritten_ram`](Simulator::shows_unwritten_ram), [`pending_command`](Simulator::pending_command) |
//! | Check the rules | [`violations`](Simulator::violations), [`take_violations`](Simulator::take_violations), [`notes`](Simulator::notes) |
//! | Measure | [`stats`](Simulator::stats), [`now`](Simulator::now), [`start_trace`](Simulator::start_trace), [`take_trace`](Simulator::take_trace) |
//! | Describe the board | [`set_bus_clock`](Simulator::set_bus_clock), [`set_hal_limits`](Simulator::set_hal_limits), [`set_timing_checks`](Simulator::set_timing_checks), [`set_accelerator_times`](Simulator::set_accelerator_times), [`set_external_vdd`](Simulator::set_external_vdd) |
//! | Doubt the model | [`set_readings`](Simulator::set_readings) with any [`Reading`] of the datasheets |
//! | Inject faults | [`fail_after_bytes`](Simulator::fail_after_bytes), [`fail_after_pin_writes`](Simulator::fail_after_pin_writes), [`lose_data_byte_after`](Simulator::lose_data_byte_after), [`set_yielding`](Simulator::set_yielding) |
//!
//! Time is virtual: it passes only in delays, in serial transfers and in reads of the FR pin.
//!
//! A broken rule never stops the simulation. It is logged as a [`Violation`], whose [`Rule`] a
//! test can match:
//!
//! ```
//! use ssd13xx_sim::{Rule, Simulator};
//!
//! let sim = Simulator::new("ssd0332-96x64")?;
//! sim.command(&[0xE3, 0xFD]);
//!
//! let broken = sim.take_violations();
//! assert_eq!(broken[0].rule, Rule::UnknownOpcode { opcode: 0xFD });
//! assert_eq!(broken[0].to_string(), "byte 1: unknown opcode FD");
//! # Ok::<(), ssd13xx_sim::PanelError>(())
//! ```
//!
#![doc = include_str!("model.md")]

mod board;
mod bus;
mod chip;
mod controller;
mod error;
mod faults;
mod glass;
mod hal;
mod limits;
mod monitor;
mod panel;
mod picture;
mod reading;
mod recorder;
mod registers;
mod report;
mod simulator;
mod stats;
mod timing;
#[cfg(feature = "tools")]
#[doc(hidden)]
pub mod tooling;
mod trace;

pub use bus::Bus;
pub use chip::Chip;
pub use controller::AcceleratorTimes;
pub use error::Error;
pub use faults::Yielding;
pub use glass::Glass;
pub use hal::{Delay, FrPin, I2c, Pin, Pins6800, Pins8080, Spi, SpiBus};
pub use limits::{HalLimits, Refusal};
pub use panel::{Panel, PanelError};
pub use picture::{Animation, Picture};
pub use reading::Reading;
pub use registers::{Channels, DimMode, Fade, PixelFormat, Registers, ScrollSetup};
pub use report::{Note, Rule, Timing, Violation, Wait};
pub use simulator::Simulator;
pub use stats::Stats;
pub use trace::TraceError;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
