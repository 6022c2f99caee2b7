//! Rounds, and the jobs that fill them.

use crate::{
    link::{Chips, Transfer},
    plan::Ledger,
    screen::Screen,
    script::{Script, Transfers},
};

/// The work that one method asks for.
pub trait Job<C, F> {
    /// Writes the next round's commands and returns the rest of it, or `None` when all is done.
    /// Every earlier round has arrived.
    fn round(
        &mut self,
        screen: &Screen<C, F>,
        ledger: &mut Ledger,
        script: &mut Script,
    ) -> Option<Payload<'_>>;
}

/// A job of any type, which leaves a future `Send`.
#[cfg(feature = "async")]
pub type AnyJob<'a, C, F> = &'a mut (dyn Job<C, F> + Send);

#[cfg(feature = "async")]
impl<C, F> Job<C, F> for AnyJob<'_, C, F> {
    fn round(
        &mut self,
        screen: &Screen<C, F>,
        ledger: &mut Ledger,
        script: &mut Script,
    ) -> Option<Payload<'_>> {
        (**self).round(screen, ledger, script)
    }
}

/// A job with nothing to do.
pub struct NoJob;

impl<C, F> Job<C, F> for NoJob {
    fn round(&mut self, _: &Screen<C, F>, _: &mut Ledger, _: &mut Script) -> Option<Payload<'_>> {
        None
    }
}

/// All of a round but its commands.
#[derive(Clone, Copy)]
pub struct Payload<'a> {
    pub chips: Chips,
    pub data: &'a [u8],
    pub wait_us: u32,
}

impl<'a> Payload<'a> {
    /// Only commands, for every chip.
    pub const NONE: Self = Self::data(Chips::All, &[]);

    pub const fn data(chips: Chips, data: &'a [u8]) -> Self {
        Self {
            chips,
            data,
            wait_us: 0,
        }
    }

    pub const fn wait(wait_us: u32) -> Self {
        Self {
            wait_us,
            ..Self::NONE
        }
    }
}

/// Transfers of commands and then of data, to be followed by a wait.
pub struct Round<'a> {
    pub(super) commands: Transfers<'a>,
    pub(super) payload: Payload<'a>,
    pub(super) max_transfer: usize,
}

impl<'a> Round<'a> {
    pub fn next_transfer(&mut self) -> Option<Transfer<'a>> {
        let Payload { chips, data, .. } = self.payload;
        let command = self.commands.next();
        let bytes = command.unwrap_or_else(|| {
            let (first, rest) = data.split_at(self.max_transfer.min(data.len()));
            self.payload.data = rest;
            first
        });
        (!bytes.is_empty()).then_some(Transfer {
            chips,
            is_data: command.is_none(),
            bytes,
        })
    }

    /// The wait after the transfers. Do not await one of 0, so that no cut can fall in it.
    pub const fn wait_us(&self) -> u32 {
        self.payload.wait_us
    }
}
