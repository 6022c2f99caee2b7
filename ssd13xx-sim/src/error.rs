//! The error of every front end.

use std::fmt;

use embedded_hal::{digital, i2c, spi};

use crate::Refusal;

/// Why a simulated bus or pin failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A fault that the test asked for.
    Injected,
    /// The imposed [`HalLimits`](crate::HalLimits) refused the transfer. Nothing was sent.
    Refused(Refusal),
    /// Nothing answered at this I²C address.
    NoAcknowledge(u8),
    /// FR was awaited while it stands still, which on a board would never end.
    FrStopped,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Injected => f.write_str("injected fault"),
            Self::Refused(refusal) => refusal.fmt(f),
            Self::NoAcknowledge(address) => {
                write!(f, "no acknowledge at I²C address {address:#04X}")
            }
            Self::FrStopped => f.write_str("FR was awaited while it is not pulsing"),
        }
    }
}

impl std::error::Error for Error {}

impl digital::Error for Error {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl spi::Error for Error {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl i2c::Error for Error {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::NoAcknowledge(_) => {
                i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address)
            }
            _ => i2c::ErrorKind::Other,
        }
    }
}
