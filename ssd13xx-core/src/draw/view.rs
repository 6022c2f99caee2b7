//! A part of a target, with coordinates of its own.

use core::{convert::Infallible, fmt};

use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Point, Size},
    image::GetPixel,
    primitives::Rectangle,
};

use super::viewport::Viewport;
use crate::{
    area::Area,
    format::Format,
    frame::{Canvas, ClippedColors},
};

/// A rectangle of a target, whose top left corner is (0, 0). Nothing is drawn outside it.
///
/// [`FastDraw::view`](crate::FastDraw::view) makes one. It keeps the fast drawing calls, which
/// embedded-graphics' `translated`, `cropped` and `clipped` lose.
///
/// ```
/// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
/// use ssd1362::FastDraw;
///
/// let mut panel = display.view(&Rectangle::new(Point::new(100, 8), Size::new(40, 20)));
/// panel.clear(Gray4::new(3))?;
/// assert_eq!(display.pixel(Point::new(139, 27)), Some(Gray4::new(3)));
/// assert_eq!(display.pixel(Point::new(140, 27)), Some(Gray4::BLACK));
/// # });
/// ```
#[doc(alias("window", "viewport"))]
pub struct View<'a, F> {
    pub(super) canvas: Canvas<'a, F>,
    pub(super) viewport: Viewport,
    pub(super) size: Size,
}

impl<F> OriginDimensions for View<'_, F> {
    fn size(&self) -> Size {
        self.size
    }
}

impl<F: Format> GetPixel for View<'_, F> {
    type Color = F::Color;

    fn pixel(&self, point: Point) -> Option<F::Color> {
        let (x, y) = self.viewport.locate(point)?;
        Some(self.canvas.get(x, y))
    }
}

impl<F: Format> DrawTarget for View<'_, F> {
    type Color = F::Color;
    type Error = Infallible;

    #[inline]
    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<F::Color>>,
    {
        let (viewport, mut canvas) = (self.viewport, self.canvas.reborrow());
        pixels.into_iter().for_each(|Pixel(point, color)| {
            if let Some((x, y)) = viewport.locate(point) {
                canvas.set(x, y, color);
            }
        });
        Ok(())
    }

    #[inline]
    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = F::Color>,
    {
        let placed = self.viewport.place(area.top_left, area.size);
        let kept = placed.map_or(Area::EMPTY, |placed| placed.area);
        let on_screen = Rectangle::new(self.viewport.on_screen(area.top_left), area.size);
        ClippedColors::new(&on_screen, kept, colors.into_iter()).paint(&mut self.canvas, kept);
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: F::Color) -> Result<(), Infallible> {
        if let Some(placed) = self.viewport.place(area.top_left, area.size) {
            self.canvas.fill_solid(&placed.area.rectangle(), color);
        }
        Ok(())
    }
}

impl<F> fmt::Debug for View<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("View").field(&self.size).finish()
    }
}

#[cfg(feature = "defmt")]
impl<F> defmt::Format for View<'_, F> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "View({})", self.size);
    }
}
