//! 4-wire and 3-wire SPI, as a device that works its own chip select.

use embedded_hal::spi::{ErrorType, Operation};

use super::{
    pin::Line,
    yielding::{OnDrop, Pace},
};
use crate::{Bus, Error, HalLimits, Pin, Refusal, Rule, Simulator, limits::check_length};

/// A blocking and async 8-bit `SpiDevice`. Chip select is low for the length of a transaction.
#[derive(Clone, Debug)]
pub struct Spi {
    sim: Simulator,
    bus: Bus,
}

/// Connecting a driver.
impl Simulator {
    /// 4-wire SPI: the device and its D/C# pin. A module has one D/C# line, however many chips.
    pub fn spi4(&self) -> (Spi, Pin) {
        (Spi::new(self, Bus::Spi4), self.pin(Line::Dc))
    }

    /// 3-wire SPI. The bytes written are one stream of 9-bit words, D/C# first. What is left of a
    /// word at the end of a transaction is dropped.
    pub fn spi3(&self) -> Spi {
        Spi::new(self, Bus::Spi3)
    }

    pub(super) fn admit_spi(&self, operations: &[Operation<'_, u8>]) -> Result<(), Error> {
        self.board()
            .enforce_limits(self.index, |limits| check_limits(limits, operations))
    }

    pub(super) fn run_spi(&self, operation: &mut Operation<'_, u8>) -> Result<(), Error> {
        let mut board = self.board();
        match operation {
            Operation::Write(bytes) => board.write_spi(bytes)?,
            Operation::Transfer(read, bytes) => {
                board.write_spi(bytes)?;
                read.fill(0);
            }
            Operation::TransferInPlace(bytes) => {
                board.write_spi(bytes)?;
                bytes.fill(0);
            }
            Operation::Read(read) => {
                let bus = board.spi.bus;
                board.monitor.report(Rule::UnsupportedRead(bus));
                read.fill(0);
            }
            Operation::DelayNs(time) => board.wait((*time).into()),
        }
        Ok(())
    }

    pub(super) async fn run_spi_async(
        &self,
        operation: &mut Operation<'_, u8>,
    ) -> Result<(), Error> {
        match (self.pace(), operation) {
            (Pace::ByteByByte, Operation::Write(bytes)) => {
                for &byte in *bytes {
                    self.board().write_spi(&[byte])?;
                    self.yield_if_asked().await;
                }
                Ok(())
            }
            (Pace::Queued, Operation::Write(bytes)) => {
                let sending = self.board().queue_spi(bytes);
                self.send_queued(sending).await
            }
            (_, operation) => self.run_spi(operation),
        }
    }
}

impl Spi {
    fn new(sim: &Simulator, bus: Bus) -> Self {
        Self {
            sim: sim.clone(),
            bus,
        }
    }

    /// Lowers chip select. Nothing listens if the module lacks the bus, and SPI can't tell.
    fn select(&self, operations: &[Operation<'_, u8>]) -> Result<bool, Error> {
        self.sim.admit_spi(operations)?;
        Ok(self.sim.board().select_only(self.sim.index, self.bus))
    }

    fn deselect(&self) {
        self.sim.board().set_spi_select(self.sim.index, false);
    }

    async fn run_async(&self, operations: &mut [Operation<'_, u8>]) -> Result<(), Error> {
        let _dropped = OnDrop(|| {
            if !self.sim.board().faults.cancel_keeps_selected {
                self.deselect();
            }
        });
        for operation in operations {
            self.sim.run_spi_async(operation).await?;
        }
        Ok(())
    }
}

fn check_limits(limits: &HalLimits, operations: &[Operation<'_, u8>]) -> Result<(), Refusal> {
    let mut total = 0;
    for operation in operations {
        total += match operation {
            Operation::Write(bytes) => limits.check_source(bytes).map(|()| bytes.len())?,
            Operation::Transfer(read, bytes) => limits
                .check_source(bytes)
                .map(|()| bytes.len().max(read.len()))?,
            Operation::TransferInPlace(bytes) | Operation::Read(bytes) => bytes.len(),
            Operation::DelayNs(_) => 0,
        };
    }
    check_length(total, limits.max_spi_transaction)
}

impl ErrorType for Spi {
    type Error = Error;
}

impl embedded_hal::spi::SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Error> {
        let result = if self.select(operations)? {
            operations
                .iter_mut()
                .try_for_each(|operation| self.sim.run_spi(operation))
        } else {
            Ok(())
        };
        self.deselect();
        result
    }
}

impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Error> {
        self.sim.yield_if_asked().await;
        let result = if self.select(operations)? {
            self.run_async(operations).await
        } else {
            Ok(())
        };
        self.deselect();
        result
    }
}
