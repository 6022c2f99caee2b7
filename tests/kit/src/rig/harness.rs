//! A driver on a simulator, beside the model of what it should show.

use std::{
    fmt::Debug,
    mem,
    rc::Rc,
    task::{Context, Poll, Waker},
    thread,
    time::Duration,
};

use embedded_graphics::{prelude::*, primitives::Rectangle};
use self_cell::{MutBorrow, self_cell};
use ssd13xx_core::Error;
use ssd13xx_sim::{Registers, Simulator, Stats, Yielding};

use super::{
    call::{Call, Reply, Upset, Way},
    driver::{Driver, Parts},
    model::Model,
    setup::Setup,
    shape::Shape,
    tap::{Cut, Tap, Transfer},
    waiting::Board,
};

/// It divides the height of no glass in the tests.
const STRIP_ROWS: usize = 5;

type BoxedDriver<'a> = Box<dyn Driver + 'a>;

self_cell!(
    /// A driver, with the memory that it borrows.
    struct OwnedDriver {
        owner: MutBorrow<(Vec<u8>, Vec<u32>)>,
        #[covariant]
        dependent: BoxedDriver,
    }
);

/// A driver on a simulator. Dropping it fails the test if a broken rule has not been taken.
pub struct Rig {
    /// What it was made from.
    pub setup: Setup,
    /// The simulator.
    pub sim: Simulator,
    /// What the glass should show.
    pub model: Model,
    /// All that is on the screen, for strips to draw again.
    scene: Vec<Shape>,
    /// Whether a future that is cut is forgotten, so that nothing in it is dropped.
    pub forgets_futures: bool,
    driver: OwnedDriver,
    tap: Rc<Tap>,
}

/// How a call ended.
#[derive(Debug)]
pub struct Ending {
    /// What it returned, or `None` if its future was dropped.
    pub result: Option<Result<Reply, Error>>,
    /// Whether the fault struck.
    pub was_cut: bool,
    /// How often its future returned `Pending`.
    pub yields: usize,
}

impl Setup {
    /// A new driver on a new module.
    pub fn rig(&self) -> Rig {
        self.rig_on(&self.simulator())
    }

    /// The same, after `reset` and `init`.
    pub fn started(&self) -> Rig {
        self.rig().started()
    }

    /// A new driver on `sim`. Its memory is not blank.
    pub fn rig_on(&self, sim: &Simulator) -> Rig {
        let tap = Rc::new(Tap::default());
        Rig {
            setup: self.clone(),
            sim: sim.clone(),
            model: Model::new(sim, self),
            scene: Vec::new(),
            forgets_futures: false,
            driver: self.driver_on(sim, &tap),
            tap,
        }
    }

    fn driver_on(&self, sim: &Simulator, tap: &Rc<Tap>) -> OwnedDriver {
        let buses = self.adapter.1(sim, self.bus).into_iter().zip(0..);
        // It may come to have any mode.
        let most = self.module.panel.memory_len(Way::Shadowed);
        let memory = vec![0xA5; self.memory_start + self.memory_len.max(most)];
        // A checksum of 0 would pass for that of a black tile.
        let both = (memory, vec![0; self.checksums]);
        OwnedDriver::new(MutBorrow::new(both), |both| {
            let (memory, checksums) = both.borrow_mut();
            self.module.panel.driver(Parts {
                buses: buses
                    .map(|(bus, chip)| tap.before(bus, sim.chip(chip)))
                    .collect(),
                spare: (&mut memory[self.memory_start..], checksums),
                timer: Board {
                    sim: sim.clone(),
                    ticks: false,
                }
                .timer(),
                setup: self,
            })
        })
    }

    /// The call that draws `scene` in strips of `rows` rows.
    pub fn strips(&self, scene: Vec<Shape>, rows: usize) -> Call {
        Call::Strips(scene, 0..self.module.panel.strip_bytes(rows))
    }
}

/// Calls that the model does not follow.
impl Rig {
    /// Makes `call`, and stops it at `cut` if it gets that far.
    pub fn attempt(&mut self, call: &Call, cut: Option<Cut>) -> Ending {
        self.poll(call, cut, None)
    }

    /// Makes `call`, and after each byte and each millisecond of a wait asks `goes_on` whether to
    /// keep its future. Returns its result, unless it was dropped.
    pub fn watch(
        &mut self,
        call: &Call,
        mut goes_on: impl FnMut() -> bool,
    ) -> Option<Result<Reply, Error>> {
        self.sim.set_yielding(Yielding::PerByte);
        let ending = self.poll(call, None, Some(&mut goes_on));
        self.sim.set_yielding(Yielding::Never);
        ending.result
    }

    fn poll(
        &mut self,
        call: &Call,
        cut: Option<Cut>,
        mut goes_on: Option<&mut dyn FnMut() -> bool>,
    ) -> Ending {
        let board = Board {
            sim: self.sim.clone(),
            ticks: goes_on.is_some(),
        };
        self.tap.begin_call(&self.sim, cut);
        let mut yields = 0;
        self.change_board(call);
        let result = self.driver.with_dependent_mut(|_, driver| {
            let mut future = driver.start(call, &board);
            let result = loop {
                match future
                    .as_mut()
                    .poll(&mut Context::from_waker(Waker::noop()))
                {
                    Poll::Ready(result) => break Some(result),
                    Poll::Pending if self.tap.drops_here() => break None,
                    Poll::Pending if goes_on.as_mut().is_some_and(|it| !it()) => break None,
                    Poll::Pending => yields += 1,
                }
            };
            if result.is_none() && self.forgets_futures {
                mem::forget(future);
            }
            result
        });
        if let Call::FlushAtMost(budget) = call {
            let sent: usize = self.transfers().iter().map(|each| each.len).sum();
            assert!(sent <= *budget, "{sent} bytes: {call:?} {:?}", self.setup);
        }
        Ending {
            result,
            was_cut: self.tap.end_call(&self.sim),
            yields,
        }
    }

    fn change_board(&mut self, call: &Call) {
        match call {
            Call::NewDriver(orientation) => {
                let turned = self.setup.with(|it| it.orientation = *orientation);
                self.driver = turned.driver_on(&self.sim, &self.tap);
            }
            &Call::ChangeMode(way, owns_memory) => {
                self.setup.choose(way);
                self.setup.owns_memory = owns_memory;
                (self.driver).with_dependent_mut(|_, driver| driver.change_mode(&self.setup));
            }
            Call::Upset(upset) => {
                // The wire is quiet by then.
                self.sim.advance(Duration::from_secs(1));
                match upset {
                    Upset::Reset => self.sim.reset(),
                    Upset::PowerCycle => self.sim.power_cycle(),
                }
                self.sim.advance(Duration::from_secs(1));
            }
            _ => {}
        }
    }

    /// Makes `call`.
    pub fn try_call(&mut self, call: &Call) -> Result<Reply, Error> {
        let ending = self.attempt(call, None);
        ending.result.expect("only a cut drops a future")
    }

    /// What the last call handed to the bus.
    pub fn transfers(&self) -> Vec<Transfer> {
        self.tap.transfers.borrow().clone()
    }

    /// Hands long runs of zeros straight to the simulator, except one that is being cut. Start-up
    /// is nearly all such runs, and a bus that is simulated pin by pin is slow.
    pub fn hurry_zeros(&mut self) {
        self.tap.hurries_zeros.set(true);
    }
}

/// Calls that must succeed, and that the model follows.
impl Rig {
    /// Makes `call`.
    #[track_caller]
    pub fn call(&mut self, call: Call) -> Reply {
        match self.try_call(&call) {
            Ok(reply) => {
                self.model.follow(&call, &reply);
                reply
            }
            Err(error) => panic!("{error:?} from {call:?} on {:?}", self.setup),
        }
    }

    /// Calls `reset` and `init`.
    #[must_use]
    pub fn started(mut self) -> Self {
        self.call(Call::Reset);
        self.call(Call::Init);
        self
    }

    /// Makes `call`, and returns its traffic.
    #[track_caller]
    pub fn traffic(&mut self, call: Call) -> Stats {
        self.sim.reset_stats();
        self.call(call);
        self.sim.stats()
    }

    /// Makes `call`, and returns its trace.
    #[track_caller]
    pub fn trace(&mut self, call: Call) -> String {
        self.sim.start_trace();
        self.call(call);
        self.sim.take_trace()
    }

    /// Flushes, checks the glass, and returns the flush's traffic.
    #[track_caller]
    pub fn flush(&mut self, context: impl Debug) -> Stats {
        let stats = self.traffic(Call::Flush);
        self.check(context);
        stats
    }

    /// Draws noise in `area`.
    pub fn paint(&mut self, area: Rectangle, seed: u64) {
        self.call(Call::Draw(Shape::noise(area, seed)));
    }

    /// Draws noise all over the screen.
    pub fn paint_all(&mut self, seed: u64) {
        self.paint(self.model.bounds(), seed);
    }

    /// Does all that draws `shape` without the bus, and returns the call that puts it on the glass.
    pub fn stage(&mut self, shape: Shape) -> Call {
        match self.setup.way {
            Way::Strips | Way::Checksummed => {
                self.scene.push(shape);
                self.setup.strips(self.scene.clone(), STRIP_ROWS)
            }
            Way::Direct => Call::Draw(shape),
            _ => {
                self.call(Call::Draw(shape));
                Call::Flush
            }
        }
    }

    /// Makes strips draw nothing of what came before.
    pub fn anew(&mut self) -> &mut Self {
        self.scene.clear();
        self
    }

    /// Puts `shape` on the glass, over what is there, and returns the traffic.
    #[track_caller]
    pub fn show(&mut self, shape: Shape) -> Stats {
        let call = self.stage(shape);
        self.traffic(call)
    }

    /// The same for several shapes, in one flush or one pass of strips.
    #[track_caller]
    pub fn show_all(&mut self, shapes: impl IntoIterator<Item = Shape>) {
        let mut calls: Vec<_> = shapes.into_iter().map(|shape| self.stage(shape)).collect();
        if self.setup.way != Way::Direct {
            calls.drain(..calls.len() - 1);
        }
        for call in calls {
            self.call(call);
        }
    }

    /// An image that covers the screen.
    pub fn noise(&self, seed: u64) -> Shape {
        Shape::noise(self.model.bounds(), seed)
    }

    /// Covers the glass with noise.
    #[track_caller]
    pub fn show_noise(&mut self, seed: u64) {
        let noise = self.noise(seed);
        self.anew().show(noise);
    }
}

/// Checks.
impl Rig {
    /// The glass must show the model's picture, and no rule may have been broken.
    #[track_caller]
    pub fn check(&self, context: impl Debug) {
        let (shown, wanted) = (self.sim.picture(), self.model.picture());
        let case = (context, &self.setup);
        if let Some((x, y)) = shown.first_difference(&wanted) {
            let (shown, wanted) = (shown.dot(x, y), wanted.dot(x, y));
            panic!("the glass has {shown:#x} at ({x}, {y}), in place of {wanted:#x}: {case:?}");
        }
        assert_eq!(self.sim.violations(), [], "{case:?}");
        assert!(!self.sim.shows_unwritten_ram(), "{case:?}");
    }

    /// The frame must hold the model's colours in `area`, and none off the screen, whether they
    /// are read one by one or packed.
    #[track_caller]
    pub fn check_frame(&mut self, area: Rectangle, context: impl Debug) {
        let wanted = Reply::Pixels(area.points().map(|at| self.model.get(at)).collect());
        let is_right = self.call(Call::Pixels(area)) == wanted;
        assert!(is_right, "the frame is wrong: {context:?} {:?}", self.setup);
        let (area, bytes) = self.model.packed(area);
        let is_right = self.call(Call::ReadPacked(area, bytes.len())) == Reply::Bytes(bytes);
        assert!(
            is_right,
            "{area:?} packs wrongly: {context:?} {:?}",
            self.setup
        );
    }
}

impl Drop for Rig {
    fn drop(&mut self) {
        if !thread::panicking() {
            assert_eq!(self.sim.violations(), [], "{:?}", self.setup);
        }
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
