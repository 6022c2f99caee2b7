//! Real displays of every chip, for the tests that need their types and so cannot use the rig.

use std::{
    fmt::Debug,
    marker::PhantomData,
    pin::pin,
    task::{Context, Poll, Waker},
    time::Duration,
};

pub use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx_core::{Display, Panel, Unbuffered, controller::Controller, format::Format};
pub use ssd13xx_core::{Error, Orientation, Rotation};
pub use ssd13xx_kit::{Dot, ORIENTATIONS, Reference, rig::*};
use ssd13xx_sim::Rule;
pub use ssd13xx_sim::{Bus, Simulator, Yielding};

/// How long the firmware of these tests lets a call run.
pub const TIME_OUT: Duration = Duration::from_millis(50);
/// How many bytes a flaky bus carries between two errors.
pub const BYTES_BETWEEN_ERRORS: usize = 4_000;

/// A preset, and how to wire a display with front end `IO` to it.
pub struct Board<C, F, B, IO> {
    id: &'static str,
    pub panel: Panel<C, F>,
    wire: fn(&Simulator, Bus) -> B,
    io: PhantomData<IO>,
}

impl<C: Controller, F: Format, B, IO> Board<C, F, B, IO> {
    pub fn new(id: &'static str, panel: Panel<C, F>, wire: fn(&Simulator, Bus) -> B) -> Self {
        // A failed test prints this, and so names the display.
        println!("{id}, {}", std::any::type_name::<(F, IO)>());
        let io = PhantomData;
        Self {
            id,
            panel,
            wire,
            io,
        }
    }

    /// A module that has just been powered, and a new driver for it on SPI.
    pub fn on_spi(&self) -> (Simulator, Display<C, F, B, Unbuffered, IO>) {
        let sim = Simulator::new(self.id).unwrap();
        let display = self.driver(&sim);
        (sim, display)
    }

    /// A new driver on SPI, for a module that may be running.
    pub fn driver(&self, sim: &Simulator) -> Display<C, F, B, Unbuffered, IO> {
        Display::new((self.wire)(sim, Bus::Spi4), self.panel)
    }

    /// The same on I²C at 400 kHz. A module without I²C gets SPI that is just as slow.
    pub fn on_a_slow_bus(&self) -> (Simulator, Display<C, F, B, Unbuffered, IO>) {
        let sim = Simulator::new(self.id).unwrap();
        let display = Display::new((self.wire)(&sim, slow_down(&sim)), self.panel);
        (sim, display)
    }

    /// Memory that is enough for any mode, and is not blank.
    pub fn memory(&self) -> Vec<u8> {
        vec![0xA5; self.panel.shadow_len()]
    }

    /// The bytes of pixels in a row of the glass.
    pub fn row_bytes(&self) -> usize {
        let width = self.panel.size().width as usize;
        match self.id {
            "ssd0332-pictiva" => width / 3 * 2,
            _ => width * <F::Color as PixelColor>::Raw::BITS_PER_PIXEL / 8,
        }
    }

    /// The bytes of pixels on the whole glass.
    pub fn frame_bytes(&self) -> u64 {
        self.row_bytes() as u64 * u64::from(self.panel.size().height)
    }

    pub fn strip(&self, rows: usize) -> Vec<u8> {
        vec![0xA5; self.panel.strip_len(rows)]
    }
}

/// Sets the clock for 22.5 µs a byte, and returns the bus to use: I²C if the module has it.
pub fn slow_down(sim: &Simulator) -> Bus {
    let (bus, hertz) = match sim.panel().buses().contains(&Bus::I2c) {
        true => (Bus::I2c, 400_000),
        false => (Bus::Spi4, 400_000 * 8 / 9),
    };
    sim.set_bus_clock(hertz);
    bus
}

/// Runs a block with a [`Board`] of each chip and format: blocking and async, or only as named.
macro_rules! on_every_chip {
    (|$board:ident| $body:block) => {{
        on_every_chip!(Blocking, |$board| $body);
        on_every_chip!(Async, |$board| $body);
    }};
    ($io:ident, |$board:ident| $body:block) => {{
        use ssd13xx_core::{AsyncBus, controller::Controller, format::Format};
        use ssd13xx_kit::wiring::{connect, connect_pair};

        fn test<C: Controller, F: Format<Color: Dot>, B: ssd13xx_core::Bus + AsyncBus>(
            $board: Board<C, F, B, ssd13xx_core::$io>,
        ) $body

        let rgb = ssd1331::panel::GENERIC_96X64;
        let pictiva = ssd0332::panel::OSRAM_PICTIVA_OS288048;
        test(Board::new("ssd1362-truly", ssd1362::panel::TRULY_OEL9M1020, connect));
        test(Board::new("ssd1320-128x72", ssd1320::panel::EASTRISING_128X72, connect));
        test(Board::new("ssd1320-320x132", ssd1320::panel::EASTRISING_320X132, connect_pair));
        test(Board::new("ssd1331-96x64", rgb, connect));
        test(Board::new("ssd1331-96x64", rgb.with_256_colors(), connect));
        test(Board::new("ssd0332-96x64", ssd0332::panel::GENERIC_96X64, connect));
        test(Board::new("ssd0332-pictiva", pictiva, connect));
    }};
}
pub(crate) use on_every_chip;

/// The result of a call, blocking or async.
macro_rules! run {
    ($call:expr) => {
        embassy_futures::block_on($call.finish())
    };
}
pub(crate) use run;

/// Polls `future` after every byte, until it ends or `goes_on` says to drop it.
pub fn poll_while<T>(
    sim: &Simulator,
    future: impl Future<Output = T>,
    mut goes_on: impl FnMut() -> bool,
) -> Option<T> {
    let mut future = pin!(future);
    sim.set_yielding(Yielding::PerByte);
    let output = loop {
        match (future.as_mut()).poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(output) => break Some(output),
            Poll::Pending if goes_on() => {}
            Poll::Pending => break None,
        }
    };
    sim.set_yielding(Yielding::Never);
    output
}

/// As embassy's `with_timeout`, with [`TIME_OUT`] of the simulator's time.
pub fn with_time_out<T>(sim: &Simulator, future: impl Future<Output = T>) -> Option<T> {
    let end = sim.now() + TIME_OUT;
    poll_while(sim, future, || sim.now() < end)
}

/// A delay that a time-out can interrupt, as a real timer's can.
pub struct Ticking(pub ssd13xx_sim::Delay);

impl embedded_hal_async::delay::DelayNs for Ticking {
    async fn delay_ns(&mut self, ns: u32) {
        const TICK_NS: u32 = 100_000;
        for _ in 0..ns / TICK_NS {
            self.0.delay_ns(TICK_NS).await;
        }
        self.0.delay_ns(ns % TICK_NS).await;
    }
}

/// A black, upright screen.
pub fn black<C: Dot>(sim: &Simulator) -> Reference<C> {
    Reference::new(sim, Orientation::default())
}

/// Draws the same noise in `area` of `target` and of `wanted`.
pub fn paint<C: Dot>(
    target: &mut impl DrawTarget<Color = C, Error: Debug>,
    wanted: &mut Reference<C>,
    area: Rectangle,
    seed: u64,
) {
    target.fill_contiguous(&area, noise(seed)).unwrap();
    wanted.fill_contiguous(&area, noise(seed)).unwrap();
}

/// Covers `target` with noise, and returns what it should show.
pub fn paint_all<C: Dot>(
    sim: &Simulator,
    target: &mut impl DrawTarget<Color = C, Error: Debug>,
    seed: u64,
) -> Reference<C> {
    let (mut wanted, screen) = (black(sim), target.bounding_box());
    paint(target, &mut wanted, screen, seed);
    wanted
}

pub fn noise<C: Dot>(seed: u64) -> impl Iterator<Item = C> {
    Colors::noise(seed, u64::MAX).map(C::from_bits)
}

/// The glass must show `wanted`, and no rule may have been broken.
#[track_caller]
pub fn check<C: Dot>(sim: &Simulator, wanted: &Reference<C>, context: impl Debug) {
    wanted.assert_shown(sim, &context);
    assert_eq!(sim.violations(), [], "{context:?}");
}

/// No rule may have been broken but by the fillers that end a command which was cut short. They are
/// parameters that it may not take. The fault sweeps check just where that can happen.
#[track_caller]
pub fn excuse_fillers(sim: &Simulator) {
    let mut broken = sim.take_violations();
    broken.retain(|it| {
        !matches!(
            it.rule,
            Rule::IllegalParameter { .. } | Rule::ReversedRange { .. }
        )
    });
    assert_eq!(broken, []);
}

/// Whether each chip of the module is switched on.
pub fn switches(sim: &Simulator) -> impl Iterator<Item = bool> {
    lasting_registers(sim).into_iter().map(|it| it.display_on)
}

/// Asserts that `result` is a refusal whose text has `words` in it.
#[track_caller]
pub fn assert_refused<T: Debug>(result: Result<T, Error>, words: &str) {
    match result {
        Err(Error::Invalid(rule)) => assert!(rule.contains(words), "`{rule}` lacks `{words}`"),
        other => panic!("{other:?} is no refusal that says `{words}`"),
    }
}
