//! A plain image in the host's memory.

use std::{convert::Infallible, marker::PhantomData};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};

use crate::drawing::{Drawing, clip};

const PATCH_SIDE: u32 = 12;

/// An image in 8 bits a channel.
#[derive(Clone, PartialEq, Eq)]
pub struct Canvas {
    size: Size,
    colors: Vec<Rgb888>,
}

impl Canvas {
    /// An image that is all `color`.
    pub fn new(size: Size, color: Rgb888) -> Self {
        Self {
            size,
            colors: vec![color; size.width as usize * size.height as usize],
        }
    }

    /// The colour at `point`, which must be in the image.
    pub fn color(&self, point: Point) -> Rgb888 {
        self.colors[self.index(point)]
    }

    /// The colours of `area`, row by row. It must be in the image.
    pub fn colors<C: From<Rgb888>>(&self, area: Rectangle) -> impl Iterator<Item = C> {
        area.points().map(|point| self.color(point).into())
    }

    /// Scrolls and draws as `drawing` says.
    pub fn apply(&mut self, drawing: &Drawing) {
        let len = self.colors.len();
        self.colors
            .drain(..len.min(usize::from(drawing.scroll) * self.size.width as usize));
        self.colors.resize(len, Rgb888::BLACK);
        let Ok(()) = drawing.play(self);
    }

    /// Copies the whole image to `target`, with its top left corner `at`.
    pub fn copy_to<D: DrawTarget<Color: From<Rgb888>>>(
        &self,
        target: &mut D,
        at: Point,
    ) -> Result<(), D::Error> {
        target.fill_contiguous(
            &Rectangle::new(at, self.size),
            self.colors(self.bounding_box()),
        )
    }

    /// The image as small squares, each an item of its own like a widget of a firmware's screen.
    pub fn patches<C>(&self) -> impl Iterator<Item = Patch<'_, C>> {
        let starts = |length| (0..length as i32).step_by(PATCH_SIDE as usize);
        let corners = starts(self.size.height)
            .flat_map(move |y| starts(self.size.width).map(move |x| Point::new(x, y)));
        corners.map(|at| Patch {
            canvas: self,
            area: clip(&Rectangle::new(at, Size::new_equal(PATCH_SIDE)), self.size),
            color: PhantomData,
        })
    }

    fn index(&self, point: Point) -> usize {
        point.y as usize * self.size.width as usize + point.x as usize
    }
}

impl OriginDimensions for Canvas {
    fn size(&self) -> Size {
        self.size
    }
}

impl DrawTarget for Canvas {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            // A negative coordinate becomes a huge one.
            if (point.x as u32) < self.size.width && (point.y as u32) < self.size.height {
                let index = self.index(point);
                self.colors[index] = color;
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), Infallible> {
        let area = clip(area, self.size);
        for y in area.rows() {
            let start = self.index(Point::new(area.top_left.x, y));
            self.colors[start..][..area.size.width as usize].fill(color);
        }
        Ok(())
    }
}

/// A part of a [`Canvas`], which draws itself in its own place, in the colours `C`.
pub struct Patch<'a, C> {
    canvas: &'a Canvas,
    area: Rectangle,
    color: PhantomData<C>,
}

impl<C> Dimensions for Patch<'_, C> {
    fn bounding_box(&self) -> Rectangle {
        self.area
    }
}

impl<C: PixelColor + From<Rgb888>> Drawable for Patch<'_, C> {
    type Color = C;
    type Output = ();

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        target.fill_contiguous(&self.area, self.canvas.colors(self.area))
    }
}
