//! Helpers that are the same blocking and async.

use std::{fmt::Debug, ops::Deref, thread};

use embedded_graphics::{prelude::*, primitives::Rectangle};
pub use ssd13xx_core::Error;
use ssd13xx_core::{Panel, format::Format};
use ssd13xx_kit::Dot;
use ssd13xx_sim::{Channels, Simulator};

/// A preset, with the id of the simulator's model of its glass.
pub type Module<C, F> = (&'static str, Panel<C, F>);

pub const SSD1362: (&str, ssd1362::Panel) = ("ssd1362-winstar", ssd1362::panel::WINSTAR_WEA025664A);
pub const SSD1320: (&str, ssd1320::Panel) = ("ssd1320-160x160", ssd1320::panel::GENERIC_160X160);
pub const SSD1331: (&str, ssd1331::Panel) = ("ssd1331-96x64", ssd1331::panel::GENERIC_96X64);
pub const SSD0332: (&str, ssd0332::Panel) = ("ssd0332-96x64", ssd0332::panel::GENERIC_96X64);

/// Calls a generic function with one [`Module`] of each chip.
macro_rules! on_each_chip {
    ($check:ident) => {{
        $check($crate::support::SSD1362);
        $check($crate::support::SSD1320);
        $check($crate::support::SSD1331);
        $check($crate::support::SSD0332);
    }};
}
pub(crate) use on_each_chip;

/// A format that the reference image can hold.
pub trait Dots: Format<Color: Dot> {}

impl<F: Format<Color: Dot>> Dots for F {}

/// A simulator that fails the test, when it is dropped, if any rule was broken.
pub struct Strict(pub Simulator);

impl Deref for Strict {
    type Target = Simulator;

    fn deref(&self) -> &Simulator {
        &self.0
    }
}

impl Drop for Strict {
    fn drop(&mut self) {
        if !thread::panicking() {
            assert_eq!(self.violations(), [], "{}", self.panel().id());
        }
    }
}

pub fn simulator(id: &str) -> Simulator {
    Simulator::new(id).unwrap()
}

pub const fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

pub const fn channels(a: u8, b: u8, c: u8) -> Channels {
    Channels { a, b, c }
}

/// Random colours for `area`, the same on every run, so that any misplaced dot shows.
pub fn noise<C: Dot>(area: &Rectangle, seed: u64) -> Vec<C> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..area.size.width * area.size.height)
        .map(|_| C::from_bits(rng.u16(..)))
        .collect()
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
