//! Starting, healing, sleeping, waking and switching off: what each sends.

use super::{
    pending::{Item, Pending},
    progress::Progress,
    scope::{Needs, Scope},
    state::State,
};
use crate::{Error, controller::Controller, format::Format};

/// Each `plan_` method makes its work pending, for a call to send.
impl<C: Controller, F: Format> State<C, F> {
    /// Plans a call of [`Scope::START`], and says whether it starts over, with black RAM. It does
    /// not if it resumes an earlier attempt, or will be refused.
    pub const fn plan_init(&mut self) -> bool {
        // The call will be refused, and a controller that is running stays so.
        if self.has_fault() {
            return false;
        }
        // A bus that fails before the first registers are set may have no module on it yet.
        let has_yet_to_configure = self.pending.has(Item::Configure);
        if self.lifecycle.has_bus_failed() && has_yet_to_configure {
            self.lifecycle.abandon_start_up();
        }
        // A parallel bus that was cut short can latch one more byte, even after a reset.
        let was_cut = self.pending.has(Item::Resync);
        let follows_clean_reset = self.lifecycle.is_fresh_from_reset() && !was_cut;
        self.lifecycle.start();
        if self.is_lighting_up() {
            return false;
        }

        let starts_over = !self.lifecycle.is_resuming();
        let mut items = Pending::START_UP;
        if starts_over {
            self.progress = Progress::at_start_up::<C>(follows_clean_reset);
        } else {
            let done = Pending::LONG_STEPS.minus(self.pending);
            items = items.minus(done);
        }
        // Without a clean reset, the controller may be in the middle of a write, a command or a
        // pixel. (`Rouse` is sent in any case, as part of `START_UP`.)
        //
        // This scope's `Resync` sends no window, and its fillers may spoil one that was cut. Still,
        // no `RepairWindow` is needed. Only `Blank` and the flush set windows during start-up, and
        // whichever was cut is still owed, so it sets its window again.
        if !follows_clean_reset {
            items = items.plus(self.items_to_obey()).plus(Self::HALF_PIXEL);
        }
        self.reset_display_mode();
        self.display_on = !self.starts_dark;
        self.pending = items;
        starts_over
    }

    /// Whether start-up resumes after a cut in its wait for light. The display is then on, and must
    /// not be switched off again.
    ///
    /// There is no need to test `display_on`. After switching off, `LightWait` is 0 µs, which a
    /// display does not await, so no cut can leave it as the only pending item.
    pub(super) const fn is_lighting_up(&self) -> bool {
        self.lifecycle.is_resuming() && self.pending.is_only(Item::LightWait)
    }

    /// Plans a call of [`Scope::HEAL`]. `bus_chips` is how many controllers the bus reaches.
    pub fn plan_heal(&mut self, bus_chips: usize) -> Result<(), Error> {
        // `HEAL` needs nothing of the controller, so this checks only the configuration.
        self.admit(Scope::HEAL, bus_chips)?;
        // It mends a call that was cut short. But it refuses a controller that was stopped, locked
        // or set scrolling, since it would undo that.
        if !self.lifecycle.is_busy() {
            self.lifecycle.admit(Needs::StillRam)?;
        }

        if self.lifecycle.has_bus_failed() {
            // The module may just have been plugged in again.
            self.progress.wait_us = C::BEFORE_COMMANDS_US;
            self.pending.insert(Item::SupplyWait);
        }
        // Keep an earlier `heal`'s count of rows, or frequent ones would keep the display dark.
        if !self.lifecycle.awaits_picture() {
            self.ledger.begin_waiting();
        }
        self.lifecycle.heal();
        self.reset_display_mode();
        // The controller may have reset itself, and so be off. The call that ends the picture
        // sends `Power`, and does not wait for light, since the glass is usually lit already.
        self.pending = self.pending.plus(Pending::HEALING).with(Item::Power);
        Ok(())
    }

    /// There is no call in deep sleep, when the display is off already.
    pub const fn plan_sleep(&mut self) -> Option<Scope> {
        if self.lifecycle.is_deep_asleep() {
            return None;
        }
        self.set_display_on(false);
        Some(Scope::SETTINGS)
    }

    /// Plans switching the display on. The caller flushes if the scope has a job.
    ///
    /// - From what may be deep sleep it is `START`, which can send `Rouse` in any state, and then
    ///   the picture. Nothing else of start-up is pending.
    /// - After `heal` it is `DRAW`, since the picture must arrive before the glass lights.
    /// - Otherwise it is `SETTINGS`, which needs no picture.
    pub fn plan_wake(&mut self) -> Scope {
        self.set_display_on(true);
        // A call that will be refused must not leave the controller taken for busy.
        if self.lifecycle.may_be_deep_asleep() && !self.has_fault() {
            self.lifecycle.rouse();
            self.pending.insert(Item::Rouse);
            // A `Resync` of this scope sends no window.
            if self.pending.has(Item::Resync) {
                self.pending.insert(Item::RepairWindow);
            }
            return Scope::START;
        }
        if self.lifecycle.admit(Needs::StillRam) == Err(Error::Scrolling) {
            // No picture can be sent now, and what scrolls is the user's to show.
            self.lifecycle.stop_awaiting_picture();
        }
        match self.lifecycle.awaits_picture() {
            true => Scope::DRAW,
            false => Scope::SETTINGS,
        }
    }

    /// As `plan_sleep`, even if the controller must first be made to obey, or other calls are refused.
    pub(super) const fn plan_forced_sleep(&mut self) -> Option<Scope> {
        let obeys = self.lifecycle.is_running() && !self.lifecycle.is_locked() && !self.has_fault();
        match self.plan_sleep() {
            Some(_) if !obeys => {
                // This call sends no `Power`. A controller that counts as off has no picture to
                // keep, so `Resync` and `Rouse` themselves switch the display off.
                self.lifecycle.switch_off();
                self.pending = self.items_to_obey();
                Some(Scope::STOP)
            }
            scope => scope,
        }
    }

    /// What makes a controller in any state obey.
    const fn items_to_obey(&self) -> Pending {
        self.pending
            .within(Pending::NONE.with(Item::Drain))
            .with(Item::Resync)
            .with(Item::Rouse)
    }

    /// Takes the controller to be started and showing a picture.
    pub const fn attach(&mut self) {
        self.lifecycle.attach();
        self.display_on = true;
        // Settings and repairs are still owed. Start-up and the switch are taken to be done.
        let kept = Pending::SETTINGS.minus(Pending::SWITCH);
        self.pending = self.pending.within(kept);
        self.note_new_geometry();
    }
}
