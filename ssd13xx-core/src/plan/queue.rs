//! Windows that have been planned, and wait for a flush.

use core::{marker::PhantomData, mem};

use heapless::Deque;

use super::{Backlog, Extent, Stage};
use crate::{
    area::{Area, Bytes, Cells},
    format::Format,
    frame::Pace,
    invariant::Invariant,
};

/// Together they take less memory than the planner does in an ordinary flush.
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

/// First come, first sent.
pub struct Queue {
    windows: Deque<Corners, CAPACITY>,
    pace: Pace,
}

impl Queue {
    pub const fn new() -> Self {
        Self {
            windows: Deque::new(),
            pace: Pace::FULL,
        }
    }

    pub fn push(&mut self, window: Area<Cells>) {
        if window.is_empty() {
            return;
        }
        let is_full = self.windows.is_full();
        if let Some(last) = self.windows.back_mut() {
            let above = last.area();
            if is_full || above.columns() == window.columns() && above.bottom == window.top {
                *last = Corners::new(above.union(&window));
                return;
            }
        }
        self.windows.push_back(Corners::new(window)).assured();
    }

    pub fn clear(&mut self) {
        self.windows.clear();
    }

    /// Queues all of `frame` in place of what is there, from the row that was next.
    pub fn push_everything(&mut self, frame: Area<Cells>) {
        let next_row = self.windows.front().map_or(0, |first| first.area().top);
        self.clear();
        self.push(frame.with_rows(next_row..frame.bottom));
        self.push(frame.with_bottom(next_row));
    }

    /// Keeps windows that are queued faster than they are sent from adding up to more than `frame`.
    pub fn limit_to(&mut self, frame: Area<Cells>) {
        let sizes = self.windows.iter().map(|window| window.area().size());
        if sizes.fold(0, usize::saturating_add) > frame.size() {
            self.push_everything(frame);
        }
    }
}

/// Takes windows off a [`Queue`] as they arrive.
pub struct Unqueue<'a, F> {
    queue: &'a mut Queue,
    bytes: &'a [u8],
    extent: Extent,
    /// How many rows of the first window are on their way.
    rows_in_flight: usize,
    stage: Stage,
    format: PhantomData<fn() -> F>,
}

impl<'a, F: Format> Unqueue<'a, F> {
    /// `bytes` are those of the whole frame.
    pub const fn new(queue: &'a mut Queue, bytes: &'a [u8], extent: Extent) -> Self {
        Self {
            queue,
            bytes,
            extent,
            rows_in_flight: 0,
            stage: Stage::Begun,
            format: PhantomData,
        }
    }

    fn strike_off(&mut self) {
        let Some(first) = self.queue.windows.front_mut() else {
            return;
        };
        let mut rest = first.area();
        rest.top += mem::take(&mut self.rows_in_flight);
        if rest.top == self.extent.frame.bottom {
            self.stage = Stage::Lapped;
        }
        if rest.is_empty() {
            self.queue.windows.pop_front();
        } else {
            *first = Corners::new(rest);
        }
    }
}

impl<F: Format> Backlog for Unqueue<'_, F> {
    fn next(&mut self, most_rows: usize) -> Option<Area<Bytes>> {
        self.strike_off();
        let Some(first) = self.queue.windows.front() else {
            (self.stage, self.queue.pace) = (Stage::Done, Pace::FULL);
            return None;
        };
        let window = first.area().bytes::<F>();
        let Extent {
            frame,
            longest_piece,
        } = self.extent;
        let allowed = most_rows.min(frame.height()) * frame.width();
        // A Cortex-M0 cannot divide.
        let mut piece = window.with_bottom(window.top);
        while piece.bottom < window.bottom
            && piece.size() < self.queue.pace.piece(longest_piece)
            && piece.size() + piece.width() <= allowed
        {
            piece.bottom += 1;
        }
        self.rows_in_flight = piece.height();
        (!piece.is_empty()).then_some(piece)
    }

    fn bytes(&self) -> &[u8] {
        self.bytes
    }

    fn prepare(&mut self) -> bool {
        !self.queue.windows.is_empty()
    }

    fn stage(&self) -> Stage {
        self.stage
    }
}

impl<F> Drop for Unqueue<'_, F> {
    fn drop(&mut self) {
        if self.rows_in_flight > 0 {
            self.queue.pace.slow_down();
        }
    }
}

#[cfg(test)]
mod tests;
