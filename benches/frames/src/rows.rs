//! What is measured, and its limits. A new mode is a program in firmware/src/bin and a row here.

use bench_common::scenes::SCENES;

/// The most that a frame may take, as a multiple of its time on release 0.1.0.
pub const SLOWDOWN_LIMIT: f64 = 1.05;

pub const PEER: Row = Row::new("peer", "peer");

pub const ROWS: &[Row] = &[
    PEER,
    Row::new("ssd1331 0.3.0", "published").published(),
    Row::new("ssd1331-async 0.1.0", "published_async").published(),
    Row::new("shadowed", "shadowed")
        .at_least(1.0, &SCENES)
        .held_to_release(),
    Row::new("buffered", "buffered")
        .at_least(1.0, &SCENES)
        .held_to_release(),
    Row::new("double-buffered", "double_buffered").at_least(1.5, &["video"]),
    Row::new("64-row strips, checksummed", "checksummed_strips").strips(64),
    Row::new("16-row strips, checksummed", "checksummed_strips").strips(16),
    Row::new("8-row strips, checksummed", "checksummed_strips")
        .strips(8)
        .at_least(1.5, &["clock", "menu"])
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
    /// The scenes whose speed has no limit, because the wire sets it.
    bus_bound: &'static [&'static str],
}

pub const CHIPS: [Chip; 2] = [
    Chip {
        name: "ssd1362",
        panel: "ssd1362-truly",
        spi_hz: 125_000_000 / 14,
        is_rgb: false,
        has_i2c: true,
        bus_bound: &[],
    },
    Chip {
        name: "ssd1331",
        panel: "ssd1331-96x64",
        spi_hz: 125_000_000 / 20,
        is_rgb: true,
        has_i2c: false,
        // A whole frame is three quarters of the peer's time.
        bus_bound: &["video"],
    },
];

#[derive(Clone, Copy)]
pub struct Row {
    pub label: &'static str,
    pub program: &'static str,
    pub strip_rows: usize,
    pub is_rgb_only: bool,
    /// Someone else's driver, whose start-up may break the datasheet's rules.
    pub is_published: bool,
    pub sends: bool,
    pub is_held_to_release: bool,
    /// Its buffers must fit this many times into the peer's.
    pub ram_divisor: Option<u64>,
    least_speed: f64,
    limited_scenes: &'static [&'static str],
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
            is_held_to_release: false,
            ram_divisor: None,
            least_speed: 0.0,
            limited_scenes: &[],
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

    const fn held_to_release(mut self) -> Self {
        self.is_held_to_release = true;
        self
    }

    const fn in_ram_divided_by(mut self, divisor: u64) -> Self {
        self.ram_divisor = Some(divisor);
        self
    }

    /// `scenes` must run `speed` times as fast as on the peer.
    const fn at_least(mut self, speed: f64, scenes: &'static [&'static str]) -> Self {
        (self.least_speed, self.limited_scenes) = (speed, scenes);
        self
    }

    pub fn least_speed(&self, chip: Chip, scene: &str) -> Option<f64> {
        let is_limited = self.limited_scenes.contains(&scene) && !chip.bus_bound.contains(&scene);
        is_limited.then_some(self.least_speed)
    }
}
