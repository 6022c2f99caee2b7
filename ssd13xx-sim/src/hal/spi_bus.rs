//! SPI as a bare bus, with chip selects that the caller works.

use std::slice;

use embedded_hal::spi::{ErrorType, Operation};

use super::{pin::Line, yielding::Pace};
use crate::{Bus, Error, Pin, Simulator};

/// A blocking and async 8-bit `SpiBus`. Every chip whose [`cs_pin`](Simulator::cs_pin) is low
/// hears it. As in embassy-rp and embassy-nrf, `flush` does not wait for bytes in flight.
///
/// ```
/// use std::cell::RefCell;
///
/// use embedded_hal::spi::SpiDevice;
/// use embedded_hal_bus::spi::RefCellDevice;
///
/// let sim = ssd13xx_sim::Simulator::new("ssd1320-320x132")?;
/// let (bus, _dc) = sim.spi4_bus();
/// let bus = RefCell::new(bus);
/// let _left = RefCellDevice::new(&bus, sim.chip(0).cs_pin(), sim.delay())?;
/// let mut right = RefCellDevice::new(&bus, sim.chip(1).cs_pin(), sim.delay())?;
///
/// right.write(&[0xA7])?;
/// assert!(sim.chip(1).registers().inverse && !sim.chip(0).registers().inverse);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct SpiBus(Simulator);

impl Simulator {
    /// Straps the module for 4-wire SPI, and gives the bus and the one D/C# pin of all its chips.
    pub fn spi4_bus(&self) -> (SpiBus, Pin) {
        (self.spi_bus(Bus::Spi4), self.pin(Line::Dc))
    }

    /// Straps the module for 3-wire SPI, and gives the bus.
    pub fn spi3_bus(&self) -> SpiBus {
        self.spi_bus(Bus::Spi3)
    }

    /// The controller's CS# on an [`SpiBus`]. It starts high.
    pub fn cs_pin(&self) -> Pin {
        self.pin(Line::SpiSelect)
    }

    fn spi_bus(&self, bus: Bus) -> SpiBus {
        self.board().spi.bus = bus;
        SpiBus(self.clone())
    }
}

impl SpiBus {
    fn run(&self, mut operation: Operation<'_, u8>) -> Result<(), Error> {
        self.0.admit_spi(slice::from_ref(&operation))?;
        self.0.run_spi(&mut operation)
    }

    async fn run_async(&self, mut operation: Operation<'_, u8>) -> Result<(), Error> {
        // A real HAL starts its transfer before it is first pending.
        if !matches!(self.0.pace(), Pace::Queued) {
            self.0.yield_if_asked().await;
        }
        self.0.admit_spi(slice::from_ref(&operation))?;
        self.0.run_spi_async(&mut operation).await
    }
}

impl ErrorType for SpiBus {
    type Error = Error;
}

impl embedded_hal::spi::SpiBus for SpiBus {
    fn read(&mut self, words: &mut [u8]) -> Result<(), Error> {
        self.run(Operation::Read(words))
    }

    fn write(&mut self, words: &[u8]) -> Result<(), Error> {
        self.run(Operation::Write(words))
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Error> {
        self.run(Operation::Transfer(read, write))
    }

    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Error> {
        self.run(Operation::TransferInPlace(words))
    }

    fn flush(&mut self) -> Result<(), Error> {
        Ok(())
    }
}

impl embedded_hal_async::spi::SpiBus for SpiBus {
    async fn read(&mut self, words: &mut [u8]) -> Result<(), Error> {
        self.run_async(Operation::Read(words)).await
    }

    async fn write(&mut self, words: &[u8]) -> Result<(), Error> {
        self.run_async(Operation::Write(words)).await
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Error> {
        self.run_async(Operation::Transfer(read, write)).await
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Error> {
        self.run_async(Operation::TransferInPlace(words)).await
    }

    async fn flush(&mut self) -> Result<(), Error> {
        Ok(())
    }
}
