//! The MCU's SPI or I²C peripheral, which may go on sending after its future is dropped.
//!
//! A write that nothing can interrupt goes straight to the chip. Any other is queued, and leaves
//! the queue as virtual time passes.

use std::collections::VecDeque;

use super::{Board, Link};
use crate::{Bus, Error, Rule, limits::AfterDrop};

/// The RP2040's transmit FIFOs, each with the byte that is being shifted out.
const RP2040_SPI_BYTES: usize = 8 + 1;
const RP2040_I2C_BYTES: usize = 16 + 1;
/// One less than a byte, so that successive polls meet every byte and every place within one.
const SPI_BITS_PER_POLL: usize = 7;

#[derive(Default)]
pub(crate) struct Peripheral {
    queue: VecDeque<Item>,
    /// Nanoseconds that a queued byte takes.
    byte_time: u64,
    /// Nanoseconds already spent on the next step: a bit of SPI, or a byte of I²C.
    elapsed: u64,
    /// How many bits of the first SPI byte are out, and whether they finished a chip's word.
    bits_sent: u32,
    finished_word: bool,
    /// The RP2040 holds an I²C message open, because it never got the byte that ends it.
    i2c_held: bool,
}

#[derive(Clone, Copy)]
enum Item {
    Spi(u8),
    I2cStart { chip: usize },
    I2c { chip: usize, byte: u8, stop: bool },
}

/// What a write still has to wait for, in bytes left in the queue.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sending {
    /// Its future is pending while there are more than this.
    pending_above: usize,
    /// It returns when there are this many.
    returns_at: usize,
    /// The most that stay if its future is dropped.
    kept: usize,
}

/// One write or read of an I²C transaction.
#[derive(Clone, Copy)]
pub(crate) struct I2cPart {
    pub chip: usize,
    pub start: bool,
    pub stop: bool,
}

impl Peripheral {
    pub fn bytes_in_flight(&self) -> usize {
        self.queue.len()
    }

    pub fn is_pending(&self, sending: Sending) -> bool {
        self.queue.len() > sending.pending_above
    }

    pub fn abandon(&mut self, sending: Sending) {
        self.queue.truncate(sending.kept);
    }

    /// The nanoseconds until the next step is over.
    fn step_time(&self) -> Option<u64> {
        let time_of = |bits: u32| self.byte_time * u64::from(bits) / u64::from(u8::BITS);
        let whole = match self.queue.front()? {
            Item::Spi(_) => time_of(self.bits_sent + 1) - time_of(self.bits_sent),
            _ => self.byte_time,
        };
        Some(whole.saturating_sub(self.elapsed))
    }
}

impl Board {
    /// A whole SPI write.
    pub fn write_spi(&mut self, bytes: &[u8]) -> Result<(), Error> {
        match self.spi.plain_link() {
            Some(link) if self.peripheral.queue.is_empty() => self.send_spi(link, bytes),
            _ => {
                let sending = self.queue_spi(bytes);
                self.finish(sending)
            }
        }
    }

    pub fn queue_spi(&mut self, bytes: &[u8]) -> Sending {
        let sending = self.queue(self.spi.bus, bytes.iter().map(|&byte| Item::Spi(byte)));
        match self.limits.after_drop {
            // embassy-rp awaits only the DMA, and then spins until the FIFO is empty.
            AfterDrop::FifoDrains => Sending {
                pending_above: RP2040_SPI_BYTES,
                kept: RP2040_SPI_BYTES,
                ..sending
            },
            _ => sending,
        }
    }

    /// A whole I²C write.
    pub fn write_i2c(&mut self, part: I2cPart, bytes: &[u8]) -> Result<(), Error> {
        if self.peripheral.queue.is_empty() && !self.peripheral.i2c_held {
            let link = self.i2c_link(part);
            return self.send_i2c(link, bytes);
        }
        let sending = self.queue_i2c(part, bytes);
        self.finish(sending)
    }

    pub fn queue_i2c(&mut self, part: I2cPart, bytes: &[u8]) -> Sending {
        let I2cPart {
            chip,
            mut start,
            stop,
        } = part;
        let fifo = self.limits.after_drop == AfterDrop::FifoDrains;
        if fifo && start {
            // embassy-rp starts by disabling the peripheral. That empties the FIFO, but sends no
            // stop condition, so these bytes continue a message that has not ended.
            self.peripheral.queue.truncate(1);
            start = match self.peripheral.queue.front() {
                Some(item) => matches!(item, Item::I2c { stop: true, .. }),
                None => !self.peripheral.i2c_held,
            };
        }
        let bytes = bytes.iter().enumerate().map(|(index, &byte)| Item::I2c {
            chip,
            byte,
            stop: stop && index + 1 == bytes.len(),
        });
        let start = start.then_some(Item::I2cStart { chip });
        let sending = self.queue(Bus::I2c, start.into_iter().chain(bytes));
        Sending {
            kept: if fifo { RP2040_I2C_BYTES } else { sending.kept },
            ..sending
        }
    }

    pub fn read_i2c(&mut self, part: I2cPart, bytes: &mut [u8]) {
        self.drain();
        self.peripheral.i2c_held = false;
        let link = self.i2c_link(part);
        self.read_status(link, bytes);
    }

    fn i2c_link(&mut self, part: I2cPart) -> Link {
        let link = Link {
            chip: part.chip,
            byte_time: self.byte_time(Bus::I2c),
        };
        if part.start {
            self.start_i2c(link);
        }
        link
    }

    fn queue(&mut self, bus: Bus, items: impl Iterator<Item = Item>) -> Sending {
        self.peripheral.byte_time = self.byte_time(bus);
        let queue = &mut self.peripheral.queue;
        let earlier = queue.len();
        queue.extend(items);
        let own = queue.len() - earlier;
        let left = match self.limits.after_drop {
            AfterDrop::TransferFinishes if own == 0 => earlier,
            // embassy-nrf takes the end of the earlier transfer for the end of this one.
            AfterDrop::TransferFinishes if earlier > 0 => {
                self.monitor.report(Rule::TransferStillRunning);
                own
            }
            _ => 0,
        };
        Sending {
            pending_above: left,
            returns_at: left,
            kept: usize::MAX,
        }
    }

    /// What goes out between two polls.
    pub fn send_a_little(&mut self, sending: Sending) -> Result<(), Error> {
        let steps = match self.peripheral.queue.front() {
            Some(Item::Spi(_)) => SPI_BITS_PER_POLL,
            _ => 1,
        };
        for _ in 0..steps {
            if self.peripheral.queue.len() > sending.returns_at {
                self.step()?;
            }
        }
        Ok(())
    }

    pub fn finish(&mut self, sending: Sending) -> Result<(), Error> {
        while self.peripheral.queue.len() > sending.returns_at {
            self.step()?;
        }
        Ok(())
    }

    /// Waits for the bytes in flight. Nobody is left to hear of a fault among them.
    pub fn drain(&mut self) {
        let _ = self.finish(Sending::default());
    }

    /// Lets time pass, and returns how much of it was left after the last step on the wire.
    pub fn pass(&mut self, mut nanoseconds: u64) -> u64 {
        while let Some(time) = self.peripheral.step_time() {
            if time > nanoseconds {
                self.peripheral.elapsed += nanoseconds;
                break;
            }
            nanoseconds -= time;
            // As in `drain`.
            let _ = self.step();
        }
        self.monitor.pass(nanoseconds);
        nanoseconds
    }

    /// Sends a bit of SPI or a byte of I²C. An injected fault ends the whole transfer.
    fn step(&mut self) -> Result<(), Error> {
        let peripheral = &mut self.peripheral;
        let (Some(&item), Some(time)) = (peripheral.queue.front(), peripheral.step_time()) else {
            return Ok(());
        };
        peripheral.elapsed = 0;
        self.monitor.pass(time);
        let result = match item {
            Item::Spi(byte) => self.step_spi(byte),
            Item::I2cStart { chip } => {
                self.pop_i2c(false);
                self.start_i2c(Link::instant(chip));
                Ok(())
            }
            Item::I2c { chip, byte, stop } => {
                self.pop_i2c(stop);
                self.send_i2c(Link::instant(chip), &[byte])
            }
        };
        result.inspect_err(|_| self.peripheral = Peripheral::default())
    }

    fn pop_i2c(&mut self, stop: bool) {
        self.peripheral.queue.pop_front();
        self.peripheral.i2c_held = !stop && self.limits.after_drop == AfterDrop::FifoDrains;
    }

    fn step_spi(&mut self, byte: u8) -> Result<(), Error> {
        self.peripheral.bits_sent += 1;
        let bit = byte >> (u8::BITS - self.peripheral.bits_sent) & 1;
        self.peripheral.finished_word |= self.clock_spi_bit(bit)?;
        let peripheral = &mut self.peripheral;
        if peripheral.bits_sent == u8::BITS {
            peripheral.bits_sent = 0;
            peripheral.queue.pop_front();
            self.stats.overhead_bytes += u64::from(!std::mem::take(&mut peripheral.finished_word));
        }
        Ok(())
    }
}
