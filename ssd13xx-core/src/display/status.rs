//! The status byte.

/// A controller's status byte.
///
/// Only the SSD0332's datasheet names its bits. The others are assumed to match.
///
/// Read it with [`read_status`](crate::Display::read_status).
///
/// ```
/// # ssd13xx_doctest::example!(readable, |display, delay, sim| {
/// display.sleep()?;
/// let status = display.read_status()?;
/// assert!(!status.is_display_on() && !status.is_locked());
/// assert_eq!(status.bits(), 0x40);
/// # });
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status(pub(super) u8);

impl Status {
    const LOCKED: u8 = 1 << 7;
    const DISPLAY_OFF: u8 = 1 << 6;

    /// Whether the display is on.
    pub const fn is_display_on(self) -> bool {
        self.0 & Self::DISPLAY_OFF == 0
    }

    /// Whether the command lock is on.
    pub const fn is_locked(self) -> bool {
        self.0 & Self::LOCKED != 0
    }

    /// The byte as it was read.
    pub const fn bits(self) -> u8 {
        self.0
    }
}
