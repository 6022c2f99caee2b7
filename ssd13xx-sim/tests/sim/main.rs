//! The simulator, tested through its public API. Expected values come from the datasheets.

mod accelerator;
mod any_input;
mod commands;
mod faults;
mod in_flight;
mod panels;
mod parallel;
mod pictures;
mod power;
mod ram_maps;
mod readings;
mod recorded_traces;
mod rules;
mod scanning;
mod serial;
mod spi_bus;
mod support;
mod traces;
