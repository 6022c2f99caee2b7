//! A display beside its model, and the loops over chips and modes.

use std::fmt::Debug;

use ssd13xx_kit::rig::{Call, Io, Model, Module, Rig, Setup, Shape, Way};
use ssd13xx_sim::Simulator;

pub const WIDTH: u16 = 18;
pub const HEIGHT: u16 = 12;
/// It divides the height of no glass here.
const STRIP_ROWS: usize = 5;

/// Small glass for each chip and format, and the panel with two chips.
pub fn modules() -> Vec<Module> {
    [Module::small(WIDTH, HEIGHT), vec![Module::two_chips()]].concat()
}

/// Each of `modules` in each of `ways`, blocking and async.
pub fn setups(modules: &[Module], ways: &[Way]) -> Vec<Setup> {
    let mut setups = Vec::new();
    for module in modules {
        for &way in ways {
            setups.extend([Io::Blocking, Io::Async].map(|io| Setup::new(module, way, io)));
        }
    }
    setups
}

/// Runs `test` on a started display for each of `setups`.
pub fn on_each(setups: Vec<Setup>, test: impl Fn(&mut Bench<'_, '_>)) {
    for setup in setups {
        Bench::on(&setup, &setup.simulator(), |bench| {
            bench.call(Call::Init);
            test(bench);
        });
    }
}

/// Runs `test` on every chip, format and mode.
pub fn everywhere(test: impl Fn(&mut Bench<'_, '_>)) {
    on_each(setups(&modules(), &Way::ALL), test);
}

pub struct Bench<'a, 'r> {
    pub setup: &'a Setup,
    pub sim: &'a Simulator,
    pub rig: &'a mut Rig<'r>,
    pub model: Model,
    /// All that is on the screen, for strips to draw again.
    scene: Vec<Shape>,
}

impl Bench<'_, '_> {
    /// Lends `test` a new driver on `sim`, which is not started.
    pub fn on<T>(setup: &Setup, sim: &Simulator, test: impl FnOnce(&mut Bench<'_, '_>) -> T) -> T {
        setup.drive(sim, |rig| {
            let (model, scene) = (Model::new(setup, sim), Vec::new());
            test(&mut Bench {
                setup,
                sim,
                rig,
                model,
                scene,
            })
        })
    }

    /// Makes `call`, which must succeed, and has the model follow it.
    #[track_caller]
    pub fn call(&mut self, call: Call) {
        assert_eq!(self.rig.call(&call), Ok(()), "{:?} {call:?}", self.setup);
        self.model.apply(&call);
    }

    /// Does all that draws `shape` without the bus, and returns the call that puts it on the glass.
    pub fn stage(&mut self, shape: Shape) -> Call {
        match self.setup.way {
            Way::Buffered | Way::Shadowed => {
                self.call(Call::Draw(shape));
                Call::Flush
            }
            Way::Strips => {
                self.scene.push(shape);
                Call::Strips(self.scene.clone(), STRIP_ROWS)
            }
            Way::Direct => Call::Draw(shape),
        }
    }

    /// Puts `shape` on the glass, over what is there.
    #[track_caller]
    pub fn show(&mut self, shape: Shape) {
        let call = self.stage(shape);
        self.call(call);
    }

    /// The same for several shapes, in one flush or one pass of strips.
    #[track_caller]
    pub fn show_all(&mut self, shapes: impl IntoIterator<Item = Shape>) {
        let mut calls: Vec<_> = shapes.into_iter().map(|shape| self.stage(shape)).collect();
        if self.setup.way != Way::Direct {
            calls.drain(..calls.len() - 1);
        }
        calls.into_iter().for_each(|call| self.call(call));
    }

    /// As `show`, but strips no longer draw what came before.
    #[track_caller]
    pub fn show_anew(&mut self, shape: Shape) {
        let call = self.stage_anew(shape);
        self.call(call);
    }

    pub fn stage_anew(&mut self, shape: Shape) -> Call {
        self.scene.clear();
        self.stage(shape)
    }

    /// An image that covers the screen.
    pub fn noise(&self, seed: u64) -> Shape {
        Shape::noise(self.model.bounds(), seed)
    }

    #[track_caller]
    pub fn show_noise(&mut self, seed: u64) {
        self.show_anew(self.noise(seed));
    }

    /// The glass must show the model's picture, and no rule may have been broken.
    #[track_caller]
    pub fn check(&self, context: impl Debug) {
        let case = (self.setup, context);
        let difference = self.sim.picture().first_difference(&self.model.picture());
        assert_eq!(difference, None, "the first wrong dot: {case:?}");
        assert!(!self.sim.shows_unwritten_ram(), "{case:?}");
        assert_eq!(self.sim.violations(), [], "{case:?}");
    }

    /// The bytes of RAM that the glass shows.
    pub fn frame_bytes(&self) -> u64 {
        let Module { glass, palette, .. } = self.setup.module;
        (glass.width() / palette.cell_dots() * palette.cell_bytes() * glass.height()).into()
    }
}
