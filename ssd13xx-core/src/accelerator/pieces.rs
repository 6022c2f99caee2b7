//! Operations clipped to the screen, and their effect on a frame.

use embedded_graphics_core::{
    geometry::Point,
    pixelcolor::{Rgb565, RgbColor},
    primitives::Rectangle,
};
use heapless::Vec;

use super::{operation::Operation, slant::Slant};
use crate::{
    area::{Area, Pixels},
    format::RgbFormat,
    frame::Canvas,
    invariant::Invariant,
};

/// Part of an operation that lies wholly on the screen.
#[derive(Clone, Copy)]
pub enum Piece<C> {
    /// A level or upright line.
    Bar(Area<Pixels>, C),
    Slant(Slant, C),
    Rectangle {
        area: Area<Pixels>,
        outline: C,
        fill: Option<C>,
    },
    Copy {
        source: Area<Pixels>,
        target: Area<Pixels>,
        inverted: bool,
    },
    Dim(Area<Pixels>),
    Clear(Area<Pixels>),
}

/// A clipped rectangle is its inside and up to three edges, or four if it is a thin one.
pub type Pieces<C> = Vec<Piece<C>, 5>;

pub fn clip<C: Copy>(operation: &Operation<C>, bounds: &Area<Pixels>) -> Pieces<C> {
    let mut pieces = Pieces::new();
    let mut add = |piece: Option<Piece<C>>| {
        if let Some(piece) = piece {
            // `Pieces` has room for the most that any operation makes.
            pieces.push(piece).assured();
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
        } => match visible(bounds, &whole) {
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
        Operation::Dim(area) => add(visible(bounds, &area).map(Piece::Dim)),
        Operation::Clear(area) => add(visible(bounds, &area).map(Piece::Clear)),
    }
    pieces
}

fn visible(bounds: &Area<Pixels>, rectangle: &Rectangle) -> Option<Area<Pixels>> {
    Some(bounds.clip(rectangle)).filter(|area| !area.is_empty())
}

/// The visible part of the rectangle from its `first` dot to its `last`.
fn clip_corners(
    bounds: &Area<Pixels>,
    first: (i64, i64),
    last: (i64, i64),
) -> Option<Area<Pixels>> {
    let within = |at: i64, end: usize| at.max(0).min(end as i64) as usize;
    let area = Area::spanning(
        within(first.0, bounds.right)..within(last.0 + 1, bounds.right),
        within(first.1, bounds.bottom)..within(last.1 + 1, bounds.bottom),
    );
    (!area.is_empty()).then_some(area)
}

fn clip_copy<C>(
    bounds: &Area<Pixels>,
    whole: &Rectangle,
    to: Point,
    inverted: bool,
) -> Option<Piece<C>> {
    let dx = i64::from(to.x) - i64::from(whole.top_left.x);
    let dy = i64::from(to.y) - i64::from(whole.top_left.y);
    let moved = |area: Area<Pixels>, sign: i64| {
        let at = |x: usize, y: usize| (x as i64 + sign * dx, y as i64 + sign * dy);
        clip_corners(
            bounds,
            at(area.left, area.top),
            at(area.right - 1, area.bottom - 1),
        )
    };
    let target = moved(visible(bounds, whole)?, 1)?;
    let source = moved(target, -1)?;
    (inverted || source != target).then_some(Piece::Copy {
        source,
        target,
        inverted,
    })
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
        let mut fill = |area: Area<Pixels>, color| canvas.fill_solid(&area.rectangle(), color);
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
                fill(area.with_rows(area.top..area.top + 1), outline);
                fill(area.with_rows(area.bottom - 1..area.bottom), outline);
                fill(area.with_columns(area.left..area.left + 1), outline);
                fill(area.with_columns(area.right - 1..area.right), outline);
            }
            Self::Slant(slant, color) => slant.dots().for_each(|(x, y)| canvas.set(x, y, color)),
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
