//! Commands that the RGB controllers share.
//!
//! The datasheets call the colours A, B and C. On RGB glass, A is blue, B is green and C is red.

use super::Encode;
use crate::{
    Error,
    controller::{Brightness, Script},
};

/// Each colour's segment current (`81`, `82`, `83`), from 0 to 255 of the master current. Their
/// ratio is the white balance. `set_brightness` and `init` replace them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Contrasts {
    /// Colour A: blue on RGB glass.
    pub a: u8,
    /// Colour B: green.
    pub b: u8,
    /// Colour C: red on RGB glass.
    pub c: u8,
}

impl Brightness {
    /// That share of each contrast.
    pub const fn of_contrasts(self, Contrasts { a, b, c }: Contrasts) -> Contrasts {
        Contrasts {
            a: self.of(a),
            b: self.of(b),
            c: self.of(c),
        }
    }
}

impl Encode for Contrasts {
    fn encode(&self, script: &mut Script) {
        script.push(&[0x81, self.a, 0x82, self.b, 0x83, self.c]);
    }
}

pub(crate) const SET_MASTER_CURRENT: u8 = 0x87;

crate::level_command! {
    /// The master current (`87`): `level` + 1 sixteenths of the most that IREF allows. The
    /// lowest levels of `set_brightness` replace it.
    MasterCurrent(0..=15) => |level| [SET_MASTER_CURRENT, level]
}

/// The display clock (`B3`).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Clock(u8);

impl Clock {
    /// Takes the oscillator's setting, from 0 (slowest) to 15, and its divider, from 1 to 16.
    pub const fn new(oscillator: u8, divider: u16) -> Result<Self, Error> {
        match (oscillator, divider) {
            (0..=15, 1..=16) => Ok(Self(oscillator << 4 | (divider - 1) as u8)),
            (0..=15, _) => Err(Error::Invalid("the Clock's divider must be from 1 to 16")),
            _ => Err(Error::Invalid(
                "the Clock's oscillator setting must be from 0 to 15",
            )),
        }
    }
}

impl Encode for Clock {
    fn encode(&self, script: &mut Script) {
        script.push(&[0xB3, self.0]);
    }
}

crate::plain_command! {
    /// Does nothing (`E3`).
    Nop => [0xE3]
}
