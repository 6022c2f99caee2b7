//! The calls that the model test picks from, and that the fault sweeps cut one by one.

use std::ops::Range;

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, Rectangle},
};
use fastrand::Rng;
use ssd13xx_core::{Orientation, accelerator::Operation};

use super::{
    call::{Call, Way},
    fast::{Cover, Fast, Paint},
    setup::Setup,
    shape::{Colors, Shape, area},
};
use crate::{Dot, ORIENTATIONS, any_bus::Io};

/// Makes a call with random arguments.
pub type Make = fn(&mut Dice) -> Call;

/// The calls that suit `setup`, each with how often the model test picks it.
pub fn catalog(setup: &Setup) -> Vec<(u32, Make)> {
    let (way, rgb) = (setup.way, setup.module.glass.is_color());
    let (flushed, framed) = (way.has_frame(), Way::FRAMED.contains(&way));
    let (strips, direct) = (way.has_strips(), way == Way::Direct);
    let (behind, checksummed) = (way == Way::DoubleBuffered, way == Way::Checksummed);
    let accelerates = rgb && (framed || direct) && !way.is_one_bit();
    let is_target = direct && rgb && setup.io == Io::Blocking;
    let writes = if direct { 20 } else { 6 };
    let rows: &[(bool, u32, Make)] = &[
        (true, 1, |_| Call::Init),
        (true, 2, |_| Call::Heal),
        (true, if flushed { 20 } else { 4 }, |_| Call::Flush),
        (true, if flushed { 24 } else { 2 }, |dice| {
            Call::FlushAtMost(dice.budget())
        }),
        (true, 1, |_| Call::Invalidate),
        (true, 1, |_| Call::Sleep),
        (true, 3, |_| Call::Wake),
        (true, 2, |dice| dice.brightness()),
        (true, 2, |dice| dice.chip()),
        (true, 3, |dice| Call::Invert(dice.one_in(4))),
        (true, 4, |dice| Call::Orient(dice.pick(ORIENTATIONS))),
        (accelerates, 15, |dice| dice.accelerate()),
        (rgb && checksummed, 3, |dice| dice.accelerate()),
        (way.is_one_bit(), 4, |dice| {
            Call::SetColors(dice.color(), dice.color())
        }),
        (framed, 3, |dice| dice.flip()),
        (framed, 2, |dice| dice.scroll_area()),
        (framed, 10, |dice| dice.scroll()),
        (flushed, 6, |dice| Call::Draw(dice.packed())),
        (flushed, 12, |dice| Call::Draw(dice.fast())),
        (flushed || is_target, 35, |dice| Call::Draw(dice.shape())),
        (behind, 15, |dice| Call::DrawBehind(dice.shape())),
        (behind, 6, |_| Call::Present),
        (is_target, 15, |dice| {
            Call::DrawAccelerated(dice.shape(), 4_000_000)
        }),
        (direct || checksummed, writes, |dice| {
            Call::Write(dice.image())
        }),
        (direct || checksummed, writes, |dice| {
            Call::Write(dice.packed())
        }),
        (strips, 70, |dice| {
            Call::Strips(dice.scene(), dice.strip_buffer())
        }),
        (strips, 10, |dice| {
            Call::TryStrips(dice.scene(), dice.strip_buffer(), dice.rng.usize(..4))
        }),
    ];
    let suitable = rows.iter().filter(|row| row.0);
    suitable.map(|&(_, weight, make)| (weight, make)).collect()
}

/// Random arguments for calls.
pub struct Dice {
    /// Their source.
    pub rng: Rng,
    /// The size of the screen, as it is now turned.
    pub screen: Size,
    /// How it is turned.
    pub orientation: Orientation,
    setup: Setup,
    /// The last scene of strips, and the one before it.
    scenes: [Vec<Shape>; 2],
    /// The last strip buffer.
    buffer: Range<usize>,
}

impl Dice {
    /// Arguments for a display that is made from `setup`, and has a screen of this size.
    pub fn new(setup: &Setup, screen: Size, seed: u64) -> Self {
        Self {
            rng: Rng::with_seed(seed),
            screen,
            orientation: setup.orientation,
            setup: setup.clone(),
            scenes: Default::default(),
            buffer: 0..0,
        }
    }

    /// Any call of the [`catalog`].
    pub fn call(&mut self) -> Call {
        let calls = catalog(&self.setup).into_iter();
        let tickets = calls.flat_map(|(weight, make)| vec![make; weight as usize]);
        self.pick(tickets.collect::<Vec<_>>())(self)
    }

    /// A budget for a flush: often the least, or little more.
    pub fn budget(&mut self) -> usize {
        let least = self.setup.least_budget(self.screen);
        let more = self.pick([1, 1, 100, 1_000, 10_000, usize::MAX - least]);
        least + self.rng.usize(..more)
    }

    /// Shapes for strips. As in an animation, they are mostly those of the last scene, and now and
    /// then those of the one before.
    pub fn scene(&mut self) -> Vec<Shape> {
        let [last, earlier] = self.scenes.clone();
        let scene = match self.rng.u8(..8) {
            _ if earlier.is_empty() => self.new_scene(),
            0 => self.new_scene(),
            1..3 => earlier,
            3 => last.clone(),
            _ => {
                let (mut scene, index) = (last.clone(), self.rng.usize(1..last.len()));
                scene[index] = match scene[index] {
                    Shape::Fast(_) => self.fast(),
                    _ => self.shape(),
                };
                scene
            }
        };
        self.scenes = [scene.clone(), last];
        scene
    }

    /// A strip buffer's part of its allocation. With checksums, its length seldom changes.
    pub fn strip_buffer(&mut self) -> Range<usize> {
        let is_checksummed = self.setup.way == Way::Checksummed;
        let (module, start) = (self.setup.module.clone(), self.rng.usize(..4));
        let mut len = self.buffer.len();
        if len == 0 || !is_checksummed || self.one_in(16) {
            // Each strip needs a checksum. After a quarter turn, RGB strips cross the glass's rows.
            let most_rows = module.glass.width().max(module.glass.height()) as usize;
            let rows = match is_checksummed {
                true => most_rows.div_ceil(self.setup.checksums),
                false => 1,
            };
            let some = self.rng.usize(..900);
            len = module.panel.strip_bytes(rows) + self.pick([0, some, 30_000]);
        }
        self.buffer = start..start + len;
        self.buffer.clone()
    }

    /// Any of the fast drawing calls, often through a view.
    pub fn fast(&mut self) -> Shape {
        let (area, color) = (self.rectangle(), self.color());
        let count = area.size.width * area.size.height;
        let [dots, values] = [(); 2].map(|()| (0..count).map(|_| self.color()).collect());
        let cover = Cover(self.pick([1, 4, 8]), values);
        let paint = match self.rng.u8(..7) {
            0 => Paint::Image(dots),
            1 => Paint::ImageKeyed(dots, color),
            2 => Paint::ImageMasked(dots, cover),
            3 | 4 => Paint::Mask(cover, color),
            5 => Paint::Translucent(color, self.color() as u8),
            _ => Paint::Invert,
        };
        let near = area.top_left + Point::new(self.rng.i32(-3..4), self.rng.i32(-3..4));
        let view = self.rng.bool().then(|| Rectangle::new(near, area.size));
        Shape::Fast(Fast { area, view, paint })
    }

    /// On the screen, or a little off it.
    pub fn point(&mut self) -> Point {
        let mut along = |len: u32| {
            let (len, margin) = (len as i32, (len as i32 / 4).min(9));
            self.rng.i32(-margin..len + margin / 2)
        };
        Point::new(along(self.screen.width), along(self.screen.height))
    }

    fn pick<T>(&mut self, items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>) -> T {
        self.rng.choice(items).expect("something to pick")
    }

    fn one_in(&mut self, times: u8) -> bool {
        self.rng.u8(..times) == 0
    }

    /// Often one of a few colours, so that drawing often changes nothing.
    fn color(&mut self) -> u16 {
        match self.rng.bool() {
            true => self.pick([0, 0x5A5A, 0xFFFF]),
            false => self.rng.u16(..),
        }
    }

    fn rectangle(&mut self) -> Rectangle {
        let (at, screen) = (self.point(), self.screen);
        let most = match self.rng.u8(..10) {
            0 => return area(0, at.y, screen.width, self.rng.u32(..20)),
            1 => screen + Size::new_equal(12),
            2..5 => Size::new_equal(40),
            _ => Size::new_equal(10),
        };
        area(
            at.x,
            at.y,
            self.rng.u32(..most.width),
            self.rng.u32(..most.height),
        )
    }

    fn line(&mut self) -> Line {
        let (start, end) = (self.point(), self.point());
        let ends = [Point::new(start.x, end.y), Point::new(end.x, start.y), end];
        Line::new(start, self.pick(ends))
    }

    /// Usually with just enough colours, but sometimes with too few or too many.
    fn image(&mut self) -> Shape {
        let area = self.rectangle();
        let exact = area.size.width * area.size.height;
        let inexact = self.rng.u32(..exact + 20);
        let count = self.pick([exact, exact, exact, inexact]);
        let colors: Vec<_> = (0..count).map(|_| self.color()).collect();
        Shape::Image(area, Colors::listed(colors))
    }

    fn packed(&mut self) -> Shape {
        let (area, start) = (self.rectangle(), self.rng.usize(..4));
        let row_bits = area.size.width * self.setup.palette().white().count_ones();
        let len = start + (row_bits.div_ceil(8) * area.size.height) as usize;
        Shape::Packed(area, (0..len).map(|_| self.color() as u8).collect(), start)
    }

    fn shape(&mut self) -> Shape {
        let (area, color) = (self.rectangle(), self.color());
        let pen = PrimitiveStyle::with_stroke(Rgb888::from(Rgb565::from_bits(color)), 1);
        match self.rng.u8(..24) {
            0 => Shape::Clear(color),
            1..8 => Shape::Fill(area, color),
            8..14 => self.image(),
            14..17 => {
                let count = self.pick([3, 40, 400]).min(self.screen.width * 4);
                Shape::Pixels((0..count).map(|_| (self.point(), color)).collect())
            }
            17..22 => Shape::of(self.line().into_styled(pen)),
            _ => Shape::of(Circle::new(area.top_left, area.size.width).into_styled(pen)),
        }
    }

    fn new_scene(&mut self) -> Vec<Shape> {
        vec![
            self.packed(),
            self.shape(),
            self.shape(),
            self.fast(),
            self.shape(),
        ]
    }

    /// Often so low that an RGB chip needs less master current.
    fn brightness(&mut self) -> Call {
        let most = self.pick([8, u8::MAX]);
        Call::Brightness(self.rng.u8(1..=most))
    }

    /// Most often the settings with the longest command.
    fn chip(&mut self) -> Call {
        let chips = self.setup.module.panel.chips();
        Call::SetChip(self.pick([
            chips.night.clone(),
            chips.night,
            chips.sunlight,
            chips.preset,
        ]))
    }

    /// The orientations alternate between upright and sideways.
    fn flip(&mut self) -> Call {
        let index = ORIENTATIONS.iter().position(|&it| it == self.orientation);
        let alike = ORIENTATIONS.into_iter().skip(index.unwrap() % 2).step_by(2);
        Call::FlipTo(self.pick(alike))
    }

    fn accelerate(&mut self) -> Call {
        Call::Accelerate(self.operation())
    }

    fn scroll(&mut self) -> Call {
        let reach = self.pick([10, 10, 10, self.screen.height as i32 + 2]);
        Call::Scroll(self.rng.i32(-reach..=reach))
    }

    fn scroll_area(&mut self) -> Call {
        let height = self.screen.height as u16;
        let top = self.rng.u16(..height);
        let part = top..self.rng.u16(top + 1..=height);
        Call::ScrollArea(self.pick([0..height, part]))
    }

    /// Without a frame, only lines whose dots the datasheets settle.
    fn operation(&mut self) -> Operation<u16> {
        let (area, color, other_color) = (self.rectangle(), self.color(), self.color());
        let near = area.top_left + Point::new(self.rng.i32(-3..4), self.rng.i32(-3..4));
        let (anywhere, Line { start, end }) = (self.point(), self.line());
        let to = self.pick([near, anywhere]);
        let is_settled = self.setup.way.has_frame() || start.x == end.x || start.y == end.y;
        match self.rng.u8(..7) {
            0 if is_settled => Operation::Line { start, end, color },
            0 | 1 => Operation::Rectangle {
                area,
                outline: color,
                fill: self.pick([None, Some(other_color)]),
            },
            2 => Operation::fill(area, color),
            3 => Operation::Copy { source: area, to },
            4 => Operation::InvertedCopy { source: area, to },
            5 => Operation::Dim(area),
            _ => Operation::Clear(area),
        }
    }
}
