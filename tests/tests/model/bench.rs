//! The simulator, what it should show, and the faults that get in the way.

use embedded_graphics::{pixelcolor::raw::RawData, prelude::*};
use fastrand::Rng;
use ssd13xx_core::{
    AsyncBus, Bus, Display, Error, Mode, Orientation, controller::Controller, format::Format,
};
use ssd13xx_kit::{Dot, ORIENTATIONS, Reference};
use ssd13xx_sim::{Bus as Wires, Panel, Simulator, Yielding};

use crate::front::{Control, Front, Outcome, Terms};

/// How a call went.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    Done,
    Cut,
    NeedsInit,
}

pub struct Bench<C> {
    pub sim: Simulator,
    pub rng: Rng,
    pub reference: Reference<C>,
    pub orientation: Orientation,
    /// Whether a call that cannot be resumed has been cut since the last `init`.
    pub may_need_init: bool,
    /// Whether fillers may have completed a command since the last check.
    was_cut: bool,
    asleep: bool,
    inverted: bool,
    name: String,
}

impl<Color: Dot> Bench<Color> {
    pub fn new(glass: Panel, name: &str, seed: u64) -> Self {
        let sim = Simulator::with_seed(glass, seed);
        let orientation = Orientation::default();
        Self {
            reference: Reference::new(&sim, orientation),
            sim,
            rng: Rng::with_seed(seed),
            orientation,
            may_need_init: true,
            was_cut: false,
            asleep: false,
            inverted: false,
            name: format!("{name}, run {seed:#x}"),
        }
    }

    pub fn screen(&self) -> Size {
        self.reference.size()
    }

    /// Mostly a serial bus, since the parallel ones are slow to simulate.
    pub fn choose_bus(&mut self) -> Wires {
        let (parallel, one_byte) = (self.rng.u8(..8) == 0, Color::Raw::BITS_PER_PIXEL == 8);
        let buses = self
            .sim
            .panel()
            .buses()
            .iter()
            .copied()
            .filter(|bus| match bus {
                Wires::Spi4 | Wires::Spi3 | Wires::I2c => !parallel,
                Wires::Parallel6800 | Wires::Parallel8080 => parallel,
                _ => parallel && !one_byte,
            });
        self.rng.choice(buses.collect::<Vec<_>>()).unwrap()
    }

    pub fn choose_transfer(&mut self) -> usize {
        [8, 51, 4096, 4096, usize::MAX][self.rng.usize(..5)]
    }

    /// Makes a call, and one time in six cuts it short.
    pub fn attempt(&mut self, call: impl FnOnce(&mut Terms) -> Outcome) -> Ending {
        let mut terms = Terms {
            delay: self.sim.delay(),
            polls: usize::MAX,
        };
        let reach = [8, 40, 600, 15_000][self.rng.usize(..4)];
        let at = self.rng.usize(..reach);
        match self.rng.u8(..12) {
            0 => self.sim.fail_after_bytes(at),
            1 => {
                self.sim.set_yielding(Yielding::PerByte);
                terms.polls = 1 + at;
            }
            _ => {}
        }
        let outcome = call(&mut terms);
        self.sim.clear_faults();
        self.sim.set_yielding(Yielding::Never);
        match outcome {
            Some(Ok(())) => Ending::Done,
            Some(Err(Error::NeedsInit)) if self.may_need_init => Ending::NeedsInit,
            None | Some(Err(Error::Bus(_))) => {
                self.was_cut = true;
                Ending::Cut
            }
            Some(Err(error)) => panic!("{}: {error}", self.name),
        }
    }

    pub fn control<C: Controller, F: Format, DI: Bus + AsyncBus, M: Mode, IO: Front>(
        &mut self,
        display: &mut Display<C, F, DI, M, IO>,
        control: Control,
    ) -> Ending {
        let ending = self.attempt(|terms| IO::control(display, control, terms));
        match control {
            Control::Init => (self.asleep, self.may_need_init) = (false, ending != Ending::Done),
            Control::Sleep => self.asleep = true,
            Control::Wake => self.asleep = false,
            Control::Inverted(on) => self.inverted = on,
            Control::Flush | Control::Brightness(_) => {}
        }
        ending
    }

    /// A setting, more often one that leaves the picture to be seen.
    pub fn random_setting(&mut self) -> Control {
        match self.rng.u8(..8) {
            0 => Control::Sleep,
            1..4 => Control::Wake,
            4 => Control::Brightness(self.rng.u8(1..)),
            _ => Control::Inverted(self.rng.u8(..4) == 0),
        }
    }

    /// Returns whether the orientation changed, and so cleared the screen.
    pub fn turn<C: Controller, F: Format, DI, M: Mode, IO>(
        &mut self,
        display: &mut Display<C, F, DI, M, IO>,
    ) -> bool {
        let orientation = ORIENTATIONS[self.rng.usize(..8)];
        display.set_orientation(orientation);
        let changed = std::mem::replace(&mut self.orientation, orientation) != orientation;
        if changed {
            self.blank();
        }
        assert_eq!(display.size(), self.screen(), "{}", self.name);
        changed
    }

    pub fn blank(&mut self) {
        self.reference = Reference::new(&self.sim, self.orientation);
    }

    /// Checks the glass, after a call that should have brought it up to date.
    pub fn check(&mut self, step: u64) {
        let context = (&self.name, step, self.orientation);
        let violations = self.sim.take_violations();
        if !std::mem::take(&mut self.was_cut) {
            assert_eq!(violations, [], "{context:?}");
        }
        assert_eq!(self.sim.registers().display_on, !self.asleep, "{context:?}");
        if self.asleep {
            return;
        }
        if !self.inverted {
            return self.reference.assert_shown(&self.sim, context);
        }
        let brightest = if self.sim.panel().is_color() {
            0xFFFF
        } else {
            0xF
        };
        let (shown, expected) = (self.sim.picture(), self.reference.picture(&self.sim));
        let is_negative = shown
            .dots()
            .iter()
            .zip(expected.dots())
            .all(|(a, b)| a ^ b == brightest);
        assert!(is_negative, "{context:?}: not the negative");
    }
}
