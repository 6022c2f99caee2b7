//! The chips' side of SPI: chip selects and shift registers.

use super::{Board, Link};
use crate::{Bus, Error, Reading, bus::Dc};

/// D/C#, then eight bits.
const THREE_WIRE_WORD_BITS: u32 = 9;

pub(crate) struct SpiPort {
    /// The kind of SPI that the module is strapped for.
    pub bus: Bus,
    sockets: Vec<Socket>,
}

/// One controller's view of the bus.
#[derive(Clone, Copy, Default)]
struct Socket {
    selected: bool,
    /// Set while the chip is selected, if the module has the bus.
    link: Option<Link>,
    /// The shift register, of which the low `shifted_bits` are valid.
    shifted: u16,
    shifted_bits: u32,
}

impl SpiPort {
    pub fn new(chip_count: usize) -> Self {
        Self {
            bus: Bus::Spi4,
            sockets: vec![Socket::default(); chip_count],
        }
    }

    pub fn is_selected(&self, chip: usize) -> bool {
        self.sockets[chip].selected
    }

    pub(super) fn clear_shift_registers(&mut self) {
        for socket in &mut self.sockets {
            socket.shifted_bits = 0;
        }
    }

    /// The link to the only chip that listens, unless it is out of step with a 4-wire bus's bytes.
    pub(super) fn plain_link(&self) -> Option<Link> {
        let mut listening = self.sockets.iter().filter(|socket| socket.link.is_some());
        let (socket, other) = (listening.next()?, listening.next());
        let in_step = self.bus == Bus::Spi3 || socket.shifted_bits == 0;
        socket.link.filter(|_| in_step && other.is_none())
    }
}

impl Board {
    /// Starts a device's transaction, to `chip` alone. Returns whether the module has the bus.
    pub fn select_only(&mut self, chip: usize, bus: Bus) -> bool {
        self.spi.bus = bus;
        for socket in &mut self.spi.sockets {
            (socket.selected, socket.link) = (false, None);
        }
        self.set_spi_select(chip, true);
        self.spi.sockets[chip].link.is_some()
    }

    pub fn set_spi_select(&mut self, chip: usize, selected: bool) {
        if selected == self.spi.is_selected(chip) {
            return;
        }
        let link = selected.then(|| self.open(chip, self.spi.bus)).flatten();
        let readings = self.controllers[chip].readings;
        let socket = &mut self.spi.sockets[chip];
        (socket.selected, socket.link) = (selected, link);
        if !selected && !readings.has(Reading::PartialWordSurvivesDeselect) {
            socket.shifted_bits = 0;
        }
    }

    /// Sends whole bytes over a [`plain_link`](SpiPort::plain_link).
    pub(super) fn send_spi(&mut self, link: Link, bytes: &[u8]) -> Result<(), Error> {
        if self.spi.bus == Bus::Spi4 {
            return self.transmit(link, self.dc, bytes);
        }
        for &byte in bytes {
            if !self.shift_in(link, byte, u8::BITS)? {
                self.overhead_byte(link);
            }
        }
        Ok(())
    }

    /// One clock, whose time has already passed. Returns whether a chip finished a word.
    pub(super) fn clock_spi_bit(&mut self, bit: u8) -> Result<bool, Error> {
        let mut finished = false;
        for chip in 0..self.spi.sockets.len() {
            if self.spi.sockets[chip].link.is_some() {
                finished |= self.shift_in(Link::instant(chip), bit, 1)?;
            }
        }
        Ok(finished)
    }

    /// Returns whether the `count` bits finished a word. D/C# is sampled at a word's last clock.
    fn shift_in(&mut self, link: Link, bits: u8, count: u32) -> Result<bool, Error> {
        let three_wire = self.spi.bus == Bus::Spi3;
        let word_bits = if three_wire {
            THREE_WIRE_WORD_BITS
        } else {
            u8::BITS
        };
        let socket = &mut self.spi.sockets[link.chip];
        socket.shifted = socket.shifted << count | u16::from(bits);
        socket.shifted_bits += count;
        if socket.shifted_bits < word_bits {
            return Ok(false);
        }
        socket.shifted_bits -= word_bits;
        let [dc_bit, payload] = (socket.shifted >> socket.shifted_bits).to_be_bytes();
        let dc = match (three_wire, dc_bit & 1) {
            (false, _) => self.dc,
            (true, 0) => Dc::Command,
            (true, _) => Dc::Data,
        };
        self.transmit(link, dc, &[payload]).map(|()| true)
    }
}
