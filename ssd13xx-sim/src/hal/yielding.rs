//! Making async front ends return `Pending`.

use std::{future::poll_fn, task::Poll};

use crate::{Error, Simulator, Yielding, board::Sending, limits::AfterDrop};

/// How an async write lets itself be interrupted.
pub(super) enum Pace {
    AllAtOnce,
    /// Nothing is left in flight at a yield.
    ByteByByte,
    /// The peripheral sends while the future is pending.
    Queued,
}

/// Runs when its future ends, in whichever way.
pub(super) struct OnDrop<F: FnMut()>(pub F);

impl<F: FnMut()> Drop for OnDrop<F> {
    fn drop(&mut self) {
        self.0();
    }
}

impl Simulator {
    pub(super) fn pace(&self) -> Pace {
        let board = self.board();
        match (board.faults.yielding, board.limits.after_drop) {
            (Yielding::PerByte, AfterDrop::Stops) => Pace::ByteByByte,
            (Yielding::Never, _) | (_, AfterDrop::Stops) => Pace::AllAtOnce,
            _ => Pace::Queued,
        }
    }

    /// Waits for a queued write.
    pub(super) async fn send_queued(&self, sending: Sending) -> Result<(), Error> {
        let _dropped = OnDrop(|| self.board().peripheral.abandon(sending));
        while self.board().peripheral.is_pending(sending) {
            self.yield_if_asked().await;
            let mut board = self.board();
            if board.faults.yielding != Yielding::PerByte {
                break;
            }
            board.send_a_little(sending)?;
        }
        self.board().finish(sending)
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
