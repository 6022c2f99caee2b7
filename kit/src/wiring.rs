//! The real bus adapters, wired to the simulator's pins.

use std::pin::Pin as Pinned;

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use display_interface_spi::SPIInterface;
use embedded_hal::digital::{InputPin, OutputPin};
use ssd13xx_core::{
    Pair,
    bus::{I2cAddress, I2cBus, OutputBus, Parallel, Pins6800, Pins8080, ReadableBus, Spi3Wire},
};
use ssd13xx_sim::{Bus, Delay, Pin, Simulator};

/// Any adapter, blocking and async, behind one type.
pub struct AnyBus(Box<dyn Adapter>);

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
    AnyBus(match bus {
        Bus::Spi4 => {
            let (spi, dc) = sim.spi4();
            Box::new(SPIInterface::new(spi, dc))
        }
        Bus::Spi3 => Box::new(Spi3Wire::new(sim.spi3())),
        Bus::I2c => Box::new(I2cBus::new(sim.i2c(address as u8), address)),
        Bus::Parallel6800 => Box::new(parallel_6800::<u8, 8>(sim, Parallel::new)),
        Bus::Parallel8080 => Box::new(parallel_8080::<u8, 8>(sim, Parallel::new)),
        Bus::Parallel6800x9 => Box::new(parallel_6800::<u16, 9>(sim, Parallel::new_9bit)),
        Bus::Parallel6800x16 => Box::new(parallel_6800::<u16, 16>(sim, Parallel::new_16bit)),
        Bus::Parallel8080x9 => Box::new(parallel_8080::<u16, 9>(sim, Parallel::new_9bit)),
        Bus::Parallel8080x16 => Box::new(parallel_8080::<u16, 16>(sim, Parallel::new_16bit)),
        other => unreachable!("no adapter for {other:?}"),
    })
}

type Control6800 = Pins6800<Pin, Pin, Pin, Pin>;
type Control8080 = Pins8080<Pin, Pin, Pin, Pin>;

/// A 6800 bus of `LINES` data lines that keeps the datasheets' times, made by `new`.
pub fn parallel_6800<W, const LINES: usize>(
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
pub fn parallel_8080<W, const LINES: usize>(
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
pub struct DataLines<W> {
    pins: Vec<Pin>,
    word: std::marker::PhantomData<W>,
}

impl<W> DataLines<W> {
    /// Takes the pins from D0 up.
    pub fn new(pins: impl Into<Vec<Pin>>) -> Self {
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

type Sending<'a> = Pinned<Box<dyn Future<Output = Result<(), DisplayError>> + 'a>>;

/// Both `display-interface` traits, in a form that can be boxed.
trait Adapter: WriteOnlyDataCommand {
    fn commands<'a, 'b: 'a>(&'a mut self, bytes: DataFormat<'b>) -> Sending<'a>;
    fn data<'a, 'b: 'a>(&'a mut self, bytes: DataFormat<'b>) -> Sending<'a>;
}

impl<T: WriteOnlyDataCommand + AsyncWriteOnlyDataCommand> Adapter for T {
    fn commands<'a, 'b: 'a>(&'a mut self, bytes: DataFormat<'b>) -> Sending<'a> {
        Box::pin(AsyncWriteOnlyDataCommand::send_commands(self, bytes))
    }

    fn data<'a, 'b: 'a>(&'a mut self, bytes: DataFormat<'b>) -> Sending<'a> {
        Box::pin(AsyncWriteOnlyDataCommand::send_data(self, bytes))
    }
}

impl WriteOnlyDataCommand for AnyBus {
    fn send_commands(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send_commands(bytes)
    }

    fn send_data(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send_data(bytes)
    }
}

impl AsyncWriteOnlyDataCommand for AnyBus {
    async fn send_commands(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.commands(bytes).await
    }

    async fn send_data(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.data(bytes).await
    }
}
