//! Random things to draw, and what each does to the reference.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888, raw::RawData},
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, PrimitiveStyleBuilder, Rectangle, StrokeAlignment},
};
use fastrand::Rng;
use ssd13xx_core::accelerator::Operation;
use ssd13xx_kit::{Dot, Reference};

/// Mostly from a few colours, so that drawing often changes nothing.
pub fn color<C: Dot>(rng: &mut Rng) -> C {
    C::from_bits(if rng.bool() {
        [0, 0x5A5A, 0xFFFF][rng.usize(..3)]
    } else {
        rng.u16(..)
    })
}

/// On the screen, or a little off it.
pub fn point(rng: &mut Rng, screen: Size) -> Point {
    Point::new(
        rng.i32(-9..screen.width as i32 + 4),
        rng.i32(-9..screen.height as i32 + 4),
    )
}

pub fn rectangle(rng: &mut Rng, screen: Size) -> Rectangle {
    let most = match rng.u8(..10) {
        0 => {
            return Rectangle::new(
                Point::new(0, point(rng, screen).y),
                Size::new(screen.width, rng.u32(..20)),
            );
        }
        1 => screen + Size::new_equal(12),
        2..5 => Size::new_equal(40),
        _ => Size::new_equal(10),
    };
    Rectangle::new(
        point(rng, screen),
        Size::new(rng.u32(..most.width), rng.u32(..most.height)),
    )
}

/// Colours for `area`: usually just enough, but sometimes too few or too many.
pub fn colors<C: Dot>(rng: &mut Rng, area: &Rectangle) -> Vec<C> {
    let exact = (area.size.width * area.size.height) as usize;
    let count = if rng.u8(..4) == 0 {
        rng.usize(..exact + 20)
    } else {
        exact
    };
    (0..count).map(|_| color(rng)).collect()
}

/// Exactly the colours for `area`, and the same as the bytes of an `ImageRaw`.
pub fn packed<C: Dot>(rng: &mut Rng, area: &Rectangle) -> (Vec<C>, Vec<u8>) {
    let colors: Vec<C> = area.points().map(|_| color(rng)).collect();
    let mut bytes = Vec::new();
    for row in colors.chunks(area.size.width.max(1) as usize) {
        match C::Raw::BITS_PER_PIXEL {
            4 => bytes.extend(row.chunks(2).map(|pair| {
                (pair[0].bits() << 4 | pair.get(1).map_or(0xF, |dot| dot.bits())) as u8
            })),
            8 => bytes.extend(row.iter().map(|dot| dot.bits() as u8)),
            _ => bytes.extend(row.iter().flat_map(|dot| dot.bits().to_be_bytes())),
        }
    }
    (colors, bytes)
}

#[derive(Clone, Debug)]
pub enum Shape<C: PixelColor> {
    Clear(C),
    Fill(Rectangle, C),
    Colors(Rectangle, Vec<C>),
    Dots(Vec<Pixel<C>>),
    Line(Line, C),
    Ring(Circle, C),
}

impl<C: Dot> Shape<C> {
    pub fn random(rng: &mut Rng, screen: Size) -> Self {
        let (area, color) = (rectangle(rng, screen), color(rng));
        match rng.u8(..24) {
            0 => Self::Clear(color),
            1..8 => Self::Fill(area, color),
            8..14 => Self::Colors(area, colors(rng, &area)),
            14..17 => {
                let count = [3, 40, 400][rng.usize(..3)];
                Self::Dots(
                    (0..count)
                        .map(|_| Pixel(point(rng, screen), color))
                        .collect(),
                )
            }
            17..22 => Self::Line(line(rng, screen), color),
            _ => Self::Ring(Circle::new(area.top_left, area.size.width), color),
        }
    }

    pub fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let pen = |color: &C| PrimitiveStyle::with_stroke(*color, 1);
        match self {
            Self::Clear(color) => target.clear(*color),
            Self::Fill(area, color) => target.fill_solid(area, *color),
            Self::Colors(area, colors) => target.fill_contiguous(area, colors.iter().copied()),
            Self::Dots(dots) => target.draw_iter(dots.iter().copied()),
            Self::Line(line, color) => line.into_styled(pen(color)).draw(target),
            Self::Ring(circle, color) => circle.into_styled(pen(color)).draw(target),
        }
    }
}

fn line(rng: &mut Rng, screen: Size) -> Line {
    let (start, end) = (point(rng, screen), point(rng, screen));
    match rng.u8(..3) {
        0 => Line::new(start, Point::new(start.x, end.y)),
        1 => Line::new(start, Point::new(end.x, start.y)),
        _ => Line::new(start, end),
    }
}

/// An accelerator operation. Without a frame, only those whose dots the datasheets settle.
pub fn operation<C: Dot>(rng: &mut Rng, screen: Size, has_frame: bool) -> Operation<C> {
    let is_full_depth = C::Raw::BITS_PER_PIXEL == 16;
    loop {
        let (area, color) = (rectangle(rng, screen), color(rng));
        let near = area.top_left + Point::new(rng.i32(-3..4), rng.i32(-3..4));
        let to = if rng.bool() { near } else { point(rng, screen) };
        let Line { start, end } = line(rng, screen);
        return match rng.u8(..7) {
            0 if has_frame || start.x == end.x || start.y == end.y => {
                Operation::Line { start, end, color }
            }
            1 => Operation::Rectangle {
                area,
                outline: color,
                fill: rng.bool().then(|| self::color(rng)),
            },
            2 => Operation::fill(area, color),
            3 => Operation::Copy { source: area, to },
            4 if has_frame || is_full_depth => Operation::InvertedCopy { source: area, to },
            5 if is_full_depth => Operation::Dim(area),
            6 => Operation::Clear(area),
            _ => continue,
        };
    }
}

pub fn apply<C: Dot>(operation: Operation<C>, reference: &mut Reference<C>) {
    let before = reference.clone();
    let mut copy = |source: Rectangle, to: Point, map: &dyn Fn(u16) -> u16| {
        for point in source.points() {
            if let Some(color) = before.get(point) {
                reference.set(
                    point - source.top_left + to,
                    C::from_bits(map(color.bits())),
                );
            }
        }
    };
    match operation {
        Operation::Copy { source, to } => copy(source, to, &|bits| bits),
        Operation::InvertedCopy { source, to } => copy(source, to, &|bits| !bits),
        Operation::Dim(area) => copy(area, area.top_left, &dim),
        Operation::Clear(area) => Shape::Fill(area, Rgb888::BLACK.into())
            .draw(reference)
            .unwrap(),
        Operation::Line { start, end, color } => Shape::Line(Line::new(start, end), color)
            .draw(reference)
            .unwrap(),
        Operation::Rectangle {
            area,
            outline,
            fill,
        } => {
            let mut style = PrimitiveStyleBuilder::new()
                .stroke_color(outline)
                .stroke_width(1)
                .stroke_alignment(StrokeAlignment::Inside)
                .build();
            style.fill_color = fill;
            area.into_styled(style).draw(reference).unwrap();
        }
        other => unreachable!("{other:?}"),
    }
}

/// The datasheets' table: gray-scale entries up to 15 stay, and the rest become a quarter.
fn dim(bits: u16) -> u16 {
    let color = Rgb565::from_bits(bits);
    let entry = |entry: u8| if entry <= 15 { entry } else { entry / 4 };
    Rgb565::new(
        entry(color.r() * 2) / 2,
        entry(color.g()),
        entry(color.b() * 2) / 2,
    )
    .bits()
}
