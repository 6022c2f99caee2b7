//! Drawing in a frame. None of it uses the bus.

use core::ops::Range;

use embedded_graphics_core::{
    draw_target::DrawTarget, geometry::Point, image::GetPixel, primitives::Rectangle,
};

use super::Display;
use crate::{
    Error, Framed,
    area::saturate,
    controller::Controller,
    format::Format,
    frame::{Canvas, Packed, RamIs, draw_on_canvas, read_packed},
};

impl<C: Controller, F: Format, DI, M: Framed, IO> Display<C, F, DI, M, IO> {
    fn canvas(&mut self) -> Canvas<'_, F> {
        self.mode.framebuffer().canvas(self.state.screen.shape)
    }

    /// The colour at `point` in the framebuffer, or `None` off the screen.
    pub fn pixel(&self, point: Point) -> Option<F::Color> {
        self.state.screen.shape.pixel::<F>(self.mode.words(), point)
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

    /// Copies `area` of the framebuffer to `bytes`, in the layout that
    /// [`draw_packed`](Self::draw_packed) takes. A gray row of odd width is padded with zero.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `area` is not wholly on the screen, and [`Error::BufferTooSmall`] if
    /// `bytes` does not cover it. Nothing is copied.
    pub fn read_packed(&self, area: &Rectangle, bytes: &mut [u8]) -> Result<(), Error> {
        read_packed::<F>(self.mode.words(), self.state.screen.shape, area, bytes)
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
            let mut frame = self.mode.framebuffer();
            return frame.scroll(top * stride..bottom * stride, bytes);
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
                self.mode.framebuffer().note(RamIs::Unknown);
            }
            self.state.note_new_geometry();
        }
        Ok(())
    }
}

impl<C: Controller, F: Format, DI, M: Framed, IO> DrawTarget for Display<C, F, DI, M, IO> {
    draw_on_canvas!();
}

impl<C: Controller, F: Format, DI, M: Framed, IO> GetPixel for Display<C, F, DI, M, IO> {
    type Color = F::Color;

    fn pixel(&self, point: Point) -> Option<F::Color> {
        Self::pixel(self, point)
    }
}
