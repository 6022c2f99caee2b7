//! A simulated module on 4-wire SPI, and the picture that it should show.

use std::fmt::Debug;

use bench_common::scenes::FRAMES;
use display_interface_spi::SPIInterface;
use ssd13xx_core::{
    BackBuffer, Blocking, Buffered, Bus, Display, DoubleBuffered, Mode, Orientation, Panel,
    Rotation, Unbuffered, controller::Controller, format::Format,
};
use ssd13xx_kit::{Dot, Reference};
use ssd13xx_sim::{Pin, Simulator, Spi};

pub type Spi4 = SPIInterface<Spi, Pin>;

/// A display that is ready to draw, and its module.
pub type Started<C, F, DI, M> = (Rig<<F as Format>::Color>, Display<C, F, DI, M, Blocking>);

pub fn spi(sim: &Simulator) -> Spi4 {
    let (spi, dc) = sim.spi4();
    SPIInterface::new(spi, dc)
}

#[derive(Clone, Copy, Debug)]
pub enum Frames {
    Shadow,
    Buffered,
}

/// A driver's panel, the simulator's, and how to wire the two together.
pub struct Module<C, F, DI> {
    pub panel: Panel<C, F>,
    pub simulated: ssd13xx_sim::Panel,
    pub wire: fn(&Simulator) -> DI,
}

impl<C, F> Module<C, F, Spi4> {
    pub fn new(id: &str, panel: Panel<C, F>) -> Self {
        Self {
            panel,
            simulated: ssd13xx_sim::Panel::from_id(id).unwrap(),
            wire: spi,
        }
    }
}

impl<C: Controller, F: Format<Color: Dot>, DI: Bus> Module<C, F, DI> {
    pub fn unbuffered(&self) -> Started<C, F, DI, Unbuffered> {
        self.start(|display| display)
    }

    pub fn framed<'a>(
        &self,
        frames: Frames,
        memory: &'a mut Vec<u8>,
    ) -> Started<C, F, DI, Buffered<'a>> {
        memory.resize(self.panel.shadow_len(), 0);
        self.start(|display| match frames {
            Frames::Shadow => display.shadowed(memory),
            Frames::Buffered => display.buffered(memory),
        })
    }

    pub fn double_buffered<'a>(
        &self,
        memory: &'a mut Vec<u8>,
    ) -> (Started<C, F, DI, DoubleBuffered<'a>>, BackBuffer<'a, F>) {
        memory.resize(self.panel.shadow_len(), 0);
        let mut back = None;
        let started = self.start(|display| {
            let (display, made) = display.double_buffered(memory);
            back = Some(made);
            display
        });
        (started, back.unwrap())
    }

    pub fn start<M: Mode>(
        &self,
        set_mode: impl FnOnce(Display<C, F, DI, Unbuffered, Blocking>) -> Display<C, F, DI, M, Blocking>,
    ) -> Started<C, F, DI, M> {
        let rig = Rig::new(self.simulated);
        let mut display = set_mode(Display::new((self.wire)(&rig.sim), self.panel));
        let delay = &mut rig.sim.delay();
        display.reset(&mut rig.sim.reset_pin(), delay).unwrap();
        display.init(delay).unwrap();
        rig.sim.reset_stats();
        (rig, display)
    }
}

pub struct Rig<C> {
    pub sim: Simulator,
    pub reference: Reference<C>,
}

impl<C: Dot> Rig<C> {
    pub fn new(panel: ssd13xx_sim::Panel) -> Self {
        let sim = Simulator::with_panel(panel);
        let reference = Reference::new(&sim, Orientation::new(Rotation::Deg0));
        Self { sim, reference }
    }

    /// The cost since the last call. Panics unless the picture is right and no rule was broken.
    pub fn checked_cost(&self, context: impl Debug) -> u64 {
        assert_eq!(self.sim.violations(), [], "{context:?}");
        self.reference.assert_shown(&self.sim, context);
        self.sim.reset_stats().cost()
    }

    /// The mean cost of frames 1 to 60 of a scene or animation, which `show` sends.
    pub fn mean_cost(&mut self, name: &str, mut show: impl FnMut(i32, &Reference<C>)) -> f64 {
        let costs = (0..=FRAMES).map(|n| {
            let Ok(()) = bench_common::draw(name, n, &mut self.reference);
            show(n, &self.reference);
            self.checked_cost((name, n))
        });
        let costs: Vec<u64> = costs.collect();
        costs[1..].iter().sum::<u64>() as f64 / f64::from(FRAMES)
    }
}
