//! Sharing a flush's budget between the pending items and the pixels.

use super::{
    pending::{Item, Pending},
    registers,
    scope::Scope,
    state::State,
};
use crate::{
    Error, controller::Controller, format::Format, link::Chips, plan::WINDOW_COMMANDS,
    screen::all_ram, script::Script,
};

/// The least budget is one row and this many bytes, for windows, fillers and what follows the job.
/// With that, every budgeted flush gets somewhere.
const BESIDE_A_ROW: usize = 64;

/// What one budgeted flush sends.
pub struct Share {
    pub scope: Scope,
    /// The bytes that are left for pixels and their windows.
    pub for_job: usize,
}

impl<C: Controller, F: Format> State<C, F> {
    /// Spends `budget` on the items that come before the job, in their order, and leaves the rest
    /// to the job. If an item does not fit, the scope ends there, and the next flush goes on.
    pub fn share_out(&self, budget: usize) -> Result<Share, Error> {
        if budget < self.screen.frame().width() + BESIDE_A_ROW {
            return Err(Error::Invalid(
                "a flush's budget must be at least 64 bytes more than a row takes on the bus",
            ));
        }
        // Set aside what may follow the job: `EndPixels`, and the items that wait for the picture.
        // Once that has arrived, `flush_at_most` sends those in a second call, on the same budget.
        let after_job = self.pending.with(Item::EndPixels).after(Item::Job);
        let available = budget - self.bytes_of_all(after_job);

        // `finish` strikes off `Resync` even if it was not sent, so this call must reach it. Only
        // `Drain` costs bytes before it, so if the two fit, the loop below cannot stop at either.
        const DRAIN_AND_RESYNC: Pending = Pending::of(&[Item::Drain, Item::Resync]);
        let before_job = self.pending.before(Item::Job);
        let recovery = self.bytes_of_all(before_job.within(DRAIN_AND_RESYNC));
        // Every other item must fit in a flush of its own, or no flush would ever get past it.
        let sizes = before_job.map(|item| self.bytes_of(item));
        let largest = sizes.fold(0, usize::max);
        if recovery > available || largest > available {
            return Err(Error::Invalid(
                "more is pending than the budget allows, such as blanking the screen: call `flush`",
            ));
        }

        let mut share = Share {
            scope: Scope::DRAW_PART,
            for_job: available,
        };
        for item in before_job {
            let Some(left) = share.for_job.checked_sub(self.bytes_of(item)) else {
                share.scope = share.scope.before(item);
                break;
            };
            share.for_job = left;
        }
        Ok(share)
    }

    fn bytes_of_all(&self, items: Pending) -> usize {
        items.map(|item| self.bytes_of(item)).sum()
    }

    /// How many bytes `item` puts on the bus, for all chips together.
    fn bytes_of(&self, item: Item) -> usize {
        let (chips, bytes) = match item {
            Item::SupplyWait | Item::LightWait | Item::Job => return 0,
            Item::Drain => (self.drain, F::CELL_BYTES),
            Item::Blank => {
                let zeros = all_ram::<C>().size().saturating_mul(F::CELL_BYTES);
                (Chips::All, zeros.saturating_add(WINDOW_COMMANDS))
            }
            _ => {
                let mut script = Script::new();
                let payload = registers::write(item, Scope::DRAW, self, &mut script);
                (payload.chips, script.command_bytes())
            }
        };
        bytes.saturating_mul(if chips == Chips::All { F::CHIPS } else { 1 })
    }
}

#[cfg(test)]
mod tests;
