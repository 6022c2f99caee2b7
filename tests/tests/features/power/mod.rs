//! Starting, sleeping and stopping.

mod attaching;
mod exact_bytes;
mod retries;
mod sequences;
mod start_up;
