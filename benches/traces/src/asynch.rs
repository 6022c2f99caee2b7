//! The async front end.

#[path = "session.rs"]
pub mod session;

use std::{
    pin::pin,
    task::{Context, Poll, Waker},
};

use ssd13xx_core::{Async as Io, AsyncBus as Bus};

const NAME: &str = "async";

/// Drops a call that has to wait, which only one whose transfer was cut does.
fn finish<T>(call: impl Future<Output = T>) -> Option<T> {
    match pin!(call).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => Some(result),
        Poll::Pending => None,
    }
}
