//! What the demo shares with the tests: every preset by its id, every bus wired to the simulator,
//! and the benchmark scenes.

pub mod presets;
#[allow(missing_docs)]
pub mod scenes;
pub mod wiring;
