//! Drawing in a frame. None of it uses the bus.

use core::{convert::Infallible, ops::Range};

use embedded_graphics_core::{
    Pixel, draw_target::DrawTarget, geometry::Point, primitives::Rectangle,
};

use super::Display;
use crate::{
    Buffered, Error,
    area::{index, saturate},
    controller::Controller,
    format::Format,
    frame::{Canvas, Packed},
};

impl<C: Controller, F: Format, DI, IO> Display<C, F, DI, Buffered<'_>, IO> {
    fn canvas(&mut self) -> Canvas<'_, F> {
        let mut shape = self.state.screen.shape;
        // They are 0 already. Saying so saves two subtractions for each pixel.
        (shape.bounds.left, shape.bounds.top) = (0, 0);
        self.mode.0.frame().canvas(shape)
    }

    /// The colour at `point` in the frame, or `None` off the screen.
    pub fn pixel(&self, point: Point) -> Option<F::Color> {
        let shape = self.state.screen.shape;
        let color = || shape.color_at::<F>(self.mode.0.words(), index(point.x), index(point.y));
        shape.bounds.covers(point).then(color)
    }

    /// Copies a packed image to `area`, clipped, several times faster than drawing an `Image`.
    ///
    /// `bytes` are those of a big-endian `ImageRaw` of the display's colour: rows from the top,
    /// each starting on a byte, and for `Gray4` the left pixel in the high nibble.
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooSmall`] if `bytes` does not cover `area`. Nothing is drawn.
    pub fn draw_packed(&mut self, area: &Rectangle, bytes: &[u8]) -> Result<(), Error> {
        Packed::new::<F>(area, bytes).map(|image| self.canvas().draw_packed(&image))
    }

    /// Makes the next flush send the whole frame and the addressing. Call it when the
    /// controller's RAM may have been disturbed, by noise on the bus for example.
    pub fn invalidate(&mut self) {
        self.state.note_new_geometry();
        self.mode.0.frame().invalidate();
    }

    /// Moves the picture up by `rows`, or down if that is negative. The rows that come in are
    /// black, and coordinates remain those of the screen.
    ///
    /// The glass moves at the next flush, which changes the start line and sends only the rows
    /// that came in, beside anything else that was drawn. After a quarter turn the controller
    /// cannot scroll this way, and the flush sends every dot that has changed.
    pub fn scroll(&mut self, rows: i32) {
        let screen = &self.state.screen;
        let area = screen.shape.bounds.with_rows(screen.scroll_rows.clone());
        let (top, bottom, up) = (area.top, area.bottom, rows > 0);
        let distance = area.height().min(saturate(rows.unsigned_abs()));
        if distance == 0 {
            return;
        }
        if distance < area.height() && screen.scrolls_in_hardware() {
            let (stride, ring) = (screen.frame().width(), screen.ring(0).len());
            let line = screen.scroll + if up { distance } else { ring - distance };
            self.state.scroll_to(line.checked_sub(ring).unwrap_or(line));
            let bytes = rows as isize * stride as isize;
            return self
                .mode
                .0
                .frame()
                .scroll(top * stride..bottom * stride, bytes);
        }
        let (kept, to, incoming) = match up {
            true => (top + distance..bottom, top, bottom - distance..bottom),
            false => (top..bottom - distance, top + distance, top..top + distance),
        };
        let mut canvas = self.canvas();
        canvas.copy(area.with_rows(kept), (0, to), |color| color);
        canvas.fill_solid(&area.with_rows(incoming).rectangle(), F::color(0));
    }

    /// Limits [`scroll`](Self::scroll) to these rows of the screen, leaving a header or footer in
    /// place. Where the controller has a scroll area, as the SSD1362 does, it moves them; the
    /// others are sent every dot that has changed.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `rows` is empty or runs off the screen. Nothing changes.
    pub fn set_scroll_area(&mut self, rows: Range<u16>) -> Result<(), Error> {
        let rows = usize::from(rows.start)..usize::from(rows.end);
        let screen = &mut self.state.screen;
        if rows.is_empty() || rows.end > screen.shape.bounds.bottom {
            return Err(Error::Invalid(
                "the scroll area must be one or more rows of the screen",
            ));
        }
        if rows != screen.scroll_rows {
            screen.scroll_rows = rows;
            if core::mem::take(&mut screen.scroll) != 0 {
                self.mode.0.frame().invalidate();
            }
            self.state.note_new_geometry();
        }
        Ok(())
    }
}

impl<C: Controller, F: Format, DI, IO> DrawTarget for Display<C, F, DI, Buffered<'_>, IO> {
    type Color = F::Color;
    type Error = Infallible;

    #[inline]
    fn draw_iter<I: IntoIterator<Item = Pixel<F::Color>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.canvas().draw_iter(pixels);
        Ok(())
    }

    #[inline]
    fn fill_contiguous<I: IntoIterator<Item = F::Color>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        self.canvas().fill_contiguous(area, colors);
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: F::Color) -> Result<(), Infallible> {
        self.canvas().fill_solid(area, color);
        Ok(())
    }

    fn clear(&mut self, color: F::Color) -> Result<(), Infallible> {
        self.fill_solid(&self.state.screen.shape.bounds.rectangle(), color)
    }
}
