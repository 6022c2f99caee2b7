//! The most that a flush of each scene may cost on 4-wire SPI: the mean, rounded up, of bytes plus
//! 8 for each transfer.

use crate::scenes::SCENES;

/// The limits on one panel, in the order of [`SCENES`].
#[derive(Clone, Copy, Debug)]
pub struct BusLimits {
    /// The simulator's id of the panel.
    pub panel: &'static str,
    /// For a frame with a shadow.
    pub shadowed: [u64; SCENES.len()],
    /// For a frame without one.
    pub buffered: [u64; SCENES.len()],
}

/// Every panel that has limits.
pub const BUS_LIMITS: [BusLimits; 3] = [
    BusLimits {
        panel: "ssd1362-truly",
        shadowed: [90, 145, 200, 1_600, 785, 8_280],
        buffered: [2_050, 195, 255, 1_980, 2_800, 8_280],
    },
    BusLimits {
        panel: "ssd1320-160x160",
        shadowed: [90, 145, 200, 1_040, 510, 12_890],
        buffered: [2_810, 190, 255, 1_210, 2_040, 12_890],
    },
    BusLimits {
        panel: "ssd1331-96x64",
        shadowed: [235, 305, 555, 1_420, 1_169, 12_376],
        buffered: [4_770, 355, 700, 1_470, 5_300, 12_376],
    },
];

/// The number of checksums, which take 512 bytes, that [`CHECKSUMMED_LIMITS`] allow.
pub const CHECKSUMS: usize = 128;

/// The panel, the scene and the limit, for checksummed strips of 8 rows.
pub const CHECKSUMMED_LIMITS: [(&str, &str, u64); 6] = [
    ("ssd1362-truly", "clock", 500),
    ("ssd1362-truly", "menu", 1_300),
    ("ssd1362-truly", "video", 8_500),
    ("ssd1331-96x64", "clock", 800),
    ("ssd1331-96x64", "menu", 1_900),
    ("ssd1331-96x64", "video", 12_700),
];

/// The most that a double-buffered flush may cost, as a multiple of a shadowed one.
pub const DOUBLE_BUFFERED_LIMIT: f64 = 1.1;
