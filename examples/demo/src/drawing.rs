//! Recorded drawing. Each screen is compiled once, for this target, and then played on whichever
//! display was asked for, call for call.

use std::convert::Infallible;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};

/// One call to a draw target.
enum Stroke {
    Pixels(Vec<Pixel<Rgb888>>),
    Solid(Rectangle, Rgb888),
    Contiguous(Rectangle, Vec<Rgb888>),
}

/// A draw target that remembers the calls that make one frame.
pub struct Drawing {
    /// The rows by which the screen moves up before anything is drawn.
    pub scroll: u16,
    /// The frame of the scene `player` that this shows, which a target that can read its pixels
    /// draws for itself.
    pub player_frame: Option<i32>,
    size: Size,
    strokes: Vec<Stroke>,
}

impl Drawing {
    /// An empty drawing for a screen of `size`.
    pub fn new(size: Size) -> Self {
        Self {
            scroll: 0,
            player_frame: None,
            size,
            strokes: Vec::new(),
        }
    }

    /// Makes the same calls on `target`, in its colours. Scrolling is left to the caller.
    pub fn play<D: DrawTarget<Color: From<Rgb888>>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.strokes.iter().try_for_each(|stroke| match stroke {
            Stroke::Pixels(pixels) => target.draw_iter(
                pixels
                    .iter()
                    .map(|&Pixel(at, color)| Pixel(at, color.into())),
            ),
            Stroke::Solid(area, color) => target.fill_solid(area, (*color).into()),
            Stroke::Contiguous(area, colors) => {
                target.fill_contiguous(area, colors.iter().map(|&color| color.into()))
            }
        })
    }

    /// Rectangles of the screen that cover all that the frame may change.
    pub fn touched_areas(&self) -> Vec<Rectangle> {
        if self.scroll != 0 {
            return vec![self.bounding_box()];
        }
        let mut areas: Vec<Rectangle> = Vec::new();
        for stroke in &self.strokes {
            let area = match stroke {
                Stroke::Pixels(pixels) => clip(&bounds(pixels), self.size),
                Stroke::Solid(area, _) | Stroke::Contiguous(area, _) => clip(area, self.size),
            };
            let is_covered = areas.iter().any(|other| other.intersection(&area) == area);
            if !area.is_zero_sized() && !is_covered {
                areas.push(area);
            }
        }
        areas
    }

    fn record(&mut self, stroke: Stroke) -> Result<(), Infallible> {
        self.strokes.push(stroke);
        Ok(())
    }
}

fn bounds(pixels: &[Pixel<Rgb888>]) -> Rectangle {
    let points = || pixels.iter().map(|pixel| pixel.0);
    points()
        .reduce(Point::component_min)
        .zip(points().reduce(Point::component_max))
        .map_or(Rectangle::zero(), |(first, last)| {
            Rectangle::with_corners(first, last)
        })
}

/// The part of `area` on a screen of `size`. `Rectangle::intersection` would overflow on the
/// dashboard scene's bar, whose width wraps once it is full.
pub(crate) fn clip(area: &Rectangle, size: Size) -> Rectangle {
    let span = |start: i32, length: u32, limit: u32| {
        let on_screen = |edge: i64| edge.clamp(0, limit.into()) as u32;
        let first = on_screen(start.into());
        (
            first as i32,
            on_screen(i64::from(start) + i64::from(length)) - first,
        )
    };
    let (x, width) = span(area.top_left.x, area.size.width, size.width);
    let (y, height) = span(area.top_left.y, area.size.height, size.height);
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

impl OriginDimensions for Drawing {
    fn size(&self) -> Size {
        self.size
    }
}

impl DrawTarget for Drawing {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.record(Stroke::Pixels(pixels.into_iter().collect()))
    }

    fn fill_contiguous<I: IntoIterator<Item = Rgb888>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        let count = area.size.width as usize * area.size.height as usize;
        self.record(Stroke::Contiguous(
            *area,
            colors.into_iter().take(count).collect(),
        ))
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), Infallible> {
        self.record(Stroke::Solid(*area, color))
    }
}
