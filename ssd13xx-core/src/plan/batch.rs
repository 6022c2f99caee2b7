//! Windows that grow over runs of changed bytes, as those arrive from top to bottom.

use heapless::Vec;

use super::cost::{WINDOW_COST, cost_of};
use crate::{
    area::{Area, Bytes},
    format::Format,
    invariant::Invariant,
};

/// The most unchanged bytes that are sent to save a window. It is less than a window costs,
/// because a wider window also makes the rows to come dearer.
const MAX_WASTE: usize = WINDOW_COST - 3;
/// The limit in a full batch, where a run must join some window. Sums with it do not overflow.
const ANY_WASTE: usize = usize::MAX / 2;
/// So few unchanged bytes that no better window is looked for.
const SLIGHT_WASTE: usize = WINDOW_COST / 2;
/// The windows in a usual batch. More would save at most 2% of the bus cost, for 8 bytes of stack each.
pub const CAPACITY: usize = 20;
/// The places that are kept for the windows of a batch's last row.
const RESERVE: usize = 4;
/// The most windows that a run is tried against.
const MAX_OPEN: usize = 8;

/// An [`Area`] in half the memory. Aligned, it moves as two words and not by `memcpy`.
#[derive(Clone, Copy)]
// The compiler does not align an AVR's stack, and nothing there needs it.
#[cfg_attr(not(target_arch = "avr"), repr(align(4)))]
struct Window([u16; 4]);

impl Window {
    fn new(area: Area<Bytes>) -> Self {
        Self([
            area.left as u16,
            area.top as u16,
            area.right as u16,
            area.bottom as u16,
        ])
    }

    fn area(&self) -> Area<Bytes> {
        let [left, top, right, bottom] = self.0;
        Area::spanning(left.into()..right.into(), top.into()..bottom.into())
    }
}

#[derive(Default)]
// The array comes last, since a Cortex-M0 reaches only the first 128 bytes in one instruction.
#[repr(C)]
pub struct Batch<const N: usize = CAPACITY> {
    /// How many windows, at the front, will grow no more.
    closed: usize,
    windows: Vec<Window, N>,
}

impl<const N: usize> Batch<N> {
    pub fn len(&self) -> usize {
        self.windows.len()
    }

    pub fn get(&self, index: usize) -> Option<Area<Bytes>> {
        self.windows.get(index).map(Window::area)
    }

    pub fn clear(&mut self) {
        self.windows.clear();
        self.closed = 0;
    }

    pub fn is_nearly_full(&self) -> bool {
        self.len() >= N - RESERVE
    }

    /// Covers the bytes of `row` from `left` to `right`, with an open window if one suits them.
    pub fn add(&mut self, left: usize, right: usize, row: usize) {
        if !self.lengthen(left, right, row + 1) {
            self.join(left, right, row);
        }
    }

    /// Says whether some window suits a run by growing only downwards. For most runs one does, and
    /// this costs a quarter of what `join` does.
    // Out of line, a loop keeps all it needs in a Cortex-M0's few registers.
    #[inline(never)]
    fn lengthen(&mut self, left: usize, right: usize, bottom: usize) -> bool {
        let Some(open) = self.windows.get_mut(self.closed..).assured() else {
            return false;
        };
        for window in open {
            let old = window.area();
            // The window must span the run, and its new rows may hold little else.
            if old.left <= left
                && right <= old.right
                && (bottom - old.bottom) * old.width() <= right - left + SLIGHT_WASTE
            {
                *window = Window::new(old.with_bottom(bottom));
                return true;
            }
        }
        false
    }

    /// Opens a window for a run, and has it take in every open one that suits it.
    // As for `lengthen`.
    #[inline(never)]
    fn join(&mut self, left: usize, right: usize, row: usize) {
        let mut new = Area::spanning(left..right, row..row + 1);
        // Each turn takes in the open window that adds the fewest bytes, if it wastes few enough.
        loop {
            let waste = if self.windows.is_full() {
                ANY_WASTE
            } else {
                MAX_WASTE
            };
            // A window suits if it grows by no more than `new` and that waste.
            let mut growth_to_beat = new.size() + waste + 1;
            let Some(open) = self.windows.get_mut(self.closed..).assured() else {
                return;
            };
            // Copied now for the removal below, since `best` borrows `open`.
            let Some(&last) = open.last() else { break };
            let mut best = None;
            for window in open {
                let old = window.area();
                // Passing over a distant window saves working out its growth.
                if old.left > new.right + waste || new.left > old.right + waste {
                    continue;
                }
                let growth = joined(old, new).size() - old.size();
                if growth < growth_to_beat {
                    growth_to_beat = growth;
                    best = Some(window);
                }
            }
            let Some(window) = best else { break };
            new = joined(window.area(), new);
            // A `swap_remove` that has no index to check.
            *window = last;
            self.windows.pop();
        }
        self.limit_open_windows();
        // There is room: the newest window is always open, so in a full batch the loop has taken one
        // into `new`, with `ANY_WASTE`, and freed its place.
        self.windows.push(Window::new(new)).assured();
    }

    /// Closes the window that has gone longest without growing, if no more may be open.
    fn limit_open_windows(&mut self) {
        if let Some(open) = self.windows.get_mut(self.closed..).assured()
            && open.len() >= MAX_OPEN
            && let [stalest, others @ ..] = open
        {
            for other in others {
                if other.area().bottom < stalest.area().bottom {
                    // `mem::swap` would move them a byte at a time.
                    (*other, *stalest) = (*stalest, *other);
                }
            }
            self.closed += 1;
        }
    }

    /// Says whether the windows cost no more than their whole rows, which end at `bottom`. If not,
    /// one open window of those rows takes their place. That window is charged `window_cost`.
    pub fn keep_if_cheaper_than_rows<F: Format>(
        &mut self,
        stride: usize,
        bottom: usize,
        window_cost: usize,
    ) -> bool {
        let mut cost = 0;
        let mut top = bottom;
        for window in self.windows.iter().map(Window::area) {
            cost += cost_of::<F>(window, stride);
            top = top.min(window.top);
        }
        let rows = Area::spanning(0..stride, top..bottom);
        let is_cheaper = cost <= rows.size() + window_cost;
        if !is_cheaper {
            self.clear();
            self.windows.push(Window::new(rows)).assured();
        }
        is_cheaper
    }
}

/// The union. Runs arrive from the top, so `new` ends lowest, and saying so lets the optimiser drop
/// a comparison.
fn joined(old: Area<Bytes>, new: Area<Bytes>) -> Area<Bytes> {
    old.union(&new).with_bottom(new.bottom)
}

#[cfg(test)]
mod tests;
