//! All that is chosen before a display is made.

use std::fmt;

use display_interface_spi::SPIInterface;
use embedded_graphics::prelude::Size;
use embedded_hal_bus::spi::ExclusiveDevice;
use ssd13xx_core::{Orientation, bus::Spi3Wire};
use ssd13xx_sim::{Bus, HalLimits, Reading, Simulator};

use super::{call::Way, module::Module, palette::Palette};
use crate::{
    any_bus::{AnyBus, Io},
    wiring::{connect, connect_pair},
};

/// The longest write is 4,096 bytes, which take 8.2 ms at the SSD0332's 4 MHz.
const LONGEST_WRITE_US: u32 = 9_000;
/// The nine bytes that an RP2040 leaves in flight take 18 µs at that clock.
const FIFO_US: u32 = 20;

/// A name, and a function that wires an adapter to each chip of a module.
#[derive(Clone, Copy)]
pub struct Adapter(pub &'static str, pub fn(&Simulator, Bus) -> Vec<AnyBus>);

impl Adapter {
    /// The one that the manual shows first for the bus.
    pub const USUAL: Self = Self("usual", |sim, bus| match sim.panel().chip_count() {
        1 => vec![connect(sim, bus)],
        _ => <[_; 2]>::from(connect_pair(sim, bus).release()).into(),
    });

    /// The same for SPI, behind embedded-hal-bus's device. A dropped write leaves its CS low, even
    /// while the other chip of a pair is selected.
    pub const EXCLUSIVE_DEVICE: Self = Self("ExclusiveDevice", |sim, bus| {
        let wire = |chip| {
            let device = |spi| ExclusiveDevice::new(spi, sim.chip(chip).cs_pin(), sim.delay());
            if bus == Bus::Spi3 {
                return AnyBus::new(Spi3Wire::new(device(sim.spi3_bus()).unwrap()));
            }
            let (spi, dc) = sim.spi4_bus();
            AnyBus::new(SPIInterface::new(device(spi).unwrap(), dc))
        };
        (0..sim.panel().chip_count()).map(wire).collect()
    });
}

impl fmt::Debug for Adapter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

/// What a write does once its future is dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hal {
    /// It stops.
    Ideal,
    /// The FIFO drains, as in embassy-rp.
    Rp2040,
    /// It runs to its end, as in embassy-nrf.
    Nrf,
}

/// A module, its board, and the kind of display that drives it.
#[derive(Clone, Debug)]
pub struct Setup {
    /// The glass and its controller.
    pub module: Module,
    /// How the controller reads its datasheet.
    pub readings: Vec<Reading>,
    /// The bus.
    pub bus: Bus,
    /// The adapter for it.
    pub adapter: Adapter,
    /// The HAL under that.
    pub hal: Hal,
    /// Whether a dropped SPI write leaves CS low, as embedded-hal-bus does.
    pub keeps_selected: bool,
    /// How long an async display's `WaitAfterDrop` waits. With 0, it is as if there were none.
    pub wait_after_drop_us: u32,
    /// The way to draw.
    pub way: Way,
    /// The front end.
    pub io: Io,
    /// The orientation at first.
    pub orientation: Orientation,
    /// The largest transfer, if not the default.
    pub max_transfer: Option<usize>,
    /// How far into its allocation the display's memory starts.
    pub memory_start: usize,
    /// The length of that memory.
    pub memory_len: usize,
    /// Whether a frame is made by `buffered_owned` or `shadowed_owned`.
    pub owns_memory: bool,
    /// How many checksums there are, in the way that has them.
    pub checksums: usize,
    /// The brightness at first, if not the default.
    pub brightness: Option<u8>,
    /// Whether it is made `starting_dark`.
    pub starts_dark: bool,
    /// Unless this is set, it is made `without_waiting_for_light`.
    pub waits_for_light: bool,
}

impl Setup {
    /// `module`, upright, on 4-wire SPI if it has that.
    pub fn new(module: &Module, way: Way, io: Io) -> Self {
        Self {
            module: module.clone(),
            readings: Vec::new(),
            bus: module.buses()[0],
            adapter: Adapter::USUAL,
            hal: Hal::Ideal,
            keeps_selected: true,
            wait_after_drop_us: 0,
            way,
            io,
            orientation: Orientation::default(),
            max_transfer: None,
            memory_start: 0,
            memory_len: module.panel.memory_len(way),
            owns_memory: false,
            checksums: 128,
            brightness: None,
            starts_dark: false,
            waits_for_light: true,
        }
    }

    /// This with `change` made to it.
    #[must_use]
    pub fn with(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut setup = self.clone();
        change(&mut setup);
        setup
    }

    /// The colours that are drawn in.
    pub fn palette(&self) -> Palette {
        match self.way.is_one_bit() {
            true => Palette::OneBit,
            false => self.module.palette,
        }
    }

    /// Whether the display has no mode yet, or has one that `take_buffer` ends.
    pub fn can_change_mode(&self) -> bool {
        match self.way {
            Way::Strips | Way::Direct => true,
            Way::Buffered | Way::Shadowed => self.owns_memory,
            _ => false,
        }
    }

    /// Has it draw in `way`, with the memory for that.
    pub fn choose(&mut self, way: Way) {
        self.way = way;
        self.memory_len = self.module.panel.memory_len(way);
    }

    /// The least budget that the manual lets `flush_at_most` have, on a screen of this size. The
    /// rows of a gray frame are those of the glass, however the screen is turned.
    pub fn least_budget(&self, screen: Size) -> usize {
        let row_bytes = match self.module.glass.is_color() {
            true => (screen.width * self.module.palette.cell_bytes()).into(),
            false => self.module.row_bytes(),
        };
        row_bytes as usize + 64
    }

    /// A module that has just been powered, with noise in its RAM.
    pub fn simulator(&self) -> Simulator {
        let sim = Simulator::with_panel(self.module.glass);
        sim.set_readings(&self.readings);
        sim.set_cancel_keeps_selected(self.keeps_selected);
        sim.set_hal_limits(match self.hal {
            Hal::Ideal => HalLimits::default(),
            Hal::Rp2040 => HalLimits::rp2040(),
            Hal::Nrf => HalLimits::nrf52840().finishing_dropped_transfers(),
        });
        sim
    }

    /// This, async, on each HAL whose writes outlast a drop: with each serial bus, a wait where
    /// the manual asks for one, and CS both kept low and released.
    pub fn on_real_hals(&self) -> Vec<Self> {
        let boards = [
            (Hal::Rp2040, Bus::Spi4, 0),
            (Hal::Rp2040, Bus::Spi3, FIFO_US),
            (Hal::Rp2040, Bus::I2c, 0),
            (Hal::Nrf, Bus::Spi4, LONGEST_WRITE_US),
            (Hal::Nrf, Bus::Spi3, LONGEST_WRITE_US),
            (Hal::Nrf, Bus::I2c, LONGEST_WRITE_US),
        ];
        let mut setups = Vec::new();
        for (hal, bus, wait_after_drop_us) in boards {
            let released = Self {
                hal,
                bus,
                wait_after_drop_us,
                keeps_selected: false,
                io: Io::Async,
                ..self.clone()
            };
            if bus != Bus::I2c {
                setups.push(released.with(|it| {
                    (it.adapter, it.keeps_selected) = (Adapter::EXCLUSIVE_DEVICE, true);
                }));
            }
            setups.push(released);
        }
        setups.retain(|setup| self.module.buses().contains(&setup.bus));
        setups
    }
}

/// Each of `modules` in each of `ways`, blocking and async.
pub fn setups(modules: impl IntoIterator<Item: Into<Module>>, ways: &[Way]) -> Vec<Setup> {
    let mut setups = Vec::new();
    for module in modules.into_iter().map(Into::into) {
        for &way in ways {
            setups.extend([Io::Blocking, Io::Async].map(|io| Setup::new(&module, way, io)));
        }
    }
    setups
}

/// The ways to read the datasheets that a driver must be right under: the simulator's own, all
/// the others together, and then each of those alone.
pub fn readings() -> Vec<Vec<Reading>> {
    let all = Reading::ALL.iter().copied().filter(|it| it.can_be_met());
    let alone = all.clone().map(|reading| vec![reading]);
    [vec![], all.collect()].into_iter().chain(alone).collect()
}
