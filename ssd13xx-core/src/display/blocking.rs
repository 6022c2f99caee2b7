//! The blocking front end. It only sends rounds and waits.

use embedded_hal::{delay::DelayNs, digital::OutputPin};

use super::Display;
use crate::{
    Bus, Error, Mode,
    controller::Controller,
    engine::{Call, Job, Scope, Sequence, State, Step},
    format::Format,
};

/// Marks a [`Display`] whose methods block.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Blocking;

/// Sends a call's rounds. Only calls that are given a `delay` have waits that matter.
pub(super) fn run<C: Controller, F: Format, DI: Bus>(
    bus: &mut DI,
    state: &mut State<C, F>,
    scope: Scope,
    job: &mut dyn Job<C, F>,
    mut delay: Option<&mut dyn FnMut(u32)>,
) -> Result<(), Error> {
    state.admit(scope, DI::CHIPS)?;
    let mut call = Call::new(scope, state);
    while let Some(mut round) = call.next(state, job)? {
        while let Some(transfer) = round.next_transfer() {
            bus.transfer(transfer)
                .inspect_err(|_| state.note_bus_error())?;
        }
        if let (Some(delay_us), 1..) = (&mut delay, round.wait_us()) {
            delay_us(round.wait_us());
        }
    }
    Ok(())
}

impl<C: Controller, F: Format, DI: Bus, M: Mode> Display<C, F, DI, M, Blocking> {
    pub(super) fn run(&mut self, scope: Scope, job: &mut dyn Job<C, F>) -> Result<(), Error> {
        run(&mut self.bus, &mut self.state, scope, job, None)
    }

    pub(super) fn run_flush(
        &mut self,
        scope: Scope,
        delay: Option<&mut dyn FnMut(u32)>,
    ) -> Result<(), Error> {
        self.note_cut();
        let mut job = self.mode.flush::<C, F>(self.state.extent());
        run(&mut self.bus, &mut self.state, scope, &mut job, delay)
    }

    pub(super) fn flush_waiting(
        &mut self,
        scope: Scope,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        self.run_flush(scope, Some(&mut |us| delay.delay_us(us)))
    }

    pub(super) fn perform<S: Sequence>(
        &mut self,
        pin: &mut impl OutputPin,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        let (mut sequence, mut outcome) = (S::default(), Ok(()));
        while let Some(step) = sequence.next(&mut self.state) {
            match step {
                Step::Call { scope, is_vital } => {
                    outcome = self.flush_waiting(scope, delay);
                    if is_vital && outcome.is_err() {
                        break;
                    }
                }
                Step::Pin { high, wait_us } => {
                    pin.set_state(high.into()).map_err(|_| Error::Pin)?;
                    delay.delay_us(wait_us);
                }
            }
        }
        outcome
    }
}
