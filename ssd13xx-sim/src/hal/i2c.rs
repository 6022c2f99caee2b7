//! I²C.

use embedded_hal::i2c::{ErrorType, Operation};

use super::yielding::Pace;
use crate::{
    Bus, Error, HalLimits, Refusal, Simulator,
    board::I2cPart,
    limits::{AfterDrop, check_length},
};

const ADDRESS_SA0_LOW: u8 = 0x3C;
const ADDRESS_SA0_HIGH: u8 = 0x3D;

/// A blocking and async `I2c` bus with the controller on it.
#[derive(Clone, Debug)]
pub struct I2c {
    sim: Simulator,
    address: u8,
}

impl Simulator {
    /// I²C, with the controller strapped to `address`.
    ///
    /// # Panics
    ///
    /// If `address` is neither `0x3C` nor `0x3D`.
    pub fn i2c(&self, address: u8) -> I2c {
        assert!(
            matches!(address, ADDRESS_SA0_LOW | ADDRESS_SA0_HIGH),
            "the controller's I²C address is 0x3C or 0x3D, not {address:#04X}"
        );
        I2c {
            sim: self.clone(),
            address,
        }
    }
}

impl I2c {
    fn admit(&self, operations: &[Operation<'_>]) -> Result<(), Error> {
        self.sim
            .board()
            .enforce_limits(self.sim.index, |limits| check_limits(limits, operations))
    }

    /// The place of operation `index` among the start and stop conditions.
    fn part(
        &self,
        address: u8,
        operations: &[Operation<'_>],
        index: usize,
    ) -> Result<I2cPart, Error> {
        let mut board = self.sim.board();
        if address != self.address || !board.check_bus(self.sim.index, Bus::I2c) {
            return Err(Error::NoAcknowledge(address));
        }
        let reads = |index: usize| matches!(operations[index], Operation::Read(_));
        Ok(I2cPart {
            chip: self.sim.index,
            start: index == 0
                || board.limits.restart_between_i2c_writes
                || reads(index) != reads(index - 1),
            stop: index + 1 == operations.len(),
        })
    }

    fn run(&self, part: I2cPart, operation: &mut Operation<'_>) -> Result<(), Error> {
        let mut board = self.sim.board();
        match operation {
            Operation::Write(bytes) => board.write_i2c(part, bytes)?,
            Operation::Read(bytes) => board.read_i2c(part, bytes),
        }
        Ok(())
    }

    async fn run_async(&self, part: I2cPart, operation: &mut Operation<'_>) -> Result<(), Error> {
        match (self.sim.pace(), operation) {
            (Pace::ByteByByte, Operation::Write(bytes)) => {
                self.sim.board().write_i2c(part, &[])?;
                let part = I2cPart {
                    start: false,
                    ..part
                };
                for &byte in *bytes {
                    self.sim.board().write_i2c(part, &[byte])?;
                    self.sim.yield_if_asked().await;
                }
                Ok(())
            }
            (Pace::Queued, Operation::Write(bytes)) => {
                let sending = self.sim.board().queue_i2c(part, bytes);
                self.sim.send_queued(sending).await
            }
            (_, operation) => self.run(part, operation),
        }
    }
}

fn check_limits(limits: &HalLimits, operations: &[Operation<'_>]) -> Result<(), Refusal> {
    operations.iter().try_for_each(|operation| {
        let length = match operation {
            Operation::Write([]) if limits.after_drop == AfterDrop::FifoDrains => {
                return Err(Refusal::Empty);
            }
            Operation::Write(bytes) => limits.check_source(bytes).map(|()| bytes.len())?,
            Operation::Read(bytes) => bytes.len(),
        };
        check_length(length, limits.max_i2c_message)
    })
}

impl ErrorType for I2c {
    type Error = Error;
}

impl embedded_hal::i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), Error> {
        self.admit(operations)?;
        for index in 0..operations.len() {
            let part = self.part(address, operations, index)?;
            self.run(part, &mut operations[index])?;
        }
        Ok(())
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Error> {
        self.sim.yield_if_asked().await;
        self.admit(operations)?;
        for index in 0..operations.len() {
            let part = self.part(address, operations, index)?;
            self.run_async(part, &mut operations[index]).await?;
        }
        Ok(())
    }
}
