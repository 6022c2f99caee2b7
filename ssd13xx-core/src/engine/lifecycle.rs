//! What the controller will obey, as a state machine. docs/architecture.md has its diagram.

use super::scope::Scope;
use crate::{Error, command::Effect};

/// The state, which only the transitions below can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lifecycle(Phase);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    /// Never started, powered off, or in the middle of a reset pulse.
    Off,
    /// A reset pulse has ended, and nothing has been sent since.
    Reset,
    /// Start-up is under way, or was cut short.
    Starting,
    /// Every register is as the driver left it.
    Running(Conditions),
    /// A fragile call is under way, or was cut short.
    Busy(Conditions),
    /// The regulator is off, so RAM cannot be reached.
    DeepSleep,
}

/// What sets a running controller apart from one that has just been started.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Conditions {
    locked: bool,
    scrolling: bool,
    /// An earlier driver started it, and may have left it in deep sleep.
    attached: bool,
}

const PLAIN: Conditions = Conditions {
    locked: false,
    scrolling: false,
    attached: false,
};

impl Lifecycle {
    pub const OFF: Self = Self(Phase::Off);

    /// Refuses a call that the controller would not obey.
    pub const fn admit(self, scope: Scope) -> Result<(), Error> {
        match (self.0, scope) {
            (_, Scope::Start | Scope::Stop) | (Phase::Busy(_), Scope::Heal) => Ok(()),
            (Phase::Off | Phase::Reset | Phase::Starting | Phase::Busy(_), _) => {
                Err(Error::NeedsInit)
            }
            (Phase::DeepSleep, _) => Err(Error::DeepSleep),
            (Phase::Running(_), Scope::Command(Effect::Unlock)) => Ok(()),
            (Phase::Running(Conditions { locked: true, .. }), _) => Err(Error::Locked),
            (
                Phase::Running(Conditions {
                    scrolling: true, ..
                }),
                _,
            ) if scope.needs_still_ram() => Err(Error::Scrolling),
            (Phase::Running(_), _) => Ok(()),
        }
    }

    pub const fn is_running(self) -> bool {
        matches!(self.0, Phase::Running(_))
    }

    pub const fn is_locked(self) -> bool {
        matches!(self.0, Phase::Running(Conditions { locked: true, .. }))
    }

    pub const fn is_fresh_from_reset(self) -> bool {
        matches!(self.0, Phase::Reset)
    }

    pub const fn is_starting(self) -> bool {
        matches!(self.0, Phase::Starting)
    }

    /// Whether a forceful call finds a picture that it must not switch off.
    pub const fn is_busy(self) -> bool {
        matches!(self.0, Phase::Busy(_))
    }

    pub const fn may_be_deep_asleep(self) -> bool {
        match self.0 {
            Phase::Running(conditions) => {
                conditions.attached && !conditions.locked && !conditions.scrolling
            }
            phase => matches!(phase, Phase::DeepSleep),
        }
    }

    pub const fn is_deep_asleep(self) -> bool {
        matches!(self.0, Phase::DeepSleep)
    }

    /// The reset pin is about to fall, or the supply to go.
    pub const fn switch_off(&mut self) {
        self.0 = Phase::Off;
    }

    /// The reset pulse has ended.
    pub const fn leave_reset(&mut self) {
        self.0 = Phase::Reset;
    }

    /// Start-up begins, or goes on to its next call.
    pub const fn start(&mut self) {
        self.0 = Phase::Starting;
    }

    /// The user says that the controller is running.
    pub const fn attach(&mut self) {
        self.0 = Phase::Running(Conditions {
            attached: true,
            ..PLAIN
        });
    }

    /// A call begins that heals the controller, or ends a deep sleep.
    pub const fn rouse(&mut self) {
        self.0 = Phase::Busy(PLAIN);
    }

    /// Bytes of a call of `scope` are about to go out.
    pub const fn send(&mut self, scope: Scope) {
        self.0 = match self.0 {
            Phase::Running(conditions) if scope.is_fragile() => Phase::Busy(conditions),
            Phase::Reset => Phase::Off,
            phase => phase,
        };
    }

    /// Every byte of a call has arrived.
    pub const fn finish(&mut self) {
        self.0 = match self.0 {
            Phase::Starting => Phase::Running(PLAIN),
            Phase::Busy(conditions) => Phase::Running(conditions),
            phase => phase,
        };
    }

    /// A command with `effect` has arrived.
    pub const fn apply(&mut self, effect: Effect) {
        let Phase::Running(conditions) = &mut self.0 else {
            debug_assert!(false, "only a running controller is sent commands");
            return;
        };
        match effect {
            Effect::Lock => conditions.locked = true,
            Effect::Unlock => conditions.locked = false,
            Effect::StartScroll => conditions.scrolling = true,
            Effect::StopScroll => conditions.scrolling = false,
            Effect::DeepSleep => self.0 = Phase::DeepSleep,
            _ => {}
        }
    }
}
