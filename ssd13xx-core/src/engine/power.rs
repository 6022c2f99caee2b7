//! Starting, sleeping, waking and switching off: what each sends, and when its pin moves.

use super::{
    pending::{Item, Pending},
    scope::Scope,
    state::State,
};
use crate::{controller::Controller, format::Format};

/// Each `plan_` method makes its work pending, and returns the scope of the call that does it.
impl<C: Controller, F: Format> State<C, F> {
    pub const fn plan_init(&mut self) -> Scope {
        // A parallel bus that was cut short can latch one more byte, even after a reset.
        let is_clean = self.lifecycle.is_fresh_from_reset() && !self.pending.has(Item::Resync);
        let (recovery, waited_us) = match is_clean {
            true => (Pending::NONE, C::BEFORE_RESET_US),
            false if F::CELL_BYTES > 1 => (self.rough_start().plus(Pending::HALF_PIXEL), 0),
            false => (self.rough_start(), 0),
        };
        self.lifecycle.start();
        self.set_inverted(self.inverted);
        self.display_on = true;
        self.supply_wait_us = C::BEFORE_COMMANDS_US.saturating_sub(waited_us);
        self.pending = Pending::START_UP.plus(recovery);
        Scope::Start
    }

    /// There is no call in deep sleep, when the display is off already.
    pub const fn plan_sleep(&mut self) -> Option<Scope> {
        if self.lifecycle.is_deep_asleep() {
            return None;
        }
        self.set_display_on(false);
        Some(Scope::Settings)
    }

    pub const fn plan_wake(&mut self) -> Scope {
        self.set_display_on(true);
        if !self.lifecycle.is_deep_asleep() {
            return Scope::Settings;
        }
        self.lifecycle.rouse();
        self.pending.insert(Item::Rouse);
        Scope::Start
    }

    /// As `plan_sleep`, even if the controller must first be made to obey.
    const fn plan_forced_sleep(&mut self) -> Option<Scope> {
        let obeys = self.lifecycle.is_running() && !self.lifecycle.is_locked();
        match self.plan_sleep() {
            Some(_) if !obeys => {
                self.lifecycle.switch_off();
                self.pending = self.rough_start();
                Some(Scope::Stop)
            }
            scope => scope,
        }
    }

    /// What makes a controller in any state obey.
    const fn rough_start(&self) -> Pending {
        self.pending
            .within(Pending::NONE.with(Item::Drain))
            .with(Item::Resync)
            .with(Item::Rouse)
    }

    /// Takes the controller to be started and showing a picture.
    pub const fn attach(&mut self) {
        self.lifecycle.attach();
        self.display_on = true;
        let kept = Pending::SETTINGS.without(Item::Power);
        self.pending = self.pending.within(kept).plus(Pending::GEOMETRY);
    }
}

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
    scope: Scope::Start,
    is_vital: true,
};

/// A power sequence that moves a pin.
pub trait Sequence {
    /// Step `number`, counted from 0, or `None` after the last. The steps before it are done.
    fn step<C: Controller, F: Format>(number: u8, state: &mut State<C, F>) -> Option<Step>;
}

pub struct ResetPulse;

impl Sequence for ResetPulse {
    fn step<C: Controller, F: Format>(number: u8, state: &mut State<C, F>) -> Option<Step> {
        state.lifecycle.switch_off();
        let (high, wait_us) = match number {
            0 => (true, C::BEFORE_RESET_US),
            1 => (false, C::RESET_US),
            2 => (true, C::RESET_US),
            _ => {
                state.lifecycle.leave_reset();
                return None;
            }
        };
        Some(Step::Pin { high, wait_us })
    }
}

/// Start-up in the dark, then VCC, then light. [`State::plan_init`] comes first.
pub struct PowerOn;

impl Sequence for PowerOn {
    fn step<C: Controller, F: Format>(number: u8, state: &mut State<C, F>) -> Option<Step> {
        Some(match number {
            0 => {
                state.set_display_on(false);
                START
            }
            1 => {
                state.lifecycle.start();
                Step::Pin {
                    high: true,
                    wait_us: C::VCC_ON_US,
                }
            }
            2 => {
                state.set_display_on(true);
                START
            }
            _ => return None,
        })
    }
}

/// Dark, then no VCC, whether or not the bus works.
pub struct PowerOff;

impl Sequence for PowerOff {
    fn step<C: Controller, F: Format>(number: u8, state: &mut State<C, F>) -> Option<Step> {
        Some(match number {
            0 => match state.plan_forced_sleep() {
                Some(scope) => Step::Call {
                    scope,
                    is_vital: false,
                },
                None => Step::Nothing,
            },
            1 => {
                state.lifecycle.switch_off();
                Step::Pin {
                    high: false,
                    wait_us: C::VCC_OFF_US,
                }
            }
            _ => return None,
        })
    }
}
