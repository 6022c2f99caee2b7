//! A framebuffer that stands apart from the display, and the copy that the display sends.
//!
//! The two are a frame and its shadow. Presenting plans the windows as a flush would, which brings
//! the shadow up to date, and queues them. A flush then sends them from the shadow.

use core::{marker::PhantomData, mem};

use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{OriginDimensions, Point, Size},
    image::GetPixel,
    primitives::Rectangle,
};

use super::Mode;
use crate::{
    Error,
    area::{Area, Bytes},
    controller::Controller,
    draw::{FastDraw, Key, Surface, Viewport},
    format::Format,
    frame::{Canvas, Memory, Packed, RamIs, Shape, bytes_of, draw_on_canvas, read_packed},
    jobs::{AsStored, Flush, FlushJob},
    plan::{ALL_ROWS, Extent, GATHER_BYTES, Ledger, Planner, Queue, Sweep, Unqueue},
    screen::Screen,
    sealed::Sealed,
};

/// The mode of a display that is drawn on through a [`BackBuffer`]. It keeps the picture that was
/// last presented, in memory borrowed for `'a`.
pub struct DoubleBuffered<'a> {
    front: &'a mut [u32],
    /// The parts of `front` that the controller lacks.
    queue: Queue,
    /// Whether `front` has been cleared, which the back buffer's dirty bits do not show.
    is_cleared: bool,
}

impl<'a> DoubleBuffered<'a> {
    /// Shares out `memory`, which has a shadow, for a screen of `shape`.
    pub(crate) fn new<C, F>(
        memory: Memory<'a>,
        screen: &Screen<C, F>,
    ) -> (Self, BackBuffer<'a, F>) {
        memory.words.fill(0);
        let back = BackBuffer {
            words: memory.words,
            dirty: memory.dirty,
            shape: screen.shape,
            is_sideways: screen.orientation.is_transposed(),
            front_address: memory.shadow.as_ptr().addr(),
            format: PhantomData,
        };
        let mode = Self {
            front: memory.shadow,
            queue: Queue::default(),
            is_cleared: true,
        };
        (mode, back)
    }

    // Inlined, its planner would stay on the caller's stack during the flush.
    #[inline(never)]
    pub(crate) fn present<C: Controller, F: Format>(
        &mut self,
        back: &mut BackBuffer<'_, F>,
        screen: &Screen<C, F>,
    ) -> Result<(), Error> {
        if back.front_address != self.front.as_ptr().addr() {
            return Err(Error::Invalid("the back buffer belongs to another display"));
        }
        let (old, new) = (mem::replace(&mut back.shape, screen.shape), screen.shape);
        let is_sideways = screen.orientation.is_transposed();
        if mem::replace(&mut back.is_sideways, is_sideways) != is_sideways {
            back.words.fill(0);
        }
        let memory = Memory::shadowed(back.words, self.front, back.dirty);
        let mut untrusted = 0..0;
        let mut frame = memory.with(&mut untrusted);
        if mem::take(&mut self.is_cleared) {
            frame.reorder::<F>(old, new);
        }
        // The flush cuts the windows into pieces.
        let extent = Extent {
            frame: screen.frame(),
            longest_piece: usize::MAX,
        };
        let mut sweep = Sweep::new(Planner::<F>::new(frame, extent.frame), extent);
        // A window has arrived as soon as it is queued, so nothing is left for the next time.
        let mut ledger = Ledger::NEW;
        while let Some(window) = sweep.next(&mut ledger, ALL_ROWS) {
            self.queue.push(window.cells::<F>());
        }
        Ok(())
    }
}

impl Sealed for DoubleBuffered<'_> {}

impl<'m> Mode for DoubleBuffered<'m> {
    const HAS_PIXELS: bool = true;

    fn note<F: Format>(&mut self, ram: RamIs, size: Area<Bytes>) {
        self.queue.clear();
        if ram == RamIs::Turned {
            self.front.fill(0);
            self.is_cleared = true;
        }
        let is_shown = match ram {
            RamIs::Black => self.front.iter().all(|&word| word == 0),
            RamIs::Current => true,
            RamIs::Unknown | RamIs::Turned => false,
        };
        if !is_shown {
            self.queue.push(size.cells::<F>());
        }
    }

    fn spoil<F: Format>(&mut self, window: Area<Bytes>, _: Area<Bytes>) {
        self.queue.push(window.cells::<F>());
    }

    fn flush<'a, C: Controller, F: Format>(
        &'a mut self,
        extent: Extent,
    ) -> impl FlushJob<C, F> + use<'a, 'm, C, F> {
        let bytes = bytes_of(self.front);
        Flush::new(
            Unqueue::<F>::new(&mut self.queue, bytes, extent.frame),
            AsStored::<GATHER_BYTES>::NEW,
            extent,
        )
    }
}

/// A framebuffer that another task, interrupt or core can draw on while its display is flushing.
///
/// [`double_buffered`](crate::Display::double_buffered) makes it, and
/// [`present`](crate::Display::present) hands its changes to the display. It keeps its picture when
/// it is presented, so you need to redraw only what changes.
#[doc(alias = "double buffer")]
pub struct BackBuffer<'a, F> {
    words: &'a mut [u32],
    dirty: &'a mut [u32],
    shape: Shape,
    /// Whether the screen was turned by a quarter, which the shape of square RGB glass does not tell.
    is_sideways: bool,
    /// Tells its own display from others.
    front_address: usize,
    format: PhantomData<F>,
}

impl<F: Format> BackBuffer<'_, F> {
    fn canvas(&mut self) -> Canvas<'_, F> {
        Canvas::whole(self.words, self.dirty, self.shape)
    }

    /// Copies a packed image in, as the display's [`draw_packed`](crate::Display::draw_packed)
    /// does.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// # let mut buffer = [0; PANEL.shadow_len()];
    /// # let (_, mut back) = Ssd1362::new(bus, PANEL).double_buffered(&mut buffer);
    /// use embedded_graphics::image::GetPixel;
    ///
    /// back.draw_packed(&Rectangle::new(Point::zero(), Size::new(2, 1)), &[0xF0])?;
    /// assert_eq!(back.pixel(Point::zero()), Some(Gray4::WHITE));
    /// # });
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooSmall`] if `bytes` does not cover `area`. Nothing is drawn.
    pub fn draw_packed(&mut self, area: &Rectangle, bytes: &[u8]) -> Result<(), Error> {
        Packed::new::<F>(area, bytes).map(|image| self.canvas().draw_packed(&image))
    }

    /// Copies pixels out, as the display's [`read_packed`](crate::Display::read_packed) does.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// # let mut buffer = [0; PANEL.shadow_len()];
    /// # let (_, mut back) = Ssd1362::new(bus, PANEL).double_buffered(&mut buffer);
    /// back.clear(Gray4::new(7))?;
    /// let mut screenshot = [0; 256 * 64 / 2];
    /// back.read_packed(&back.bounding_box(), &mut screenshot)?;
    /// assert_eq!(screenshot[0], 0x77);
    /// # });
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `area` is not wholly on the screen, and [`Error::BufferTooSmall`] if
    /// `bytes` does not cover it.
    pub fn read_packed(&self, area: &Rectangle, bytes: &mut [u8]) -> Result<(), Error> {
        read_packed::<F>(self.words, self.shape, area, bytes)
    }
}

impl<F> OriginDimensions for BackBuffer<'_, F> {
    fn size(&self) -> Size {
        self.shape.bounds.rectangle().size
    }
}

impl<F: Format> GetPixel for BackBuffer<'_, F> {
    type Color = F::Color;

    fn pixel(&self, point: Point) -> Option<F::Color> {
        self.shape.pixel::<F>(self.words, point)
    }
}

impl<F: Format> DrawTarget for BackBuffer<'_, F> {
    draw_on_canvas!();
}

impl<F: Format> Surface for BackBuffer<'_, F> {
    type Format = F;

    fn viewport(&self) -> Viewport {
        Viewport::new(self.shape.bounds)
    }

    fn surface(&mut self, _: Key) -> Canvas<'_, F> {
        self.canvas()
    }
}

impl<F: Format> FastDraw for BackBuffer<'_, F> {
    fn get_pixel(&self, point: Point) -> Option<F::Color> {
        self.pixel(point)
    }
}
