//! Command bytes on their way to the bus.

use crate::{Error, link::COMMAND_TRANSFER};

const CAPACITY: usize = 96;

/// A short list of commands, which a [`Controller`](crate::controller::Controller) or a
/// [`Command`](crate::command::Command) writes and the display sends.
///
/// It holds at least 48 bytes, or one command of 84. Writing more makes the call that asked for
/// it fail with [`Error::Invalid`], before any of it is sent.
#[derive(Debug)]
pub struct Script {
    /// Transfers, each behind its length.
    bytes: [u8; CAPACITY],
    len: usize,
    /// Where the last transfer's length is, and how many more bytes it can take.
    header: usize,
    room: usize,
}

impl Script {
    pub(crate) const fn new() -> Self {
        Self {
            bytes: [0; CAPACITY],
            len: 0,
            header: 0,
            room: 0,
        }
    }

    /// Adds one command: its opcode, then its parameters. A command of up to seven bytes is never
    /// split between transfers.
    #[inline(never)]
    pub fn push(&mut self, command: &[u8]) {
        if command.len() > self.room {
            self.room = 0;
        }
        for &byte in command {
            if self.room == 0 {
                (self.header, self.room) = (self.len, COMMAND_TRANSFER);
                self.len += 1;
            }
            self.room -= 1;
            self.store(self.len, byte);
            self.store(self.header, (self.len - self.header) as u8);
            self.len += 1;
        }
    }

    /// Bytes past the end are only counted, and `transfers` reports them.
    fn store(&mut self, at: usize, byte: u8) {
        if let Some(slot) = self.bytes.get_mut(at) {
            *slot = byte;
        }
    }

    /// Forgets the commands, which have been sent.
    pub(crate) fn clear(&mut self) {
        (self.len, self.room) = (0, 0);
    }

    /// The transfers, each behind its length.
    pub(crate) fn transfers(&self) -> Result<&[u8], Error> {
        self.bytes
            .get(..self.len)
            .ok_or(Error::Invalid("too many command bytes"))
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Script {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(
            f,
            "Script({=[u8]:x})",
            self.transfers().unwrap_or(&self.bytes)
        );
    }
}
