//! Command bytes on their way to the bus.

use crate::{Error, invariant::Invariant, link::COMMAND_TRANSFER};

pub const CAPACITY: usize = 96;

/// A short list of commands, which a `Controller` or a [`Command`](crate::command::Command) writes
/// and the display sends.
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
    // Every command calls it, so one copy saves flash.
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

    pub(crate) fn transfers(&self) -> Result<Transfers<'_>, Error> {
        let bytes = self.bytes.get(..self.len);
        bytes
            .map(Transfers)
            .ok_or(Error::Invalid("too many command bytes"))
    }

    /// How many bytes the commands put on the bus. None do if there are too many to hold.
    pub(crate) fn command_bytes(&self) -> usize {
        self.transfers()
            .map_or(0, |transfers| transfers.map(<[u8]>::len).sum())
    }

    /// Lends the memory of an empty script, as zeros for a round that has no commands. A constant
    /// would be in flash, which some DMA cannot read.
    pub(crate) fn lend_zeros(&mut self) -> &[u8; CAPACITY] {
        debug_assert!(self.len == 0, "commands would be overwritten");
        self.bytes = [0; CAPACITY];
        &self.bytes
    }
}

/// The bytes of each transfer in a [`Script`].
pub struct Transfers<'a>(&'a [u8]);

impl Transfers<'_> {
    pub const NONE: Self = Self(&[]);
}

impl<'a> Iterator for Transfers<'a> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<&'a [u8]> {
        let (&len, rest) = self.0.split_first()?;
        let transfer;
        (transfer, self.0) = rest.split_at_checked(len.into()).assured()?;
        Some(transfer)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Script {
    fn format(&self, f: defmt::Formatter<'_>) {
        let bytes = self.bytes.get(..self.len).unwrap_or(&self.bytes);
        defmt::write!(f, "Script({=[u8]:x})", bytes);
    }
}

#[cfg(test)]
mod tests;
