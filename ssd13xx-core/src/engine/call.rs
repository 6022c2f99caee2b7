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
    screen::write_window,
    script::{CAPACITY, Script, Transfers},
};

// The script comes last, since a Cortex-M0 reaches only the first 128 bytes in one instruction.
#[repr(C)]
pub struct Call {
    scope: Scope,
    /// The pending items that this call has yet to complete.
    todo: Pending,
    /// The pending items that are struck off once the last round has arrived.
    in_flight: Pending,
    /// What the state's progress will be by then.
    progress: Progress,
    /// How many zeros the window that is being blanked still takes.
    to_blank: usize,
    script: Script,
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
        // After `heal`, only a call that sends the picture may switch the display on.
        if state.display_on && pending.minus(todo).has(Item::RepairPower) {
            todo = todo.minus(Pending::SWITCH);
        }
        Self {
            scope,
            todo,
            in_flight: Pending::NONE,
            progress: state.progress,
            to_blank: 0,
            script: Script::new(),
        }
    }

    /// The next round, or `None` when the call is complete. Ask only once the last has arrived.
    pub fn next<'a, C: Controller, F: Format>(
        &'a mut self,
        state: &mut State<C, F>,
        job: &'a mut dyn Job<C, F>,
    ) -> Result<Option<Round<'a>>, Error> {
        state.pending = state.pending.minus(self.in_flight);
        (state.progress, self.in_flight) = (self.progress, Pending::NONE);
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

        let (in_slices, mut zeros) = (state.is_retrying(), 0);
        let is_wait = matches!(item, Item::SupplyWait | Item::LightWait);
        let is_complete = match item {
            Item::Job => false,
            Item::SupplyWait | Item::LightWait => {
                payload.wait_us = self.progress.take_wait(in_slices);
                self.progress.wait_us == 0
            }
            Item::Blank => {
                zeros = self.blank::<C, F>(in_slices);
                self.progress.blanked_rows == C::ROWS.into()
            }
            Item::Drain => {
                (payload.chips, zeros) = (state.drain, F::CELL_BYTES);
                true
            }
            _ => {
                if item == Item::Power {
                    self.progress.wait_us = state.light_wait_us();
                }
                payload = registers::write(item, self.scope, state, &mut self.script);
                true
            }
        };
        if is_complete {
            self.complete(item);
        }
        let commands;
        if zeros > 0 {
            commands = Transfers::NONE;
            payload.data = self.script.lend_zeros().get(..zeros).assured_or_empty();
        } else {
            commands = self.script.transfers()?;
        }
        if !is_wait {
            state.lifecycle.send(self.scope);
            let has_pixels = item != Item::Drain && !payload.data.is_empty();
            let repairs = state.expect_cut(item, has_pixels);
            self.in_flight = self.in_flight.plus(repairs);
            if has_pixels && C::AFTER_PIXELS.is_some() {
                self.todo.insert(Item::EndPixels);
            }
        }
        Ok(Some(Round {
            commands,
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

    /// Takes the next step in blanking RAM: a window, or zeros for it. Returns how many.
    fn blank<C: Controller, F: Format>(&mut self, in_slices: bool) -> usize {
        let window = self.progress.next_blank::<C>(in_slices);
        if self.to_blank == 0 {
            write_window::<C>(window, &mut self.script);
            self.to_blank = window.size() * F::CELL_BYTES;
            return 0;
        }
        // 256 colours cannot work on a 9- or 16-bit bus, which would take an even number of bytes
        // for half as many RGB565 pixels. It refuses an odd number, so `init` fails as it should.
        let zeros = self.to_blank.min(CAPACITY - usize::from(F::IS_256_COLORS));
        self.to_blank -= zeros;
        if self.to_blank == 0 {
            self.progress.blanked_rows = window.bottom;
        }
        zeros
    }
}
