//! Bookkeeping that the blocking and async methods share.

use embedded_graphics_core::primitives::Rectangle;

use super::Display;
use crate::{
    Error, Mode, NoFramebuffer,
    accelerator::{Acceleration, Operation},
    command::Effect,
    controller::{Controller, RgbController},
    engine::{Scope, Share},
    format::{Format, RgbFormat},
    frame::RamIs,
};

impl<C: Controller, F: Format, DI, M: Mode, IO> Display<C, F, DI, M, IO> {
    pub(super) fn note(&mut self, ram: RamIs) {
        self.state.ledger.note(ram);
        self.mode.note::<F>(ram, self.state.screen.frame());
    }

    /// Makes the mode owe again the window in which the last call was cut short. This comes before
    /// anything that sends or moves the mode's pixels.
    pub(super) fn note_cut(&mut self) {
        if let Some(window) = self.state.ledger.take_cut() {
            self.mode.spoil::<F>(window, self.state.screen.frame());
        }
    }

    pub(super) fn plan_init(&mut self) -> Scope {
        if self.state.plan_init() {
            self.note(RamIs::Black);
        }
        Scope::START
    }

    /// `bus_chips` is how many controllers the bus reaches, here and below.
    pub(super) fn plan_heal(&mut self, bus_chips: usize) -> Result<Scope, Error> {
        self.state.plan_heal(bus_chips)?;
        self.note(RamIs::Unknown);
        Ok(Scope::HEAL)
    }

    /// Plans a flush of at most `budget` bytes.
    pub(super) fn plan_part(&mut self, budget: usize, bus_chips: usize) -> Result<Share, Error> {
        self.state.admit(Scope::DRAW_PART, bus_chips)?;
        if M::HAS_PIXELS {
            self.state.leave_blanking_to_flush();
        }
        self.note_cut();
        self.state.share_out(budget)
    }

    /// Notes that a command has arrived.
    pub(super) fn note_effect(&mut self, effect: Effect) {
        self.state.apply(effect);
        // Every effect is named, so that a new one must say whether it spoils RAM.
        match effect {
            Effect::StopScroll | Effect::Data => self.note(RamIs::Unknown),
            Effect::None
            | Effect::Geometry
            | Effect::Mode(_)
            | Effect::Lock
            | Effect::Unlock
            | Effect::DeepSleep
            | Effect::ScrollSetup
            | Effect::StartScroll => {}
        }
    }
}

impl<C: RgbController, F: RgbFormat, DI, M: Mode, IO> Display<C, F, DI, M, IO> {
    /// Does `operation` to the frame, if there is one, and returns what the controller is to do.
    pub(super) fn plan_acceleration(
        &mut self,
        operation: &Operation<F::Color>,
        bus_chips: usize,
    ) -> Result<Acceleration<F>, Error> {
        self.state.admit(Scope::ACCELERATE, bus_chips)?;
        if self.mode.frame().is_none() {
            if M::HAS_PIXELS {
                return Err(Error::Invalid(
                    "the accelerator cannot draw on a back buffer, nor at one bit a pixel",
                ));
            }
            // Only `take_buffer` can leave it so. An area could then lie at both ends of RAM.
            if self.state.screen.scroll > 0 {
                return Err(Error::Invalid(
                    "the accelerator needs a framebuffer once the screen has been scrolled",
                ));
            }
            self.note(RamIs::Unknown);
        }
        Ok(Acceleration::new(
            operation,
            &self.state.screen,
            self.mode.frame(),
        ))
    }
}

impl<C: Controller, F: Format, DI, M: NoFramebuffer, IO> Display<C, F, DI, M, IO> {
    /// Notes that `area` is about to be written directly.
    pub(super) fn forget(&mut self, area: &Rectangle) {
        let screen = &self.state.screen;
        let window = screen.window(screen.shape.bounds.clip(area));
        self.mode.spoil::<F>(window, screen.frame());
    }
}
