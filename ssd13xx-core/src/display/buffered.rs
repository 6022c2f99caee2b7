//! Drawing in a frame. None of it uses the bus.

use core::ops::Range;

use embedded_graphics_core::{geometry::Point, image::GetPixel, primitives::Rectangle};

use super::Display;
use crate::{
    Error,
    area::saturate,
    controller::Controller,
    draw::{FastDraw, Key, Surface, Viewport},
    format::Format,
    frame::{Canvas, Packed, RamIs, read_packed},
    mode::DrawnOn,
};

impl<C: Controller, F: Format, DI, M: DrawnOn, IO> Display<C, F, DI, M, IO> {
    pub(super) fn canvas(&mut self) -> Canvas<'_, M::Dots<F>> {
        self.mode.pixels().canvas(self.state.screen.shape)
    }

    /// Returns the colour at `point` in the framebuffer, or `None` if that is off the screen.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// Pixel(Point::new(3, 5), Gray4::new(9)).draw(&mut display)?;
    /// assert_eq!(display.pixel(Point::new(3, 5)), Some(Gray4::new(9)));
    /// assert_eq!(display.pixel(Point::new(-1, 5)), None);
    /// # });
    /// ```
    #[doc(alias = "get_pixel")]
    pub fn pixel(&self, point: Point) -> Option<M::Color<F>> {
        self.state
            .screen
            .shape
            .pixel::<M::Dots<F>>(self.mode.pixel_words(), point)
    }

    /// Copies a packed image to `area` of the framebuffer, a word at a time. Whatever lies off the screen is clipped.
    ///
    /// `bytes` is laid out as a big-endian `ImageRaw` of the display's colour. The rows run from
    /// the top, and each starts on a new byte. In `Gray4`, the left pixel is in the high nibble.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// let area = Rectangle::new(Point::new(10, 20), Size::new(3, 2));
    /// display.draw_packed(&area, &[0x12, 0x30, 0x45, 0x60])?;
    /// assert_eq!(display.pixel(Point::new(10, 21)), Some(Gray4::new(4)));
    /// # });
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooSmall`] if `bytes` does not cover `area`. Nothing is drawn.
    #[doc(alias("blit", "bitmap", "image", "sprite"))]
    pub fn draw_packed(&mut self, area: &Rectangle, bytes: &[u8]) -> Result<(), Error> {
        Packed::new::<M::Dots<F>>(area, bytes).map(|image| self.canvas().draw_packed(&image))
    }

    /// Copies `area` of the framebuffer to `bytes`, in the layout that
    /// [`draw_packed`](Self::draw_packed) takes. A gray row of odd width is padded with zero.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// Pixel(Point::new(1, 0), Gray4::WHITE).draw(&mut display)?;
    /// let mut screenshot = [0; 256 * 64 / 2];
    /// display.read_packed(&display.bounding_box(), &mut screenshot)?;
    /// assert_eq!(screenshot[0], 0x0F);
    /// # });
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `area` is not wholly on the screen, and [`Error::BufferTooSmall`] if
    /// `bytes` does not cover it. Nothing is copied.
    #[doc(alias = "screenshot")]
    pub fn read_packed(&self, area: &Rectangle, bytes: &mut [u8]) -> Result<(), Error> {
        read_packed::<M::Dots<F>>(
            self.mode.pixel_words(),
            self.state.screen.shape,
            area,
            bytes,
        )
    }

    /// Moves the picture up by `rows`, or down if that is negative. The rows that come in are
    /// black or off, and (0, 0) is still the top left of the screen.
    ///
    /// The screen moves at the next flush. That changes the controller's start line, and sends only
    /// the new rows and whatever else you drew. A screen that is turned a quarter cannot scroll
    /// this way, so there the flush sends every pixel that has changed.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// Pixel(Point::new(0, 30), Gray4::WHITE).draw(&mut display)?;
    /// display.scroll(10);
    /// display.flush()?;
    /// assert_eq!(sim.picture().gray(0, 20), 15);
    /// # });
    /// ```
    #[doc(alias("start line", "terminal"))]
    pub fn scroll(&mut self, rows: i32) {
        self.note_cut();
        let screen = &self.state.screen;
        let area = screen.shape.bounds.with_rows(screen.scroll_rows.clone());
        let (top, bottom, up) = (area.top, area.bottom, rows > 0);
        let distance = area.height().min(saturate(rows.unsigned_abs()));
        if distance == 0 {
            return;
        }
        if distance < area.height() && screen.scrolls_in_hardware() {
            let stride = screen.frame().stored_width::<F, M::Dots<F>>();
            let ring = screen.ring(0).len();
            let line = screen.scroll + if up { distance } else { ring - distance };
            self.state.scroll_to(line.checked_sub(ring).unwrap_or(line));
            let bytes = rows as isize * stride as isize;
            let mut frame = self.mode.pixels();
            return frame.scroll(top * stride..bottom * stride, bytes);
        }
        let (kept, to, incoming) = match up {
            true => (top + distance..bottom, top, bottom - distance..bottom),
            false => (top..bottom - distance, top + distance, top..top + distance),
        };
        let mut canvas = self.canvas();
        canvas.copy(area.with_rows(kept), (0, to), |color| color);
        canvas.fill_solid(
            &area.with_rows(incoming).rectangle(),
            M::Dots::<F>::color(0),
        );
    }

    /// Limits [`scroll`](Self::scroll) to these rows of the screen, so that a header or footer
    /// stays in place.
    ///
    /// The SSD1362 can move such an area by itself. On the other controllers, the flush sends every
    /// pixel that has changed.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// display.clear(Gray4::WHITE)?;
    /// display.set_scroll_area(12..64)?;
    /// display.scroll(-8);
    /// display.flush()?;
    /// assert_eq!((sim.picture().gray(0, 11), sim.picture().gray(0, 12)), (15, 0));
    /// # });
    /// ```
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
                self.mode.pixels().note(RamIs::Unknown);
            }
            self.state.note_new_geometry();
        }
        Ok(())
    }
}

impl<C: Controller, F: Format, DI, M: DrawnOn, IO> GetPixel for Display<C, F, DI, M, IO> {
    type Color = M::Color<F>;

    fn pixel(&self, point: Point) -> Option<M::Color<F>> {
        Self::pixel(self, point)
    }
}

impl<C: Controller, F: Format, DI, M: DrawnOn, IO> Surface for Display<C, F, DI, M, IO> {
    type Format = M::Dots<F>;

    fn viewport(&self) -> Viewport {
        Viewport::new(self.state.screen.shape.bounds)
    }

    fn surface(&mut self, _: Key) -> Canvas<'_, M::Dots<F>> {
        self.canvas()
    }
}

impl<C: Controller, F: Format, DI, M: DrawnOn, IO> FastDraw for Display<C, F, DI, M, IO> {
    fn get_pixel(&self, point: Point) -> Option<M::Color<F>> {
        self.pixel(point)
    }
}
