//! The draw target of one band of the screen.

use core::{convert::Infallible, fmt};

use embedded_graphics_core::{
    Drawable,
    draw_target::DrawTarget,
    geometry::{Dimensions, OriginDimensions, Point, Size},
    image::GetPixel,
    primitives::Rectangle,
};

use crate::{
    Error,
    area::{Area, Pixels},
    draw::{FastDraw, Key, Surface, Viewport},
    format::Format,
    frame::{Canvas, Packed, draw_on_canvas},
};

/// A draw target with the size and coordinates of the whole screen, which keeps only one strip of
/// it. It starts black.
///
/// [`draw_strips`](crate::Display::draw_strips) passes one to its closure for each strip. It can be
/// read and blended over, with [`FastDraw`].
#[doc(alias("band", "page"))]
pub struct Strip<'a, F> {
    canvas: Canvas<'a, F>,
    screen: Size,
}

impl<'a, F> Strip<'a, F> {
    pub(crate) const fn new(canvas: Canvas<'a, F>, screen: Area<Pixels>) -> Self {
        Self {
            canvas,
            screen: screen.rectangle().size,
        }
    }

    /// Returns the part of the screen that this strip keeps. Skipping what lies outside it saves
    /// time.
    ///
    /// On gray panels, strips follow the rows of the glass. They are therefore columns of a screen
    /// that is turned a quarter.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(unbuffered, |display, delay, sim| {
    /// let mut tops = Vec::new();
    /// display.draw_strips(&mut [0; PANEL.strip_len(16)], |strip| {
    ///     tops.push(strip.area().top_left.y);
    ///     Ok(())
    /// })?;
    /// assert_eq!(tops, [0, 16, 32, 48]);
    /// # });
    /// ```
    pub const fn area(&self) -> Rectangle {
        self.canvas.shape.bounds.rectangle()
    }
}

impl<'a, F: Format> Strip<'a, F> {
    const fn canvas(&mut self) -> &mut Canvas<'a, F> {
        &mut self.canvas
    }

    /// Draws `item` only if it meets this strip. It is [`FastDraw::draw_if_visible`], with no trait
    /// to import.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(unbuffered, |display, delay, sim| {
    /// let style = PrimitiveStyle::with_fill(Gray4::WHITE);
    /// let lamp = Circle::new(Point::new(0, 0), 8).into_styled(style);
    /// display.draw_strips(&mut [0; PANEL.strip_len(8)], |strip| strip.draw_if_visible(&lamp))?;
    /// assert_eq!(sim.picture().gray(4, 4), 15);
    /// # });
    /// ```
    #[doc(alias = "cull")]
    pub fn draw_if_visible<T>(&mut self, item: &T) -> Result<(), Infallible>
    where
        T: Drawable<Color = F::Color> + Dimensions,
    {
        FastDraw::draw_if_visible(self, item)
    }

    /// Copies a packed image, as the display's [`draw_packed`](crate::Display::draw_packed) does.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(unbuffered, |display, delay, sim| {
    /// let area = Rectangle::new(Point::zero(), Size::new(2, 1));
    /// let mut buffer = [0; PANEL.strip_len(8)];
    /// display.try_draw_strips(&mut buffer, |strip| strip.draw_packed(&area, &[0xF0]))??;
    /// assert_eq!(sim.picture().gray(0, 0), 15);
    /// # });
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooSmall`] if `bytes` does not cover `area`. Nothing is drawn.
    pub fn draw_packed(&mut self, area: &Rectangle, bytes: &[u8]) -> Result<(), Error> {
        Packed::new::<F>(area, bytes).map(|image| self.canvas.draw_packed(&image))
    }
}

impl<F> OriginDimensions for Strip<'_, F> {
    fn size(&self) -> Size {
        self.screen
    }
}

impl<F: Format> DrawTarget for Strip<'_, F> {
    draw_on_canvas!();

    fn clear(&mut self, color: F::Color) -> Result<(), Infallible> {
        self.canvas.overwrite(color);
        Ok(())
    }
}

/// Gives `None` outside the strip's [`area`](Strip::area).
impl<F: Format> GetPixel for Strip<'_, F> {
    type Color = F::Color;

    fn pixel(&self, point: Point) -> Option<F::Color> {
        let (x, y) = self.viewport().locate(point)?;
        Some(self.canvas.get(x, y))
    }
}

impl<F: Format> Surface for Strip<'_, F> {
    type Format = F;

    fn viewport(&self) -> Viewport {
        Viewport::new(self.canvas.shape.bounds)
    }

    fn surface(&mut self, _: Key) -> Canvas<'_, F> {
        self.canvas.reborrow()
    }
}

impl<F: Format> FastDraw for Strip<'_, F> {
    fn get_pixel(&self, point: Point) -> Option<F::Color> {
        self.pixel(point)
    }
}

impl<F> fmt::Debug for Strip<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Strip").field(&self.area()).finish()
    }
}

#[cfg(feature = "defmt")]
impl<F> defmt::Format for Strip<'_, F> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Strip({})", self.area());
    }
}
