//! A controller's settings.

use crate::Chip;

/// A snapshot of one controller's registers.
///
/// Numbers are the bits as sent, not physical units, unless a field says otherwise. A field that
/// the chip lacks stays at zero, `false` or `None`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Registers {
    /// The display is on (`AF`, or the SSD1331's `AC`), not asleep (`AE`).
    pub display_on: bool,
    /// The display was switched on in dim mode (SSD1331 `AC`).
    pub dimmed: bool,
    /// Every dot is lit, whatever the RAM holds (`A5`).
    pub all_on: bool,
    /// Every dot is dark, whatever the RAM holds (`A6`; not on the SSD1320).
    pub all_off: bool,
    /// Levels are inverted (`A7`).
    pub inverse: bool,
    /// Commands and RAM are locked (`FD`).
    pub locked: bool,

    /// The window's first and last column. On the gray chips a column is a byte.
    pub columns: (u8, u8),
    /// The window's first and last row.
    pub rows: (u8, u8),
    /// The column and row of the next RAM access.
    pub pointer: (u8, u8),
    /// The pointer moves down before it moves right.
    pub vertical_increment: bool,
    /// Column 0 is at the last SEG.
    pub column_remap: bool,
    /// A byte's high nibble is on the lower SEG (SSD1362).
    pub nibble_remap: bool,
    /// A byte's nibbles are on two COMs (SSD1320 `25`).
    pub portrait: bool,
    /// Channels A and C of written pixels are exchanged (SSD1331).
    pub bgr: bool,
    /// How data bytes become pixels.
    pub pixel_format: PixelFormat,

    /// The COMs are scanned downwards.
    pub com_remap: bool,
    /// Odd and even lines go to different banks: SEGs on the gray chips, COMs on the others.
    pub split_odd_even: bool,
    /// The two banks are exchanged.
    pub swap_left_right: bool,
    /// The RAM row on the first line.
    pub start_line: u8,
    /// The display offset, in COMs.
    pub display_offset: u8,
    /// How many rows are multiplexed: one more than the parameter of `A8`.
    pub multiplex_ratio: u8,
    /// How many rows are fixed at the top, and how many scroll below them (SSD1362 `A3`).
    pub scroll_area: Option<(u8, u8)>,

    /// The contrast of a gray chip (`81`).
    pub contrast: u8,
    /// The contrasts of a colour chip (`81`, `82`, `83`).
    pub channel_contrast: Channels,
    /// The master current, in sixteenths less one (`87`).
    pub master_current: u8,
    /// The pulse widths: GS1 to GS15, or on the colour chips GS1, GS3 … GS63.
    pub gray_table: Vec<u8>,
    /// The fade mode (SSD1362 `23`).
    pub fade: Fade,
    /// The time of a fade step, in eights of frames less one (SSD1362 `23`).
    pub fade_interval: u8,
    /// The settings of dim mode, once they have been sent (SSD1331 `AB`).
    pub dim_mode: Option<DimMode>,

    /// The low nibble of the phase command (`B1`, SSD1320 `D9`).
    pub phase1: u8,
    /// The high nibble of the phase command.
    pub phase2: u8,
    /// The low nibble of the clock command (`B3`, SSD1320 `D5`).
    pub clock_divider: u8,
    /// The high nibble of the clock command.
    pub oscillator: u8,
    /// The pre-charge voltage (`BC`, SSD1331 `BB`).
    pub precharge_voltage: u8,
    /// The pre-charge voltages of the SSD0332 (`BB`, `BC`, `BD`).
    pub channel_precharge_voltage: Channels,
    /// V<sub>P</sub> has an external capacitor (SSD1362 `BD`).
    pub precharge_capacitor: bool,
    /// The second pre-charge period (SSD1362 `B6`).
    pub second_precharge_period: u8,
    /// The second pre-charge speeds (SSD1331 `8A`, `8B`, `8C`). Until set, they follow the contrasts.
    pub second_precharge_speed: Option<Channels>,
    /// The COM deselect level (`BE`, SSD1320 `DB`).
    pub vcomh: u8,
    /// I<sub>REF</sub> is internal (`AD` on the gray chips).
    pub internal_iref: bool,
    /// The V<sub>DD</sub> regulator is on (SSD1362 `AB`).
    pub regulator: bool,
    /// The parameter of `AD` on the colour chips.
    pub master_configuration: u8,
    /// Power saving is on (`B0`).
    pub power_save: bool,
    /// Low grays are enhanced (SSD1320 `D8 D5`).
    pub enhanced_low_grays: bool,
    /// The modes of GPIO0 and GPIO1 (SSD1362 `B5`).
    pub gpio: [u8; 2],

    /// The accelerator fills its rectangles (`26`).
    pub fill_rectangles: bool,
    /// The accelerator inverts what it copies (`26`).
    pub invert_copies: bool,
    /// The settings of continuous scrolling, once they have been sent (SSD1331 `27`).
    pub scroll_setup: Option<ScrollSetup>,
    /// Continuous scrolling is running (SSD1331 `2F`).
    pub scrolling: bool,
}

/// One value for each channel of a colour chip. On the known modules C is red and A is blue.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Channels {
    /// Colour A, bits 4:0 of a pixel.
    pub a: u8,
    /// Colour B, bits 10:5.
    pub b: u8,
    /// Colour C, bits 15:11.
    pub c: u8,
}

impl Channels {
    const fn all(value: u8) -> Self {
        Self {
            a: value,
            b: value,
            c: value,
        }
    }

    pub(crate) const fn from_pixel(pixel: u16) -> Self {
        Self {
            a: (pixel & 0x1F) as u8,
            b: (pixel >> 5 & 0x3F) as u8,
            c: (pixel >> 11) as u8,
        }
    }

    pub(crate) const fn to_pixel(self) -> u16 {
        (self.c as u16) << 11 | (self.b as u16) << 5 | self.a as u16
    }

    /// Exchanges channels A and C of a pixel.
    pub(crate) const fn swap_outer(pixel: u16) -> u16 {
        pixel << 11 | pixel & 0x07E0 | pixel >> 11
    }
}

/// How data bytes become pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PixelFormat {
    /// Two pixels a byte.
    #[default]
    Gray4,
    /// 256 colours: a byte a pixel.
    Rgb332,
    /// 65k colours: two bytes a pixel.
    Rgb565,
    /// The SSD1331's "65k format 2": a byte a channel.
    Rgb565ThreeBytes,
}

/// The SSD1362's fade mode.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fade {
    /// The contrast applies at once.
    #[default]
    Off,
    /// A new contrast is approached in steps.
    In,
    /// The display fades to dark.
    Out,
    /// The display fades out and in, over and over.
    Blink,
}

/// The SSD1331's dim mode settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DimMode {
    /// The contrasts in dim mode.
    pub contrast: Channels,
    /// The pre-charge voltage in dim mode, 0 to 31.
    pub precharge_voltage: u8,
}

/// The SSD1331's continuous scrolling settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ScrollSetup {
    /// Columns moved in a step.
    pub columns_per_step: u8,
    /// The first row that moves.
    pub first_row: u8,
    /// How many rows move.
    pub row_count: u8,
    /// Rows moved in a step.
    pub rows_per_step: u8,
    /// Frames between steps: 6, 10, 100 or 200.
    pub frames_per_step: u8,
}

impl Registers {
    /// The state of `chip` after a reset.
    pub fn after_reset(chip: Chip) -> Self {
        let common = Self {
            columns: (0, chip.last_column()),
            rows: (0, chip.last_row()),
            multiplex_ratio: chip.last_row() + 1,
            gray_table: linear_gray_table(chip),
            ..Self::default()
        };
        match chip {
            Chip::Ssd1362 => Self {
                split_odd_even: true,
                scroll_area: Some((0, 64)),
                contrast: 0x7F,
                phase1: 2,
                phase2: 8,
                clock_divider: 1,
                oscillator: 0xA,
                precharge_voltage: 0x04,
                second_precharge_period: 4,
                vcomh: 0x05,
                regulator: true,
                gpio: [0b10; 2],
                ..common
            },
            Chip::Ssd1320 => Self {
                split_odd_even: true,
                contrast: 0x7F,
                phase1: 2,
                phase2: 7,
                clock_divider: 1,
                oscillator: 4,
                precharge_voltage: 0x1E,
                vcomh: 0x20,
                ..common
            },
            Chip::Ssd0332 => Self {
                channel_precharge_voltage: Channels::all(0x80),
                vcomh: 0x3F,
                ..common.with_color_defaults()
            },
            Chip::Ssd1331 => Self {
                precharge_voltage: 0x3E,
                vcomh: 0x3E,
                power_save: true,
                ..common.with_color_defaults()
            },
        }
    }

    fn with_color_defaults(self) -> Self {
        Self {
            pixel_format: PixelFormat::Rgb565,
            channel_contrast: Channels::all(0x80),
            master_current: 0x0F,
            phase1: 4,
            phase2: 7,
            oscillator: 0xD,
            master_configuration: 0x8F,
            ..self
        }
    }

    /// The pulse width of the brightest level.
    pub(crate) fn longest_pulse(&self) -> u8 {
        self.gray_table.last().copied().unwrap_or_default()
    }
}

pub(crate) fn linear_gray_table(chip: Chip) -> Vec<u8> {
    match chip {
        Chip::Ssd1362 => (12..=180).step_by(12).collect(),
        Chip::Ssd1320 => (4..=60).step_by(4).collect(),
        Chip::Ssd0332 | Chip::Ssd1331 => (1..=125).step_by(4).collect(),
    }
}
