//! Operations clipped to the screen, and their effect on a frame.

use embedded_graphics_core::{
    geometry::Point,
    pixelcolor::{Rgb565, RgbColor},
    primitives::Rectangle,
};
use heapless::Vec;

use super::Operation;
use crate::{
    area::{Area, index},
    format::RgbFormat,
    frame::Canvas,
};

/// Part of an operation that lies wholly on the screen.
#[derive(Clone, Copy)]
pub enum Piece<C> {
    /// A level or upright line.
    Bar(Area, C),
    Slant(Slant, C),
    Rectangle {
        area: Area,
        outline: C,
        fill: Option<C>,
    },
    Copy {
        source: Area,
        target: Area,
        inverted: bool,
    },
    Dim(Area),
    Clear(Area),
}

/// A clipped rectangle is its inside and up to three edges, or four if it is a thin one.
pub type Pieces<C> = Vec<Piece<C>, 5>;

pub fn clip<C: Copy>(operation: &Operation<C>, bounds: &Area) -> Pieces<C> {
    let mut pieces = Pieces::new();
    let mut add = |piece: Option<Piece<C>>| {
        if let Some(piece) = piece {
            // `Pieces` has room for the most that any operation makes.
            let _ = pieces.push(piece);
        }
    };
    let wide = |point: Point| (i64::from(point.x), i64::from(point.y));
    match *operation {
        Operation::Line { start, end, color } if start.x == end.x || start.y == end.y => {
            let (first, last) = (
                wide(start.component_min(end)),
                wide(start.component_max(end)),
            );
            add(clip_corners(bounds, first, last).map(|area| Piece::Bar(area, color)));
        }
        Operation::Line { start, end, color } => {
            add(Slant::clip(start, end, bounds).map(|slant| Piece::Slant(slant, color)));
        }
        Operation::Rectangle {
            area: whole,
            outline,
            fill,
        } => match bounds.clip(&whole) {
            None => {}
            Some(area) if area.rectangle() == whole => {
                add(Some(Piece::Rectangle {
                    area,
                    outline,
                    fill,
                }));
            }
            // The controller would draw an outline along the cut, so each part goes alone.
            Some(area) => {
                add(fill.map(|color| Piece::Rectangle {
                    area,
                    outline: color,
                    fill,
                }));
                let (left, top) = wide(whole.top_left);
                let right = left + i64::from(whole.size.width) - 1;
                let bottom = top + i64::from(whole.size.height) - 1;
                for (first, last) in [
                    ((left, top), (right, top)),
                    ((left, bottom), (right, bottom)),
                    ((left, top), (left, bottom)),
                    ((right, top), (right, bottom)),
                ] {
                    add(clip_corners(bounds, first, last).map(|edge| Piece::Bar(edge, outline)));
                }
            }
        },
        Operation::Copy { source, to } => add(clip_copy(bounds, &source, to, false)),
        Operation::InvertedCopy { source, to } => add(clip_copy(bounds, &source, to, true)),
        Operation::Dim(area) => add(bounds.clip(&area).map(Piece::Dim)),
        Operation::Clear(area) => add(bounds.clip(&area).map(Piece::Clear)),
    }
    pieces
}

/// The visible part of the rectangle from its `first` dot to its `last`.
fn clip_corners(bounds: &Area, first: (i64, i64), last: (i64, i64)) -> Option<Area> {
    let within = |at: i64, end: usize| at.max(0).min(end as i64) as usize;
    let area = Area {
        left: within(first.0, bounds.right),
        top: within(first.1, bounds.bottom),
        right: within(last.0 + 1, bounds.right),
        bottom: within(last.1 + 1, bounds.bottom),
    };
    (!area.is_empty()).then_some(area)
}

fn clip_copy<C>(bounds: &Area, whole: &Rectangle, to: Point, inverted: bool) -> Option<Piece<C>> {
    let dx = i64::from(to.x) - i64::from(whole.top_left.x);
    let dy = i64::from(to.y) - i64::from(whole.top_left.y);
    let moved = |area: Area, sign: i64| {
        let at = |x: usize, y: usize| (x as i64 + sign * dx, y as i64 + sign * dy);
        clip_corners(
            bounds,
            at(area.left, area.top),
            at(area.right - 1, area.bottom - 1),
        )
    };
    let target = moved(bounds.clip(whole)?, 1)?;
    let source = moved(target, -1)?;
    (inverted || source != target).then_some(Piece::Copy {
        source,
        target,
        inverted,
    })
}

/// A slanted line, and which of its steps are on the screen.
#[derive(Clone, Copy)]
pub struct Slant {
    start: Point,
    end: Point,
    first_step: u32,
    last_step: u32,
}

impl Slant {
    fn clip(start: Point, end: Point, bounds: &Area) -> Option<Self> {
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

    /// Its first and last visible dots.
    pub fn ends(&self) -> [Area; 2] {
        let dot = |step| {
            let (x, y) = self.dot(step);
            Area::new(x, y, 1, 1)
        };
        [dot(self.first_step), dot(self.last_step)]
    }

    /// Takes the next part whose ends are the top left and bottom right corners of the area
    /// returned: all of a falling line, or one straight run of a rising one. Also says whether
    /// that was the last.
    pub fn take_falling_part(&mut self) -> (Area, bool) {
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

fn dim(color: Rgb565) -> Rgb565 {
    let channel = |level: u8, max: u8| if level <= max / 4 { level } else { level / 4 };
    Rgb565::new(
        channel(color.r(), Rgb565::MAX_R),
        channel(color.g(), Rgb565::MAX_G),
        channel(color.b(), Rgb565::MAX_B),
    )
}

impl<C: Copy + From<Rgb565> + Into<Rgb565>> Piece<C> {
    /// Does to `canvas` what the controller does to its RAM.
    pub fn draw<F: RgbFormat<Color = C>>(&self, canvas: &mut Canvas<'_, F>) {
        let mut fill = |area: Area, color| canvas.fill_solid(&area.rectangle(), color);
        match *self {
            Self::Bar(area, color) => fill(area, color),
            Self::Clear(area) => fill(area, F::color(0)),
            Self::Rectangle {
                area,
                outline,
                fill: inside,
            } => {
                if let Some(color) = inside {
                    fill(area, color);
                }
                fill(
                    Area {
                        bottom: area.top + 1,
                        ..area
                    },
                    outline,
                );
                fill(
                    Area {
                        top: area.bottom - 1,
                        ..area
                    },
                    outline,
                );
                fill(
                    Area {
                        right: area.left + 1,
                        ..area
                    },
                    outline,
                );
                fill(
                    Area {
                        left: area.right - 1,
                        ..area
                    },
                    outline,
                );
            }
            Self::Slant(slant, color) => {
                for step in slant.first_step..=slant.last_step {
                    let (x, y) = slant.dot(step);
                    canvas.set(x, y, color);
                }
            }
            Self::Copy {
                source,
                target,
                inverted,
            } => {
                let flip = if inverted { !0 } else { 0 };
                canvas.copy(source, (target.left, target.top), |c| {
                    F::color(F::raw(c) ^ flip)
                });
            }
            Self::Dim(area) => canvas.copy(area, (area.left, area.top), |c| dim(c.into()).into()),
        }
    }
}
