//! What the controller will obey, as a state machine. docs/architecture.md has its diagram.

use super::scope::{Needs, Scope};
use crate::{Error, command::Effect};

/// The state, which only the transitions below can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lifecycle(Phase);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// With a tag of a whole word, and `bus_failed` first in each variant, the matches take less flash.
#[repr(u32)]
enum Phase {
    /// Never started, powered off, or in the middle of a reset pulse.
    Off,
    /// A reset pulse has ended, and nothing has been sent since.
    Reset,
    /// Start-up is under way, or was cut short. The number is the microseconds that its attempts
    /// have waited for VCC to rise, which only [`PowerOn`](super::PowerOn) does.
    Starting(StartUp, u32),
    /// It obeys, once any pending repairs have been sent.
    Running(Service),
    /// A fragile call is under way, or was cut short.
    Busy(Service),
    /// `heal` is under way, or was cut short.
    Healing {
        bus_failed: bool,
        /// Whether it follows a fragile call or a `heal` that was cut short.
        is_retry: bool,
    },
    /// The regulator is off, so RAM cannot be reached.
    DeepSleep,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
struct StartUp {
    bus_failed: bool,
    attempt: Attempt,
    /// Whether VCC has yet to rise, so that the end of a call is not the end of start-up.
    awaits_vcc: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Attempt {
    First,
    /// It begins afresh, since the module may have lost power.
    Second,
    /// It keeps the waiting, blanking and flushing that are done, so that a bus which fails again
    /// and again still gets through.
    Later,
}

/// What is known of a controller that has been started.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
struct Service {
    /// Whether the bus has returned an error since a call was last completed.
    bus_failed: bool,
    origin: Origin,
    is_locked: bool,
    is_scrolling: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Origin {
    /// This driver has set its registers, and sent its picture.
    Started,
    /// An earlier driver started it, and may have left it in deep sleep.
    Attached,
    /// `heal` has set its registers, and RAM may hold anything until the picture has arrived.
    Healed,
}

impl Service {
    const fn new(origin: Origin) -> Self {
        Self {
            bus_failed: false,
            origin,
            is_locked: false,
            is_scrolling: false,
        }
    }
}

/// The questions.
impl Lifecycle {
    /// Refuses a call that the controller would not obey.
    pub fn admit(&self, needs: Needs) -> Result<(), Error> {
        match self.0 {
            _ if needs == Needs::Nothing => Ok(()),
            Phase::Running(it) if it.is_locked && needs >= Needs::Unlocked => Err(Error::Locked),
            Phase::Running(it) if it.is_scrolling && needs >= Needs::StillRam => {
                Err(Error::Scrolling)
            }
            Phase::Running(_) => Ok(()),
            Phase::DeepSleep => Err(Error::DeepSleep),
            _ => Err(Error::NeedsInit),
        }
    }

    pub const fn is_running(&self) -> bool {
        matches!(self.0, Phase::Running(_))
    }

    pub const fn is_locked(&self) -> bool {
        matches!(self.0, Phase::Running(it) if it.is_locked)
    }

    pub const fn is_fresh_from_reset(&self) -> bool {
        matches!(self.0, Phase::Reset)
    }

    /// Whether a started controller, whose picture may be on show, is in a fragile call or `heal`.
    pub const fn is_busy(&self) -> bool {
        matches!(self.0, Phase::Busy(_) | Phase::Healing { .. })
    }

    /// Whether the call under way follows one that was cut short, and so takes its long steps in
    /// slices that a later one can keep.
    pub const fn is_retrying(&self) -> bool {
        match self.0 {
            Phase::Starting(it, _) => !matches!(it.attempt, Attempt::First),
            Phase::Healing { is_retry, .. } => is_retry,
            _ => false,
        }
    }

    /// Whether start-up goes on from where its last attempt stopped, as it does from the third.
    pub const fn is_resuming(&self) -> bool {
        matches!(self.0, Phase::Starting(it, _) if matches!(it.attempt, Attempt::Later))
    }

    /// What is left of the `rise_us` that start-up waits for VCC.
    pub const fn vcc_wait_left(&self, rise_us: u32) -> u32 {
        match self.0 {
            Phase::Starting(_, waited_us) => rise_us.saturating_sub(waited_us),
            _ => 0,
        }
    }

    /// Whether the bus has returned an error in the work that is still unfinished.
    pub const fn has_bus_failed(&self) -> bool {
        match self.0 {
            Phase::Starting(StartUp { bus_failed, .. }, _)
            | Phase::Running(Service { bus_failed, .. })
            | Phase::Busy(Service { bus_failed, .. })
            | Phase::Healing { bus_failed, .. } => bus_failed,
            Phase::Off | Phase::Reset | Phase::DeepSleep => false,
        }
    }

    /// Whether `heal` has begun, and its picture has not arrived.
    pub const fn awaits_picture(&self) -> bool {
        match self.0 {
            Phase::Running(it) | Phase::Busy(it) => matches!(it.origin, Origin::Healed),
            Phase::Healing { .. } => true,
            _ => false,
        }
    }

    pub const fn is_deep_asleep(&self) -> bool {
        matches!(self.0, Phase::DeepSleep)
    }

    pub const fn may_be_deep_asleep(&self) -> bool {
        match self.0 {
            // One that has since been locked or set scrolling is taken to be awake: rousing it
            // would undo that.
            Phase::Running(it) => {
                matches!(it.origin, Origin::Attached) && !it.is_locked && !it.is_scrolling
            }
            _ => self.is_deep_asleep(),
        }
    }
}

/// The transitions.
impl Lifecycle {
    pub const OFF: Self = Self(Phase::Off);

    /// The reset pin is about to fall, or the supply to go.
    pub const fn switch_off(&mut self) {
        self.0 = Phase::Off;
    }

    /// The reset pulse has ended.
    pub const fn leave_reset(&mut self) {
        self.0 = Phase::Reset;
    }

    /// An attempt at start-up begins.
    pub const fn start(&mut self) {
        let (attempt, vcc_waited_us) = match self.0 {
            Phase::Starting(last, waited_us) => match last.attempt {
                Attempt::First => (Attempt::Second, 0),
                Attempt::Second | Attempt::Later => (Attempt::Later, waited_us),
            },
            _ => (Attempt::First, 0),
        };
        let start_up = StartUp {
            bus_failed: false,
            attempt,
            awaits_vcc: false,
        };
        self.0 = Phase::Starting(start_up, vcc_waited_us);
    }

    /// What the attempts at start-up have done is of no more use, so the next is a first one.
    pub const fn abandon_start_up(&mut self) {
        if let Phase::Starting(..) = self.0 {
            self.0 = Phase::Off;
        }
    }

    /// This attempt at start-up will send everything with the display off, and then raise VCC.
    pub const fn await_vcc(&mut self) {
        if let Phase::Starting(it, _) = &mut self.0 {
            it.awaits_vcc = true;
        }
    }

    /// VCC has risen for `more_us` longer, of the `rise_us` that it needs. Once all of that has
    /// passed, `finish` can end start-up.
    pub const fn pass_vcc_wait(&mut self, more_us: u32, rise_us: u32) {
        if let Phase::Starting(it, waited_us) = &mut self.0 {
            *waited_us += more_us;
            it.awaits_vcc = *waited_us < rise_us;
        }
    }

    /// The user says that the controller is running.
    pub const fn attach(&mut self) {
        self.run(Origin::Attached);
    }

    const fn run(&mut self, origin: Origin) {
        self.0 = Phase::Running(Service::new(origin));
    }

    /// A call begins that ends a deep sleep.
    pub const fn rouse(&mut self) {
        self.0 = Phase::Busy(Service::new(Origin::Started));
    }

    /// `heal` begins.
    pub const fn heal(&mut self) {
        self.0 = Phase::Healing {
            bus_failed: false,
            is_retry: self.is_busy(),
        };
    }

    /// The picture that `heal` was waiting for has arrived, or cannot.
    pub const fn stop_awaiting_picture(&mut self) {
        if let Phase::Running(it) = &mut self.0
            && let Origin::Healed = it.origin
        {
            it.origin = Origin::Started;
        }
    }

    /// Bytes of a call of `scope` are about to go out.
    pub const fn send(&mut self, scope: Scope) {
        if let Phase::Running(it) = self.0
            && scope.is_fragile
        {
            self.0 = Phase::Busy(it);
        }
    }

    /// The bus has returned an error.
    pub const fn fail(&mut self) {
        match &mut self.0 {
            Phase::Starting(StartUp { bus_failed, .. }, _)
            | Phase::Running(Service { bus_failed, .. })
            | Phase::Busy(Service { bus_failed, .. })
            | Phase::Healing { bus_failed, .. } => *bus_failed = true,
            Phase::Off | Phase::Reset | Phase::DeepSleep => {}
        }
    }

    /// Every byte of a call has arrived.
    pub const fn finish(&mut self) {
        match self.0 {
            Phase::Starting(it, _) if !it.awaits_vcc => self.run(Origin::Started),
            Phase::Healing { .. } => self.run(Origin::Healed),
            Phase::Busy(it) => self.0 = Phase::Running(it),
            _ => {}
        }
        if let Phase::Running(it) = &mut self.0 {
            it.bus_failed = false;
        }
    }

    /// A command with `effect` has arrived.
    pub const fn apply(&mut self, effect: Effect) {
        let Phase::Running(it) = &mut self.0 else {
            debug_assert!(false, "only a running controller is sent commands");
            return;
        };
        match effect {
            Effect::Lock => it.is_locked = true,
            Effect::Unlock => it.is_locked = false,
            Effect::StartScroll => it.is_scrolling = true,
            Effect::StopScroll => it.is_scrolling = false,
            Effect::DeepSleep => self.0 = Phase::DeepSleep,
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
