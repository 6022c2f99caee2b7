//! What the controller will obey, as a state machine. docs/architecture.md has its diagram.

use super::scope::{Needs, Scope};
use crate::{Error, command::Effect};

/// The state, which only the transitions below can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lifecycle {
    phase: Phase,
    /// These three count only while it is running, and last through a call that makes it busy.
    locked: bool,
    scrolling: bool,
    /// An earlier driver started it, and may have left it in deep sleep.
    attached: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    /// Never started, powered off, or in the middle of a reset pulse.
    Off,
    /// A reset pulse has ended, and nothing has been sent since.
    Reset,
    /// Start-up is under way, or was cut short.
    Starting,
    /// A fragile call is under way, or was cut short.
    Busy,
    /// Every register is as the driver left it.
    Running,
    /// The regulator is off, so RAM cannot be reached.
    DeepSleep,
}

impl Lifecycle {
    pub const OFF: Self = Self::plain(Phase::Off);

    const fn plain(phase: Phase) -> Self {
        Self {
            phase,
            locked: false,
            scrolling: false,
            attached: false,
        }
    }

    /// Refuses a call that the controller would not obey.
    pub fn admit(&self, needs: Needs) -> Result<(), Error> {
        match self.phase {
            _ if needs == Needs::Nothing => Ok(()),
            Phase::Off | Phase::Reset | Phase::Starting | Phase::Busy => Err(Error::NeedsInit),
            Phase::DeepSleep => Err(Error::DeepSleep),
            Phase::Running if self.locked && needs >= Needs::Unlocked => Err(Error::Locked),
            Phase::Running if self.scrolling && needs >= Needs::StillRam => Err(Error::Scrolling),
            Phase::Running => Ok(()),
        }
    }

    pub const fn is_running(&self) -> bool {
        matches!(self.phase, Phase::Running)
    }

    pub const fn is_locked(&self) -> bool {
        self.is_running() && self.locked
    }

    pub const fn is_fresh_from_reset(&self) -> bool {
        matches!(self.phase, Phase::Reset)
    }

    pub const fn is_starting(&self) -> bool {
        matches!(self.phase, Phase::Starting)
    }

    pub const fn is_busy(&self) -> bool {
        matches!(self.phase, Phase::Busy)
    }

    pub const fn is_deep_asleep(&self) -> bool {
        matches!(self.phase, Phase::DeepSleep)
    }

    pub const fn may_be_deep_asleep(&self) -> bool {
        self.is_deep_asleep()
            || self.is_running() && self.attached && !self.locked && !self.scrolling
    }

    /// The reset pin is about to fall, or the supply to go.
    pub const fn switch_off(&mut self) {
        self.phase = Phase::Off;
    }

    /// The reset pulse has ended.
    pub const fn leave_reset(&mut self) {
        self.phase = Phase::Reset;
    }

    /// Start-up begins, or goes on to its next call.
    pub const fn start(&mut self) {
        *self = Self::plain(Phase::Starting);
    }

    /// The user says that the controller is running.
    pub const fn attach(&mut self) {
        *self = Self {
            attached: true,
            ..Self::plain(Phase::Running)
        };
    }

    /// A call begins that heals the controller, or ends a deep sleep.
    pub const fn rouse(&mut self) {
        *self = Self::plain(Phase::Busy);
    }

    /// Bytes of a call of `scope` are about to go out.
    pub const fn send(&mut self, scope: Scope) {
        match self.phase {
            Phase::Running if scope.is_fragile => self.phase = Phase::Busy,
            Phase::Reset => self.phase = Phase::Off,
            _ => {}
        }
    }

    /// Every byte of a call has arrived.
    pub const fn finish(&mut self) {
        if let Phase::Starting | Phase::Busy = self.phase {
            self.phase = Phase::Running;
        }
    }

    /// A command with `effect` has arrived.
    pub const fn apply(&mut self, effect: Effect) {
        debug_assert!(
            self.is_running(),
            "only a running controller is sent commands"
        );
        match effect {
            Effect::Lock => self.locked = true,
            Effect::Unlock => self.locked = false,
            Effect::StartScroll => self.scrolling = true,
            Effect::StopScroll => self.scrolling = false,
            Effect::DeepSleep => self.phase = Phase::DeepSleep,
            Effect::None
            | Effect::Geometry
            | Effect::Mode(_)
            | Effect::Data
            | Effect::ScrollSetup => {}
        }
    }
}

#[cfg(test)]
mod tests;
