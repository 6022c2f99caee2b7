//! One call of a display's method, as rounds for the bus.

use super::{
    pending::{Item, Pending},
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
    screen::{all_ram, write_window},
    script::Script,
};

/// How many zeros go in one transfer.
const ZEROS: usize = 96;

pub struct Call {
    scope: Scope,
    /// The pending items that this call has yet to complete.
    todo: Pending,
    /// The pending items that are struck off once the last round has arrived.
    in_flight: Pending,
    /// How many bytes of RAM remain to be blanked, once the window for that is set.
    to_blank: usize,
    script: Script,
    /// A constant would be in flash, which some DMA cannot read.
    zeros: [u8; ZEROS],
}

impl Call {
    /// Begins a call that [`State::admit`] has allowed.
    pub const fn new<C, F>(scope: Scope, state: &State<C, F>) -> Self {
        // A locked controller obeys only the job that unlocks it.
        let pending = if state.lifecycle.is_locked() {
            Pending::NONE
        } else {
            state.pending
        };
        Self {
            scope,
            todo: pending.with(Item::Job).within(scope.sendable()),
            in_flight: Pending::NONE,
            to_blank: 0,
            script: Script::new(),
            zeros: [0; ZEROS],
        }
    }

    /// The next round, or `None` when the call is complete. Ask only once the last has arrived.
    pub fn next<'a, C: Controller, F: Format>(
        &'a mut self,
        state: &mut State<C, F>,
        job: &'a mut dyn Job<C, F>,
    ) -> Result<Option<Round<'a>>, Error> {
        state.pending = state.pending.minus(self.in_flight);
        self.in_flight = Pending::NONE;
        self.script.clear();

        let mut payload = Payload::NONE;
        let mut item = self.todo.first();
        if item == Some(Item::Job) {
            match job.round(&state.screen, &mut self.script) {
                Some(of_job) => payload = of_job,
                None => {
                    self.todo.remove(Item::Job);
                    item = self.todo.first();
                }
            }
        }
        let Some(item) = item else {
            state.pending.remove(Item::Resync);
            state.lifecycle.finish();
            return Ok(None);
        };

        let mut zeros = 0;
        match item {
            Item::Job => {}
            Item::Blank => zeros = self.blank::<C, F>(),
            Item::Drain => {
                (payload.chips, zeros) = (state.drain, F::CELL_BYTES);
                self.complete(item);
            }
            _ => {
                payload = registers::write(item, self.scope, state, &mut self.script);
                self.complete(item);
            }
        }
        self.script.transfers()?;
        if item != Item::SupplyWait {
            let has_pixels = item != Item::Drain && (zeros > 0 || !payload.data.is_empty());
            self.expect_cut(item, has_pixels, state);
        }
        if zeros > 0 {
            payload.data = self.zeros.get(..zeros).assured_or_empty();
        }
        Ok(Some(Round {
            commands: self.script.transfers()?,
            payload,
            max_transfer: state.max_transfer,
        }))
    }

    /// Notes that the coming round is the last for `item`.
    const fn complete(&mut self, item: Item) {
        self.todo.remove(item);
        // Another resync is due until the whole call has arrived.
        self.in_flight = Pending::NONE.with(item).without(Item::Resync);
    }

    /// Assumes the worst of the coming round: what a cut in it would need stays pending until it
    /// has arrived.
    fn expect_cut<C: Controller, F: Format>(
        &mut self,
        item: Item,
        has_pixels: bool,
        state: &mut State<C, F>,
    ) {
        let repairs = match item {
            Item::AddressLeft => Pending::NONE.with(Item::RepairLeft),
            Item::AddressRight => Pending::NONE.with(Item::RepairRight),
            Item::StartLine => Pending::NONE.with(Item::RepairStartLine),
            _ if has_pixels && F::CELL_BYTES > 1 => Pending::HALF_PIXEL,
            _ => Pending::NONE,
        };
        state.pending = state.pending.plus(repairs).with(Item::Resync);
        state.lifecycle.send(self.scope);
        self.in_flight = self.in_flight.plus(repairs);
        if has_pixels && C::AFTER_PIXELS.is_some() {
            self.todo.insert(Item::EndPixels);
        }
    }

    /// Takes the next step in blanking all RAM: the window, then zeros. Returns how many.
    fn blank<C: Controller, F: Format>(&mut self) -> usize {
        if self.to_blank == 0 {
            write_window::<C>(all_ram::<C>(), &mut self.script);
            self.to_blank = all_ram::<C>().size() * F::CELL_BYTES;
            return 0;
        }
        // An odd number of one-byte pixels makes a 9- or 16-bit bus refuse them, where it would
        // take an even number for half as many RGB565 pixels.
        let zeros = self.to_blank.min(ZEROS - usize::from(F::DOT_BITS == 8));
        self.to_blank -= zeros;
        if self.to_blank == 0 {
            self.complete(Item::Blank);
        }
        zeros
    }
}
