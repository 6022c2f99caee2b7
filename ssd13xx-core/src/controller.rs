//! What differs between controllers. Only the author of a new chip crate needs this module.
//!
//! Implement [`Controller`] on a type that holds the chip's settings: its RAM size, its waits, any
//! opcodes that differ from the SSD1362's, and four methods that write commands. Then, as the chip
//! allows:
//!
//! | Implement | To get |
//! |---|---|
//! | `Encode` and `Command<YourChip>` on a type | `send` |
//! | [`GrayScale`] | `GrayTable` |
//! | [`FrameSync`] | `flush_synced` |
//! | [`RgbController`] | The accelerator, 256 colours, BGR and gray triples |

pub use crate::script::Script;
use crate::{Error, format::Format, waits::Waits};

/// A controller, with the analog settings that one panel wants of it.
///
/// The controller must take a command's parameters with D/C low, and take RAM data with D/C high
/// and no opcode. Its RAM has at most 256 columns and 256 rows.
///
/// [`address`](Self::address) and [`brightness`](Self::brightness) may write only commands with at
/// most two parameters, and must be safe to repeat: that is how a cut transfer is made good.
pub trait Controller: Copy {
    /// How pixels are packed, unless a panel says otherwise.
    type Format: Format;

    /// Column addresses in RAM.
    const COLUMNS: u16;
    /// Rows in RAM, and COM outputs.
    const ROWS: u16;
    /// The fewest rows that can be multiplexed.
    const MIN_MULTIPLEX: u16;
    /// The most parameters that any command takes, up to 63.
    const MAX_PARAMETERS: u8;

    /// The opcode that takes a window's first and last column, and moves to the first.
    const SET_COLUMNS: u8 = 0x15;
    /// The opcode that takes a window's first and last row, and moves to the first.
    const SET_ROWS: u8 = 0x75;
    /// The opcode that takes the RAM row to show on the first line.
    const SET_START_LINE: u8 = 0xA1;
    /// The opcode that takes the shift of lines against COM outputs.
    const SET_OFFSET: u8 = 0xA2;
    /// The opcode that takes the number of multiplexed rows, less one.
    const SET_MULTIPLEX: u8 = 0xA8;
    /// The opcode that takes a number of fixed rows and a number of scrolling rows, if any does.
    const SET_SCROLL_AREA: Option<u8> = None;
    /// The opcode that shows RAM as it is.
    const NORMAL: u8 = 0xA4;
    /// The opcode that shows RAM inverted.
    const INVERSE: u8 = 0xA7;
    /// The opcode that switches the display off.
    const DISPLAY_OFF: u8 = 0xAE;
    /// The opcode that switches the display on.
    const DISPLAY_ON: u8 = 0xAF;
    /// The opcode that must follow a call's last pixel, if the controller may not store a byte
    /// until the next one arrives.
    const AFTER_PIXELS: Option<u8> = None;

    /// Microseconds from a stable logic supply to the reset pulse.
    const BEFORE_RESET_US: u32;
    /// Microseconds of the reset pulse, and of the pause after it.
    const RESET_US: u32;
    /// Microseconds from a stable logic supply to the first command.
    const BEFORE_COMMANDS_US: u32;
    /// Microseconds after the commands of `rouse`, and after the fillers before
    /// them, which may have completed a slow command.
    const AFTER_ROUSE_US: u32 = 0;
    /// Microseconds for VCC to settle once it is switched on.
    const VCC_ON_US: u32 = 25_000;
    /// Microseconds from the display-on command to a picture, t<sub>AF</sub>.
    const DISPLAY_ON_US: u32;
    /// Microseconds from switching VCC off until the logic supply may follow, t<sub>OFF</sub>.
    const VCC_OFF_US: u32;

    /// Writes whatever makes the controller obey, from any state: unlocking, stopping a scroll,
    /// starting a regulator. It also ends a deep sleep.
    fn rouse(&self, script: &mut Script);

    /// Writes every register that affects the picture, except those that the opcodes above and
    /// the two methods below set.
    fn configure(&self, script: &mut Script);

    /// Writes the registers that say how RAM is filled and mapped to the outputs.
    fn address(&self, addressing: Addressing, script: &mut Script);

    /// Writes the contrast registers, scaled by `brightness`.
    fn brightness(&self, brightness: Brightness, script: &mut Script);

    /// What makes an RGB controller's white. If it is given, the driver writes the master current
    /// after `configure`, and lowers it when the display is dim.
    #[doc(hidden)]
    fn white(&self) -> Option<White> {
        None
    }

    /// Refuses `new` settings that `configure` and `brightness` cannot give to a running display.
    #[doc(hidden)]
    fn require_same_wiring(&self, new: &Self) -> Result<(), Error> {
        let wiring = |chip: &Self, is_reversed| {
            let mut script = Script::new();
            let addressing = Addressing {
                columns_reversed: is_reversed,
                rows_reversed: is_reversed,
                vertical: false,
                colors_256: false,
            };
            chip.rouse(&mut script);
            chip.address(addressing, &mut script);
            script
        };
        for is_reversed in [false, true] {
            let (old, new) = (wiring(self, is_reversed), wiring(new, is_reversed));
            if !old.transfers()?.flatten().eq(new.transfers()?.flatten()) {
                return Err(Error::Invalid("`set_chip` cannot change the wiring"));
            }
        }
        Ok(())
    }
}

/// A controller with an FR output, which rises each time that the glass is scanned.
pub trait FrameSync: Controller {}

/// A controller that has a 256-colour mode and the drawing commands `21` to `26`.
pub trait RgbController: Controller {
    /// Whether the line command is trusted with a line that does not run down and to the right.
    const DRAWS_RISING_LINES: bool = true;

    /// How long the accelerator is given.
    fn waits(&self) -> Waits;

    /// What RAM holds after `pixel` is written in 256-colour mode, as the gray-scale entries of
    /// colours C, B and A, each from 0 to 63.
    fn widen(pixel: u8) -> [u8; 3];
}

/// The rules of a controller's gray-scale table, whose entries are pulse widths in display clocks.
pub trait GrayScale: Controller {
    /// The opcode that takes the table.
    const SET_GRAY_TABLE: u8;
    /// The number of entries.
    const GRAY_ENTRIES: usize;
    /// The least by which each entry exceeds the one before. The first is at least 1.
    const GRAY_STEP: u8;
    /// The least and the most that the last entry can be.
    const LAST_GRAY: core::ops::RangeInclusive<u8>;
    /// The range above in words, for the error.
    const LAST_GRAY_RULE: &'static str;
}

/// How the display wants RAM filled and shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Addressing {
    /// Column 0 goes to the last SEG outputs. On a gray controller each byte's nibbles must trade
    /// places too, so that the picture is mirrored pixel for pixel.
    pub columns_reversed: bool,
    /// The COM outputs are scanned from the last to the first.
    pub rows_reversed: bool,
    /// The address moves down a column, not along a row. Only RGB controllers are asked for it.
    pub vertical: bool,
    /// Each pixel is one byte. Only RGB controllers are asked for it.
    pub colors_256: bool,
}

/// The contrasts of colours A, B and C at full brightness, and the master current.
#[doc(hidden)]
#[derive(Clone, Copy)]
// Aligned, it moves as one word and not by `memcpy`.
#[cfg_attr(not(target_arch = "avr"), repr(align(4)))]
pub struct White {
    pub contrasts: [u8; 3],
    pub current: u8,
}

/// A share of the panel's rated contrast.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Brightness(pub(crate) u8);

impl Brightness {
    /// That share of `contrast`: all of it at full brightness, and 0 at the lowest.
    pub const fn of(self, contrast: u8) -> u8 {
        ((contrast as u16 * self.0 as u16 + 255) >> 8) as u8
    }
}
