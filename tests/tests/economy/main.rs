//! What the drivers put on the bus is not only right but small, as docs/performance.md promises.
//!
//! Cost is bytes plus 8 for each transfer, on 4-wire SPI. `scripts/bench` measures more widely.

mod changes;
mod planning;
mod rig;
