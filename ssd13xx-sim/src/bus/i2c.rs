//! I²C.

use embedded_hal::i2c::{ErrorType, Operation};

use super::limits::check_length;
use crate::{
    Bus, Chip, Error, HalLimits, Refusal, Rule, Simulator,
    board::{Dc, Link},
};

const ADDRESS_SA0_LOW: u8 = 0x3C;
const ADDRESS_SA0_HIGH: u8 = 0x3D;
/// The control byte's Co bit: another control byte follows the next byte.
const CONTINUATION: u8 = 0x80;
const DATA: u8 = 0x40;
/// What a read gives when nothing pulls SDA low.
const RELEASED: u8 = 0xFF;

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

/// The bytes from one start condition to the next.
#[derive(Clone, Copy)]
struct Message {
    link: Link,
    next: Next,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    Control,
    OneByte(Dc),
    Stream(Dc),
    Read,
}

impl I2c {
    fn admit(&self, operations: &[Operation<'_>]) -> Result<(), Error> {
        self.sim
            .board()
            .enforce_limits(self.sim.index, |limits| check_limits(limits, operations))
    }

    /// The message that `operation` belongs to: `current`, or a new one.
    fn message_for(
        &self,
        address: u8,
        operation: &Operation<'_>,
        current: Option<Message>,
    ) -> Result<Message, Error> {
        let mut board = self.sim.board();
        let reading = matches!(operation, Operation::Read(_));
        let may_merge = !board.limits.restart_between_i2c_writes;
        if let Some(message) =
            current.filter(|message| may_merge && (message.next == Next::Read) == reading)
        {
            return Ok(message);
        }
        let link = if address == self.address {
            board.open(self.sim.index, Bus::I2c)
        } else {
            None
        };
        let link = link.ok_or(Error::NoAcknowledge(address))?;
        board.overhead_byte(link);
        Ok(Message {
            link,
            next: if reading { Next::Read } else { Next::Control },
        })
    }

    fn run(&self, message: &mut Message, operation: &mut Operation<'_>) -> Result<(), Error> {
        match operation {
            Operation::Write(bytes) => self.send(message, bytes),
            Operation::Read(bytes) => {
                self.read_status(message.link, bytes);
                Ok(())
            }
        }
    }

    fn send(&self, message: &mut Message, mut bytes: &[u8]) -> Result<(), Error> {
        let mut board = self.sim.board();
        while let [byte, rest @ ..] = bytes {
            message.next = match message.next {
                Next::Stream(dc) => return board.transmit(message.link, dc, bytes),
                Next::OneByte(dc) => {
                    board.transmit(message.link, dc, &[*byte])?;
                    Next::Control
                }
                Next::Control | Next::Read => {
                    board.overhead_byte(message.link);
                    if byte & !(CONTINUATION | DATA) != 0 {
                        board.monitor.report(Rule::IllegalControlByte(*byte));
                    }
                    let dc = if byte & DATA == 0 {
                        Dc::Command
                    } else {
                        Dc::Data
                    };
                    if byte & CONTINUATION == 0 {
                        Next::Stream(dc)
                    } else {
                        Next::OneByte(dc)
                    }
                }
            };
            bytes = rest;
        }
        Ok(())
    }

    fn read_status(&self, link: Link, bytes: &mut [u8]) {
        let mut board = self.sim.board();
        bytes.fill(RELEASED);
        if board.panel.chip() != Chip::Ssd0332 {
            board.monitor.report(Rule::UnsupportedRead(Bus::I2c));
        } else if board.check_ready(link.chip) {
            bytes.fill(board.controllers[link.chip].status());
        }
        bytes.iter().for_each(|_| board.overhead_byte(link));
    }
}

fn check_limits(limits: &HalLimits, operations: &[Operation<'_>]) -> Result<(), Refusal> {
    operations.iter().try_for_each(|operation| {
        let length = match operation {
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
        let mut current = None;
        for operation in operations {
            let message = current.insert(self.message_for(address, operation, current)?);
            self.run(message, operation)?;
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
        let mut current = None;
        for operation in operations {
            let message = current.insert(self.message_for(address, operation, current)?);
            match operation {
                Operation::Write(bytes) if self.sim.yields_per_byte() => {
                    for &byte in *bytes {
                        self.send(message, &[byte])?;
                        self.sim.yield_if_asked().await;
                    }
                }
                _ => self.run(message, operation)?,
            }
        }
        Ok(())
    }
}
