//! The datasheets' times, in nanoseconds.

use crate::{Bus, Chip};

pub(crate) const MICROSECOND: u64 = 1_000;
pub(crate) const MILLISECOND: u64 = 1_000_000;
pub(crate) const SECOND: u64 = 1_000_000_000;

const I2C_CYCLE: u64 = 2_500;

/// The waits of a power-on sequence.
pub(crate) struct PowerTiming {
    pub power_to_reset: u64,
    pub power_to_command: u64,
    /// Also the time from RES# falling to VCC, which every datasheet makes the same.
    pub reset_pulse: u64,
    pub reset_to_command: u64,
}

/// The minimum times of one kind of parallel access.
#[derive(Clone, Copy)]
pub(crate) struct StrobeTiming {
    pub cycle: u64,
    pub active: u64,
    pub idle: u64,
}

/// The times of a parallel bus.
#[derive(Clone, Copy)]
pub(crate) struct ParallelTiming {
    pub write: StrobeTiming,
    pub read: StrobeTiming,
    pub address_setup: u64,
    pub address_hold: u64,
    pub data_setup: u64,
    pub data_hold: u64,
    pub select_hold: u64,
    pub access: u64,
}

const fn strobe(cycle: u64, active: u64, idle: u64) -> StrobeTiming {
    StrobeTiming {
        cycle,
        active,
        idle,
    }
}

/// Table 12-2.
const SSD1362_6800: ParallelTiming = ParallelTiming {
    write: strobe(320, 60, 60),
    read: strobe(320, 160, 60),
    address_setup: 25,
    address_hold: 0,
    data_setup: 40,
    data_hold: 45,
    select_hold: 0,
    access: 250,
};

/// Table 12-3.
const SSD1362_8080: ParallelTiming = ParallelTiming {
    write: strobe(300, 60, 60),
    read: strobe(300, 150, 60),
    address_setup: 30,
    data_hold: 40,
    select_hold: 20,
    access: 180,
    ..SSD1362_6800
};

/// Table 9-2.
const SSD1320_6800: ParallelTiming = ParallelTiming {
    write: strobe(300, 60, 60),
    read: strobe(300, 120, 60),
    address_setup: 5,
    address_hold: 0,
    data_setup: 40,
    data_hold: 7,
    select_hold: 0,
    access: 140,
};

/// Table 9-3.
const SSD1320_8080: ParallelTiming = ParallelTiming {
    address_setup: 10,
    select_hold: 20,
    ..SSD1320_6800
};

/// Tables 12-3 and 12-4, which agree.
const SSD0332_PARALLEL: ParallelTiming = ParallelTiming {
    address_setup: 0,
    data_hold: 15,
    ..SSD1320_6800
};

/// Table 19.
const SSD1331_6800: ParallelTiming = ParallelTiming {
    write: strobe(130, 60, 60),
    read: strobe(200, 100, 100),
    address_setup: 0,
    address_hold: 10,
    data_setup: 40,
    data_hold: 10,
    select_hold: 0,
    access: 140,
};

/// Table 20. Its pulse labels are shuffled, so both low times take the longer value.
const SSD1331_8080: ParallelTiming = ParallelTiming {
    write: strobe(130, 150, 60),
    read: strobe(130, 150, 60),
    address_setup: 10,
    address_hold: 0,
    select_hold: 20,
    ..SSD1331_6800
};

impl Chip {
    pub(crate) const fn power_timing(self) -> PowerTiming {
        match self {
            Self::Ssd1362 => PowerTiming {
                power_to_reset: MILLISECOND,
                power_to_command: 50 * MILLISECOND,
                reset_pulse: 100 * MICROSECOND,
                reset_to_command: 0,
            },
            Self::Ssd1320 => PowerTiming {
                power_to_reset: 20 * MILLISECOND,
                power_to_command: 20 * MILLISECOND,
                reset_pulse: 3 * MICROSECOND,
                reset_to_command: 0,
            },
            // The SSD0332's datasheet has no sequence, so it borrows its successor's.
            Self::Ssd0332 | Self::Ssd1331 => PowerTiming {
                power_to_reset: 0,
                power_to_command: 0,
                reset_pulse: 3 * MICROSECOND,
                reset_to_command: 2 * MICROSECOND,
            },
        }
    }

    /// The fastest clock of a serial bus, in hertz.
    pub(crate) const fn max_clock(self, bus: Bus) -> u32 {
        let cycle = match (bus, self) {
            (Bus::I2c, _) => I2C_CYCLE,
            (_, Self::Ssd1362) => 100,
            (_, Self::Ssd1320) => 66,
            (_, Self::Ssd0332) => 250,
            (_, Self::Ssd1331) => 150,
        };
        SECOND.div_ceil(cycle) as u32
    }

    pub(crate) const fn parallel_timing(self, bus: Bus) -> &'static ParallelTiming {
        match (self, bus.is_8080()) {
            (Self::Ssd1362, false) => &SSD1362_6800,
            (Self::Ssd1362, true) => &SSD1362_8080,
            (Self::Ssd1320, false) => &SSD1320_6800,
            (Self::Ssd1320, true) => &SSD1320_8080,
            (Self::Ssd0332, _) => &SSD0332_PARALLEL,
            (Self::Ssd1331, false) => &SSD1331_6800,
            (Self::Ssd1331, true) => &SSD1331_8080,
        }
    }

    /// The oscillator's typical frequency at its reset setting, in hertz.
    pub(crate) const fn oscillator_frequency(self) -> u64 {
        match self {
            Self::Ssd1362 => 1_400_000,
            Self::Ssd1320 => 2_550_000,
            Self::Ssd0332 => 970_000,
            Self::Ssd1331 => 890_000,
        }
    }
}
