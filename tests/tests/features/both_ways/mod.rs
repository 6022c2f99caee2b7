//! The tests that run both blocking and async.

mod accelerator;
pub mod buses;
mod custom_glass;
mod exact_bytes;
mod geometry;
mod owed;
mod power;
mod presets;
mod reading;
mod refusals;
mod rgb_commands;
pub mod rig;
mod scrolling;
mod settings;
mod ssd1320_commands;
mod ssd1362_commands;
pub mod tour;

mod prelude {
    pub use embedded_graphics::{prelude::*, primitives::Rectangle};
    pub use ssd13xx_core::{Display, Mode, Panel, Rotation, controller::Controller};
    pub use ssd13xx_kit::wiring::{AnyBus, connect};
    pub use ssd13xx_kit::{Dot, ORIENTATIONS, Reference};
    pub use ssd13xx_sim::{Bus, Simulator};

    pub use super::{super::io::*, rig::*};
    pub use crate::support::*;
}
