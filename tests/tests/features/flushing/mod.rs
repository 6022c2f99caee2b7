//! What a flush sends, and when.

mod budgets;
pub mod changes;
mod planning;
mod synced;
mod updates;
