//! The contract for calls that are cut short, tried wherever a call can be cut.
//!
//! `SSD13XX_EXHAUSTIVE=1 cargo test --release --test faults -- --nocapture` leaves out no byte and
//! no await point on any bus, and prints the numbers of cuts. [`coverage`] says what a plain
//! `cargo test` skips.

mod accelerator;
mod commands;
mod coverage;
mod drawing;
mod findings;
mod mcu_reset;
mod scenario;
mod settings;
mod start_up;
mod sweep;
