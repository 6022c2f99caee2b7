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
    /// Adds a black framebuffer in `buffer`, to draw on and then flush. A flush sends only the
    /// pixels that have changed colour since the last one, in groups of four bytes.
    ///
    /// `buffer` needs [`Panel::frame_len`] bytes; `init` reports a shorter one.
    #[inline]
    #[must_use]
    pub fn buffered(mut self, buffer: &mut [u8]) -> Display<C, F, DI, Buffered<'_>, IO> {
        let memory = self.memory_in(buffer, 1);
        self.cleared_in(Buffered::new(memory))
    }

    /// As [`buffered`](Self::buffered), with a shadow: a second copy that remembers what the
    /// controller has. A flush sends only the true difference, even after clearing and redrawing
    /// everything.
    ///
    /// `buffer` needs [`Panel::shadow_len`] bytes; `init` reports a shorter one.
    #[inline]
    #[must_use]
    pub fn shadowed(mut self, buffer: &mut [u8]) -> Display<C, F, DI, Buffered<'_>, IO> {
        let memory = self.memory_in(buffer, 2);
        self.cleared_in(Buffered::new(memory))
    }

    /// As [`buffered`](Self::buffered), in a buffer that the display keeps: an array, a
    /// `Box<[u8]>`, a `Vec<u8>` or a reference. The display's type then needs no lifetime, and
    /// [`take_buffer`](Self::take_buffer) gives the buffer back.
    ///
    /// An array moves with the display, and so may pass through the stack. The others do not.
    #[must_use]
    pub fn buffered_in<B>(self, buffer: B) -> Display<C, F, DI, Owned<B>, IO>
    where
        B: AsRef<[u8]> + AsMut<[u8]>,
    {
        self.owning(buffer, 1)
    }

    /// As [`shadowed`](Self::shadowed), in a buffer that the display keeps as
    /// [`buffered_in`](Self::buffered_in) does.
    #[must_use]
    pub fn shadowed_in<B>(self, buffer: B) -> Display<C, F, DI, Owned<B>, IO>
    where
        B: AsRef<[u8]> + AsMut<[u8]>,
    {
        self.owning(buffer, 2)
    }

    /// Makes a black framebuffer that stands apart from the display, so that the next picture can
    /// be drawn while the last is being sent. Draw on it, [`present`](Self::present) it, and flush.
    ///
    /// `buffer` needs [`Panel::shadow_len`] bytes; `init` reports a shorter one. In this mode
    /// there is no scrolling and no accelerator.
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
        let memory = self.memory_in(buffer, 2);
        let (mode, back) = DoubleBuffered::new(memory, self.state.screen.shape);
        (self.cleared_in(mode), back)
    }

    /// Has [`draw_strips`](Self::draw_strips) send only the tiles of the screen that have changed,
    /// by keeping a 32-bit checksum of each in `checksums`. More checksums make smaller tiles; 128
    /// is a good number. There must be at least one for each strip.
    ///
    /// A change that lies within four neighbouring bytes is always noticed. Any other is missed
    /// about once in four billion. Each picture also sends one more tile, in rotation, so a tile
    /// that was missed, or spoilt by noise, is right again within as many pictures as there are
    /// checksums.
    ///
    /// The strip buffer needs at least [`Panel::strip_len`] of one row. Keep to one length, since
    /// another makes other tiles, and the whole screen is sent once.
    #[must_use]
    pub fn checksummed(self, checksums: &mut [u32]) -> Display<C, F, DI, Checksummed<'_>, IO> {
        self.with_mode(Checksummed(Checksums::new(checksums))).0
    }

    /// The bytes of one frame if a buffer of `given` bytes holds `copies` of them, or else 0.
    #[inline]
    fn frame_bytes_in(&mut self, given: usize, copies: usize) -> usize {
        let bytes = self.state.screen.panel.ram_bytes();
        // A buffer that happens to be aligned gets no credit, or the next build could fail.
        let needed = frame_len(bytes, copies);
        if given < needed {
            self.state.refuse(Fault::BufferTooSmall { needed, given });
            return 0;
        }
        bytes
    }

    #[inline]
    fn memory_in<'a>(&mut self, buffer: &'a mut [u8], copies: usize) -> Memory<'a> {
        let bytes = self.frame_bytes_in(buffer.len(), copies);
        Memory::new(buffer, bytes, copies).assured_or_empty()
    }

    fn owning<B>(mut self, buffer: B, copies: usize) -> Display<C, F, DI, Owned<B>, IO>
    where
        B: AsRef<[u8]> + AsMut<[u8]>,
    {
        let bytes = self.frame_bytes_in(buffer.as_ref().len(), copies);
        self.cleared_in(Owned::new(buffer, bytes, copies))
    }

    /// The same display in `mode`, with a black picture that the controller lacks.
    #[inline]
    fn cleared_in<M: Mode>(self, mut mode: M) -> Display<C, F, DI, M, IO> {
        mode.note::<F>(RamIs::Turned, self.state.screen.frame());
        self.with_mode(mode).0
    }
}

impl<C, F, DI, B, IO> Display<C, F, DI, Owned<B>, IO> {
    /// Gives back the buffer, and a display with no framebuffer. The glass keeps what was flushed.
    pub fn take_buffer(self) -> (Display<C, F, DI, Unbuffered, IO>, B) {
        let (display, mode) = self.with_mode(Unbuffered);
        (display, mode.buffer)
    }
}
