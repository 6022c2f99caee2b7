//! A started display, its simulator, and the picture that it should show.

use std::fmt::Debug;

use embedded_graphics::pixelcolor::{Gray4, Rgb565};
use ssd13xx_core::{
    Buffered, Orientation, Unbuffered,
    command::Command,
    controller::RgbController,
    format::{Format, SideBySide},
};
use ssd13xx_kit::{
    presets::{Visitor, visit},
    wiring::connect_pair,
};
use ssd13xx_sim::{Registers, Stats};

use super::prelude::*;

pub struct Rig<C, F: Dots, M, DI = AnyBus> {
    pub sim: Strict,
    pub display: Display<C, F, DI, M, Io>,
    pub reference: Reference<F::Color>,
}

pub type Bare<C, F, DI = AnyBus> = Rig<C, F, Unbuffered, DI>;
pub type Framed<C, F, DI = AnyBus> = Rig<C, F, Buffered<'static>, DI>;

/// A buffer that is not blank, and lasts as long as any test.
pub fn buffer(len: usize) -> &'static mut [u8] {
    vec![0xA5; len].leak()
}

pub fn unstarted<C: Controller, F: Dots, DI>(
    bus: DI,
    panel: Panel<C, F>,
) -> Display<C, F, DI, Unbuffered, Io> {
    Display::new(bus, panel)
}

/// An upright display with no frame, on 4-wire SPI.
pub fn bare<C: Controller, F: Dots>((id, panel): Module<C, F>) -> Bare<C, F> {
    let sim = simulator(id);
    Rig::start(&sim, unstarted(connect(&sim, Bus::Spi4), panel))
}

/// An upright, buffered display on 4-wire SPI, showing noise.
pub fn framed<C: Controller, F: Dots>((id, panel): Module<C, F>) -> Framed<C, F> {
    let sim = simulator(id);
    framed_on(&sim, connect(&sim, Bus::Spi4), panel, Rotation::Deg0)
}

/// A buffered display, showing noise.
pub fn framed_on<C: Controller, F: Dots, DI: Link>(
    sim: &Simulator,
    bus: DI,
    panel: Panel<C, F>,
    orientation: impl Into<Orientation>,
) -> Framed<C, F, DI> {
    let display = unstarted(bus, panel).with_orientation(orientation);
    let mut rig = Rig::start(sim, display.buffered(buffer(panel.frame_len())));
    rig.paint_all(0);
    rig.show("the first frame");
    rig
}

impl<C: Controller, F: Dots, M: Mode, DI: Link> Rig<C, F, M, DI> {
    pub fn start(sim: &Simulator, mut display: Display<C, F, DI, M, Io>) -> Self {
        let (mut pin, mut delay) = (sim.reset_pin(), sim.delay());
        display.reset(&mut pin, &mut delay).finish().unwrap();
        display.init(&mut delay).finish().unwrap();
        Self {
            sim: Strict(sim.clone()),
            reference: Reference::new(sim, display.orientation()),
            display,
        }
    }

    pub fn init(&mut self) {
        self.display.init(&mut self.sim.delay()).finish().unwrap();
    }

    pub fn wake(&mut self) {
        self.display.wake(&mut self.sim.delay()).finish().unwrap();
    }

    #[track_caller]
    pub fn send(&mut self, command: impl Command<C>) {
        self.display.send(command).finish().unwrap();
    }

    /// Sends `command`, which must do `change` to the registers and nothing else.
    #[track_caller]
    pub fn expect(&mut self, command: impl Command<C>, change: impl FnOnce(&mut Registers)) {
        let mut expected = self.sim.registers();
        change(&mut expected);
        self.sim.reset_stats();
        self.send(command);
        assert_ne!(self.sim.stats().command_bytes, 0);
        assert_eq!(self.sim.pending_command(), None);
        assert_eq!(self.sim.registers(), expected);
    }

    #[track_caller]
    pub fn assert_shown(&self, context: impl Debug) {
        let context = (context, self.display.orientation());
        self.reference.assert_shown(&self.sim, context);
    }

    /// Flushes, checks the glass, and returns the flush's traffic.
    #[track_caller]
    pub fn show(&mut self, context: impl Debug) -> Stats {
        self.sim.reset_stats();
        self.display.flush().finish().unwrap();
        self.assert_shown(context);
        self.sim.stats()
    }
}

impl<C: Controller, F: Dots, DI: Link> Framed<C, F, DI> {
    /// Draws noise in the frame and in the reference.
    pub fn paint(&mut self, area: Rectangle, seed: u64) {
        let colors = noise(&area, seed);
        let Ok(()) = self.display.fill_contiguous(&area, colors.clone());
        let Ok(()) = self.reference.fill_contiguous(&area, colors);
    }

    pub fn paint_all(&mut self, seed: u64) {
        self.paint(self.reference.bounding_box(), seed);
    }
}

/// Wires a bus, or a pair of them, to a simulator.
pub type Wire<DI> = fn(&Simulator, Bus) -> DI;

/// A test of any preset.
pub trait PresetCheck {
    fn check<C: Controller, F: Dots, DI: Link>(&mut self, module: Module<C, F>, wire: Wire<DI>);
}

/// Runs `check` on the preset `id`, and on RGB glass in 256 colours too.
pub fn on_preset(id: &'static str, check: &mut impl PresetCheck) {
    visit(id, Checking(id, check)).expect("each panel has a preset");
}

pub fn on_each_preset(check: &mut impl PresetCheck) {
    for panel in ssd13xx_sim::Panel::all() {
        on_preset(panel.id(), check);
    }
}

struct Checking<'a, T>(&'static str, &'a mut T);

impl<T: PresetCheck> Visitor for Checking<'_, T> {
    type Output = ();

    fn gray<C: Controller, F: Format<Color = Gray4>>(self, panel: Panel<C, F>) {
        self.1.check((self.0, panel), connect);
    }

    fn pair<C: Controller>(self, panel: Panel<C, SideBySide<Gray4>>) {
        self.1.check((self.0, panel), connect_pair);
    }

    fn rgb<C: RgbController>(self, panel: Panel<C, Rgb565>) {
        self.1.check((self.0, panel), connect);
        self.1.check((self.0, panel.with_256_colors()), connect);
    }
}

pub fn is_256_colors<F: Dots>() -> bool {
    F::Color::from_bits(u16::MAX).bits() == 0xFF
}
