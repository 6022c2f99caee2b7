//! Windows that have been planned, and wait for a flush.
//!
//! Double buffering plans when a frame is presented, while it has both frames to compare. By the
//! time of the flush, one of them is being drawn on.

use core::{marker::PhantomData, ops::Range};

use heapless::Vec;

use super::{
    cost::{WINDOW_COST, cost_of},
    sweep::Backlog,
};
use crate::{
    area::{Area, Bytes, Cells},
    format::Format,
    invariant::Invariant,
};

/// The most windows that are kept apart. They take 256 bytes.
const CAPACITY: usize = 64;

/// The first and last column and row of an area of at most 256 by 256 cells.
#[derive(Clone, Copy)]
struct Corners([u8; 4]);

impl Corners {
    const fn new(area: Area<Cells>) -> Self {
        let (right, bottom) = (area.right - 1, area.bottom - 1);
        Self([area.left as u8, area.top as u8, right as u8, bottom as u8])
    }

    const fn area(self) -> Area<Cells> {
        let [left, top, right, bottom] = self.0;
        Area::spanning(
            left as usize..right as usize + 1,
            top as usize..bottom as usize + 1,
        )
    }
}

/// Windows that cover all that the controller lacks. They may overlap.
#[derive(Default)]
pub struct Queue(Vec<Corners, CAPACITY>);

impl Queue {
    pub fn push(&mut self, window: Area<Cells>) {
        if window.is_empty() {
            return;
        }
        let is_full = self.0.is_full();
        if let Some(last) = self.0.last_mut() {
            let above = last.area();
            let continues_last = above.columns() == window.columns() && above.bottom == window.top;
            if is_full || continues_last {
                *last = Corners::new(above.union(&window));
                return;
            }
        }
        self.0.push(Corners::new(window)).assured();
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Splits each window that lies across the top of `row`, while there is room.
    fn split_at(&mut self, row: usize) {
        for index in 0..self.0.len() {
            let has_room = !self.0.is_full();
            let Some(window) = self.0.get_mut(index).assured() else {
                return;
            };
            let whole = window.area();
            if has_room && whole.top < row && row < whole.bottom {
                *window = Corners::new(whole.with_bottom(row));
                let lower = whole.with_rows(row..whole.bottom);
                self.0.push(Corners::new(lower)).assured();
            }
        }
    }

    /// Takes `rows` off each window that begins in them. One that `split_at` had no room to split stays
    /// whole, and is sent again.
    fn strike_off(&mut self, rows: Range<usize>) {
        let mut kept = 0;
        for index in 0..self.0.len() {
            let Some(mut rest) = self.0.get(index).map(|window| window.area()) else {
                break;
            };
            if rows.contains(&rest.top) {
                rest.top = rows.end;
            }
            if !rest.is_empty()
                && let Some(place) = self.0.get_mut(kept).assured()
            {
                *place = Corners::new(rest);
                kept += 1;
            }
        }
        self.0.truncate(kept);
    }
}

/// The backlog of a frame with a [`Queue`]. A batch is whatever the queue has in some rows.
pub struct Unqueue<'a, F> {
    queue: &'a mut Queue,
    bytes: &'a [u8],
    frame: Area<Bytes>,
    /// The row at which the lap began.
    lap_top: usize,
    /// The whole rows of the last batch.
    batch: Area<Bytes>,
    next: Next,
    format: PhantomData<fn() -> F>,
}

/// What is left of a batch.
enum Next {
    /// Its part of each of the queue's windows, from this one on.
    Window(usize),
    /// Its whole rows, which cost less than those parts.
    Rows,
    Nothing,
}

impl<'a, F: Format> Unqueue<'a, F> {
    /// `bytes` are those of the whole `frame`.
    pub const fn new(queue: &'a mut Queue, bytes: &'a [u8], frame: Area<Bytes>) -> Self {
        Self {
            queue,
            bytes,
            frame,
            lap_top: 0,
            batch: Area::EMPTY,
            next: Next::Nothing,
            format: PhantomData,
        }
    }

    /// The part of `window` that lies in the whole `rows`.
    fn part_of(window: Corners, rows: Area<Bytes>) -> Option<Area<Bytes>> {
        let whole = window.area().bytes::<F>();
        let part = whole.with_rows(whole.top.max(rows.top)..whole.bottom.min(rows.bottom));
        (!part.is_empty()).then_some(part)
    }

    fn parts_in(&self, rows: Area<Bytes>) -> impl Iterator<Item = Area<Bytes>> {
        let windows = self.queue.0.iter();
        windows.filter_map(move |&window| Self::part_of(window, rows))
    }

    fn cost_in(&self, rows: Area<Bytes>) -> usize {
        let cost = |part| cost_of::<F>(part, self.frame.right);
        self.parts_in(rows).map(cost).fold(0, usize::saturating_add)
    }

    /// The parts that the lap has yet to plan.
    fn parts_left(&self) -> impl Iterator<Item = Area<Bytes>> {
        self.parts_in(self.frame.with_rows(self.batch.bottom..self.frame.bottom))
    }
}

impl<F: Format> Backlog for Unqueue<'_, F> {
    fn begin_lap(&mut self, row: usize) {
        // `strike_off` trims only windows that begin in the lap, so split those across its top.
        self.queue.split_at(row);
        self.lap_top = row;
        self.batch = self.frame.with_rows(row..row);
    }

    fn has_changes(&self) -> bool {
        self.parts_left().next().is_some()
    }

    fn plan_batch(&mut self, piece: usize, most_rows: usize) -> usize {
        // All that is left goes in one batch if it is cheap, however many rows it spans.
        let bounds = self.parts_left().reduce(|all, part| all.union(&part));
        let mut batch = self.frame.with_rows(bounds.unwrap_or(self.batch).rows());
        let mut cost = self.cost_in(batch);
        let most_cost = piece.min(most_rows.saturating_mul(batch.width()));
        if cost > most_cost {
            // It is too much, so take rows from its top until they hold a piece. Counting whole
            // rows bounds the changed bytes, without costing the queue again for each row.
            let limit = batch.bottom.min(batch.top + most_rows);
            batch.bottom = batch.top + 1;
            // `piece / width` rows, rounded up, but a Cortex-M0 cannot divide.
            while batch.bottom < limit && batch.size() < piece {
                batch.bottom += 1;
            }
            cost = self.cost_in(batch);
        }
        // Send the parts, or their whole rows if that is cheaper. A batch that was made smaller has
        // at most `most_rows` rows, so either way it costs no more than one window of that many.
        self.next = match cost <= batch.size() + WINDOW_COST {
            true => Next::Window(0),
            false => Next::Rows,
        };
        self.batch = batch;
        batch.bottom
    }

    fn settle(&mut self, row: usize) {
        self.queue.strike_off(self.lap_top..row);
    }

    fn take_window(&mut self) -> Option<Area<Bytes>> {
        while let Next::Window(index) = self.next
            && let Some(&window) = self.queue.0.get(index)
        {
            self.next = Next::Window(index + 1);
            if let Some(part) = Self::part_of(window, self.batch) {
                return Some(part);
            }
        }
        let rows = matches!(self.next, Next::Rows).then_some(self.batch);
        self.next = Next::Nothing;
        rows
    }

    fn bytes(&self) -> &[u8] {
        self.bytes
    }
}

#[cfg(test)]
mod tests;
