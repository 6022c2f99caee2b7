//! Injected faults.

/// Lets a number of events pass, then fires once.
#[derive(Clone, Copy, Default)]
pub(crate) struct Countdown(pub Option<usize>);

impl Countdown {
    /// Counts `events` events. If it fires among them, returns how many passed first.
    pub fn count(&mut self, events: usize) -> Option<usize> {
        let left = self.0?;
        self.0 = left.checked_sub(events);
        self.0.is_none().then_some(left)
    }

    pub fn fires_within(self, events: usize) -> bool {
        self.0.is_some_and(|left| left < events)
    }
}

#[derive(Default)]
pub(crate) struct Faults {
    pub bus_failure: Countdown,
    pub pin_failure: Countdown,
    pub lost_data_byte: Countdown,
    pub yielding: Yielding,
    pub cancel_keeps_selected: bool,
}

/// Where async front ends return `Pending`. They wake their task at once, so any executor works.
///
/// Under [`HalLimits`](crate::HalLimits) that leave bytes in flight, a write is also pending where
/// that HAL's can be: once for `PerTransfer`, and for `PerByte` after every byte of I²C or every
/// seven bits of SPI.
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
