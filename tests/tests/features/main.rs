//! Each feature of the drivers, blocking and async, by its effect on the simulator or on a mock.

mod buses;
mod commands;
mod drawing;
mod flushing;
mod modes;
mod panels;
mod power;
mod recovery;
mod settings;
mod support;
mod types;
mod version_1_traces;
