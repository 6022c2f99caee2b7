//! What the unit tests share: seeded cases, and a controller that does nothing of its own.

use core::{marker::PhantomData, ops::Range};
pub use std::{vec, vec::Vec};

pub use fastrand::Rng;

use crate::{
    area::{Area, Bytes},
    controller::{Addressing, Brightness, Controller, Script},
    format::Format,
};

/// Runs `case` with the seeds below `count`, and names the one that fails.
pub fn cases(count: u64, mut case: impl FnMut(&mut Rng)) {
    struct Seed(u64);

    impl Drop for Seed {
        fn drop(&mut self) {
            if std::thread::panicking() {
                std::eprintln!("failed with seed {}", self.0);
            }
        }
    }

    for seed in (0..count).map(Seed) {
        case(&mut Rng::with_seed(seed.0));
    }
}

/// Some part of `0..len` that is not empty.
pub fn span(rng: &mut Rng, len: usize) -> Range<usize> {
    let (a, b) = (rng.usize(..len), rng.usize(..len));
    a.min(b)..a.max(b) + 1
}

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// Where each byte of `window` is in a frame of `stride` bytes a row.
pub fn offsets(window: Area<Bytes>, stride: usize) -> impl Iterator<Item = usize> {
    let rows = window.rows();
    rows.flat_map(move |y| window.columns().map(move |x| y * stride + x))
}

/// Every byte of `script`, in the order of the bus.
pub fn bytes_in(script: &Script) -> Vec<u8> {
    script.transfers().unwrap().flatten().copied().collect()
}

/// A controller of 20 columns and 16 rows. Its command A0h takes the four flags of [`Addressing`],
/// a byte each.
#[derive(Clone, Copy)]
pub struct TestChip<F, const HAS_SCROLL_AREA: bool = false>(PhantomData<F>);

impl<F, const HAS_SCROLL_AREA: bool> TestChip<F, HAS_SCROLL_AREA> {
    pub const NEW: Self = Self(PhantomData);
}

impl<F: Format, const HAS_SCROLL_AREA: bool> Controller for TestChip<F, HAS_SCROLL_AREA> {
    type Format = F;

    const COLUMNS: u16 = 20;
    const ROWS: u16 = 16;
    const MIN_MULTIPLEX: u16 = 1;
    const MAX_PARAMETERS: u8 = 4;
    const SET_SCROLL_AREA: Option<u8> = if HAS_SCROLL_AREA { Some(0xA3) } else { None };
    const AFTER_PIXELS: Option<u8> = Some(0xE3);
    const BEFORE_RESET_US: u32 = 1;
    const RESET_US: u32 = 2;
    const BEFORE_COMMANDS_US: u32 = 3;
    const DISPLAY_ON_US: u32 = 4;
    const VCC_OFF_US: u32 = 5;

    fn rouse(&self, script: &mut Script) {
        script.push(&[0xFD, 0x12]);
    }

    fn configure(&self, script: &mut Script) {
        script.push(&[0xB3, 0xF0]);
    }

    fn address(&self, to: Addressing, script: &mut Script) {
        let flags = [
            to.columns_reversed,
            to.rows_reversed,
            to.vertical,
            to.colors_256,
        ];
        let [columns, rows, vertical, colors] = flags.map(u8::from);
        script.push(&[0xA0, columns, rows, vertical, colors]);
    }

    fn brightness(&self, brightness: Brightness, script: &mut Script) {
        script.push(&[0x81, brightness.0]);
    }
}
