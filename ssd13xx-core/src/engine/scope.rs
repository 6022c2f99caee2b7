//! The kinds of call.

use super::pending::{Item, Pending};
use crate::command::Effect;

/// What kind of call is being made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scope {
    /// The pending items that it sends.
    pub(super) sendable: Pending,
    pub(super) needs: Needs,
    /// Whether a cut can leave the controller in a state that the next call cannot repair.
    pub(super) is_fragile: bool,
}

/// What a call needs of the controller. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Needs {
    /// The call makes it obey, whatever its state.
    Nothing,
    /// It has been started, and is not in deep sleep.
    Running,
    Unlocked,
    /// It is not scrolling by itself.
    StillRam,
}

impl Scope {
    /// Sends pending settings, and no job.
    pub const SETTINGS: Self = Self::resumable(Pending::SETTINGS, Needs::Unlocked);
    /// Writes to RAM.
    pub const DRAW: Self = Self::resumable(Pending::ALL, Needs::StillRam);
    /// Writes to RAM, and may leave some of the picture for later.
    pub const DRAW_PART: Self =
        Self::resumable(Pending::ALL.minus(Pending::AFTER_PICTURE), Needs::StillRam);
    /// Has the controller write to RAM. It does not end the picture, so it leaves the start line to
    /// the next flush. It does send `SWITCH`, as `SETTINGS` does, to complete a `sleep` or `wake`
    /// that is still owed. The exception is switching on after `heal`: that must wait for the
    /// picture, so `Call::new` holds it back.
    pub const ACCELERATE: Self =
        Self::fragile(Pending::ALL.without(Item::StartLine), Needs::StillRam);
    /// Makes the controller obey, and restores its registers. The three items beside `HEALING` go
    /// only if they are owed.
    pub const HEAL: Self = Self::fragile(
        Pending::HEALING.plus(Pending::of(&[
            Item::SupplyWait,
            Item::Drain,
            Item::MasterCurrent,
        ])),
        Needs::Nothing,
    );
    /// Makes the controller obey, and writes to RAM.
    pub const START: Self = Self::fragile(Pending::ALL, Needs::Nothing);
    /// Makes the controller obey, and leaves the display off.
    pub const STOP: Self = Self::fragile(
        Pending::of(&[Item::Drain, Item::Resync, Item::Rouse]),
        Needs::Nothing,
    );

    /// Sends a command.
    pub const fn command(effect: Effect) -> Self {
        let needs = match effect {
            Effect::Unlock => Needs::Running,
            Effect::ScrollSetup | Effect::Data => Needs::StillRam,
            Effect::None
            | Effect::Geometry
            | Effect::Mode(_)
            | Effect::Lock
            | Effect::DeepSleep
            | Effect::StartScroll
            | Effect::StopScroll => Needs::Unlocked,
        };
        // The job may lock the controller, so nothing can follow it.
        let sendable = Pending::SETTINGS.minus(Pending::SWITCH).with(Item::Job);
        Self::fragile(sendable, needs)
    }

    pub const fn has_job(self) -> bool {
        self.sendable.has(Item::Job)
    }

    /// Whether all of the picture has arrived when such a call ends. Exactly those calls may send
    /// the start line.
    pub(super) const fn ends_picture(self) -> bool {
        self.sendable.has(Item::StartLine)
    }

    /// The same kind of call, which stops short of `item`.
    pub(super) const fn before(self, item: Item) -> Self {
        Self {
            sendable: self.sendable.before(item),
            ..self
        }
    }

    const fn resumable(sendable: Pending, needs: Needs) -> Self {
        Self {
            sendable,
            needs,
            is_fragile: false,
        }
    }

    const fn fragile(sendable: Pending, needs: Needs) -> Self {
        Self {
            is_fragile: true,
            ..Self::resumable(sendable, needs)
        }
    }
}
