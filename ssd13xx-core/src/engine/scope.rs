//! The kinds of call.

use super::pending::{Item, Pending};
use crate::command::Effect;

/// What kind of call is being made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Sends pending settings, and no job.
    Settings,
    /// Sends a command.
    Command(Effect),
    /// Writes to RAM.
    Draw,
    /// Writes to RAM, and may leave some of the picture for later.
    DrawPart,
    /// Has the controller write to RAM.
    Accelerate,
    /// Makes a controller that was started obey again, and restores its registers.
    Heal,
    /// Makes the controller obey, whatever its state, and writes to RAM.
    Start,
    /// Makes the controller obey, whatever its state, and leaves the display off.
    Stop,
}

impl Scope {
    /// Whether a cut can leave the controller in a state that the next call cannot repair.
    pub const fn is_fragile(self) -> bool {
        !matches!(self, Self::Settings | Self::Draw | Self::DrawPart)
    }

    /// Whether it may find the controller in the middle of any command.
    pub const fn is_forceful(self) -> bool {
        matches!(self, Self::Heal | Self::Start | Self::Stop)
    }

    /// Whether continuous scrolling forbids it.
    pub const fn needs_still_ram(self) -> bool {
        matches!(
            self,
            Self::Draw
                | Self::DrawPart
                | Self::Accelerate
                | Self::Heal
                | Self::Command(Effect::ScrollSetup | Effect::Data)
        )
    }

    /// The pending items that it sends.
    pub const fn sendable(self) -> Pending {
        match self {
            Self::Settings => Pending::SETTINGS,
            // The job may lock the controller, so nothing can follow it.
            Self::Command(_) => Pending::SETTINGS.minus(Pending::SWITCH).with(Item::Job),
            Self::DrawPart => Pending::ALL.minus(Pending::AFTER_PICTURE),
            Self::Accelerate => Pending::ALL.without(Item::StartLine),
            Self::Heal => Pending::HEALING.with(Item::SupplyWait).with(Item::Drain),
            Self::Stop => Pending::ALL.without(Item::Job),
            Self::Draw | Self::Start => Pending::ALL,
        }
    }
}
