//! Flushing on a budget: how much is left for pixels, and when the picture is all there.

use super::{
    pending::{Item, Pending},
    registers,
    scope::Scope,
    state::State,
};
use crate::{
    Error,
    controller::Controller,
    format::Format,
    link::Chips,
    plan::Stage,
    screen::{all_ram, write_window},
    script::Script,
};

/// With this much beside a row, every budgeted flush gets somewhere.
const BESIDE_A_ROW: usize = 64;

impl<C: Controller, F: Format> State<C, F> {
    /// What is left of `budget` bytes once all that is pending has been sent.
    pub fn budget_for_job(&self, budget: usize) -> Result<usize, Error> {
        if budget < self.screen.frame().width() + BESIDE_A_ROW {
            return Err(Error::Invalid(
                "a flush's budget must be at least 64 bytes more than a row of the framebuffer",
            ));
        }
        let left = budget.checked_sub(self.pending_bytes());
        left.ok_or(Error::Invalid(
            "more is pending than the budget allows, such as blanking the screen: call `flush`",
        ))
    }

    /// Notes how far a budgeted flush came, and says whether every row has had its turn since the
    /// items that wait for the picture became pending. Its first lap may have begun at any row.
    pub fn is_picture_sent(&mut self, stage: Stage) -> bool {
        let is_sent = stage == Stage::Done || stage == Stage::Lapped && self.has_lapped;
        self.has_lapped = !is_sent && (self.has_lapped || stage == Stage::Lapped);
        is_sent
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
                Item::Blank => {
                    write_window::<C>(all_ram::<C>(), &mut script);
                    (Chips::All, all_ram::<C>().size() * F::CELL_BYTES)
                }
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

#[cfg(test)]
mod tests;
