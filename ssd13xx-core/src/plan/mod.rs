//! What is owed to the controller's RAM, and the windows that pay it at the least cost on the bus.
//!
//! Each mode keeps its changes in a [`Backlog`], and a [`Sweep`] sends them by these rules:
//!
//! 1. **Rows take turns.** A flush begins at the row where the last one stopped, goes to the bottom,
//!    and then makes one whole lap from the top. It goes in *batches* of whole rows.
//! 2. **Only what has arrived is struck off**, a batch at a time.
//! 3. **A window is written in the [`Ledger`] before it is sent.** If it is still there at the next
//!    call, it was cut short: all of it is owed again, and the batches become smaller.
//! 4. **The picture has arrived** once every row has had a turn, whatever was drawn meanwhile.
//!
//! The records are right whenever a window is handed out, so a flush needs no `Drop`.
//!
//! Read `cost`, `ledger`, `sweep`, `batch`, `planner` and `queue` in that order.

mod batch;
mod cost;
mod ledger;
mod planner;
mod queue;
mod sweep;

pub use cost::{GATHER_BYTES, TRANSFER_COST, WINDOW_COMMANDS, WINDOW_COST};
pub use ledger::{Ledger, USUAL_PIECE};
pub use planner::Planner;
pub use queue::{Queue, Unqueue};
pub use sweep::{ALL_ROWS, Backlog, Extent, Sweep};
