//! Things to draw, as values. Colours are raw bits, of which a format takes the lowest.

use std::{fmt, ops::Range, rc::Rc};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ssd13xx_core::Error;

use super::{fast::Fast, palette::Palette};
use crate::{Dot, scenes};

type Outcome = Result<(), Error>;

/// The rectangle at (`x`, `y`).
pub const fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// A run of colours that can be skipped at no cost.
#[derive(Clone, Debug)]
pub struct Colors {
    source: Source,
    left: Range<u64>,
}

#[derive(Clone, Debug)]
enum Source {
    Noise(u64),
    Solid(u16),
    Listed(Rc<[u16]>),
}

impl Colors {
    /// `count` colours that look random, so that any misplaced dot shows.
    pub const fn noise(seed: u64, count: u64) -> Self {
        Self::new(Source::Noise(seed), count)
    }

    /// Exactly `colors`. Only this kind of run tells its length.
    pub fn listed(colors: impl Into<Rc<[u16]>>) -> Self {
        let colors = colors.into();
        Self::new(Source::Listed(colors.clone()), colors.len() as u64)
    }

    const fn new(source: Source, count: u64) -> Self {
        let left = 0..count;
        Self { source, left }
    }

    pub(super) fn typed<C: Dot>(self) -> impl Iterator<Item = C> {
        Converted(self, C::from_bits)
    }
}

impl Iterator for Colors {
    type Item = u16;

    fn next(&mut self) -> Option<u16> {
        let index = self.left.next()?;
        Some(match &self.source {
            Source::Noise(seed) => fastrand::Rng::with_seed(index ^ seed << 24).u16(..),
            Source::Solid(bits) => *bits,
            Source::Listed(colors) => colors[index as usize],
        })
    }

    fn nth(&mut self, skipped: usize) -> Option<u16> {
        self.left.start = self.left.start.saturating_add(skipped as u64);
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match self.source {
            Source::Listed(_) => self.left.size_hint(),
            _ => (0, None),
        }
    }
}

/// Unlike `Map`, this passes `nth` on.
struct Converted<I, F>(I, F);

impl<I: Iterator, T, F: Fn(I::Item) -> T> Iterator for Converted<I, F> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.0.next().map(&self.1)
    }

    fn nth(&mut self, skipped: usize) -> Option<T> {
        self.0.nth(skipped).map(&self.1)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

/// Something to draw.
#[derive(Clone, Debug)]
pub enum Shape {
    /// Single pixels, by `draw_iter`.
    Pixels(Vec<(Point, u16)>),
    /// `clear`.
    Clear(u16),
    /// `fill_solid`.
    Fill(Rectangle, u16),
    /// `fill_contiguous`.
    Image(Rectangle, Colors),
    /// `draw_packed` or `write_packed`, of the bytes from an index on.
    Packed(Rectangle, Rc<[u8]>, usize),
    /// A call of `FastDraw`, for a frame or a strip.
    Fast(Fast),
    /// Whatever embedded-graphics can draw.
    Drawn(Drawing),
}

type Draw = dyn Fn(&mut Pen<'_>) -> Outcome;

/// A name, and a function that draws.
#[derive(Clone)]
pub struct Drawing(String, Rc<Draw>);

impl fmt::Debug for Drawing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Shape {
    /// An image that fills `area`, from more colours than any area holds.
    pub const fn noise(area: Rectangle, seed: u64) -> Self {
        Self::Image(area, Colors::noise(seed, u64::MAX))
    }

    /// Whatever `draw` draws. `name` stands for it in messages.
    pub fn drawn(name: impl fmt::Debug, draw: impl Fn(&mut Pen<'_>) -> Outcome + 'static) -> Self {
        Self::Drawn(Drawing(format!("{name:?}"), Rc::new(draw)))
    }

    /// `item`, as embedded-graphics draws it.
    pub fn of(item: impl Drawable<Color = Rgb888> + fmt::Debug + Copy + 'static) -> Self {
        Self::drawn(item, move |pen| item.draw(pen).map(drop))
    }

    /// Frame `n` of one of the [`scenes`].
    pub fn scene(name: &'static str, n: i32) -> Self {
        Self::drawn((name, n), move |pen| scenes::draw(name, n, pen))
    }

    pub(super) fn draw(&self, surface: &mut dyn Surface, palette: Palette) -> Outcome {
        match self {
            Self::Pixels(pixels) => surface.pixels(&mut pixels.iter().copied()),
            Self::Clear(bits) => surface.fill_all(*bits),
            Self::Fill(area, bits) => surface.fill(area, *bits),
            Self::Image(area, colors) => surface.image(area, &mut colors.clone()),
            Self::Packed(area, bytes, start) => {
                let dots = palette.unpack(&bytes[*start..], area.size.width as usize);
                surface.image(area, &mut dots.into_iter())
            }
            Self::Fast(_) => unreachable!("only a frame or a strip has the fast calls"),
            Self::Drawn(drawing) => drawing.1(&mut Pen(surface, palette)),
        }
    }

    /// The same as arguments of `write_pixels`, for a display that is not a draw target.
    pub(super) fn writes(&self, screen: Size, palette: Palette) -> Vec<(Rectangle, Colors)> {
        if let Self::Image(area, colors) = self {
            return vec![(*area, colors.clone())];
        }
        let mut writes = Writes(screen, Vec::new());
        self.draw(&mut writes, palette).expect("a list takes all");
        writes.1
    }
}

/// A draw target behind one type, so that what draws on it is compiled once.
pub(super) trait Surface {
    fn screen(&self) -> Rectangle;
    fn fill(&mut self, area: &Rectangle, bits: u16) -> Outcome;
    fn image(&mut self, area: &Rectangle, colors: &mut dyn Iterator<Item = u16>) -> Outcome;

    fn pixels(&mut self, pixels: &mut dyn Iterator<Item = (Point, u16)>) -> Outcome {
        for (at, bits) in pixels {
            self.fill(&area(at.x, at.y, 1, 1), bits)?;
        }
        Ok(())
    }

    fn fill_all(&mut self, bits: u16) -> Outcome {
        self.fill(&self.screen(), bits)
    }
}

impl<T: DrawTarget<Color: Dot, Error: Into<Error>>> Surface for T {
    fn screen(&self) -> Rectangle {
        self.bounding_box()
    }

    fn fill(&mut self, area: &Rectangle, bits: u16) -> Outcome {
        self.fill_solid(area, Dot::from_bits(bits))
            .map_err(Into::into)
    }

    fn image(&mut self, area: &Rectangle, colors: &mut dyn Iterator<Item = u16>) -> Outcome {
        let colors = Converted(colors, Dot::from_bits);
        self.fill_contiguous(area, colors).map_err(Into::into)
    }

    fn pixels(&mut self, pixels: &mut dyn Iterator<Item = (Point, u16)>) -> Outcome {
        self.draw_iter(pixels.map(pixel)).map_err(Into::into)
    }

    fn fill_all(&mut self, bits: u16) -> Outcome {
        self.clear(Dot::from_bits(bits)).map_err(Into::into)
    }
}

/// As a closure, it would have the drawing code compiled again for each display.
fn pixel<C: Dot>((at, bits): (Point, u16)) -> Pixel<C> {
    Pixel(at, C::from_bits(bits))
}

struct Writes(Size, Vec<(Rectangle, Colors)>);

impl Surface for Writes {
    fn screen(&self) -> Rectangle {
        Rectangle::new(Point::zero(), self.0)
    }

    fn fill(&mut self, area: &Rectangle, bits: u16) -> Outcome {
        self.1
            .push((*area, Colors::new(Source::Solid(bits), u64::MAX)));
        Ok(())
    }

    fn image(&mut self, area: &Rectangle, colors: &mut dyn Iterator<Item = u16>) -> Outcome {
        let colors = colors.take((area.size.width * area.size.height) as usize);
        self.1
            .push((*area, Colors::listed(colors.collect::<Vec<_>>())));
        Ok(())
    }
}

/// A draw target that passes each call on to a display, or to its model, in their own colours.
pub struct Pen<'a>(&'a mut dyn Surface, Palette);

impl Dimensions for Pen<'_> {
    fn bounding_box(&self) -> Rectangle {
        self.0.screen()
    }
}

impl DrawTarget for Pen<'_> {
    type Color = Rgb888;
    type Error = Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(&mut self, pixels: I) -> Outcome {
        let raw = |Pixel(at, color)| (at, self.1.nearest(color));
        self.0.pixels(&mut pixels.into_iter().map(raw))
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Outcome
    where
        I: IntoIterator<Item = Rgb888>,
    {
        let raw = |color| self.1.nearest(color);
        self.0.image(area, &mut Converted(colors.into_iter(), raw))
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Outcome {
        self.0.fill(area, self.1.nearest(color))
    }

    fn clear(&mut self, color: Rgb888) -> Outcome {
        self.0.fill_all(self.1.nearest(color))
    }
}
