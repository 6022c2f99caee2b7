//! One call of a display's method, as rounds for the bus.

use super::{
    pending::{Item, Pending},
    progress::Progress,
    registers,
    round::{Job, Payload, Round},
    scope::Scope,
    state::State,
};
use crate::{
    Error,
    controller::Controller,
    format::Format,
    invariant::Invariant,
    link::Chips,
    screen::write_window,
    script::{CAPACITY, Script, Transfers},
};

// The script comes last, since a Cortex-M0 reaches only the first 128 bytes in one instruction.
#[repr(C)]
pub struct Call {
    scope: Scope,
    /// The pending items that this call has yet to complete.
    todo: Pending,
    /// The pending items to strike off when the round now on the bus has arrived.
    done_on_arrival: Pending,
    /// What the state's progress will be when that round has arrived.
    progress: Progress,
    /// How many zeros the window that is being blanked still takes.
    to_blank: usize,
    script: Script,
}

/// What a round is made of.
enum Content<'a> {
    /// The commands in the script, and then this.
    Commands(Payload<'a>),
    /// This many zeros as data, and no commands.
    Zeros(Chips, usize),
}

impl Call {
    /// Begins a call that [`State::admit`] has allowed.
    // An async program would otherwise hold a copy for each method.
    #[inline(never)]
    pub const fn new<C, F>(scope: Scope, state: &State<C, F>) -> Self {
        // A locked controller obeys only the job that unlocks it.
        let pending = if state.lifecycle.is_locked() {
            Pending::NONE
        } else {
            state.pending
        };
        let mut todo = pending.with(Item::Job).within(scope.sendable);
        // After `heal`, only a call that ends the picture may switch the display on.
        if state.display_on && state.lifecycle.awaits_picture() && !scope.ends_picture() {
            todo = todo.minus(Pending::SWITCH);
        }
        Self {
            scope,
            todo,
            done_on_arrival: Pending::NONE,
            progress: state.progress,
            to_blank: 0,
            script: Script::new(),
        }
    }

    /// The next round, or `None` when the call is complete. Ask only once the previous round has
    /// arrived.
    pub fn next<'a, C: Controller, F: Format>(
        &'a mut self,
        state: &mut State<C, F>,
        job: &'a mut dyn Job<C, F>,
    ) -> Result<Option<Round<'a>>, Error> {
        self.strike_off_previous_round(state);
        let Some((item, content)) = self.compose(state, job) else {
            state.finish(self.scope);
            return Ok(None);
        };
        let (commands, payload) = match content {
            Content::Commands(payload) => (self.script.transfers()?, payload),
            Content::Zeros(chips, len) => {
                let zeros = self.script.lend_zeros().get(..len).assured_or_empty();
                (Transfers::NONE, Payload::data(chips, zeros))
            }
        };

        // A drain is data, but does not count as pixels. If it did, its arrival would strike off
        // the half-pixel repairs that the dropped write left pending, before they have been sent.
        let has_pixels = item != Item::Drain && !payload.data.is_empty();
        let repairs = state.begin_round(self.scope, item, has_pixels);
        self.done_on_arrival = self.done_on_arrival.plus(repairs);
        // Whatever the scope, the call that sends pixels also ends them. After a cut, the fillers
        // of `Resync` end them, as any command would.
        if has_pixels && C::AFTER_PIXELS.is_some() {
            self.todo.insert(Item::EndPixels);
        }
        Ok(Some(Round {
            commands,
            payload,
            max_transfer: state.max_transfer,
        }))
    }

    fn strike_off_previous_round<C, F>(&mut self, state: &mut State<C, F>) {
        state.pending = state.pending.minus(self.done_on_arrival);
        state.progress = self.progress;
        self.done_on_arrival = Pending::NONE;
        self.script.clear();
    }

    /// The first item that has work left, and its next round.
    fn compose<'a, C: Controller, F: Format>(
        &mut self,
        state: &mut State<C, F>,
        job: &'a mut dyn Job<C, F>,
    ) -> Option<(Item, Content<'a>)> {
        // When its turn comes, the job may have no round left. The next item then takes this one.
        if self.todo.first() == Some(Item::Job) {
            if let Some(payload) = job.round(&state.screen, &mut state.ledger, &mut self.script) {
                return Some((Item::Job, Content::Commands(payload)));
            }
            self.todo.remove(Item::Job);
        }
        let item = self.todo.first()?;
        let in_slices = state.lifecycle.is_retrying();
        let content = match item {
            Item::SupplyWait | Item::LightWait => self.wait(item, in_slices),
            Item::Blank => self.blank::<C, F>(in_slices),
            Item::Drain => {
                self.complete(item);
                Content::Zeros(state.drain, F::CELL_BYTES)
            }
            _ => {
                if item == Item::Power {
                    // For the `LightWait` that follows.
                    self.progress.wait_us = state.light_wait_us();
                }
                self.complete(item);
                Content::Commands(registers::write(item, self.scope, state, &mut self.script))
            }
        };
        Some((item, content))
    }

    /// Notes that the coming round is the last for `item`.
    const fn complete(&mut self, item: Item) {
        self.todo.remove(item);
        self.done_on_arrival = Pending::NONE.with(item);
    }

    fn wait(&mut self, item: Item, in_slices: bool) -> Content<'static> {
        let wait_us = self.progress.take_wait(in_slices);
        if self.progress.wait_us == 0 {
            self.complete(item);
        }
        Content::Commands(Payload::wait(wait_us))
    }

    /// Takes the next step in blanking RAM: a window, or zeros for it.
    fn blank<C: Controller, F: Format>(&mut self, in_slices: bool) -> Content<'static> {
        let window = self.progress.next_blank::<C>(in_slices);
        if self.to_blank == 0 {
            write_window::<C>(window, &mut self.script);
            self.to_blank = window.size() * F::CELL_BYTES;
            return Content::Commands(Payload::NONE);
        }
        // A 9- or 16-bit bus cannot carry 256 colours, so `init` should fail there and not show
        // garbage. Such a bus refuses an odd length, so make each full round odd (`CAPACITY` is even).
        let zeros = self.to_blank.min(CAPACITY - usize::from(F::IS_256_COLORS));
        self.to_blank -= zeros;
        if self.to_blank == 0 {
            self.progress.blanked_rows = window.bottom;
            if window.bottom == C::ROWS.into() {
                self.complete(Item::Blank);
            }
        }
        Content::Zeros(Chips::All, zeros)
    }
}
