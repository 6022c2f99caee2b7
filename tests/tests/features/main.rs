//! Each feature of the drivers, by its effect on the simulator or on a mock.
//!
//! The tests in `both_ways` are written once and compiled twice: `.finish()` does nothing to the
//! result of a blocking call, and runs an async one to its end.
#![allow(clippy::duplicate_mod)]

#[path = "."]
mod blocking {
    use crate::io::blocking as io;
    pub mod both_ways;
}

#[path = "."]
mod asynch {
    use crate::io::asynch as io;
    pub mod both_ways;
}

mod blocking_only;
mod command_page;
mod command_ranges;
mod errors;
mod gray_tables;
mod io;
mod panel_rules;
mod rgb332;
mod support;

#[test]
fn blocking_and_async_send_the_same_bytes_and_waits() {
    let [blocking, asynch] = [
        blocking::both_ways::tour::traces(),
        asynch::both_ways::tour::traces(),
    ];
    assert_eq!(blocking.len(), asynch.len());
    for ((id, blocking), (_, asynch)) in blocking.iter().zip(&asynch) {
        assert!(!support::sent(blocking, 'D').is_empty(), "{id}");
        assert!(blocking == asynch, "{id}");
    }
}
