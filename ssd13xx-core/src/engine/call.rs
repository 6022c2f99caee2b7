//! One call of a display's method, as rounds for the bus.

use crate::{
    Error,
    controller::{Brightness, Controller},
    format::Format,
    link::{Chips, Transfer},
    script::{self, Script},
};

use super::{Scope, Screen, State, state::pending};

/// The most parameters that a call which can be resumed leaves a command waiting for.
const RESUMABLE_PARAMETERS: usize = 2;

/// The work that one method asks for.
pub trait Job<C, F> {
    /// Writes the next round's commands and returns its data, or `None` when all is done. Every
    /// earlier round has arrived.
    fn round(&mut self, screen: &Screen<C, F>, script: &mut Script) -> Option<&[u8]>;

    /// Does the thinking for the first round now, and says whether there is one.
    fn prepare(&mut self, _: &Screen<C, F>) -> bool {
        true
    }
}

/// A job with nothing to do.
pub struct NoJob;

impl<C, F> Job<C, F> for NoJob {
    fn round(&mut self, _: &Screen<C, F>, _: &mut Script) -> Option<&[u8]> {
        None
    }

    fn prepare(&mut self, _: &Screen<C, F>) -> bool {
        false
    }
}

/// Transfers of commands and then of data, to be followed by a wait.
pub struct Round<'a> {
    /// Each transfer behind its length.
    commands: &'a [u8],
    data: &'a [u8],
    max_transfer: usize,
    chips: Chips,
    pub wait_us: u32,
}

impl<'a> Round<'a> {
    pub fn next_transfer(&mut self) -> Option<Transfer<'a>> {
        let is_data = self.commands.is_empty();
        let bytes;
        if let Some((&len, rest)) = self.commands.split_first() {
            (bytes, self.commands) = rest.split_at_checked(len.into())?;
        } else {
            (bytes, self.data) = self
                .data
                .split_at_checked(self.max_transfer.min(self.data.len()))?;
        }
        (!bytes.is_empty()).then_some(Transfer {
            chips: self.chips,
            is_data,
            bytes,
        })
    }
}

pub struct Call {
    scope: Scope,
    /// The pending things that this call has yet to begin.
    todo: u32,
    /// The pending thing that the last round completed.
    in_flight: u32,
    /// How many bytes of RAM remain to be blanked, once the window for that is set.
    to_blank: usize,
    script: Script,
}

impl Call {
    /// Begins a call that [`State::admit`] has allowed.
    #[inline(always)]
    pub const fn new<C: Controller, F: Format>(scope: Scope, state: &State<C, F>) -> Self {
        let todo = (state.pending | pending::JOB) & state.sendable(scope);
        Self {
            scope,
            todo,
            in_flight: 0,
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
        state.pending &= !self.in_flight;
        self.in_flight = 0;
        self.script.clear();

        let mut data: &[u8] = &[];
        let mut zeros = 0;
        if self.lowest_todo() == pending::JOB {
            match job.round(&state.screen, &mut self.script) {
                Some(bytes) => data = bytes,
                None => self.todo &= !pending::JOB,
            }
        }
        match self.lowest_todo() {
            0 => {
                state.finish();
                return Ok(None);
            }
            pending::JOB => {}
            pending::BLANK => zeros = self.blank::<C, F>(),
            pending::DRAIN => {
                self.script.select(state.drain);
                zeros = F::CELL_BYTES;
                self.complete(pending::DRAIN);
            }
            item => {
                write_pending(item, state, self.scope, &mut self.script);
                self.complete(item);
            }
        }

        self.script.transfers()?;
        state.start_sending(self.scope);
        let mut if_cut = match self.in_flight {
            pending::ADDRESS_LEFT => pending::REPAIR_LEFT,
            pending::ADDRESS_RIGHT => pending::REPAIR_RIGHT,
            pending::START_LINE => pending::REPAIR_START_LINE,
            _ => 0,
        };
        if (zeros > 0 || !data.is_empty()) && self.in_flight != pending::DRAIN {
            if F::CELL_BYTES > 1 {
                if_cut = pending::HALF_PIXEL;
            }
            if C::AFTER_PIXELS.is_some() {
                self.todo |= pending::END_PIXELS;
            }
        }
        state.pending |= if_cut;
        self.in_flight |= if_cut;
        let Script { chips, wait_us, .. } = self.script;
        let commands = if zeros == 0 {
            self.script.transfers()?
        } else {
            data = self.script.zeros().get(..zeros).unwrap_or_default();
            &[]
        };
        Ok(Some(Round {
            commands,
            data,
            max_transfer: state.max_transfer,
            chips,
            wait_us,
        }))
    }

    const fn lowest_todo(&self) -> u32 {
        self.todo & self.todo.wrapping_neg()
    }

    /// Notes that the coming round is the last for `item`.
    const fn complete(&mut self, item: u32) {
        self.todo &= !item;
        // Another resync is due until the whole call has arrived.
        self.in_flight = item & !pending::RESYNC;
    }

    /// Takes the next step in blanking all RAM: the window, then zeros. Returns how many.
    fn blank<C: Controller, F: Format>(&mut self) -> usize {
        if self.to_blank == 0 {
            self.script.select(Chips::All);
            open_all_ram::<C>(&mut self.script);
            self.to_blank = usize::from(C::COLUMNS) * usize::from(C::ROWS) * F::CELL_BYTES;
            return 0;
        }
        // An odd number of one-byte pixels makes a 9- or 16-bit bus refuse them, where it would
        // take an even number for half as many RGB565 pixels.
        let zeros = self
            .to_blank
            .min(script::CAPACITY - usize::from(F::DOT_BITS == 8));
        self.to_blank -= zeros;
        if self.to_blank == 0 {
            self.complete(pending::BLANK);
        }
        zeros
    }
}

fn open_all_ram<C: Controller>(script: &mut Script) {
    script.push(&[C::SET_COLUMNS, 0, (C::COLUMNS - 1) as u8]);
    script.push(&[C::SET_ROWS, 0, (C::ROWS - 1) as u8]);
}

fn write_pending<C, F>(item: u32, state: &State<C, F>, scope: Scope, script: &mut Script)
where
    C: Controller,
    F: Format,
{
    let chip = &state.screen.panel.chip;
    script.select(Chips::All);
    match item {
        pending::RESYNC => {
            // Start-up may follow any command, and also wants the display off.
            let (filler, count) = match scope {
                Scope::Start => (C::DISPLAY_OFF, usize::from(C::MAX_PARAMETERS) + 1),
                _ => (state.mode, RESUMABLE_PARAMETERS),
            };
            (0..count).for_each(|_| script.push(&[filler]));
            match scope {
                Scope::Start => script.wait_us = C::AFTER_ROUSE_US,
                // The fillers may have become a window's range.
                _ => open_all_ram::<C>(script),
            }
        }
        pending::ROUSE => {
            chip.rouse(script);
            // Again, because a locked controller ignored the fillers.
            script.push(&[C::DISPLAY_OFF]);
            script.wait_us = C::AFTER_ROUSE_US;
        }
        pending::CONFIGURE => chip.configure(script),
        pending::ADDRESS_LEFT | pending::REPAIR_LEFT => {
            let is_repair = item == pending::REPAIR_LEFT;
            state
                .screen
                .write_addressing(Chips::Left, is_repair, script);
        }
        pending::ADDRESS_RIGHT | pending::REPAIR_RIGHT if F::CHIPS > 1 => {
            let is_repair = item == pending::REPAIR_RIGHT;
            state
                .screen
                .write_addressing(Chips::Right, is_repair, script);
        }
        pending::END_PIXELS => script.push(C::AFTER_PIXELS.as_slice()),
        pending::BRIGHTNESS => chip.brightness(Brightness(state.brightness), script),
        pending::MODE => script.push(&[state.mode]),
        pending::START_LINE | pending::REPAIR_START_LINE => {
            script.push(&[C::SET_START_LINE, state.screen.scroll as u8])
        }
        pending::POWER if state.display_on => {
            script.push(&[C::DISPLAY_ON]);
            script.wait_us = C::DISPLAY_ON_US;
        }
        pending::POWER => script.push(&[C::DISPLAY_OFF]),
        _ => {}
    }
}
