//! The displays that the tests loop over. Each comes blocking and async.

use std::{fmt::Debug, marker::PhantomData};

pub use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx_core::command::Command;
pub use ssd13xx_core::{Error, Rotation};
pub use ssd13xx_kit::{Dot, ORIENTATIONS, rig::*};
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
