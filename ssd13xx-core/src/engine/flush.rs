//! Sending what has changed in a frame.

use crate::{
    area::Area,
    controller::Controller,
    format::Format,
    frame::{Frame, GATHER_BYTES, Plan},
    script::Script,
};

use super::{
    Job, Screen,
    blit::{Blit, Source},
};

#[repr(C)]
pub struct Flush<'a> {
    frame: Frame<'a>,
    /// The window that is on its way, and the width of the frame.
    window: Area,
    stride: usize,
    blit: Blit,
    plan: Plan,
    gather: [u8; GATHER_BYTES],
}

impl<'a> Flush<'a> {
    #[inline(never)]
    pub fn new(frame: Frame<'a>) -> Self {
        Self {
            frame,
            window: Area::default(),
            stride: 0,
            plan: Plan::default(),
            blit: Blit::default(),
            gather: [0; GATHER_BYTES],
        }
    }
}

impl<C: Controller, F: Format> Job<C, F> for Flush<'_> {
    fn round(&mut self, screen: &Screen<C, F>, script: &mut Script) -> Option<&[u8]> {
        if self.blit.is_done() {
            (self.window, self.stride) = (Area::default(), screen.frame().width());
            self.window = self.plan.next::<F>(&mut self.frame, screen.frame())?;
            self.blit = Blit::new(self.window);
        }
        let source = Source {
            bytes: self.frame.bytes(),
            window: screen.frame(),
        };
        Some(self.blit.round(screen, script, source, &mut self.gather))
    }

    fn prepare(&mut self, screen: &Screen<C, F>) -> bool {
        self.plan
            .peek::<F>(&mut self.frame, screen.frame())
            .is_some()
    }
}

/// A cut may leave any byte of the window wrong, even one that had not changed.
impl Drop for Flush<'_> {
    fn drop(&mut self) {
        self.frame.mark(self.window, self.stride);
    }
}
