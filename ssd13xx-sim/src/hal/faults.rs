//! Asking for faults, and for the ways of real HALs.

use crate::{HalLimits, Simulator, Yielding, faults::Countdown};

/// Faults. Each fires once, on any bus; [`command`](Self::command) and [`data`](Self::data) are
/// immune.
impl Simulator {
    /// Lets `count` more command or data bytes reach the panel, then fails the transfer that
    /// carries the next with [`Error::Injected`](crate::Error::Injected). On a parallel bus, the
    /// pin write that would start the strobe fails.
    pub fn fail_after_bytes(&self, count: usize) {
        self.board().faults.bus_failure = Countdown(Some(count));
    }

    /// Lets `count` more writes to any [`Pin`](crate::Pin) succeed, then fails one. The pin keeps
    /// its level.
    pub fn fail_after_pin_writes(&self, count: usize) {
        self.board().faults.pin_failure = Countdown(Some(count));
    }

    /// Lets `count` more data bytes through, then loses one without an error. A 16-bit bus loses
    /// the whole word.
    pub fn lose_data_byte_after(&self, count: usize) {
        self.board().faults.lost_data_byte = Countdown(Some(count));
    }

    /// Whether a fault has yet to fire. A test that fails at every byte in turn is done when this
    /// is still true after the operation.
    pub fn fault_pending(&self) -> bool {
        let faults = &self.board().faults;
        [
            faults.bus_failure,
            faults.pin_failure,
            faults.lost_data_byte,
        ]
        .iter()
        .any(|fault| fault.0.is_some())
    }

    /// Cancels the faults that have yet to fire.
    pub fn clear_faults(&self) {
        let faults = &mut self.board().faults;
        faults.bus_failure = Countdown(None);
        faults.pin_failure = Countdown(None);
        faults.lost_data_byte = Countdown(None);
    }

    /// Makes SPI and I²C behave as a real HAL's would. A refusal is both an error and a violation.
    pub fn set_hal_limits(&self, limits: HalLimits) {
        self.board().limits = limits;
    }

    /// How many bytes the MCU's peripheral has yet to send. They go out as virtual time passes.
    pub fn bytes_in_flight(&self) -> usize {
        self.board().peripheral.bytes_in_flight()
    }

    /// Chooses where async buses, delays and FR waits return `Pending`.
    pub fn set_yielding(&self, yielding: Yielding) {
        self.board().faults.yielding = yielding;
    }

    /// Makes a dropped SPI future leave CS# low, as embedded-hal-bus does, so that part of a 3-wire
    /// word survives into the next transaction, and bytes in flight reach the chip. Off at first.
    /// It has no say over an [`SpiBus`](crate::SpiBus), whose chip selects are pins.
    pub fn set_cancel_keeps_selected(&self, enabled: bool) {
        self.board().faults.cancel_keeps_selected = enabled;
    }
}
