//! The frame synchronisation output.

use embedded_hal::digital::{ErrorType, InputPin};
use embedded_hal_async::digital::Wait;

use crate::{Error, Simulator};

/// The nanoseconds that reading the pin takes, so that a loop that only polls it comes to an end.
const POLL_TIME: u64 = 100;

/// The FR pin: high for the first row of each frame, and low while the display is off.
///
/// Reading it takes 100 ns of virtual time. An async wait jumps to the edge, or fails with
/// [`Error::FrStopped`] if none will come.
#[derive(Clone, Debug)]
pub struct FrPin(Simulator);

impl Simulator {
    /// The controller's FR output.
    pub fn fr_pin(&self) -> FrPin {
        FrPin(self.clone())
    }
}

impl FrPin {
    /// The level, and the nanoseconds until it changes if it ever does.
    fn state(&self) -> (bool, Option<u64>) {
        let board = self.0.board();
        let (now, controller) = (board.monitor.now, &board.controllers[self.0.index]);
        let (row, frame) = (controller.row_period(), controller.frame_period());
        match controller.time_in_frame(now) {
            None => (false, None),
            Some(time) if time < row => (true, (row < frame).then(|| row - time)),
            Some(time) => (false, Some(frame - time)),
        }
    }

    fn skip_to_edge(&self) -> Result<(), Error> {
        let time = self.state().1.ok_or(Error::FrStopped)?;
        self.0.board().wait(time);
        Ok(())
    }

    async fn wait_for_levels(&self, levels: &[bool]) -> Result<(), Error> {
        self.0.yield_if_asked().await;
        for &level in levels {
            if self.state().0 != level {
                self.skip_to_edge()?;
            }
        }
        Ok(())
    }
}

impl ErrorType for FrPin {
    type Error = Error;
}

impl InputPin for FrPin {
    fn is_high(&mut self) -> Result<bool, Error> {
        self.0.board().pass(POLL_TIME);
        Ok(self.state().0)
    }

    fn is_low(&mut self) -> Result<bool, Error> {
        self.is_high().map(|high| !high)
    }
}

impl Wait for FrPin {
    async fn wait_for_high(&mut self) -> Result<(), Error> {
        self.wait_for_levels(&[true]).await
    }

    async fn wait_for_low(&mut self) -> Result<(), Error> {
        self.wait_for_levels(&[false]).await
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), Error> {
        self.wait_for_levels(&[false, true]).await
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), Error> {
        self.wait_for_levels(&[true, false]).await
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), Error> {
        self.0.yield_if_asked().await;
        self.skip_to_edge()
    }
}
