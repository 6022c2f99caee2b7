//! The order in which the pins move. The caller does the waiting, blocking or async.

use core::mem;

use display_interface::DisplayError;
use embedded_hal::digital::{OutputPin, PinState};

use super::super::Kind;
use super::access::Access;
use super::pins::{ControlPins, Direction};

/// What a call does after its current wait.
#[derive(Clone, Copy)]
pub(super) enum Phase {
    Start,
    RecoverCs,
    RecoverStrobes,
    SetUp,
    Select,
    BeginStrobe,
    EndStrobe,
}

pub(super) struct Port<BUS, PINS> {
    lines: BUS,
    pins: PINS,
    /// Whether CS and the strobes are known to be inactive.
    idle: bool,
}

impl<BUS, PINS> Port<BUS, PINS> {
    pub(super) const fn new(lines: BUS, pins: PINS) -> Self {
        Self {
            lines,
            pins,
            idle: false,
        }
    }

    pub(super) fn release(self) -> (BUS, PINS) {
        (self.lines, self.pins)
    }
}

impl<BUS, PINS: ControlPins> Port<BUS, PINS> {
    /// Moves pins until a wait is due, and returns it in nanoseconds; `None` ends the call.
    pub(super) fn step<A: Access<BUS>>(
        &mut self,
        phase: &mut Phase,
        access: &mut A,
    ) -> Result<Option<u32>, DisplayError> {
        let (wait_ns, next) = loop {
            match *phase {
                Phase::Start => {
                    if mem::take(&mut self.idle) {
                        *phase = Phase::SetUp;
                    } else {
                        // An interrupted pulse may yet be latched, so it gets its full width.
                        break (PINS::READ_PULSE_NS, Phase::RecoverCs);
                    }
                }
                // CS goes first, as the end of a strobe would latch on every controller. The
                // SSD1331 and SSD0332 latch on this edge too if WR is low, so the data lines and
                // D/C stay as they are until both have risen.
                Phase::RecoverCs => {
                    self.set_cs(PinState::High)?;
                    break (PINS::REST_NS, Phase::RecoverStrobes);
                }
                Phase::RecoverStrobes => {
                    self.pins.end_strobes()?;
                    break (PINS::REST_NS, Phase::SetUp);
                }
                Phase::SetUp if access.has_cycles_left() => {
                    access.before_select(&mut self.lines)?;
                    self.pins.set_direction(A::DIRECTION)?;
                    self.set_dc(access.kind())?;
                    break (PINS::REST_NS, Phase::Select);
                }
                Phase::SetUp => return self.finish(access),
                Phase::Select => {
                    self.set_cs(PinState::Low)?;
                    *phase = Phase::BeginStrobe;
                }
                Phase::BeginStrobe if access.has_cycles_left() => {
                    // The word goes first, so a failing line never leaves half of one to latch.
                    access.before_strobe(&mut self.lines)?;
                    self.pins.set_strobe(A::DIRECTION, true)?;
                    break match A::DIRECTION {
                        Direction::Write => (PINS::WRITE_PULSE_NS, Phase::EndStrobe),
                        Direction::Read => (PINS::READ_PULSE_NS, Phase::EndStrobe),
                    };
                }
                Phase::BeginStrobe => {
                    self.set_cs(PinState::High)?;
                    return self.finish(access);
                }
                Phase::EndStrobe => {
                    access.during_strobe(&mut self.lines)?;
                    self.pins.set_strobe(A::DIRECTION, false)?;
                    break (PINS::REST_NS, Phase::BeginStrobe);
                }
            }
        };
        *phase = next;
        Ok(Some(wait_ns))
    }

    fn finish(&mut self, access: &impl Access<BUS>) -> Result<Option<u32>, DisplayError> {
        self.idle = true;
        access.outcome().map(|()| None)
    }

    fn set_cs(&mut self, level: PinState) -> Result<(), DisplayError> {
        let cs = self.pins.cs();
        cs.set_state(level).map_err(|_| DisplayError::CSError)
    }

    fn set_dc(&mut self, kind: Kind) -> Result<(), DisplayError> {
        let level = match kind {
            Kind::Command => PinState::Low,
            Kind::Data => PinState::High,
        };
        let dc = self.pins.dc();
        dc.set_state(level).map_err(|_| DisplayError::DCError)
    }
}
