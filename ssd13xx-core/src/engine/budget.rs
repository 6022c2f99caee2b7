//! How much of a flush's budget is left for pixels.

use super::{
    pending::{Item, Pending},
    registers,
    scope::Scope,
    state::State,
};
use crate::{
    Error, controller::Controller, format::Format, link::Chips, screen::all_ram, script::Script,
};

/// With this much beside a row, every budgeted flush gets somewhere.
const BESIDE_A_ROW: usize = 64;

impl<C: Controller, F: Format> State<C, F> {
    /// What is left of `budget` bytes once all that is pending has been sent.
    pub fn budget_for_job(&self, budget: usize) -> Result<usize, Error> {
        budget
            .checked_sub(self.pending_bytes())
            .filter(|_| budget >= self.screen.frame().width() + BESIDE_A_ROW)
            .ok_or(Error::Invalid(
                "a flush's budget must be at least 64 bytes more than a row of the framebuffer",
            ))
    }

    fn pending_bytes(&self) -> usize {
        let mut items: Pending = self.pending.with(Item::EndPixels);
        let mut total = 0;
        while let Some(item) = items.first() {
            items.remove(item);
            let mut script = Script::new();
            let (chips, data) = match item {
                Item::SupplyWait | Item::LightWait | Item::Job => continue,
                Item::Drain => (self.drain, F::CELL_BYTES),
                Item::Blank => (Chips::All, all_ram::<C>().size() * F::CELL_BYTES),
                _ => (
                    registers::write(item, Scope::DRAW, self, &mut script).chips,
                    0,
                ),
            };
            let copies = if chips == Chips::All { F::CHIPS } else { 1 };
            total = (script.command_bytes() + data)
                .saturating_mul(copies)
                .saturating_add(total);
        }
        total
    }
}
