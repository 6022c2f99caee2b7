//! Any display behind one type, so that a test can loop over chips, buses and modes.

mod call;
mod driver;
mod model;
mod module;
mod wire;

use std::{
    fmt,
    rc::Rc,
    task::{Context, Poll, Waker},
};

use ssd13xx_core::Error;
use ssd13xx_sim::{Bus, Registers, Simulator};

pub use call::{Call, Colors, Shape, area};
use driver::Driver;
pub use model::Model;
pub use module::{Module, Palette};
use wire::Probe;
pub use wire::{Cut, Fault, Transfer};

/// A way to draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    /// In a frame.
    Buffered,
    /// In a frame with a shadow.
    Shadowed,
    /// In strips.
    Strips,
    /// Straight to the controller.
    Direct,
}

impl Way {
    /// Every way.
    pub const ALL: [Self; 4] = [Self::Buffered, Self::Shadowed, Self::Strips, Self::Direct];
    /// The ways that flush.
    pub const FRAMED: [Self; 2] = [Self::Buffered, Self::Shadowed];

    /// Whether the display has a frame.
    pub fn has_frame(self) -> bool {
        Self::FRAMED.contains(&self)
    }
}

/// A front end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Io {
    /// The blocking one.
    Blocking,
    /// The async one.
    Async,
}

/// Whose bus adapter is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Adapter {
    /// The one that the manual recommends for the bus.
    Usual,
    /// That of `display-interface-i2c`.
    DisplayInterfaceI2c,
}

/// All that is chosen before a display is made.
#[derive(Clone, Debug)]
pub struct Setup {
    /// The glass and its controller.
    pub module: Module,
    /// The bus.
    pub bus: Bus,
    /// The adapter for it.
    pub adapter: Adapter,
    /// The way to draw.
    pub way: Way,
    /// The front end.
    pub io: Io,
    /// The largest transfer, if not the default.
    pub max_transfer: Option<usize>,
}

impl Setup {
    /// `module` on its usual bus.
    pub fn new(module: &Module, way: Way, io: Io) -> Self {
        Self {
            module: module.clone(),
            bus: module.buses()[0],
            adapter: Adapter::Usual,
            way,
            io,
            max_transfer: None,
        }
    }

    /// A module that has just been powered, with noise in its RAM.
    pub fn simulator(&self) -> Simulator {
        Simulator::with_panel(self.module.glass)
    }

    /// Lends `test` a new driver that is wired to `sim`.
    pub fn drive<T>(&self, sim: &Simulator, test: impl FnOnce(&mut Rig<'_>) -> T) -> T {
        let probe = Rc::new(Probe::default());
        let mut memory = Vec::new();
        let driver = self.module.driver(self, sim, &probe, &mut memory);
        test(&mut Rig { sim, driver, probe })
    }
}

/// A driver on a simulator.
pub struct Rig<'a> {
    /// The simulator.
    pub sim: &'a Simulator,
    driver: Box<dyn Driver + 'a>,
    probe: Rc<Probe>,
}

/// How a call ended.
#[derive(Debug)]
pub struct Ending {
    /// What it returned, or `None` if its future was dropped.
    pub result: Option<Result<(), Error>>,
    /// Whether the fault struck.
    pub was_cut: bool,
    /// How often its future returned `Pending`.
    pub yields: usize,
}

impl Rig<'_> {
    /// Makes `call`.
    pub fn call(&mut self, call: &Call) -> Result<(), Error> {
        let ending = self.attempt(call, None);
        ending.result.expect("only a cut drops a future")
    }

    /// Makes `call`, and stops it at `cut` if it gets that far.
    pub fn attempt(&mut self, call: &Call, cut: Option<Cut>) -> Ending {
        self.probe.begin_call(self.sim, cut);
        let mut future = self.driver.start(call, self.sim);
        let mut yields = 0;
        let result = loop {
            match future
                .as_mut()
                .poll(&mut Context::from_waker(Waker::noop()))
            {
                Poll::Ready(result) => break Some(result),
                Poll::Pending if self.probe.drops_here() => break None,
                Poll::Pending => yields += 1,
            }
        };
        Ending {
            result,
            was_cut: self.probe.end_call(self.sim),
            yields,
        }
    }

    /// What the last call handed to the bus.
    pub fn transfers(&self) -> Vec<Transfer> {
        self.probe.transfers.borrow().clone()
    }

    /// Hands long runs of zeros straight to the simulator, except one that is being cut. Start-up
    /// is nearly all such runs, and a bus that is simulated pin by pin is slow.
    pub fn hurry_zeros(&mut self) {
        self.probe.hurries_zeros.set(true);
    }
}

impl fmt::Debug for Rig<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Rig").field(self.sim).finish()
    }
}

/// Each chip's registers, less those that are always written just before they are used: the
/// window, the accelerator's switches, and the settings of dim mode and continuous scrolling.
pub fn lasting_registers(sim: &Simulator) -> Vec<Registers> {
    let of_chip = |index| {
        let mut registers = sim.chip(index).registers();
        (registers.columns, registers.rows, registers.pointer) = Default::default();
        (registers.fill_rectangles, registers.invert_copies) = (false, false);
        (registers.dim_mode, registers.scroll_setup) = (None, None);
        registers
    };
    (0..sim.panel().chip_count()).map(of_chip).collect()
}
