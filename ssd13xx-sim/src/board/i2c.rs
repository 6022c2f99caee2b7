//! The chips' side of I²C: control bytes and the status read.

use super::{Board, Link};
use crate::{Bus, Chip, Error, Rule, bus::Dc};

/// The control byte's Co bit: another control byte follows the next byte.
const CONTINUATION: u8 = 0x80;
const DATA: u8 = 0x40;
/// What a read gives when nothing pulls SDA low.
const RELEASED: u8 = 0xFF;

/// What a chip takes the next byte of a message for.
#[derive(Clone, Copy)]
pub(super) enum Next {
    Control,
    OneByte(Dc),
    Stream(Dc),
}

impl Board {
    /// A start condition and the address.
    pub(super) fn start_i2c(&mut self, link: Link) {
        self.open(link.chip, Bus::I2c);
        self.overhead_byte(link);
        self.i2c_next = Next::Control;
    }

    pub(super) fn send_i2c(&mut self, link: Link, mut bytes: &[u8]) -> Result<(), Error> {
        while let [byte, rest @ ..] = bytes {
            self.i2c_next = match self.i2c_next {
                Next::Stream(dc) => return self.transmit(link, dc, bytes),
                Next::OneByte(dc) => {
                    self.transmit(link, dc, &[*byte])?;
                    Next::Control
                }
                Next::Control => {
                    self.overhead_byte(link);
                    self.decode_control(*byte)
                }
            };
            bytes = rest;
        }
        Ok(())
    }

    fn decode_control(&mut self, byte: u8) -> Next {
        if byte & !(CONTINUATION | DATA) != 0 {
            self.monitor.report(Rule::IllegalControlByte(byte));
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

    pub(super) fn read_status(&mut self, link: Link, bytes: &mut [u8]) {
        bytes.fill(RELEASED);
        if self.panel.chip() != Chip::Ssd0332 {
            self.monitor.report(Rule::UnsupportedRead(Bus::I2c));
        } else if self.check_ready(link.chip) {
            bytes.fill(self.controllers[link.chip].status());
        }
        bytes.iter().for_each(|_| self.overhead_byte(link));
    }
}
