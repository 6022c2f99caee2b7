//! The displays that the tests loop over. Each comes blocking and async.

use std::{fmt::Debug, marker::PhantomData, time::Duration};

pub use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx_core::command::Command;
pub use ssd13xx_core::{Error, Rotation};
pub use ssd13xx_kit::{Dot, ORIENTATIONS, Reference, rig::*};
pub use ssd13xx_sim::{Bus, Simulator};
use ssd13xx_sim::{Channels, Registers, Rule};

pub const SSD1362: &str = "ssd1362-winstar";
pub const SSD1320: &str = "ssd1320-160x160";
pub const SSD1331: &str = "ssd1331-96x64";
pub const SSD0332: &str = "ssd0332-96x64";
pub const CHIPS: [&str; 4] = [SSD1362, SSD1320, SSD1331, SSD0332];

/// The size of small glass.
pub const WIDTH: u16 = 18;
pub const HEIGHT: u16 = 12;

pub const RED: u16 = 0xF800;
pub const GREEN: u16 = 0x07E0;
pub const BLUE: u16 = 0x001F;

/// Modules, or the ids of presets.
pub trait Modules: IntoIterator<Item: Into<Module>> {}

impl<T: IntoIterator<Item: Into<Module>>> Modules for T {}

/// Small glass for each chip and format, and the panel with two chips.
pub fn modules() -> Vec<Module> {
    [Module::small(WIDTH, HEIGHT), vec![Module::two_chips()]].concat()
}

/// Each of `modules` in each of `ways`, blocking and async. But the two ways of one bit a pixel
/// share the front ends between them, since they differ in nothing that those do.
pub fn setups(modules: impl Modules, ways: &[Way]) -> Vec<Setup> {
    let mut all = ssd13xx_kit::rig::setups(modules, ways);
    if Way::ONE_BIT.iter().all(|way| ways.contains(way)) {
        all.retain(|it| !it.way.is_one_bit() || (it.way == Way::OneBit) == (it.io == Io::Blocking));
    }
    all
}

/// Each of `setups` with each of `values`, as `set` applies it.
pub fn varied<T: Copy>(setups: Vec<Setup>, values: &[T], set: fn(&mut Setup, T)) -> Vec<Setup> {
    let pairs = setups
        .iter()
        .flat_map(|it| values.iter().map(move |&value| (it, value)));
    pairs
        .map(|(setup, value)| setup.with(|it| set(it, value)))
        .collect()
}

pub fn in_each_orientation(setups: Vec<Setup>) -> Vec<Setup> {
    varied(setups, &ORIENTATIONS, |it, value| it.orientation = value)
}

/// Each of `setups` on each of `buses` that it has.
pub fn on_buses(setups: Vec<Setup>, buses: &[Bus]) -> Vec<Setup> {
    let mut all = varied(setups, buses, |it, bus| it.bus = bus);
    all.retain(|setup| setup.module.buses().contains(&setup.bus));
    all
}

/// The blocking ones of `setups`.
pub fn blocking(mut setups: Vec<Setup>) -> Vec<Setup> {
    setups.retain(|setup| setup.io == Io::Blocking);
    setups
}

/// The async ones.
pub fn asynch(mut setups: Vec<Setup>) -> Vec<Setup> {
    setups.retain(|setup| setup.io == Io::Async);
    setups
}

/// A full-size preset of each chip and format, in each of `ways`.
pub fn full_size(ways: &[Way]) -> Vec<Setup> {
    setups(Module::each_format(), ways)
}

pub fn buffered(modules: impl Modules) -> Vec<Setup> {
    setups(modules, &[Way::Buffered])
}

pub fn can_accelerate(way: Way) -> bool {
    way != Way::DoubleBuffered && !way.is_one_bit()
}

/// In each way that can use the accelerator.
pub fn accelerated(modules: impl Modules) -> Vec<Setup> {
    let mut all = setups(modules, &Way::ALL);
    all.retain(|setup| can_accelerate(setup.way));
    all
}

pub fn direct(modules: impl Modules) -> Vec<Setup> {
    setups(modules, &[Way::Direct])
}

pub fn started(setups: Vec<Setup>) -> impl Iterator<Item = Rig> {
    assert!(!setups.is_empty(), "there is nothing to test");
    setups.into_iter().map(|setup| setup.started())
}

pub fn showing_noise(setups: Vec<Setup>) -> impl Iterator<Item = Rig> {
    started(setups).map(|mut rig| {
        rig.show_noise(0);
        rig.check("the first frame");
        rig
    })
}

/// Started displays with no frame.
pub fn bare(modules: impl Modules) -> impl Iterator<Item = Rig> {
    started(direct(modules))
}

/// Buffered displays that show noise.
pub fn framed(modules: impl Modules) -> impl Iterator<Item = Rig> {
    showing_noise(buffered(modules))
}

/// Started displays of every chip, format and mode.
pub fn everywhere() -> impl Iterator<Item = Rig> {
    started(setups(modules(), &Way::ALL))
}

/// Makes `call` fail after `bytes`. The model takes it that the display completes it later.
#[track_caller]
pub fn cut(rig: &mut Rig, call: Call, bytes: usize) {
    rig.sim.fail_after_bytes(bytes);
    let result = rig.try_call(&call);
    assert!(
        matches!(result, Err(Error::Bus(_))),
        "{result:?} {:?}",
        rig.setup
    );
    rig.model.apply(&call);
}

/// No rule may have been broken but by the fillers that end a command which was cut short. They are
/// parameters that it may not take. The fault sweeps check just where that can happen.
#[track_caller]
pub fn excuse_fillers(rig: &Rig) {
    let mut broken = rig.sim.take_violations();
    broken.retain(|it| {
        !matches!(
            it.rule,
            Rule::IllegalParameter { .. } | Rule::ReversedRange { .. }
        )
    });
    assert_eq!(broken, [], "{:?}", rig.setup);
}

/// The controller is upset, and `heal` follows.
#[track_caller]
pub fn heal_after(rig: &mut Rig, upset: Upset) {
    rig.call(Call::Upset(upset));
    rig.call(Call::Heal);
}

/// Flushes at most `budget` until nothing is left, which must be as soon as the manual says.
#[track_caller]
pub fn flush_in_parts(rig: &mut Rig, budget: usize) {
    let ends =
        (0..rig.promised_calls()).any(|_| rig.call(Call::FlushAtMost(budget)) == Reply::Done);
    assert!(ends, "{:?}", rig.setup);
}

/// Sends `command`, which must do `change` to the registers and nothing else.
#[track_caller]
pub fn expect(rig: &mut Rig, command: Call, change: impl FnOnce(&mut Registers)) {
    let mut expected = rig.sim.registers();
    change(&mut expected);
    assert_ne!(rig.traffic(command).command_bytes, 0);
    assert_eq!(rig.sim.pending_command(), None);
    assert_eq!(rig.sim.registers(), expected);
}

/// As [`Call::send`], but it compiles only if the command is one of chip `C`.
pub fn command_of<C>(command: impl Command<C> + Debug + 'static) -> Call {
    Call::send(command)
}

/// A blocking and an async display that take only the commands of chip `C`.
pub struct Commands<C>(Vec<Rig>, PhantomData<C>);

impl<C> Commands<C> {
    pub fn on(id: &str) -> Self {
        Self(bare([id]).collect(), PhantomData)
    }

    /// [`expect`], on both.
    #[track_caller]
    pub fn expect(
        &mut self,
        command: impl Command<C> + Debug + 'static,
        change: impl Fn(&mut Registers),
    ) {
        let call = command_of(command);
        for rig in &mut self.0 {
            expect(rig, call.clone(), &change);
        }
    }
}

/// Runs an async block on real types: once with `$io` as `Blocking`, and once as `Async`.
macro_rules! both_ways {
    (|$io:ident| $body:block) => {{
        {
            type $io = ssd13xx_core::Blocking;
            embassy_futures::block_on(async { $body });
        }
        type $io = ssd13xx_core::Async;
        embassy_futures::block_on(async { $body });
    }};
}
pub(crate) use both_ways;

pub fn simulator(id: &str) -> Simulator {
    Simulator::new(id).unwrap()
}

pub const fn channels(a: u8, b: u8, c: u8) -> Channels {
    Channels { a, b, c }
}

/// The bytes of text such as `"A0 C1"`.
pub fn hex(text: &str) -> Vec<u8> {
    text.split_whitespace()
        .map(|byte| u8::from_str_radix(byte, 16).unwrap())
        .collect()
}

/// A trace's transfers of commands (`kind` is `C`) or of data (`D`).
pub fn sent(trace: &str, kind: char) -> Vec<Vec<u8>> {
    let transfers = trace.lines().filter_map(|line| line.strip_prefix(kind));
    transfers.map(hex).collect()
}

/// Asserts that `result` is a refusal whose text has `name` in it.
#[track_caller]
pub fn assert_refused<T: Debug>(result: Result<T, Error>, name: &str) {
    match result {
        Err(Error::Invalid(rule)) => assert!(rule.contains(name), "`{rule}` lacks `{name}`"),
        other => panic!("{name} was not refused: {other:?}"),
    }
}

/// How long the firmware of these tests lets a call run.
pub const TIME_OUT: Duration = Duration::from_millis(50);
/// How many bytes a flaky bus carries between two errors.
pub const BYTES_BETWEEN_ERRORS: usize = 4_000;

/// A new display on a bus of 22.5 µs a byte: I²C at 400 kHz, or SPI on a module without that.
pub fn on_a_slow_bus(setup: &Setup) -> Rig {
    let (bus, hertz) = match setup.module.buses().contains(&Bus::I2c) {
        true => (Bus::I2c, 400_000),
        false => (Bus::Spi4, 400_000 * 8 / 9),
    };
    let rig = setup.with(|it| it.bus = bus).rig();
    rig.sim.set_bus_clock(hertz);
    rig
}

/// Says whether `call` ends within [`TIME_OUT`] of the simulator's time, as under embassy's
/// `with_timeout`. Only the bus may make it fail.
pub fn succeeds_in_time(rig: &mut Rig, call: &Call) -> bool {
    let (sim, end) = (rig.sim.clone(), rig.sim.now() + TIME_OUT);
    has_succeeded(rig.watch(call, || sim.now() < end))
}

/// The same on a bus that fails after [`BYTES_BETWEEN_ERRORS`].
pub fn succeeds_on_a_flaky_bus(rig: &mut Rig, call: &Call) -> bool {
    let cut = Cut::after(Fault::Byte, BYTES_BETWEEN_ERRORS);
    has_succeeded(rig.attempt(call, Some(cut)).result)
}

pub fn has_succeeded(result: Option<Result<Reply, Error>>) -> bool {
    match result {
        Some(Ok(_)) => true,
        None | Some(Err(Error::Bus(_))) => false,
        Some(Err(refusal)) => panic!("{refusal}"),
    }
}

/// What the display says of itself.
pub fn is_on(rig: &mut Rig) -> bool {
    matches!(
        rig.call(Call::Settings),
        Reply::Settings { is_on: true, .. }
    )
}

/// Whether the display says that it is off, and each chip of the module is.
pub fn is_dark(rig: &mut Rig) -> bool {
    !is_on(rig) && lasting_registers(&rig.sim).iter().all(|it| !it.display_on)
}

/// The time that `call` takes.
pub fn timed(rig: &mut Rig, call: Call) -> Duration {
    let start = rig.sim.now();
    rig.call(call);
    rig.sim.now() - start
}

/// For a test that needs a display's type: calls `$check(id, panel, connect)` for each format.
macro_rules! on_each_type {
    ($check:ident) => {{
        use ssd13xx_kit::wiring::{connect, connect_pair};
        $check("ssd1362-truly", ssd1362::panel::TRULY_OEL9M1020, connect);
        $check("ssd1320-128x72", ssd1320::panel::EASTRISING_128X72, connect);
        $check(
            "ssd1320-320x132",
            ssd1320::panel::EASTRISING_320X132,
            connect_pair,
        );
        $check(SSD1331, ssd1331::panel::GENERIC_96X64, connect);
        $check(
            SSD1331,
            ssd1331::panel::GENERIC_96X64.with_256_colors(),
            connect,
        );
        $check(SSD0332, ssd0332::panel::GENERIC_96X64, connect);
        $check(
            "ssd0332-pictiva",
            ssd0332::panel::OSRAM_PICTIVA_OS288048,
            connect,
        );
    }};
}
pub(crate) use on_each_type;

/// For such a test: covers `target` with noise, and returns what it should show.
pub fn paint_all<C: Dot>(
    sim: &Simulator,
    target: &mut impl DrawTarget<Color = C, Error: Debug>,
    seed: u64,
) -> Reference<C> {
    let mut wanted = Reference::new(sim, ORIENTATIONS[0]);
    let (screen, noise) = (
        wanted.bounding_box(),
        Colors::noise(seed, u64::MAX).map(C::from_bits),
    );
    target.fill_contiguous(&screen, noise.clone()).unwrap();
    let Ok(()) = wanted.fill_contiguous(&screen, noise);
    wanted
}

/// The glass must show `wanted`, and no rule may have been broken.
#[track_caller]
pub fn assert_shown<C: Dot>(sim: &Simulator, wanted: &Reference<C>, context: impl Debug) {
    wanted.assert_shown(sim, &context);
    assert_eq!(sim.violations(), [], "{context:?}");
}
