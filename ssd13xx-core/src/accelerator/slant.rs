//! Slanted lines, clipped to the screen.

use embedded_graphics_core::geometry::Point;

use crate::area::{Area, Pixels, index};

/// A slanted line, and which of its steps are on the screen.
#[derive(Clone, Copy)]
pub struct Slant {
    start: Point,
    end: Point,
    first_step: u32,
    last_step: u32,
}

impl Slant {
    pub fn clip(start: Point, end: Point, bounds: &Area<Pixels>) -> Option<Self> {
        let line = Self {
            start,
            end,
            first_step: 0,
            last_step: 0,
        };
        // Only steps whose longer axis is on the screen can be visible, and those are few.
        let (from, to, len) = match line.is_steep() {
            true => (start.y, end.y, bounds.bottom),
            false => (start.x, end.x, bounds.right),
        };
        let visible = (from.min(to).max(0)..=from.max(to).min(len as i32 - 1))
            .map(|at| at.abs_diff(from))
            .filter(|&step| {
                let (x, y) = line.dot(step);
                x < bounds.right && y < bounds.bottom
            });
        let (first_step, last_step) = visible.fold((u32::MAX, 0), |(first, last), step| {
            (first.min(step), last.max(step))
        });
        (first_step <= last_step).then_some(Self {
            first_step,
            last_step,
            ..line
        })
    }

    fn is_steep(&self) -> bool {
        self.start.y.abs_diff(self.end.y) >= self.start.x.abs_diff(self.end.x)
    }

    /// The dot `step` steps along, as Bresenham's algorithm places it. A negative coordinate
    /// becomes a huge one.
    fn dot(&self, step: u32) -> (usize, usize) {
        let (start, end) = (self.start, self.end);
        let steps = u64::from(start.x.abs_diff(end.x).max(start.y.abs_diff(end.y))).max(1);
        let along = |from: i32, to: i32| {
            let scaled = u64::from(step) * u64::from(from.abs_diff(to));
            let moved = ((scaled + (steps - 1) / 2) / steps) as u32;
            match to < from {
                true => index(from.wrapping_sub_unsigned(moved)),
                false => index(from.wrapping_add_unsigned(moved)),
            }
        };
        (along(start.x, end.x), along(start.y, end.y))
    }

    /// Its visible dots.
    pub fn dots(&self) -> impl Iterator<Item = (usize, usize)> {
        (self.first_step..=self.last_step).map(|step| self.dot(step))
    }

    /// Its first and last visible dots.
    pub fn ends(&self) -> [Area<Pixels>; 2] {
        let dot = |step| {
            let (x, y) = self.dot(step);
            Area::new(x, y, 1, 1)
        };
        [dot(self.first_step), dot(self.last_step)]
    }

    /// Takes the next part whose ends are the top left and bottom right corners of the area
    /// returned: all of a falling line, or one straight run of a rising one. Also says whether
    /// that was the last.
    pub fn take_falling_part(&mut self) -> (Area<Pixels>, bool) {
        let [first, mut last] = self.ends();
        let is_rising = (self.start.x < self.end.x) != (self.start.y < self.end.y);
        let mut step = self.last_step;
        if is_rising {
            (step, last) = (self.first_step, first);
            while step < self.last_step
                && let (x, y) = self.dot(step + 1)
                && (x == first.left || y == first.top)
            {
                (step, last) = (step + 1, Area::new(x, y, 1, 1));
            }
        }
        self.first_step = step.saturating_add(1);
        (first.union(&last), step == self.last_step)
    }
}
