//! What can be changed while a display runs.

mod basic;
mod chip;
mod dim_white;
