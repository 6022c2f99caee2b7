//! The real bus adapters, wired to the simulator's pins.

use display_interface::DisplayError;
use display_interface_spi::SPIInterface;
use embedded_hal::digital::{InputPin, OutputPin};
use ssd13xx_core::{
    Pair,
    bus::{I2cAddress, I2cBus, OutputBus, Parallel, Pins6800, Pins8080, ReadableBus, Spi3Wire},
};
use ssd13xx_sim::{Bus, Delay, Pin, Simulator};

pub use crate::any_bus::AnyBus;

/// Wires the adapter for `bus` to `sim`.
pub fn connect(sim: &Simulator, bus: Bus) -> AnyBus {
    connect_at(sim, bus, I2cAddress::Sa0Low)
}

/// Wires an adapter for `bus` to each chip of a two-chip panel.
pub fn connect_pair(sim: &Simulator, bus: Bus) -> Pair<AnyBus> {
    Pair::new(
        connect(sim, bus),
        connect_at(&sim.chip(1), bus, I2cAddress::Sa0High),
    )
}

fn connect_at(sim: &Simulator, bus: Bus, address: I2cAddress) -> AnyBus {
    match bus {
        Bus::Spi4 => {
            let (spi, dc) = sim.spi4();
            AnyBus::new(SPIInterface::new(spi, dc))
        }
        Bus::Spi3 => AnyBus::new(Spi3Wire::new(sim.spi3())),
        Bus::I2c => AnyBus::with_status(I2cBus::new(sim.i2c(address as u8), address)),
        Bus::Parallel6800 => AnyBus::readable(parallel_6800::<u8, 8>(sim, Parallel::new)),
        Bus::Parallel8080 => AnyBus::readable(parallel_8080::<u8, 8>(sim, Parallel::new)),
        Bus::Parallel6800x9 => AnyBus::readable(parallel_6800::<u16, 9>(sim, Parallel::new_9bit)),
        Bus::Parallel8080x9 => AnyBus::readable(parallel_8080::<u16, 9>(sim, Parallel::new_9bit)),
        Bus::Parallel6800x16 => AnyBus::readable(parallel_6800::<_, 16>(sim, Parallel::new_16bit)),
        Bus::Parallel8080x16 => AnyBus::readable(parallel_8080::<_, 16>(sim, Parallel::new_16bit)),
        other => unreachable!("no adapter for {other:?}"),
    }
}

type Control6800 = Pins6800<Pin, Pin, Pin, Pin>;
type Control8080 = Pins8080<Pin, Pin, Pin, Pin>;

/// A 6800 bus of `LINES` data lines that keeps the datasheets' times, made by `new`.
fn parallel_6800<W, const LINES: usize>(
    sim: &Simulator,
    new: fn(DataLines<W>, Control6800) -> Parallel<DataLines<W>, Control6800>,
) -> Parallel<DataLines<W>, Control6800, Delay> {
    let ssd13xx_sim::Pins6800 {
        data,
        dc,
        cs,
        e,
        rw,
    } = sim.pins_6800::<LINES>();
    new(DataLines::new(data), Pins6800 { cs, dc, e, rw }).with_delay(sim.delay())
}

/// An 8080 bus of `LINES` data lines that keeps the datasheets' times, made by `new`.
fn parallel_8080<W, const LINES: usize>(
    sim: &Simulator,
    new: fn(DataLines<W>, Control8080) -> Parallel<DataLines<W>, Control8080>,
) -> Parallel<DataLines<W>, Control8080, Delay> {
    let ssd13xx_sim::Pins8080 {
        data,
        dc,
        cs,
        wr,
        rd,
    } = sim.pins_8080::<LINES>();
    new(DataLines::new(data), Pins8080 { cs, dc, wr, rd }).with_delay(sim.delay())
}

/// The simulator's data pins as a port that carries words of type `W` both ways.
struct DataLines<W> {
    pins: Vec<Pin>,
    word: std::marker::PhantomData<W>,
}

impl<W> DataLines<W> {
    /// Takes the pins from D0 up.
    fn new(pins: impl Into<Vec<Pin>>) -> Self {
        Self {
            pins: pins.into(),
            word: std::marker::PhantomData,
        }
    }
}

impl<W: Copy + Into<u16>> OutputBus for DataLines<W> {
    type Word = W;

    fn set_value(&mut self, value: W) -> Result<(), DisplayError> {
        self.pins.iter_mut().enumerate().try_for_each(|(bit, pin)| {
            let is_high = value.into() >> bit & 1 == 1;
            pin.set_state(is_high.into())
                .map_err(|_| DisplayError::BusWriteError)
        })
    }
}

impl<W: Copy + Into<u16> + TryFrom<u16>> ReadableBus for DataLines<W> {
    /// The simulator's pins turn around by themselves.
    fn float(&mut self) -> Result<(), DisplayError> {
        Ok(())
    }

    fn sample(&mut self) -> Result<W, DisplayError> {
        let mut word = 0;
        for (bit, pin) in self.pins.iter_mut().enumerate() {
            word |= u16::from(pin.is_high().map_err(|_| DisplayError::BusWriteError)?) << bit;
        }
        W::try_from(word).map_err(|_| DisplayError::InvalidFormatError)
    }
}
