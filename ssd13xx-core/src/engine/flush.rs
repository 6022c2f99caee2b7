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

pub struct Flush<'a> {
    frame: Frame<'a>,
    plan: Plan,
    blit: Blit,
    gather: [u8; GATHER_BYTES],
}

impl<'a> Flush<'a> {
    #[inline(always)]
    pub fn new<C: Controller, F: Format>(frame: Frame<'a>, screen: &Screen<C, F>) -> Self {
        let plan = Plan::new(screen.frame(), F::CELL_BYTES);
        Self {
            frame,
            plan,
            blit: Blit::default(),
            gather: [0; GATHER_BYTES],
        }
    }
}

impl<C: Controller, F: Format> Job<C, F> for Flush<'_> {
    fn round(&mut self, screen: &Screen<C, F>, script: &mut Script) -> Option<&[u8]> {
        if self.blit.is_done() {
            self.blit = Blit::new(self.plan.next(&mut self.frame)?);
        }
        let source = Source {
            bytes: self.frame.bytes(),
            window: screen.frame(),
        };
        Some(self.blit.round(screen, script, source, &mut self.gather))
    }

    fn prepare(&mut self) -> bool {
        self.plan.prepare(&mut self.frame)
    }
}
