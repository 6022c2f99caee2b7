//! Sharing a flush's budget between the pending items and the pixels.

use super::{pending::Item, registers, scope::Scope, state::State};
use crate::{
    Error, controller::Controller, format::Format, link::Chips, plan::WINDOW_COMMANDS,
    screen::all_ram, script::Script,
};

/// With this much beside a row, every budgeted flush gets somewhere.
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
                "a flush's budget must be at least 64 bytes more than a row of the framebuffer",
            ));
        }
        // The job's pixels make `EndPixels` pending.
        let after_job = self.pending.with(Item::EndPixels).after(Item::Job);
        let whole = budget - after_job.map(|item| self.bytes_of(item)).sum::<usize>();

        let mut scope = Scope::DRAW_PART;
        let mut spent = 0;
        for item in self.pending.before(Item::Job) {
            let bytes = self.bytes_of(item);
            spent = bytes.saturating_add(spent);
            // Every call after a cut must get as far as its resync.
            let needed_at_once = if item == Item::Resync { spent } else { bytes };
            if needed_at_once > whole {
                return Err(Error::Invalid(
                    "more is pending than the budget allows, such as blanking the screen: call `flush`",
                ));
            }
            if spent > whole {
                scope = scope.before(item);
            }
        }
        let for_job = whole.saturating_sub(spent);
        Ok(Share { scope, for_job })
    }

    /// Whether every row has had its turn since something began to wait for the picture.
    pub const fn has_picture_arrived(&self) -> bool {
        self.ledger.has_passed(self.screen.frame().bottom)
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
