//! Sending what has changed in a frame: all of it, or as much as a budget allows.

use super::{
    blit::Blit,
    wire::{Source, Wire},
};
use crate::{
    controller::Controller,
    engine::{Job, NoJob, Payload},
    format::Format,
    invariant::Invariant,
    plan::{ALL_ROWS, Backlog, Extent, Ledger, Sweep, WINDOW_COMMANDS, WINDOW_COST},
    screen::Screen,
    script::Script,
};

/// The job that a mode's `flush` does.
pub trait FlushJob<C, F>: Job<C, F> + Send {
    /// Does the thinking for the first round now.
    fn prepare(&mut self, ledger: &mut Ledger);

    /// From now on, commits to no more bytes at a time than so many whole rows have.
    fn limit_to(&mut self, rows: usize);

    /// Whether it has found that nothing is left to send.
    fn is_done(&self) -> bool;
}

impl<C, F> FlushJob<C, F> for NoJob {
    fn prepare(&mut self, _: &mut Ledger) {}

    fn limit_to(&mut self, _: usize) {}

    fn is_done(&self) -> bool {
        true
    }
}

// The arrays come last, since a Cortex-M0 reaches only the first 128 bytes in one instruction.
#[repr(C)]
pub struct Flush<B, W> {
    most_rows: usize,
    blit: Blit,
    sweep: Sweep<B>,
    wire: W,
}

impl<B: Backlog, W> Flush<B, W> {
    pub const fn new(backlog: B, wire: W, extent: Extent) -> Self {
        Self {
            most_rows: ALL_ROWS,
            blit: Blit::IDLE,
            sweep: Sweep::new(backlog, extent),
            wire,
        }
    }
}

impl<C: Controller, F: Format, B: Backlog, W: Wire<F>> Job<C, F> for Flush<B, W> {
    fn round(
        &mut self,
        screen: &Screen<C, F>,
        ledger: &mut Ledger,
        script: &mut Script,
    ) -> Option<Payload<'_>> {
        if self.blit.is_done() {
            self.blit.start(self.sweep.next(ledger, self.most_rows)?);
        }
        let source = Source::new(self.sweep.bytes(), screen.frame());
        Some(self.blit.round(screen, script, source, &mut self.wire))
    }
}

impl<C: Controller, F: Format, B: Backlog + Send, W: Wire<F> + Send> FlushJob<C, F>
    for Flush<B, W>
{
    fn prepare(&mut self, ledger: &mut Ledger) {
        self.sweep.next_batch(ledger, ALL_ROWS);
    }

    fn limit_to(&mut self, rows: usize) {
        self.most_rows = rows;
    }

    fn is_done(&self) -> bool {
        self.sweep.is_done()
    }
}

/// The most that a batch's commands add to the bytes of its whole rows.
///
/// The planner keeps a batch only if its windows, at `WINDOW_COST` each, cost at most one window
/// more than those rows. Most windows send fewer command bytes than they are charged. One that a
/// scroll area cuts into four sends more, but only eight windows are open across any row.
const BATCH_COMMANDS: usize = WINDOW_COST + 8 * (4 * WINDOW_COMMANDS - WINDOW_COST);

/// A flush that stops before it has sent more than some number of bytes.
pub struct Budgeted<J> {
    pub flush: J,
    pub bytes_left: usize,
}

impl<C: Controller, F: Format, J: FlushJob<C, F>> Job<C, F> for Budgeted<J> {
    fn round(
        &mut self,
        screen: &Screen<C, F>,
        ledger: &mut Ledger,
        script: &mut Script,
    ) -> Option<Payload<'_>> {
        let for_pixels = self.bytes_left.saturating_sub(BATCH_COMMANDS);
        let rows = for_pixels.checked_div(screen.frame().width()).assured()?;
        self.flush.limit_to(rows.min(ALL_ROWS));
        let payload = self.flush.round(screen, ledger, script)?;
        let bytes = script.command_bytes() + payload.data.len();
        self.bytes_left = self.bytes_left.checked_sub(bytes).assured_or_empty();
        Some(payload)
    }
}
