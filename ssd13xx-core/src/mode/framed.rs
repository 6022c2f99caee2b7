//! The modes in which the display is drawn on, and then flushed.

use core::ops::Range;

use embedded_graphics_core::pixelcolor::PixelColor;

use super::Mode;
use crate::{
    area::{Area, Bytes},
    controller::Controller,
    format::Format,
    frame::{Frame, Memory, RamIs, words_in},
    jobs::{AsStored, Flush, FlushJob},
    plan::{Extent, GATHER_BYTES, Planner},
    sealed::Sealed,
};

/// A mode in which the display has a framebuffer in the panel's own colours: [`Buffered`] or [`Owned`].
pub trait HasFramebuffer: Mode {
    #[doc(hidden)]
    fn framebuffer(&mut self) -> Frame<'_>;

    /// Memory that starts with the frame.
    #[doc(hidden)]
    fn words(&self) -> &[u32];
}

/// A mode in which the display is drawn on: one that [`HasFramebuffer`], or [`OneBit`](super::OneBit).
#[diagnostic::on_unimplemented(
    message = "this display has no framebuffer to draw on: choose a mode that has one",
    note = "call `.buffered(&mut buffer)`, `.shadowed(..)` or `.one_bit(..)` on it, or draw inside `draw_strips`",
    note = "if it is double-buffered, draw on its `BackBuffer`"
)]
pub trait DrawnOn: Mode {
    /// The colour that drawing takes, on a panel of format `F`.
    type Color<F: Format>: PixelColor;
    /// How the frame is stored.
    type Dots<F: Format>: Format<Color = Self::Color<F>>;

    fn pixels(&mut self) -> Frame<'_>;

    /// Memory that starts with the frame.
    fn pixel_words(&self) -> &[u32];
}

#[diagnostic::do_not_recommend]
impl<M: HasFramebuffer> DrawnOn for M {
    type Color<F: Format> = F::Color;
    type Dots<F: Format> = F;

    fn pixels(&mut self) -> Frame<'_> {
        self.framebuffer()
    }

    fn pixel_words(&self) -> &[u32] {
        self.words()
    }
}

/// The mode of a display whose framebuffer is borrowed for `'a`.
/// [`buffered`](crate::Display::buffered) and [`shadowed`](crate::Display::shadowed) choose it.
#[doc(alias("BufferedGraphicsMode", "framebuffer"))]
pub struct Buffered<'a> {
    memory: Memory<'a>,
    untrusted: Range<usize>,
}

impl<'a> Buffered<'a> {
    pub(crate) const fn new(memory: Memory<'a>) -> Self {
        Self {
            memory,
            untrusted: 0..0,
        }
    }
}

impl HasFramebuffer for Buffered<'_> {
    fn framebuffer(&mut self) -> Frame<'_> {
        self.memory.reborrow().with(&mut self.untrusted)
    }

    fn words(&self) -> &[u32] {
        self.memory.words
    }
}

/// The mode of a display that owns its framebuffer, in a buffer of type `B`.
/// [`buffered_owned`](crate::Display::buffered_owned) and [`shadowed_owned`](crate::Display::shadowed_owned)
/// choose it.
// An array must keep its alignment when the display moves, or its words would shift.
#[repr(C)]
// The compiler does not align an AVR's stack, and nothing there needs it.
#[cfg_attr(not(target_arch = "avr"), repr(align(4)))]
pub struct Owned<B> {
    pub(crate) buffer: B,
    /// The bytes in one frame, or 0 if the buffer is too short.
    frame_bytes: usize,
    copies: usize,
    untrusted: Range<usize>,
}

impl<B> Owned<B> {
    pub(crate) const fn new(buffer: B, frame_bytes: usize, copies: usize) -> Self {
        Self {
            buffer,
            frame_bytes,
            copies,
            untrusted: 0..0,
        }
    }
}

impl<B: AsRef<[u8]> + AsMut<[u8]>> HasFramebuffer for Owned<B> {
    fn framebuffer(&mut self) -> Frame<'_> {
        // The length was checked, but a type of the user's could give less now.
        let memory = Memory::new(self.buffer.as_mut(), self.frame_bytes, self.copies);
        memory.unwrap_or_default().with(&mut self.untrusted)
    }

    fn words(&self) -> &[u32] {
        match self.frame_bytes {
            0 => &[],
            _ => words_in(self.buffer.as_ref()),
        }
    }
}

macro_rules! framed_mode {
    (impl<$parameter:tt $(: $($bound:path),+)?> $mode:ty) => {
        impl<$parameter> Sealed for $mode {}

        impl<$parameter $(: $($bound +)+)?> Mode for $mode {
            const HAS_PIXELS: bool = true;

            fn frame(&mut self) -> Option<Frame<'_>> {
                Some(self.framebuffer())
            }

            fn note<F: Format>(&mut self, ram: RamIs, _: Area<Bytes>) {
                self.framebuffer().note(ram);
            }

            fn spoil<F: Format>(&mut self, window: Area<Bytes>, size: Area<Bytes>) {
                self.framebuffer().make_dirty(window, size.right);
            }

            fn flush<'a, C: Controller, F: Format>(
                &'a mut self,
                extent: Extent,
            ) -> impl FlushJob<C, F> + use<'a, $parameter, C, F> {
                Flush::new(Planner::<F>::new(self.framebuffer(), extent.frame), AsStored::<GATHER_BYTES>::NEW, extent)
            }
        }
    };
}

framed_mode!(impl<'m> Buffered<'m>);
framed_mode!(impl<B: AsRef<[u8]>, AsMut<[u8]>> Owned<B>);
