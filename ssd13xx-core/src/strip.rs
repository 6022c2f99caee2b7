//! The draw target of one band of the screen.

use core::{convert::Infallible, fmt};

use embedded_graphics_core::{
    Drawable,
    draw_target::DrawTarget,
    geometry::{Dimensions, OriginDimensions, Size},
    primitives::Rectangle,
};

use crate::{
    Error,
    area::{Area, Pixels},
    format::Format,
    frame::{Canvas, Packed, draw_on_canvas},
};

/// The whole screen as a draw target, of which only one band is kept. It starts black.
///
/// [`draw_strips`](crate::Display::draw_strips) passes one to its closure for each band.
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

    /// The part of the screen that this strip keeps. Skipping what lies outside it saves time.
    ///
    /// Strips follow the rows of the glass on gray panels, so there they stand upright once the
    /// screen is turned a quarter.
    pub const fn area(&self) -> Rectangle {
        self.canvas.shape.bounds.rectangle()
    }
}

impl<'a, F: Format> Strip<'a, F> {
    const fn canvas(&mut self) -> &mut Canvas<'a, F> {
        &mut self.canvas
    }

    /// Draws `item` only if its bounding box meets this strip. Drawing it plainly gives the same
    /// picture, but works through all of the item for every strip.
    pub fn draw_if_visible<T>(&mut self, item: &T) -> Result<(), Infallible>
    where
        T: Drawable<Color = F::Color> + Dimensions,
    {
        if self
            .canvas
            .shape
            .bounds
            .clip(&item.bounding_box())
            .is_empty()
        {
            return Ok(());
        }
        item.draw(self).map(drop)
    }

    /// Copies a packed image, as a frame's [`draw_packed`](crate::Display::draw_packed) does.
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
