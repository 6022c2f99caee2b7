//! Any display behind one type, so that a test can loop over chips, buses, front ends and modes.
//!
//! A [`Setup`] makes a [`Rig`]. That turns each [`Call`] into a call of the real driver, and has
//! the [`Model`] say what the simulator's glass should then show.
//!
//! To add a method, add a [`Call`]. The compiler then asks for its [`Remedy`] and for its effect
//! on the model; make the real call in `driver.rs`. One row in the [`catalog()`] puts it in both
//! the model test and the fault sweeps. To add a way to draw, add a [`Way`] and list it in
//! [`Way::ALL`]: the compiler asks for the rest.

mod call;
mod catalog;
mod chips;
mod driver;
mod fast;
mod harness;
mod model;
mod module;
mod palette;
mod progress;
mod setup;
mod shape;
mod tap;
mod waiting;

pub use call::{Call, Remedy, Reply, Upset, Way};
pub use catalog::{Dice, Make, catalog};
pub use chips::{AnyChip, Chips, Levels};
pub use driver::{AnyPanel, Finished, Unfinished};
pub use fast::{Cover, Fast, Paint};
pub use harness::{Ending, Rig, lasting_registers};
pub use model::Model;
pub use module::Module;
pub use palette::Palette;
pub use setup::{Adapter, Hal, Setup, readings, setups};
pub use shape::{Colors, Pen, Shape, area};
pub use tap::{Cut, Fault, Transfer};

pub use crate::any_bus::Io;
