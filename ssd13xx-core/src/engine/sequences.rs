//! The power sequences that move a pin, as steps for a front end to take.

use super::{progress::wait_slice, scope::Scope, state::State};
use crate::{controller::Controller, format::Format};

/// What a front end does for one step of a [`Sequence`].
pub enum Step {
    /// Makes a call. If it fails and is not vital, the error is returned after the last step.
    Call {
        scope: Scope,
        is_vital: bool,
    },
    /// Sets the pin, and then waits.
    Pin {
        high: bool,
        wait_us: u32,
    },
    Nothing,
}

const START: Step = Step::Call {
    scope: Scope::START,
    is_vital: true,
};

/// A power sequence that moves a pin. Its default is its beginning.
pub trait Sequence: Default {
    /// The next step, or `None` after the last. Ask only once the last is done.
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
        state.lifecycle.switch_off();
        let (high, wait_us);
        (high, wait_us, *self) = match self {
            Self::Settle => (true, C::BEFORE_RESET_US, Self::Fall),
            Self::Fall => (false, C::RESET_US, Self::Rise),
            Self::Rise => (true, C::RESET_US, Self::Done),
            Self::Done => {
                state.lifecycle.leave_reset();
                return None;
            }
        };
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
    /// VCC is rising, and the last step waited so many microseconds for it.
    Rising(u32),
    Done,
}

impl Sequence for PowerOn {
    fn next<C: Controller, F: Format>(&mut self, state: &mut State<C, F>) -> Option<Step> {
        if let Self::Rising(waited_us) = self {
            state.vcc_waited_us += *waited_us;
        }
        let left_us = C::VCC_ON_US.saturating_sub(state.vcc_waited_us);
        let step;
        (step, *self) = match self {
            Self::StartDark if state.is_lighting_up() => (Step::Nothing, Self::RaiseVcc),
            Self::StartDark => {
                state.set_display_on(false);
                (START, Self::RaiseVcc)
            }
            Self::Rising(_) if left_us == 0 => {
                if !state.is_lighting_up() {
                    state.set_display_on(!state.starts_dark);
                }
                (START, Self::Done)
            }
            Self::RaiseVcc | Self::Rising(_) => {
                state.lifecycle.start();
                let (high, wait_us) = (true, wait_slice(left_us, state.is_retrying()));
                (Step::Pin { high, wait_us }, Self::Rising(wait_us))
            }
            Self::Done => return None,
        };
        Some(step)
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

impl Sequence for PowerOff {
    fn next<C: Controller, F: Format>(&mut self, state: &mut State<C, F>) -> Option<Step> {
        let step;
        (step, *self) = match self {
            Self::Darken => {
                let is_vital = false;
                let call = |scope| Step::Call { scope, is_vital };
                let step = state.plan_forced_sleep().map_or(Step::Nothing, call);
                (step, Self::DropVcc)
            }
            Self::DropVcc => {
                state.lifecycle.switch_off();
                let (high, wait_us) = (false, C::VCC_OFF_US);
                (Step::Pin { high, wait_us }, Self::Done)
            }
            Self::Done => return None,
        };
        Some(step)
    }
}
