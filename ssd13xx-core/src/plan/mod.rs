//! Choosing the windows that cover a frame's changes at the least cost on the bus.
//!
//! Cost is counted in bytes, and a transfer is charged as eight. One greedy pass takes each row's
//! runs of changed bytes, and adds each to the open window that it suits best, or opens a new one.
//! Windows are planned in batches, and a batch that saves nothing is replaced by its whole rows,
//! so no batch costs more than sending everything in it.

mod batch;
mod cost;
mod planner;
mod queue;

pub use cost::{GATHER_BYTES, TRANSFER_COST, WINDOW_COMMANDS, WINDOW_COST};
pub use planner::Planner;
pub use queue::{Queue, Unqueue};

use crate::area::{Area, Bytes};

/// As many rows as any frame has.
pub const ALL_ROWS: usize = 256;

/// What a flush needs to know of its display.
#[derive(Clone, Copy)]
pub struct Extent {
    /// The bytes and rows of the whole frame.
    pub frame: Area<Bytes>,
    /// See [`Pace::piece`](crate::frame::Pace::piece).
    pub longest_piece: usize,
}

/// What a flush has yet to send. Dropping it before the end loses nothing.
pub trait Backlog {
    /// The next window, in bytes and rows of the frame. Ask only once the last has arrived.
    ///
    /// It commits to no more bytes than `most_rows` whole rows have. If that is too few to go on,
    /// it returns `None` as it does at the end.
    fn next(&mut self, most_rows: usize) -> Option<Area<Bytes>>;

    /// The bytes of the whole frame.
    fn bytes(&self) -> &[u8];

    /// Whether a window may be left. It does the thinking for that window now.
    fn prepare(&mut self) -> bool;

    fn stage(&self) -> Stage;
}

/// How far a flush has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Begun,
    /// It has passed the frame's last row, and has gone on at the top.
    Lapped,
    Done,
}
