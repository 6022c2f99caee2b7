//! The contract for calls that are cut short, tried wherever a call can be cut.
//!
//! `SSD13XX_EXHAUSTIVE=1 cargo test --release --test faults -- --nocapture` makes the full run, and
//! prints the numbers of cuts. [`coverage`] says which cuts each run makes.

mod accelerator;
mod budgets;
mod checksums;
mod commands;
mod coverage;
mod drawing;
mod findings;
mod healing;
mod mcu_reset;
mod rules;
mod scenario;
mod settings;
mod start_up;
mod sweep;
