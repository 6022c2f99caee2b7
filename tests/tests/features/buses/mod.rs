//! The adapters, and the HALs under them.

mod adapters;
mod every_bus;
mod hal_limits;
mod port16;
mod reading;
mod time_outs;
