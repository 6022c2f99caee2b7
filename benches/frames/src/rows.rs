//! What is measured, and its limits. A new mode is a program in firmware/src/bin and a row here.

use bench_common::{TIMED_SCENES, player};

/// How many times as fast as the peer each of [`TIMED_SCENES`] must be. 0 is no limit.
type Speeds = [f64; TIMED_SCENES.len()];

const ANY: Speeds = [0.0; TIMED_SCENES.len()];
const NO_SLOWER: Speeds = [1.0; TIMED_SCENES.len()];
/// The wire sets the speed of a colour video: a whole frame is three quarters of the peer's time.
const NO_SLOWER_BUT_VIDEO: Speeds = [1.0, 1.0, 1.0, 1.0, 1.0, 0.0, 0.0];

pub const PEER: Row = Row::new("peer", "peer");

pub const ROWS: &[Row] = &[
    PEER,
    Row::new("ssd1331 0.3.0", "published").published(),
    Row::new("ssd1331-async 0.1.0", "published_async").published(),
    Row::new("shadowed", "shadowed")
        .on_gray_at_least(NO_SLOWER)
        .on_rgb_at_least(NO_SLOWER_BUT_VIDEO),
    Row::new("buffered", "buffered")
        .on_gray_at_least(NO_SLOWER)
        .on_rgb_at_least(NO_SLOWER_BUT_VIDEO),
    Row::new("double-buffered", "double_buffered")
        .on_gray_at_least([0.0, 0.0, 0.0, 0.0, 0.0, 1.5, 0.0]),
    Row::new("one bit, shadowed", "one_bit_shadowed")
        .in_two_colors()
        .on_gray_at_least([3.0, 0.0, 0.0, 0.0, 3.0, 0.0, 0.0]),
    Row::new("one bit", "one_bit").in_two_colors(),
    Row::new("64-row strips, checksummed", "checksummed_strips").strips(64),
    Row::new("16-row strips, checksummed", "checksummed_strips").strips(16),
    Row::new("8-row strips, checksummed", "checksummed_strips")
        .strips(8)
        .in_ram_divided_by(5),
    Row::new("4-row strips, checksummed", "checksummed_strips").strips(4),
    Row::new("1-row strips, checksummed", "checksummed_strips").strips(1),
    Row::new("16-row strips", "skipping_strips").strips(16),
    Row::new("8-row strips", "skipping_strips").strips(8),
    Row::new("4-row strips", "skipping_strips").strips(4),
    Row::new("1-row strips", "skipping_strips").strips(1),
    Row::new("8-row strips, no skipping", "strips").strips(8),
    Row::new("1-row strips, no skipping", "strips").strips(1),
    Row::new("direct", "direct").rgb_only(),
    Row::new("accelerated", "accelerated").rgb_only(),
    Row::new("embedded-graphics alone", "graphics_alone").sends_nothing(),
    Row::new("shadowed, advised", "shadowed")
        .advised()
        .on_gray_at_least([6.4, 14.0, 18.0, 3.2, 5.7, 1.4, 2.0]),
    Row::new("double-buffered, advised", "double_buffered").advised(),
    Row::new("buffered, advised", "buffered").advised(),
    Row::new("8-row strips, checksummed, advised", "checksummed_strips")
        .strips(8)
        .advised()
        .on_gray_at_least([3.5, 4.4, 4.7, 1.25, 3.2, 1.3, 1.1]),
    Row::new("8-row strips, advised", "skipping_strips")
        .strips(8)
        .advised(),
];

/// A panel, as firmware/src/lib.rs chooses it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Chip {
    /// The firmware's feature.
    pub name: &'static str,
    /// The simulator's id.
    pub panel: &'static str,
    pub spi_hz: u32,
    pub is_rgb: bool,
    pub has_i2c: bool,
}

pub const CHIPS: [Chip; 2] = [
    Chip {
        name: "ssd1362",
        panel: "ssd1362-truly",
        spi_hz: 125_000_000 / 14,
        is_rgb: false,
        has_i2c: true,
    },
    Chip {
        name: "ssd1331",
        panel: "ssd1331-96x64",
        spi_hz: 125_000_000 / 20,
        is_rgb: true,
        has_i2c: false,
    },
];

/// The calls that draw a row's scenes.
#[derive(Clone, Copy, PartialEq)]
pub enum Drawing {
    /// embedded-graphics' own.
    Stock,
    /// The same, in `BinaryColor`.
    TwoColors,
    /// Those that the cookbook advises.
    Advised,
}

#[derive(Clone, Copy)]
pub struct Row {
    pub label: &'static str,
    program: &'static str,
    pub strip_rows: usize,
    pub is_rgb_only: bool,
    /// Someone else's driver, whose start-up may break the datasheet's rules.
    pub is_published: bool,
    pub sends: bool,
    pub drawing: Drawing,
    /// Its buffers must fit this many times into the peer's.
    pub ram_divisor: Option<u64>,
    gray_speeds: Speeds,
    rgb_speeds: Speeds,
}

impl Row {
    const fn new(label: &'static str, program: &'static str) -> Self {
        Self {
            label,
            program,
            strip_rows: 0,
            is_rgb_only: false,
            is_published: false,
            sends: true,
            drawing: Drawing::Stock,
            ram_divisor: None,
            gray_speeds: ANY,
            rgb_speeds: ANY,
        }
    }

    const fn strips(mut self, rows: usize) -> Self {
        self.strip_rows = rows;
        self
    }

    const fn rgb_only(mut self) -> Self {
        self.is_rgb_only = true;
        self
    }

    const fn published(mut self) -> Self {
        self.is_published = true;
        self.rgb_only()
    }

    const fn sends_nothing(mut self) -> Self {
        self.sends = false;
        self
    }

    const fn in_two_colors(mut self) -> Self {
        self.drawing = Drawing::TwoColors;
        self
    }

    const fn advised(mut self) -> Self {
        self.drawing = Drawing::Advised;
        self
    }

    const fn in_ram_divided_by(mut self, divisor: u64) -> Self {
        self.ram_divisor = Some(divisor);
        self
    }

    const fn on_gray_at_least(mut self, speeds: Speeds) -> Self {
        self.gray_speeds = speeds;
        self
    }

    const fn on_rgb_at_least(mut self, speeds: Speeds) -> Self {
        self.rgb_speeds = speeds;
        self
    }

    pub fn is_peer(&self) -> bool {
        self.label == PEER.label
    }

    /// The stock calls cannot blend.
    pub fn plays(&self, scene: &str) -> bool {
        scene != player::NAME || self.drawing == Drawing::Advised || self.is_peer()
    }

    pub fn program_for(&self, scene: &str) -> &'static str {
        match self.is_peer() && scene == player::NAME {
            true => "player_peer",
            false => self.program,
        }
    }

    pub fn least_speed(&self, chip: Chip, scene: &str) -> Option<f64> {
        let speeds = match chip.is_rgb {
            true => self.rgb_speeds,
            false => self.gray_speeds,
        };
        let speed = speeds[TIMED_SCENES.iter().position(|&name| name == scene)?];
        (speed > 0.0 && self.plays(scene)).then_some(speed)
    }
}
