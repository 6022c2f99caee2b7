//! The calls that the model test picks from, and that the fault sweeps cut one by one.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, Rectangle},
};
use fastrand::Rng;
use ssd13xx_core::accelerator::Operation;

use super::{
    call::{Call, Way},
    setup::Setup,
    shape::{Colors, Shape, area},
};
use crate::{Dot, ORIENTATIONS, any_bus::Io};

/// Makes a call with random arguments.
pub type Make = fn(&mut Dice<'_>) -> Call;

/// The calls that suit `setup`, each with how often the model test picks it.
pub fn catalog(setup: &Setup) -> Vec<(u32, Make)> {
    let (framed, rgb) = (setup.way.has_frame(), setup.module.glass.is_color());
    let (strips, direct) = (setup.way == Way::Strips, setup.way == Way::Direct);
    let is_target = direct && rgb && setup.io == Io::Blocking;
    let rows: &[(bool, u32, Make)] = &[
        (true, 1, |_| Call::Init),
        (true, if framed { 24 } else { 4 }, |_| Call::Flush),
        (true, 1, |_| Call::Sleep),
        (true, 3, |_| Call::Wake),
        (true, 1, |dice| Call::Brightness(dice.rng.u8(1..))),
        (true, 3, |dice| Call::Invert(dice.one_in(4))),
        (true, 4, |dice| Call::Orient(dice.pick(ORIENTATIONS))),
        (rgb && !strips, 15, |dice| {
            Call::Accelerate(dice.operation())
        }),
        (framed, 1, |_| Call::Invalidate),
        (framed, 2, |dice| dice.scroll_area()),
        (framed, 10, |dice| dice.scroll()),
        (framed, 6, |dice| Call::Draw(dice.packed())),
        (framed || is_target, 35, |dice| Call::Draw(dice.shape())),
        (is_target, 15, |dice| {
            Call::DrawAccelerated(dice.shape(), 4_000_000)
        }),
        (direct, 20, |dice| Call::Write(dice.image())),
        (direct, 20, |dice| Call::Write(dice.packed())),
        (strips, 80, |dice| dice.strips()),
    ];
    let suitable = rows.iter().filter(|row| row.0);
    suitable.map(|&(_, weight, make)| (weight, make)).collect()
}

/// Random arguments for calls.
pub struct Dice<'a> {
    /// Their source.
    pub rng: &'a mut Rng,
    /// The display that they are for.
    pub setup: &'a Setup,
    /// The size of its screen, as it is now turned.
    pub screen: Size,
}

impl Dice<'_> {
    /// Any call of the [`catalog`].
    pub fn call(&mut self) -> Call {
        let calls = catalog(self.setup).into_iter();
        let tickets = calls.flat_map(|(weight, make)| vec![make; weight as usize]);
        self.pick(tickets.collect::<Vec<_>>())(self)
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
        let row_bits = area.size.width * self.setup.module.palette.white().count_ones();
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

    fn strips(&mut self) -> Call {
        let scene = vec![self.packed(), self.shape(), self.shape(), self.shape()];
        let (start, some) = (self.rng.usize(..4), self.rng.usize(..900));
        let len = self.setup.module.panel.strip_bytes(1) + self.pick([0, some, 30_000]);
        Call::Strips(scene, start..start + len)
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
