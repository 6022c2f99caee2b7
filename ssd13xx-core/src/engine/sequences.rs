//! The power sequences that move a pin, as steps for a front end to take.

use super::{progress::wait_slice, scope::Scope, state::State};
use crate::{controller::Controller, format::Format};

/// What a front end does for one step of a [`Sequence`].
pub enum Step {
    /// Makes a call, whose job is a flush if `scope` has a job. If it fails and is not vital, the
    /// error is returned after the last step.
    Call { scope: Scope, is_vital: bool },
    /// Sets the pin, and then waits.
    Pin { high: bool, wait_us: u32 },
}

const START: Step = Step::Call {
    scope: Scope::START,
    is_vital: true,
};

/// A power sequence that moves a pin. Its default is its beginning.
pub trait Sequence: Default {
    /// The next step, or `None` after the last. Ask only once the previous one is done.
    fn next<C: Controller, F: Format>(&mut self, state: &mut State<C, F>) -> Option<Step>;
}

#[derive(Default)]
pub enum ResetPulse {
    #[default]
    Settle,
    Fall,
    Rise,
    Done,
}

impl Sequence for ResetPulse {
    fn next<C: Controller, F: Format>(&mut self, state: &mut State<C, F>) -> Option<Step> {
        // A cut anywhere in the pulse leaves the controller off.
        state.lifecycle.switch_off();
        let (high, wait_us, next) = match self {
            Self::Settle => (true, C::BEFORE_RESET_US, Self::Fall),
            Self::Fall => (false, C::RESET_US, Self::Rise),
            Self::Rise => (true, C::RESET_US, Self::Done),
            Self::Done => {
                state.lifecycle.leave_reset();
                return None;
            }
        };
        *self = next;
        Some(Step::Pin { high, wait_us })
    }
}

/// Start-up in the dark, then VCC, then light. [`State::plan_init`] comes first. A retry keeps the
/// waiting that is done, and leaves alone a glass that is lighting up.
#[derive(Default)]
pub enum PowerOn {
    #[default]
    StartDark,
    RaiseVcc,
    /// VCC is rising, and the last step waited this many microseconds for it.
    Rising(u32),
    Done,
}

impl PowerOn {
    /// Holds VCC high for the next slice of its wait.
    fn rise<C: Controller, F>(&mut self, state: &State<C, F>) -> Step {
        let left_us = state.lifecycle.vcc_wait_left(C::VCC_ON_US);
        let wait_us = wait_slice(left_us, state.lifecycle.is_retrying());
        *self = Self::Rising(wait_us);
        Step::Pin {
            high: true,
            wait_us,
        }
    }
}

impl Sequence for PowerOn {
    fn next<C: Controller, F: Format>(&mut self, state: &mut State<C, F>) -> Option<Step> {
        match *self {
            // The call will be refused, so nothing else may change.
            Self::StartDark if state.has_fault() => {
                *self = Self::Done;
                Some(START)
            }
            // An earlier attempt was cut in its wait for light, so the display is on and must stay
            // on: skip the start in the dark. `init` and `power_on` share their attempts.
            //   After `power_on`, VCC has risen already, and this step waits 0 µs.
            //   After `init`, which moves no pin, it raises VCC and takes the whole wait.
            // Either way, the last call ends the wait for light.
            Self::StartDark if state.is_lighting_up() => Some(self.rise(state)),
            Self::StartDark => {
                state.lifecycle.await_vcc();
                state.set_display_on(false);
                *self = Self::RaiseVcc;
                Some(START)
            }
            Self::RaiseVcc => Some(self.rise(state)),
            Self::Rising(waited_us) => {
                state.lifecycle.pass_vcc_wait(waited_us, C::VCC_ON_US);
                if state.lifecycle.vcc_wait_left(C::VCC_ON_US) > 0 {
                    return Some(self.rise(state));
                }
                // Switching it on again would restart the wait for light.
                if !state.is_lighting_up() {
                    state.set_display_on(!state.starts_dark);
                }
                *self = Self::Done;
                // The rest of start-up has been struck off and the picture has been flushed, so
                // only the switch and the wait for light are left.
                Some(START)
            }
            Self::Done => None,
        }
    }
}

/// Dark, then no VCC, whether or not the bus works.
#[derive(Default)]
pub enum PowerOff {
    #[default]
    Darken,
    DropVcc,
    Done,
}

impl PowerOff {
    const fn drop_vcc<C: Controller, F>(&mut self, state: &mut State<C, F>) -> Step {
        *self = Self::Done;
        state.lifecycle.switch_off();
        Step::Pin {
            high: false,
            wait_us: C::VCC_OFF_US,
        }
    }
}

impl Sequence for PowerOff {
    fn next<C: Controller, F: Format>(&mut self, state: &mut State<C, F>) -> Option<Step> {
        match self {
            Self::Darken => {
                *self = Self::DropVcc;
                let Some(scope) = state.plan_forced_sleep() else {
                    return Some(self.drop_vcc(state));
                };
                let is_vital = false;
                Some(Step::Call { scope, is_vital })
            }
            Self::DropVcc => Some(self.drop_vcc(state)),
            Self::Done => None,
        }
    }
}
