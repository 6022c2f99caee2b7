//! The one error type.

use core::{convert::Infallible, fmt, mem::discriminant};

use display_interface::DisplayError;

/// Why a call failed.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
// With a tag of one byte, each `?` moves the rest through `memcpy`, which is 600 bytes of flash.
#[repr(u32)]
pub enum Error {
    /// The bus failed, and the call was [cut short](crate::Display#when-a-call-is-cut-short). Each
    /// method says what to do next.
    Bus(DisplayError),
    /// The reset, VCC or FR pin failed.
    Pin,
    /// The controller's state is unknown, or it is switched off.
    ///
    /// - If it was never started, or was reset or powered off, call `init`, or `power_on` if a pin
    ///   switches VCC. Do the same if one of those was cut short.
    /// - If any other call was cut short, `heal` and a flush will do, and do not blank the screen.
    NeedsInit,
    /// The command lock is on. Send `CommandLock::Unlocked`, or call `init`.
    Locked,
    /// The controller is in deep sleep. Call `wake`.
    DeepSleep,
    /// Continuous scrolling is running, and forbids this. Send `StopScroll`.
    Scrolling,
    /// The FR pin did not rise in time.
    Timeout,
    /// A buffer is too short. Both sizes count its elements.
    BufferTooSmall {
        /// The length that would do.
        needed: usize,
        /// The length that was passed.
        given: usize,
    },
    /// A value is out of range. The text names it, and the rule.
    Invalid(&'static str),
}

impl Error {
    /// Refuses a buffer of `given` elements where `needed` are required.
    pub(crate) const fn require_len(needed: usize, given: usize) -> Result<(), Self> {
        if given < needed {
            return Err(Self::BufferTooSmall { needed, given });
        }
        Ok(())
    }
}

// Written out because `DisplayError` cannot be compared.
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Bus(ours), Self::Bus(theirs)) => discriminant(ours) == discriminant(theirs),
            (Self::Invalid(ours), Self::Invalid(theirs)) => ours == theirs,
            (
                Self::BufferTooSmall { needed, given },
                Self::BufferTooSmall {
                    needed: other_needed,
                    given: other_given,
                },
            ) => (needed, given) == (other_needed, other_given),
            _ => discriminant(self) == discriminant(other),
        }
    }
}

impl Eq for Error {}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(DisplayError::InvalidFormatError) => f.write_str(
                "the bus refused the data's format: 9- and 16-bit buses carry only RGB565",
            ),
            Self::Bus(cause) => write!(f, "the bus failed: {cause:?}"),
            Self::Pin => f.write_str("the reset, VCC or FR pin failed"),
            Self::NeedsInit => f.write_str("the controller's state is unknown: call `init`, or `power_on` if a pin switches VCC; if it was running before a call was cut short, call `heal`"),
            Self::Locked => f.write_str("the command lock is on: unlock it, or call `init`"),
            Self::DeepSleep => f.write_str("the controller is in deep sleep: call `wake`"),
            Self::Scrolling => f.write_str("continuous scrolling is running: stop it first"),
            Self::Timeout => f.write_str("the FR pin did not rise in time"),
            Self::BufferTooSmall { needed, given } => {
                write!(
                    f,
                    "the buffer's length is {given}, and must be at least {needed}"
                )
            }
            Self::Invalid(rule) => f.write_str(rule),
        }
    }
}

impl core::error::Error for Error {}

impl From<DisplayError> for Error {
    fn from(cause: DisplayError) -> Self {
        Self::Bus(cause)
    }
}

/// Lets `?` follow drawing in a framebuffer, which cannot fail.
impl From<Infallible> for Error {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

/// Unwraps a constant `Result<_, Error>` while compiling, so that a bad value stops the build with
/// the rule that it breaks.
///
/// ```
/// use ssd13xx_core::{checked, command::rgb::MasterCurrent};
///
/// let half = checked!(MasterCurrent::new(7));
/// assert_eq!(half.get(), 7);
/// ```
///
/// ```compile_fail,E0080
/// use ssd13xx_core::{checked, command::rgb::MasterCurrent};
///
/// const TOO_MUCH: MasterCurrent = checked!(MasterCurrent::new(16));
/// ```
#[macro_export]
macro_rules! checked {
    ($result:expr $(,)?) => {
        const {
            match $result {
                Ok(value) => value,
                Err($crate::Error::Invalid(rule)) => ::core::panic!("{}", rule),
                Err($crate::Error::BufferTooSmall { .. }) => {
                    ::core::panic!("there are too few bytes for that size")
                }
                Err(_) => ::core::panic!("the value was refused"),
            }
        }
    };
}
