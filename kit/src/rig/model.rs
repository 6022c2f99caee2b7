//! What the manual says that each [`Call`] does to the picture.

use std::ops::Range;

use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use ssd13xx_core::{Orientation, Rgb332, Rotation, accelerator::Operation};
use ssd13xx_sim::{Picture, Simulator};

use super::{Call, Palette, Setup, Shape};
use crate::{Dot, Reference};

/// The picture that a display should show once it is flushed.
#[derive(Clone, Debug)]
pub struct Model {
    sim: Simulator,
    palette: Palette,
    has_frame: bool,
    /// Raw bits in any palette, for which `Rgb565` has room.
    screen: Reference<Rgb565>,
    orientation: Orientation,
    scroll_rows: Option<Range<u16>>,
    is_inverted: bool,
    is_on: bool,
}

impl Model {
    /// The model of a new driver.
    pub fn new(setup: &Setup, sim: &Simulator) -> Self {
        let orientation = Orientation::new(Rotation::Deg0);
        Self {
            sim: sim.clone(),
            palette: setup.module.palette,
            has_frame: setup.way.has_frame(),
            screen: Reference::new(sim, orientation),
            orientation,
            scroll_rows: None,
            is_inverted: false,
            is_on: false,
        }
    }

    /// The whole screen.
    pub fn bounds(&self) -> Rectangle {
        self.screen.bounding_box()
    }

    /// Follows `call`. What is sent raw or as a command is taken to be undone by `init`.
    pub fn apply(&mut self, call: &Call) {
        match call {
            Call::Init | Call::PowerOn if !self.has_frame => {
                self.wipe();
                self.is_on = true;
            }
            Call::Init | Call::PowerOn | Call::Attach | Call::Wake => self.is_on = true,
            Call::Reset | Call::PowerOff | Call::Sleep => self.is_on = false,
            Call::Invert(inverted) => self.is_inverted = *inverted,
            Call::Orient(orientation) if *orientation != self.orientation => {
                (self.orientation, self.scroll_rows) = (*orientation, None);
                self.wipe();
            }
            Call::ScrollArea(rows) => self.scroll_rows = Some(rows.clone()),
            Call::Scroll(rows) => self.scroll(*rows),
            Call::Accelerate(operation) => self.accelerate(*operation),
            Call::Draw(shape) => self.draw(shape, !self.has_frame),
            Call::WritePacked(area, byte) => {
                assert_eq!(byte >> 4, byte & 0xF, "gray dots would alternate");
                self.draw(&Shape::Fill(*area, u16::from_be_bytes([*byte; 2])), true);
            }
            Call::Strips(scene, _) => {
                self.wipe();
                scene.iter().for_each(|shape| self.draw(shape, false));
            }
            _ => {}
        }
    }

    /// What the glass should show.
    pub fn picture(&self) -> Picture {
        let panel = self.sim.panel();
        let (chip, all_bits) = (panel.chip(), self.palette.channels().iter().sum::<u16>());
        let dot = |x, y| {
            let bits = self.bits(self.screen.point_at(x, y));
            let lit = match self.palette {
                Palette::Rgb332 => Rgb332::from_bits(bits).on_glass(chip),
                _ => bits & all_bits,
            };
            match (self.is_on, self.is_inverted) {
                (false, _) => 0,
                (true, false) => lit,
                (true, true) => !lit,
            }
        };
        match panel.is_color() {
            true => Picture::from_rgb565(panel.width(), panel.height(), dot),
            false => {
                Picture::from_gray(panel.width(), panel.height(), |x, y| dot(x, y) as u8 & 0xF)
            }
        }
    }

    fn bits(&self, point: Point) -> u16 {
        self.screen.get(point).map_or(0, Dot::bits)
    }

    fn set(&mut self, point: Point, bits: u16) {
        self.screen.set(point, Rgb565::from_bits(bits));
    }

    fn wipe(&mut self) {
        self.screen = Reference::new(&self.sim, self.orientation);
    }

    /// The points of `area` that are on the screen, each with its place in the whole of `area`.
    fn visible(&self, area: Rectangle) -> impl Iterator<Item = (Point, u64)> + use<> {
        let span = |start: i32, len: u32, limit: u32| {
            i64::from(start).max(0)..(i64::from(start) + i64::from(len)).min(limit.into())
        };
        let (Point { x: left, y: top }, screen) = (area.top_left, self.screen.size());
        let columns = span(left, area.size.width, screen.width);
        span(top, area.size.height, screen.height).flat_map(move |y| {
            columns.clone().map(move |x| {
                let (row, column) = ((y - i64::from(top)) as u64, (x - i64::from(left)) as u64);
                let index = row * u64::from(area.size.width) + column;
                (Point::new(x as i32, y as i32), index)
            })
        })
    }

    fn draw(&mut self, shape: &Shape, is_direct: bool) {
        for fill in shape.fills() {
            let dots: Vec<_> = match &fill {
                Shape::Fill(area, bits) => self.visible(*area).map(|(at, _)| (at, *bits)).collect(),
                Shape::Image(area, colors) => self
                    .visible(*area)
                    .filter_map(|(at, index)| Some((at, colors.get(index)?)))
                    .collect(),
                other => unreachable!("{other:?} is not a fill"),
            };
            if is_direct {
                dots.iter().for_each(|&(at, _)| self.blacken_cell(at));
            }
            dots.iter().for_each(|&(at, bits)| self.set(at, bits));
        }
    }

    /// Without a frame, the dots that share an address with one that is written become black.
    fn blacken_cell(&mut self, Point { x, y }: Point) {
        let dots = self.palette.cell_dots() as i32;
        for dot in 0..dots {
            let point = match self.orientation.rotation() {
                Rotation::Deg0 | Rotation::Deg180 => Point::new(x - x % dots + dot, y),
                Rotation::Deg90 | Rotation::Deg270 => Point::new(x, y - y % dots + dot),
            };
            self.set(point, 0);
        }
    }

    fn scroll(&mut self, up: i32) {
        let all = 0..self.screen.size().height as u16;
        let rows = self.scroll_rows.clone().unwrap_or(all);
        let (rows, old) = (i32::from(rows.start)..rows.end.into(), self.clone());
        for at in self.bounds().points().filter(|at| rows.contains(&at.y)) {
            let from = at + Point::new(0, up);
            let is_kept = rows.contains(&from.y);
            self.set(at, if is_kept { old.bits(from) } else { 0 });
        }
    }

    fn accelerate(&mut self, operation: Operation<u16>) {
        match operation {
            Operation::Line { start, end, color } => {
                assert!(start.x == end.x || start.y == end.y, "no slant is defined");
                self.repaint(Rectangle::with_corners(start, end), |_, _| color);
            }
            Operation::Rectangle {
                area,
                outline,
                fill,
            } if fill == Some(outline) => self.repaint(area, |_, _| outline),
            Operation::Rectangle {
                area,
                outline,
                fill,
            } => self.repaint(area, |old, at| match area.offset(-1).contains(at) {
                true => fill.unwrap_or(old.bits(at)),
                false => outline,
            }),
            Operation::Copy { source, to } => self.copy(source, to, 0),
            Operation::InvertedCopy { source, to } => self.copy(source, to, u16::MAX),
            Operation::Dim(area) => self.repaint(area, |old, at| {
                let dim = |&channel: &u16| match old.bits(at) & channel {
                    dark if dark <= channel / 4 => dark,
                    bright => (bright / 4) & channel,
                };
                old.palette.channels().iter().map(dim).sum()
            }),
            Operation::Clear(area) => self.repaint(area, |_, _| 0),
            other => unreachable!("{other:?} is new"),
        }
    }

    fn copy(&mut self, source: Rectangle, to: Point, flipped_bits: u16) {
        self.repaint(Rectangle::new(to, source.size), |old, at| {
            old.bits(at - to + source.top_left) ^ flipped_bits
        });
    }

    fn repaint(&mut self, area: Rectangle, bits: impl Fn(&Self, Point) -> u16) {
        let old = self.clone();
        for (at, _) in old.visible(area) {
            self.set(at, bits(&old, at));
        }
    }
}
