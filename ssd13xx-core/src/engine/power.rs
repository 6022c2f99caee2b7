//! Starting, healing, sleeping, waking and switching off: what each sends.

use super::{
    pending::{Item, Pending},
    progress::Progress,
    scope::Scope,
    state::State,
};
use crate::{Error, controller::Controller, format::Format};

/// Each `plan_` method makes its work pending, for a call to send.
impl<C: Controller, F: Format> State<C, F> {
    /// Plans a call of [`Scope::START`], and says whether it begins afresh, with black RAM.
    ///
    /// The first try and the first retry do, since the module may have lost power. Later ones write
    /// the registers again, and keep the waiting, blanking and flushing that are done, so that a
    /// bus which fails again and again still gets through.
    pub const fn plan_init(&mut self) -> bool {
        let left = self.pending;
        // The bus failed within the first few commands, as it does with no module there.
        let was_absent = self.bus_failed && left.has(Item::Configure);
        self.retries = match self.lifecycle.is_starting() && !was_absent {
            true => self.retries.saturating_add(1),
            false => 0,
        };
        self.bus_failed = false;
        let is_fresh = self.retries < 2;
        if !is_fresh && self.is_lighting_up() {
            // The glass is lighting up, and must not be switched off again.
            self.pending.remove(Item::Resync);
            return false;
        }

        // A parallel bus that was cut short can latch one more byte, even after a reset.
        let is_clean = self.lifecycle.is_fresh_from_reset() && !left.has(Item::Resync);
        let (recovery, waited_us) = match is_clean {
            true => (Pending::NONE, C::BEFORE_RESET_US),
            false if F::CELL_BYTES > 1 => (self.rough_start().plus(Pending::HALF_PIXEL), 0),
            false => (self.rough_start(), 0),
        };
        let mut done = Pending::NONE;
        if is_fresh {
            self.vcc_waited_us = 0;
            self.progress = Progress {
                wait_us: C::BEFORE_COMMANDS_US.saturating_sub(waited_us),
                blanked_rows: 0,
            };
        } else {
            done = done.with(Item::SupplyWait).with(Item::Blank).minus(left);
        }
        self.lifecycle.start();
        self.set_inverted(self.inverted);
        self.display_on = !self.starts_dark;
        self.pending = Pending::START_UP.minus(done).plus(recovery);
        is_fresh
    }

    /// Whether the display has been switched on, and only the wait for light is left.
    pub(super) const fn is_lighting_up(&self) -> bool {
        self.pending.has(Item::LightWait) && !self.pending.has(Item::Power)
    }

    /// Refuses as a flush would, but for a fragile call that was cut short, which this mends. The
    /// display is switched on or off only after the next picture, since RAM may hold anything.
    pub fn plan_heal(&mut self, bus_chips: usize) -> Result<Scope, Error> {
        let is_cut = self.lifecycle.is_busy();
        self.admit(if is_cut { Scope::HEAL } else { Scope::DRAW }, bus_chips)?;
        if self.bus_failed && self.pending.has(Item::Resync) {
            // The module may just have been plugged in again.
            self.progress.wait_us = C::BEFORE_COMMANDS_US;
            self.pending.insert(Item::SupplyWait);
        }
        (self.bus_failed, self.retries) = (false, is_cut.into());
        // Only a lap after this call counts, unless an earlier one is still waiting for its own.
        self.has_lapped &= self.pending.has(Item::RepairPower);
        self.lifecycle.rouse();
        self.set_inverted(self.inverted);
        self.pending = self.pending.plus(Pending::HEALING).with(Item::RepairPower);
        Ok(Scope::HEAL)
    }

    /// There is no call in deep sleep, when the display is off already.
    pub const fn plan_sleep(&mut self) -> Option<Scope> {
        if self.lifecycle.is_deep_asleep() {
            return None;
        }
        self.set_display_on(false);
        Some(Scope::SETTINGS)
    }

    pub fn plan_wake(&mut self) -> Scope {
        self.set_display_on(true);
        if self.lifecycle.may_be_deep_asleep() {
            self.lifecycle.rouse();
            self.pending.insert(Item::Rouse);
            return Scope::START;
        }
        // After `heal`, RAM may hold anything until the picture has been sent.
        if self.pending.has(Item::RepairPower) && self.lifecycle.admit(Scope::DRAW.needs).is_ok() {
            return Scope::DRAW;
        }
        self.pending.remove(Item::RepairPower);
        Scope::SETTINGS
    }

    /// As `plan_sleep`, even if the controller must first be made to obey.
    pub(super) const fn plan_forced_sleep(&mut self) -> Option<Scope> {
        let obeys = self.lifecycle.is_running() && !self.lifecycle.is_locked();
        match self.plan_sleep() {
            Some(_) if !obeys => {
                self.lifecycle.switch_off();
                self.pending = self.rough_start();
                Some(Scope::STOP)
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
        let kept = Pending::SETTINGS.minus(Pending::SWITCH);
        self.pending = self.pending.within(kept);
        self.note_new_geometry();
    }
}
