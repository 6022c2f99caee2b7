//! Typed commands that more than one controller has.
//!
//! Each chip crate's `command` module gathers those that its controller takes, with its own. An
//! illegal value cannot be built: `new` returns an error that names it, which
//! [`checked!`](crate::checked) turns into a compile error.

mod geometry;
pub mod gray;
mod gray_table;
mod macros;
pub mod rgb;

pub use geometry::{ColumnRange, DisplayOffset, Multiplex, RowRange, StartLine};
pub use gray_table::GrayTable;

use crate::{Error, controller::Script};

/// Something that can be written as commands.
///
/// To give a vendor's command a type, implement this, and [`Command`] for its chip. If it changes how
/// RAM is filled or shown, also return an [`Effect`], so that the driver can allow for it.
///
/// ```
/// use ssd1362::{Chip, command::{Command, Encode, Script}};
///
/// struct VendorSetting(u8);
///
/// impl Encode for VendorSetting {
///     fn encode(&self, script: &mut Script) {
///         script.push(&[0xBD, self.0]);
///     }
/// }
///
/// impl Command<Chip> for VendorSetting {}
/// ```
pub trait Encode {
    /// Writes the commands.
    fn encode(&self, script: &mut Script);

    /// What the driver must know of them.
    fn effect(&self) -> Effect {
        Effect::None
    }
}

/// A command that controller `C` takes.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a command of this controller",
    note = "take commands from the `command` module of the display's own crate",
    note = "`new` returns a `Result`: unwrap it with `?` or `checked!`"
)]
pub trait Command<C>: Encode {}

/// What a command changes that the driver relies on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Effect {
    /// Nothing.
    None,
    /// It changes how RAM is filled or shown. The driver sets that back before it next draws.
    Geometry,
    /// It is this display-mode opcode.
    Mode(u8),
    /// It writes to RAM, so a framebuffer must be sent again.
    Data,
    /// It turns the command lock on.
    Lock,
    /// It turns the command lock off.
    Unlock,
    /// It makes RAM unreachable until the display is woken.
    DeepSleep,
    /// It sets up continuous scrolling, which must not be running.
    ScrollSetup,
    /// It starts continuous scrolling, during which RAM must not be written.
    StartScroll,
    /// It stops continuous scrolling, after which a framebuffer must be sent again.
    StopScroll,
}

crate::choice_command! {
    /// What the glass shows, whatever RAM holds. `set_inverted` and `init` replace it.
    DisplayMode => [], effect: |mode| Effect::Mode(mode as u8), {
        /// RAM as it is (`A4`).
        Normal = 0xA4,
        /// Every pixel at full brightness (`A5`).
        AllOn = 0xA5,
        /// Every pixel dark (`A6`).
        AllOff = 0xA6,
        /// RAM as its negative (`A7`).
        Inverse = 0xA7,
    }
}

crate::choice_command! {
    /// The command lock (`FD`), which guards a running display against noise on the bus.
    CommandLock => [0xFD], effect: |lock| match lock {
        Self::Unlocked => Effect::Unlock,
        Self::Locked => Effect::Lock,
    }, {
        /// Commands and data are obeyed.
        Unlocked = 0x12,
        /// All but this command is ignored, and the driver's other calls return [`Error::Locked`].
        Locked = 0x16,
    }
}

crate::plain_command! {
    /// Goes back to the built-in linear gray-scale table (`B9`).
    LinearGrayTable => [0xB9]
}

/// The lengths of a row's reset and first pre-charge phases, set by `OPCODE`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Phases<const OPCODE: u8>(u8);

impl<const OPCODE: u8> Phases<OPCODE> {
    /// Takes both in display clocks, from 1 to 15.
    pub const fn new(reset: u8, precharge: u8) -> Result<Self, Error> {
        match (reset, precharge) {
            (1..=15, 1..=15) => Ok(Self(precharge << 4 | reset)),
            _ => Err(Error::Invalid(
                "each of the Phases must be from 1 to 15 clocks",
            )),
        }
    }
}

impl<const OPCODE: u8> Encode for Phases<OPCODE> {
    fn encode(&self, script: &mut Script) {
        script.push(&[OPCODE, self.0]);
    }
}
