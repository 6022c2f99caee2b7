//! Making async front ends return `Pending`.

use std::{future::poll_fn, task::Poll};

use crate::Simulator;

/// Where async front ends return `Pending`. They wake their task at once, so any executor works.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Yielding {
    /// Every future is ready at its first poll.
    #[default]
    Never,
    /// Once before each transaction, delay and FR wait.
    PerTransfer,
    /// As `PerTransfer`, and also after each byte that SPI or I²C writes, the last included.
    PerByte,
}

impl Simulator {
    pub(super) fn yields_per_byte(&self) -> bool {
        self.board().faults.yielding == Yielding::PerByte
    }

    pub(super) async fn yield_if_asked(&self) {
        let mut pending = self.board().faults.yielding != Yielding::Never;
        poll_fn(|context| {
            if std::mem::take(&mut pending) {
                context.waker().wake_by_ref();
                Poll::Pending
            } else {
                Poll::Ready(())
            }
        })
        .await;
    }
}
