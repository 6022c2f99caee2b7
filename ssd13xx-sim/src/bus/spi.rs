//! 4-wire and 3-wire SPI.

use embedded_hal::spi::{ErrorType, Operation};

use super::{limits::check_length, pin::Line};
use crate::{
    Bus, Error, HalLimits, Pin, Reading, Refusal, Rule, Simulator,
    board::{Dc, Link},
};

/// D/C#, then eight bits.
const THREE_WIRE_WORD_BITS: u32 = 9;

/// A blocking and async 8-bit `SpiDevice`. Chip select is low for the length of a transaction.
#[derive(Clone, Debug)]
pub struct Spi {
    sim: Simulator,
    bus: Bus,
    /// The 3-wire shift register, of which the low `shifted_bits` are valid.
    shifted: u16,
    shifted_bits: u32,
}

/// Connecting a driver.
impl Simulator {
    /// 4-wire SPI: the device and its D/C# pin.
    pub fn spi4(&self) -> (Spi, Pin) {
        (Spi::new(self, Bus::Spi4), self.pin(Line::Dc))
    }

    /// 3-wire SPI. The bytes written are one stream of 9-bit words, D/C# first. What is left of a
    /// word at the end of a transaction is dropped.
    pub fn spi3(&self) -> Spi {
        Spi::new(self, Bus::Spi3)
    }
}

impl Spi {
    fn new(sim: &Simulator, bus: Bus) -> Self {
        Self {
            sim: sim.clone(),
            bus,
            shifted: 0,
            shifted_bits: 0,
        }
    }

    /// Lowers chip select. There is no link if the chip lacks the bus, and SPI can't tell.
    fn select(&mut self, operations: &[Operation<'_, u8>]) -> Result<Option<Link>, Error> {
        let mut board = self.sim.board();
        board.enforce_limits(self.sim.index, |limits| check_limits(limits, operations))?;
        let still_selected = board.faults.cancel_keeps_selected;
        let link = board.open(self.sim.index, self.bus);
        drop(board);
        if !still_selected {
            self.deselect();
        }
        Ok(link)
    }

    fn deselect(&mut self) {
        let readings = self.sim.controller().readings;
        if !readings.has(Reading::PartialWordSurvivesDeselect) {
            self.shifted_bits = 0;
        }
    }

    fn run(&mut self, link: Link, operation: &mut Operation<'_, u8>) -> Result<(), Error> {
        match operation {
            Operation::Write(bytes) => self.send(link, bytes)?,
            Operation::Transfer(read, bytes) => {
                self.send(link, bytes)?;
                read.fill(0);
            }
            Operation::TransferInPlace(bytes) => {
                self.send(link, bytes)?;
                bytes.fill(0);
            }
            Operation::Read(read) => {
                self.sim
                    .board()
                    .monitor
                    .report(Rule::UnsupportedRead(self.bus));
                read.fill(0);
            }
            Operation::DelayNs(time) => self.sim.board().wait((*time).into()),
        }
        Ok(())
    }

    async fn run_async(
        &mut self,
        link: Link,
        operations: &mut [Operation<'_, u8>],
    ) -> Result<(), Error> {
        for operation in operations {
            match operation {
                Operation::Write(bytes) if self.sim.yields_per_byte() => {
                    for &byte in *bytes {
                        self.send(link, &[byte])?;
                        self.sim.yield_if_asked().await;
                    }
                }
                _ => self.run(link, operation)?,
            }
        }
        Ok(())
    }

    fn send(&mut self, link: Link, bytes: &[u8]) -> Result<(), Error> {
        let mut board = self.sim.board();
        if self.bus == Bus::Spi4 {
            let dc = board.dc;
            return board.transmit(link, dc, bytes);
        }
        for &byte in bytes {
            self.shifted = self.shifted << 8 | u16::from(byte);
            self.shifted_bits += 8;
            if self.shifted_bits < THREE_WIRE_WORD_BITS {
                board.overhead_byte(link);
                continue;
            }
            self.shifted_bits -= THREE_WIRE_WORD_BITS;
            let [dc_bit, payload] = (self.shifted >> self.shifted_bits).to_be_bytes();
            let dc = if dc_bit & 1 == 1 {
                Dc::Data
            } else {
                Dc::Command
            };
            board.transmit(link, dc, &[payload])?;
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
        let Some(link) = self.select(operations)? else {
            return Ok(());
        };
        let result = operations
            .iter_mut()
            .try_for_each(|operation| self.run(link, operation));
        self.deselect();
        result
    }
}

impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Error> {
        self.sim.yield_if_asked().await;
        let Some(link) = self.select(operations)? else {
            return Ok(());
        };
        let result = self.run_async(link, operations).await;
        self.deselect();
        result
    }
}
