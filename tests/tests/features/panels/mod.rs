//! Presets, other glass and other controllers.

mod custom_glass;
mod datasheet_readings;
mod fifth_controller;
mod presets;
mod rules;
