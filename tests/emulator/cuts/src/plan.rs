//! What is drawn in each round, and how its flush is cut. The check reads this too.

use embedded_graphics::{prelude::*, primitives::Rectangle};

#[derive(Clone, Copy, Debug)]
pub enum Device {
    /// embedded-hal-bus's, which leaves CS low after a drop.
    Exclusive,
    /// embassy's, which raises CS at once.
    Shared,
    /// The same, inside `WaitAfterDrop`.
    SharedWithWait,
}

impl Device {
    /// With no wait, a shared device could lower CS again inside a byte of a command. That shifts
    /// the commands that follow, so the manual promises nothing for it.
    pub fn is_cut_in_commands(self) -> bool {
        !matches!(self, Self::Shared)
    }
}

/// Each set-up starts with a reset.
pub const SETUPS: [(Device, u32); 9] = [
    (Device::Exclusive, 1_000_000),
    (Device::Exclusive, 4_000_000),
    (Device::Exclusive, 8_000_000),
    (Device::Shared, 1_000_000),
    (Device::Shared, 4_000_000),
    (Device::Shared, 8_000_000),
    (Device::SharedWithWait, 1_000_000),
    (Device::SharedWithWait, 4_000_000),
    (Device::SharedWithWait, 8_000_000),
];

pub const ROUNDS: u32 = KINDS * REPEATS;
const KINDS: u32 = 6;
const REPEATS: u32 = 12;

const SCREEN: Size = Size::new(256, 64);
const SCREEN_BYTES: u32 = bytes_in(WHOLE_SCREEN);

/// How many patches of noise are drawn, and their size.
type Patches = (u32, Size);
const WHOLE_SCREEN: Patches = (1, SCREEN);
const SCATTERED: Patches = (8, Size::new(40, 6));
/// Its flush is quick to drop, so the next call begins before the FIFO has drained.
const ONE_ROW: Patches = (1, Size::new(SCREEN.width, 1));

const fn bytes_in((count, size): Patches) -> u32 {
    count * size.width * size.height / 2
}

pub const NOISE_LEN: usize = 2 * SCREEN_BYTES as usize;

#[derive(Clone, Copy)]
pub enum Cut {
    /// A time-out of as long as this many bytes take on the wire.
    AfterBytes(u32),
    /// A drop a few microseconds after the flush has been pending so many times. A time-out would
    /// seldom hit a command, which is short.
    AtPending { times: u32, then_us: u32 },
}

pub struct Round {
    index: u32,
    patches: Patches,
    /// Whether the flush also sends the addressing.
    pub invalidates: bool,
    /// The second, if any, hits the recovery from the first.
    pub cuts: [Option<Cut>; 2],
}

impl Round {
    pub fn new(index: u32) -> Self {
        let (kind, repeat) = (index % KINDS, index / KINDS);
        let spread = |patches| {
            let bytes = bytes_in(patches) * (2 * repeat + 1) / (2 * REPEATS);
            Some(Cut::AfterBytes(bytes))
        };
        let pending = |times| {
            Some(Cut::AtPending {
                times,
                then_us: repeat % 3 * 2,
            })
        };
        let in_recovery = pending(repeat % 4 + 1);
        let (patches, invalidates, cuts) = match kind {
            0 => (WHOLE_SCREEN, false, [spread(WHOLE_SCREEN), None]),
            1 => (SCATTERED, false, [spread(SCATTERED), None]),
            2 => (ONE_ROW, false, [spread(ONE_ROW), None]),
            3 => (SCATTERED, false, [pending(repeat + 1), None]),
            4 => (SCATTERED, true, [pending(repeat % 4 + 1), None]),
            _ => (WHOLE_SCREEN, false, [spread(WHOLE_SCREEN), in_recovery]),
        };
        Self {
            index,
            patches,
            invalidates,
            cuts,
        }
    }

    /// Where new noise goes, and its packed bytes.
    pub fn patches<'a>(&self, noise: &'a [u8]) -> impl Iterator<Item = (Rectangle, &'a [u8])> {
        let (count, size) = self.patches;
        let len = bytes_in((1, size));
        let index = self.index;
        (0..count).map(move |patch| {
            let x = (37 * index + 83 * patch) % (SCREEN.width - size.width + 1);
            let corner = Point::new(x as i32, 8 * patch as i32);
            let start = (131 * index + patch * len) % SCREEN_BYTES;
            let bytes = &noise[start as usize..][..len as usize];
            (Rectangle::new(corner, size), bytes)
        })
    }
}

/// Every opcode is among these bytes many times over.
pub fn make_noise(noise: &mut [u8; NOISE_LEN]) {
    let mut xorshift = 1_u32;
    noise.fill_with(|| {
        xorshift ^= xorshift << 13;
        xorshift ^= xorshift >> 17;
        xorshift ^= xorshift << 5;
        (xorshift >> 24) as u8
    });
}
