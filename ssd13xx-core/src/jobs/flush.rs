//! Sending what has changed in a frame.

use super::blit::{Blit, Source};
use crate::{
    area::{Area, Bytes},
    controller::Controller,
    engine::{Job, NoJob, Payload},
    format::Format,
    frame::Frame,
    plan::{GATHER_BYTES, Plan},
    screen::Screen,
    script::Script,
};

/// The job that a mode's `flush` does.
pub trait FlushJob<C, F>: Job<C, F> {
    /// Does the thinking for the first round now, and says whether there is one.
    fn prepare(&mut self, screen: &Screen<C, F>) -> bool;
}

impl<C, F> FlushJob<C, F> for NoJob {
    fn prepare(&mut self, _: &Screen<C, F>) -> bool {
        false
    }
}

#[repr(C)]
pub struct Flush<'a> {
    frame: Frame<'a>,
    /// The window that is on its way, and the width of the frame.
    window: Area<Bytes>,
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
            window: Area::EMPTY,
            stride: 0,
            plan: Plan::default(),
            blit: Blit::IDLE,
            gather: [0; GATHER_BYTES],
        }
    }
}

impl<C: Controller, F: Format> Job<C, F> for Flush<'_> {
    fn round(&mut self, screen: &Screen<C, F>, script: &mut Script) -> Option<Payload<'_>> {
        if self.blit.is_done() {
            (self.window, self.stride) = (Area::EMPTY, screen.frame().width());
            self.window = self.plan.next::<F>(&mut self.frame, screen.frame())?;
            self.blit.start(self.window);
        }
        let source = Source {
            bytes: self.frame.bytes(),
            window: screen.frame(),
        };
        Some(self.blit.round(screen, script, source, &mut self.gather))
    }
}

impl<C: Controller, F: Format> FlushJob<C, F> for Flush<'_> {
    fn prepare(&mut self, screen: &Screen<C, F>) -> bool {
        self.plan
            .peek::<F>(&mut self.frame, screen.frame())
            .is_some()
    }
}

/// A cut may leave any byte of the window wrong, even one that had not changed.
impl Drop for Flush<'_> {
    fn drop(&mut self) {
        self.frame.make_dirty(self.window, self.stride);
    }
}
