//! Choosing what a display remembers of its picture.

use super::Display;
use crate::{
    BackBuffer, Buffered, Checksummed, DoubleBuffered, Mode, Owned, Unbuffered,
    controller::Controller,
    engine::Fault,
    format::Format,
    frame::{Checksums, Memory, RamIs, frame_len},
    invariant::Invariant,
};

impl<C: Controller, F: Format, DI, IO> Display<C, F, DI, Unbuffered, IO> {
    /// Gives the display a black framebuffer in `buffer`. Draw on it with embedded-graphics, and
    /// then [`flush`](Self::flush).
    ///
    /// The display marks a pixel dirty when its colour changes, and a flush sends only the dirty
    /// parts. If you clear and redraw every frame, choose [`shadowed`](Self::shadowed).
    ///
    /// `buffer` needs the panel's `frame_len()` bytes. [`init`](Self::init) reports a shorter one.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// let mut buffer = [0; PANEL.frame_len()];
    /// let mut display = Ssd1362::new(bus, PANEL).buffered(&mut buffer);
    /// display.init(&mut delay)?;
    ///
    /// Pixel(Point::new(3, 5), Gray4::WHITE).draw(&mut display)?;
    /// display.flush()?;
    /// assert_eq!(sim.picture().gray(3, 5), 15);
    /// # });
    /// ```
    #[doc(alias("framebuffer", "frame buffer"))]
    #[doc(alias = "into_buffered_graphics_mode")]
    #[inline]
    #[must_use]
    pub fn buffered(mut self, buffer: &mut [u8]) -> Display<C, F, DI, Buffered<'_>, IO> {
        let memory = self.memory_in(buffer, self.state.screen.panel.ram_bytes(), 1);
        self.cleared_in(Buffered::new(memory))
    }

    /// Gives the display a black framebuffer and a shadow, which is a copy of what the controller
    /// holds. A flush sends only what differs from the shadow, so you can clear and redraw every
    /// frame and still get a partial update.
    ///
    /// `buffer` needs the panel's `shadow_len()` bytes. [`init`](Self::init) reports a shorter one.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// let mut buffer = [0; PANEL.shadow_len()];
    /// let mut display = Ssd1362::new(bus, PANEL).shadowed(&mut buffer);
    /// TestPicture::new().draw(&mut display)?;
    /// display.init(&mut delay)?;
    /// # sim.reset_stats();
    ///
    /// display.clear(Gray4::BLACK)?;
    /// TestPicture::new().draw(&mut display)?;
    /// display.flush()?;
    /// assert_eq!(sim.stats().bytes(), 0);
    /// # });
    /// ```
    #[doc(alias = "diff")]
    #[inline]
    #[must_use]
    pub fn shadowed(mut self, buffer: &mut [u8]) -> Display<C, F, DI, Buffered<'_>, IO> {
        let memory = self.memory_in(buffer, self.state.screen.panel.ram_bytes(), 2);
        self.cleared_in(Buffered::new(memory))
    }

    /// Does what [`buffered`](Self::buffered) does, in a buffer that the display owns: an array, a
    /// `Box<[u8]>`, a `Vec<u8>` or a reference. [`take_buffer`](Self::take_buffer) gives it back.
    ///
    /// An array moves with the display, so it can take twice its size of stack, or more. On a board,
    /// pass a `&'static mut [u8]`, such as a `StaticCell` gives.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// use ssd1362::Owned;
    ///
    /// # let buffer: &'static mut [u8] = vec![0; PANEL.frame_len()].leak();
    /// // The type has no lifetime to name.
    /// let mut display: Ssd1362<_, Owned<&'static mut [u8]>> =
    ///     Ssd1362::new(bus, PANEL).buffered_owned(buffer);
    /// display.init(&mut delay)?;
    /// # });
    /// ```
    #[must_use]
    pub fn buffered_owned<B>(self, buffer: B) -> Display<C, F, DI, Owned<B>, IO>
    where
        B: AsRef<[u8]> + AsMut<[u8]>,
    {
        self.owning(buffer, 1)
    }

    /// Does what [`shadowed`](Self::shadowed) does, in a buffer that the display owns. It takes the
    /// same types as [`buffered_owned`](Self::buffered_owned).
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// let mut display = Ssd1362::new(bus, PANEL).shadowed_owned(vec![0; PANEL.shadow_len()]);
    /// display.init(&mut delay)?;
    /// # });
    /// ```
    #[must_use]
    pub fn shadowed_owned<B>(self, buffer: B) -> Display<C, F, DI, Owned<B>, IO>
    where
        B: AsRef<[u8]> + AsMut<[u8]>,
    {
        self.owning(buffer, 2)
    }

    /// Splits off a black [`BackBuffer`], so that you can draw the next frame while the last one is
    /// being sent. Draw on the back buffer, [`present`](Self::present) it, and
    /// [`flush`](Self::flush).
    ///
    /// `buffer` needs the panel's `shadow_len()` bytes. [`init`](Self::init) reports a shorter one.
    /// This mode has no `scroll`, and refuses `accelerate`.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(async |bus, delay, sim| {
    /// use embassy_futures::join::join;
    ///
    /// let mut buffer = [0; PANEL.shadow_len()];
    /// let (mut display, mut back) = Ssd1362Async::new(bus, PANEL).double_buffered(&mut buffer);
    /// display.init(&mut delay).await?;
    ///
    /// for next_level in 1..=3 {
    ///     display.present(&mut back)?;
    ///     let draw_next = async { back.clear(Gray4::new(next_level)) };
    ///     let (sent, Ok(())) = join(display.flush(), draw_next).await;
    ///     sent?;
    ///     assert_eq!(sim.picture().gray(0, 0), next_level - 1);
    /// }
    /// # });
    /// ```
    #[doc(alias("double buffer", "ping-pong"))]
    #[must_use]
    #[allow(clippy::type_complexity)]
    pub fn double_buffered(
        mut self,
        buffer: &mut [u8],
    ) -> (Display<C, F, DI, DoubleBuffered<'_>, IO>, BackBuffer<'_, F>) {
        if C::COLUMNS as usize * F::CHIPS > 256 {
            let rule = "double buffering takes at most 256 column addresses a row";
            self.state.refuse(Fault::Invalid(rule));
        }
        if self.state.screen.scroll > 0 {
            // An earlier mode has scrolled. The queue's costs do not allow for that.
            self.state.turn(self.state.screen.orientation);
        }
        let memory = self.memory_in(buffer, self.state.screen.panel.ram_bytes(), 2);
        let (mode, back) = DoubleBuffered::new(memory, &self.state.screen);
        (self.cleared_in(mode), back)
    }

    /// Makes [`draw_strips`](Self::draw_strips) send only the tiles of the screen that have
    /// changed, which gives partial updates without a framebuffer.
    ///
    /// `checksums` holds a checksum of each tile. More checksums make smaller tiles, and 128 is a
    /// good number. There must be at least one for each strip.
    ///
    /// A change within one aligned group of four bytes, such as that of a single pixel, is always
    /// noticed. Any other is missed about once in four billion times on average, though a change
    /// that is crafted against the checksum is missed more often. Each frame also sends one
    /// more tile in rotation, so a tile that was missed or spoilt by noise is right again within as
    /// many frames as there are checksums.
    ///
    /// The strip buffer needs at least the panel's `strip_len(1)` bytes, or on RGB glass that is
    /// taller than it is wide, a row of the turned screen. Keep to one length,
    /// because a new length can change the tiles, and the whole screen is then sent once.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// let (mut checksums, mut buffer) = ([0; 128], [0; PANEL.strip_len(8)]);
    /// let mut display = Ssd1362::new(bus, PANEL).checksummed(&mut checksums);
    /// display.init(&mut delay)?;
    /// display.draw_strips(&mut buffer, |strip| TestPicture::new().draw(strip))?;
    /// # sim.reset_stats();
    ///
    /// // The same frame again costs one tile, of a screen of 8,192 bytes.
    /// display.draw_strips(&mut buffer, |strip| TestPicture::new().draw(strip))?;
    /// assert!(sim.stats().bytes() < 100);
    /// # });
    /// ```
    #[doc(alias = "tiles")]
    #[must_use]
    pub fn checksummed(self, checksums: &mut [u32]) -> Display<C, F, DI, Checksummed<'_>, IO> {
        self.with_mode(Checksummed(Checksums::new(checksums))).0
    }

    /// The `bytes` of one frame if a buffer of `given` bytes holds `copies` of them, or else 0.
    #[inline]
    fn frame_bytes_in(&mut self, given: usize, bytes: usize, copies: usize) -> usize {
        // A buffer that happens to be aligned gets no credit, or the next build could fail.
        let needed = frame_len(bytes, copies);
        if given < needed {
            self.state.refuse(Fault::BufferTooSmall { needed, given });
            return 0;
        }
        bytes
    }

    #[inline]
    pub(super) fn memory_in<'a>(
        &mut self,
        buffer: &'a mut [u8],
        bytes: usize,
        copies: usize,
    ) -> Memory<'a> {
        let bytes = self.frame_bytes_in(buffer.len(), bytes, copies);
        Memory::new(buffer, bytes, copies).assured_or_empty()
    }

    fn owning<B>(mut self, buffer: B, copies: usize) -> Display<C, F, DI, Owned<B>, IO>
    where
        B: AsRef<[u8]> + AsMut<[u8]>,
    {
        let bytes = self.state.screen.panel.ram_bytes();
        let bytes = self.frame_bytes_in(buffer.as_ref().len(), bytes, copies);
        self.cleared_in(Owned::new(buffer, bytes, copies))
    }

    /// The same display in `mode`, with a black picture that the controller lacks.
    #[inline]
    pub(super) fn cleared_in<M: Mode>(mut self, mut mode: M) -> Display<C, F, DI, M, IO> {
        self.state.ledger.note(RamIs::Turned);
        mode.note::<F>(RamIs::Turned, self.state.screen.frame());
        self.with_mode(mode).0
    }
}

impl<C, F, DI, B, IO> Display<C, F, DI, Owned<B>, IO> {
    /// Gives back the buffer that the display owns, and a display with no framebuffer. The screen
    /// keeps what was flushed. Flush first: what is still dirty is never sent, and that includes the
    /// clearing that a change of orientation asks for.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(|bus, delay, sim| {
    /// let display = Ssd1362::new(bus, PANEL).buffered_owned(vec![0; PANEL.frame_len()]);
    /// let (display, buffer) = display.take_buffer();
    /// assert_eq!(buffer.len(), PANEL.frame_len());
    /// # });
    /// ```
    pub fn take_buffer(self) -> (Display<C, F, DI, Unbuffered, IO>, B) {
        let (mut display, mode) = self.with_mode(Unbuffered);
        display.state.forget_buffer();
        (display, mode.buffer)
    }
}
