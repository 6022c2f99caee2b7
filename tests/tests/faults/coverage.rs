//! Which cuts are made.
//!
//! | | By default | With `SSD13XX_EXHAUSTIVE=1` |
//! |---|---|---|
//! | One chip on 4-wire SPI | each byte and await point | all |
//! | One chip on other buses | the same in central scenarios; a few in others | all |
//! | Two chips, and pin errors | a few | all |
//! | HALs whose writes outlast a drop | as for other buses | all |
//! | Readings of the datasheets | one for each cut | all, on one chip and 4-wire SPI, outside runs of zeros |
//! | Long runs of zeros | a few | each byte and await point of a cold `init`; otherwise a stride |
//! | The calls of the catalog | each on two of the four chips | each on all |
//! | Ways that differ only in a shadow | the modules take turns | both on each module |
//! | Second cuts | one for each first | all, on one chip and 4-wire SPI, outside runs of zeros |

use std::sync::LazyLock;

use fastrand::Rng;
use ssd13xx_kit::rig::{Call, Fault, Hal, Io, Module, Palette, Setup, Transfer, Way};
use ssd13xx_sim::Bus;

use crate::scenario::Scenario;

pub static EXHAUSTIVE: LazyLock<bool> =
    LazyLock::new(|| std::env::var_os("SSD13XX_EXHAUSTIVE").is_some_and(|value| value == "1"));

/// Which of `ways` are tried on the module whose `turn` it is. Of two that differ only in a shadow,
/// a quick run takes one on half of the modules, so that each format meets both.
pub fn ways_for(turn: usize, ways: &[Way]) -> Vec<Way> {
    let mut chosen = ways.to_vec();
    for pair in [
        [Way::Buffered, Way::Shadowed],
        [Way::OneBitShadowed, Way::OneBit],
    ] {
        if !*EXHAUSTIVE && pair.iter().all(|way| ways.contains(way)) {
            chosen.retain(|&way| way != pair[turn.div_ceil(2) % 2]);
        }
    }
    chosen
}

/// Each bus of `module` with each fault that can strike it, on the front ends that it can strike.
/// Drops are also made on each real HAL.
pub fn setups(module: &Module, way: Way) -> Vec<(Setup, Fault)> {
    let real = Setup::new(module, way, Io::Async).on_real_hals();
    let mut setups: Vec<_> = real.into_iter().map(|it| (it, Fault::Drop)).collect();
    for bus in module.buses() {
        let mut faults = vec![(Io::Blocking, Fault::Byte), (Io::Async, Fault::Drop)];
        if *EXHAUSTIVE || bus == Bus::Spi4 {
            faults.push((Io::Async, Fault::Byte));
        }
        if !matches!(bus, Bus::Spi3 | Bus::I2c) {
            faults.push((Io::Blocking, Fault::Pin));
        }
        setups.extend(faults.into_iter().map(|(io, fault)| {
            let on_spi = Setup::new(module, way, io);
            (Setup { bus, ..on_spi }, fault)
        }));
    }
    setups
}

/// How many cuts of one call a quick run makes, on each bus and with each fault.
const QUICK_CUTS: usize = 3;
/// The same, in its long runs of zeros.
const QUICK_CUTS_IN_ZEROS: usize = 2;
/// How many cuts a full run makes in long runs of zeros where it does not make all.
const FULL_CUTS_IN_ZEROS: usize = 50;

/// The places at which one call is cut with one fault.
pub struct Coverage {
    bus: Bus,
    fault: Fault,
    /// The distance between cuts: outside long runs of zeros, and inside.
    strides: [usize; 2],
}

impl Coverage {
    pub fn new(setup: &Setup, fault: Fault, transfers: &[Transfer], scenario: &Scenario) -> Self {
        const ALL: usize = usize::MAX;
        let is_one_chip = setup.module.glass.chip_count() == 1;
        // Errors take the same path in both front ends.
        let is_main_fault = matches!(
            (setup.io, fault),
            (Io::Blocking, Fault::Byte) | (_, Fault::Drop)
        );
        let is_central = scenario.is_central && is_main_fault;
        let is_plain = setup.bus == Bus::Spi4 && setup.hal == Hal::Ideal;
        // Other formats blank the same RAM.
        let is_native = matches!(setup.module.palette, Palette::GrayPairs | Palette::Rgb565);
        let cuts = match *EXHAUSTIVE {
            true if is_central && is_native && matches!(scenario.cut, Call::Init) => [ALL, ALL],
            true => [ALL, FULL_CUTS_IN_ZEROS],
            false if is_one_chip && (is_central && is_native || is_plain && is_main_fault) => {
                [ALL, QUICK_CUTS_IN_ZEROS]
            }
            false => [QUICK_CUTS, QUICK_CUTS_IN_ZEROS],
        };
        let strides = [false, true].map(|is_zeros| {
            let alike = transfers.iter().filter(|each| each.is_zeros == is_zeros);
            let places: usize = alike.map(|each| estimate(setup.bus, fault, each.len)).sum();
            // Odd, so as not to fall in step with the bytes of a pixel.
            (places / cuts[usize::from(is_zeros)]) | 1
        });
        Self {
            bus: setup.bus,
            fault,
            strides,
        }
    }

    /// Where to cut `transfer`. Only bytes are counted exactly, so stop at the first that misses.
    pub fn places(&self, transfer: Transfer, rng: &mut Rng) -> impl Iterator<Item = usize> + use<> {
        let stride = self.strides[usize::from(transfer.is_zeros)];
        let end = match (stride, self.fault) {
            (1, Fault::Pin | Fault::Drop) => usize::MAX,
            _ => estimate(self.bus, self.fault, transfer.len),
        };
        (rng.usize(..stride)..end).step_by(stride)
    }
}

/// About how many bytes, pin writes or await points a transfer of `len` bytes has.
fn estimate(bus: Bus, fault: Fault, len: usize) -> usize {
    let is_serial = matches!(bus, Bus::Spi4 | Bus::Spi3 | Bus::I2c);
    let (per_byte, per_transfer) = match (fault, is_serial) {
        (Fault::Byte, _) => (1, 0),
        (Fault::Pin, true) => (0, 1),
        (Fault::Pin, false) => (10, 4),
        (Fault::Drop, true) => (1, 1),
        (Fault::Drop, false) => (2, 1),
    };
    len * per_byte + per_transfer
}
