//! Commands that the gray controllers share.

use super::Encode;
use crate::{
    Error,
    controller::{Brightness, Script},
};

crate::level_command! {
    /// The segment current (`81`), in 256ths of the most that IREF allows. `set_brightness` and
    /// `init` replace it.
    Contrast(1..=255) => |level| [0x81, level]
}

impl Brightness {
    /// That share of `contrast`, but no less than the least.
    pub const fn of_contrast(self, contrast: Contrast) -> Contrast {
        match self.of(contrast.0) {
            0 => Contrast(1),
            level => Contrast(level),
        }
    }
}

crate::level_command! {
    /// The pre-charge voltage (`BC`), from 0.10 × VCC at 0 to 0.51 × VCC at 31.
    PrechargeVoltage(0..=31) => |level| [0xBC, level]
}

/// The display clock, set by `OPCODE`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Clock<const OPCODE: u8>(u8);

impl<const OPCODE: u8> Clock<OPCODE> {
    /// Takes the oscillator's setting, from 0 (slowest) to 15, and its divider: 1, 2, 4 and so on
    /// to 256.
    pub const fn new(oscillator: u8, divider: u16) -> Result<Self, Error> {
        if oscillator > 15 {
            Err(Error::Invalid(
                "the Clock's oscillator setting must be from 0 to 15",
            ))
        } else if !divider.is_power_of_two() || divider > 256 {
            Err(Error::Invalid(
                "the Clock's divider must be a power of two from 1 to 256",
            ))
        } else {
            Ok(Self(oscillator << 4 | divider.trailing_zeros() as u8))
        }
    }
}

impl<const OPCODE: u8> Encode for Clock<OPCODE> {
    fn encode(&self, script: &mut Script) {
        script.push(&[OPCODE, self.0]);
    }
}
