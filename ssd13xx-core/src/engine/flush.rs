//! Sending what has changed in a frame.

use crate::{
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
    blit: Blit,
    plan: Plan,
    gather: [u8; GATHER_BYTES],
}

impl<'a> Flush<'a> {
    #[inline(never)]
    pub fn new(frame: Frame<'a>) -> Self {
        Self {
            frame,
            plan: Plan::default(),
            blit: Blit::default(),
            gather: [0; GATHER_BYTES],
        }
    }
}

impl<C: Controller, F: Format> Job<C, F> for Flush<'_> {
    fn round(&mut self, screen: &Screen<C, F>, script: &mut Script) -> Option<&[u8]> {
        if self.blit.is_done() {
            self.blit = Blit::new(self.plan.next::<F>(&mut self.frame, screen.frame())?);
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
