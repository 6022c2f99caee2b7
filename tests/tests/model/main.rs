//! Random sequences of calls and faults, on every preset and in every mode, against a plain
//! reference image.
//!
//! `SSD13XX_MODEL_OPERATIONS` sets about how many operations run in all, and `SSD13XX_MODEL_SEED`
//! picks other sequences.

mod bench;
mod drawing;
mod framed;
mod frameless;
mod front;

use bench::Bench;
use embedded_graphics::pixelcolor::{Gray4, Rgb565};
use front::{Accelerate, Front, Outcome};
use ssd13xx_core::{
    Async, AsyncBus, Blocking, Buffered, Bus, Display, Panel, Unbuffered,
    controller::{Controller, RgbController},
    format::{Format, RgbFormat, SideBySide},
    panel::ColorOrder,
};
use ssd13xx_kit::Dot;
use ssd13xx_kit::{
    presets::{Visitor, visit},
    wiring::{AnyBus, connect, connect_pair},
};
use ssd13xx_sim::{Bus as Wires, Glass, Simulator};

const DEFAULT_OPERATIONS: u64 = 12_000;
/// Thirteen presets, a BGR panel, and three of those in 256 colours; blocking and async; four modes.
const RUNS: u64 = 17 * 2 * 4;
/// A new simulator and bus are chosen after this many.
const OPERATIONS_A_START: u64 = 500;

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect("a whole number"))
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Way {
    Buffered,
    Shadowed,
    Strips,
    Direct,
}

#[derive(Clone, Copy)]
struct Run {
    glass: ssd13xx_sim::Panel,
    way: Way,
}

type AccelerateFramed<C, F, DI, IO> =
    fn(&mut Display<C, F, DI, Buffered<'_>, IO>, Accelerate<'_, F>) -> Outcome;
type AccelerateFrameless<C, F, DI, IO> =
    fn(&mut Display<C, F, DI, Unbuffered, IO>, Accelerate<'_, F>) -> Outcome;

/// What only the RGB formats can do, for one front end.
struct Extras<C, F: Format, DI, IO> {
    framed: Option<AccelerateFramed<C, F, DI, IO>>,
    frameless: Option<AccelerateFrameless<C, F, DI, IO>>,
    direct: Option<frameless::DrawDirectly<C, F, DI, IO>>,
}

impl<C, F: Format, DI, IO> Extras<C, F, DI, IO> {
    const NONE: Self = Self {
        framed: None,
        frameless: None,
        direct: None,
    };
}

impl<C: RgbController, F: RgbFormat, IO: Front> Extras<C, F, AnyBus, IO> {
    const RGB: Self = Self {
        framed: Some(|display, call| IO::accelerate(display, call)),
        frameless: Some(IO::accelerate),
        direct: None,
    };
}

impl Run {
    fn with<C, F, DI, IO>(
        self,
        panel: Panel<C, F>,
        wire: fn(&Simulator, Wires) -> DI,
        extras: Extras<C, F, DI, IO>,
    ) where
        C: Controller,
        F: Format<Color: Dot>,
        DI: Bus + AsyncBus,
        IO: Front,
    {
        let operations = setting("SSD13XX_MODEL_OPERATIONS", DEFAULT_OPERATIONS).div_ceil(RUNS);
        let name = format!(
            "{} {:?} {}",
            self.glass.id(),
            self.way,
            std::any::type_name::<(F, IO)>()
        );
        let salt = name
            .bytes()
            .fold(0, |salt: u64, byte| salt.rotate_left(7) ^ u64::from(byte));
        let mut seeds = fastrand::Rng::with_seed(setting("SSD13XX_MODEL_SEED", 1) ^ salt);
        for done in (0..operations).step_by(OPERATIONS_A_START as usize) {
            let count = OPERATIONS_A_START.min(operations - done);
            let mut bench = Bench::<F::Color>::new(self.glass, &name, seeds.u64(..));
            let wires = bench.choose_bus();
            let bus = wire(&bench.sim, wires);
            let display = Display::<_, _, _, _, IO>::new(bus, panel)
                .with_max_transfer(bench.choose_transfer());
            // An odd start shows that frames need no alignment.
            let mut memory = vec![0xA5; panel.shadow_len() + 3];
            let memory = &mut memory[bench.rng.usize(..4)..];
            match self.way {
                Way::Buffered => {
                    let frame = &mut memory[..panel.frame_len()];
                    framed::run(display.buffered(frame), &mut bench, count, &extras);
                }
                Way::Shadowed => framed::run(display.shadowed(memory), &mut bench, count, &extras),
                way => frameless::run(display, &mut bench, count, way == Way::Strips, &extras),
            }
        }
    }

    fn plain<C, F, DI>(self, panel: Panel<C, F>, wire: fn(&Simulator, Wires) -> DI)
    where
        C: Controller,
        F: Format<Color: Dot>,
        DI: Bus + AsyncBus,
    {
        self.with::<_, _, _, Blocking>(panel, wire, Extras::NONE);
        self.with::<_, _, _, Async>(panel, wire, Extras::NONE);
    }

    fn accelerated<C: RgbController, F: RgbFormat<Color: Dot>>(self, panel: Panel<C, F>) {
        let blocking = Extras {
            direct: Some(frameless::draw_directly),
            ..Extras::RGB
        };
        self.with::<_, _, _, Blocking>(panel, connect, blocking);
        self.with::<_, _, _, Async>(panel, connect, Extras::RGB);
    }
}

impl Visitor for Run {
    type Output = ();

    fn gray<C: Controller, F: Format<Color = Gray4>>(self, panel: Panel<C, F>) {
        self.plain(panel, connect);
    }

    fn pair<C: Controller>(self, panel: Panel<C, SideBySide<Gray4>>) {
        self.plain(panel, connect_pair);
    }

    fn rgb<C: RgbController>(self, panel: Panel<C, Rgb565>) {
        self.accelerated(panel);
        self.accelerated(panel.with_256_colors());
    }
}

fn on_every_panel(way: Way) {
    for &glass in ssd13xx_sim::Panel::all() {
        visit(glass.id(), Run { glass, way }).expect("each panel has a preset");
    }
    // No preset is both RGB and off-centre, nor BGR.
    let glass = Glass::new(71, 40)
        .first_seg(9)
        .first_com(6)
        .reverse_segs()
        .reverse_coms()
        .bgr();
    let glass = ssd13xx_sim::Panel::custom(ssd13xx_sim::Chip::Ssd1331, glass).unwrap();
    let panel = ssd1331::panel::GENERIC_96X64
        .with_size(71, 40)
        .with_multiplex(44)
        .with_first_segment(9)
        .with_first_common(6)
        .with_color_order(ColorOrder::Bgr);
    Run { glass, way }.accelerated(panel);
}

#[test]
fn buffered_displays_match_the_reference() {
    on_every_panel(Way::Buffered);
}

#[test]
fn shadowed_displays_match_the_reference() {
    on_every_panel(Way::Shadowed);
}

#[test]
fn strips_match_the_reference() {
    on_every_panel(Way::Strips);
}

#[test]
fn direct_writes_match_the_reference() {
    on_every_panel(Way::Direct);
}
