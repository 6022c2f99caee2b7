//! 3-wire SPI on an 8-bit `SpiDevice`.

use core::{fmt, mem};

#[cfg(feature = "async")]
use display_interface::AsyncWriteOnlyDataCommand;
use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_hal::spi::SpiDevice;
#[cfg(feature = "async")]
use embedded_hal_async::spi::SpiDevice as AsyncSpiDevice;

use super::bytes::{Bytes, fill};
use super::{Kind, bus_error};

/// Eight 9-bit words fill nine bytes exactly.
const GROUP_BYTES: usize = 9;
/// The most whole groups in 255 bytes, the nRF52832's longest DMA transfer.
const DEFAULT_BUFFER: usize = 28 * GROUP_BYTES;
/// The D/C bit, which goes out ahead of D7.
const DATA_FLAG: u16 = 1 << 8;

/// 3-wire SPI, which has no D/C pin. Each byte goes out as a 9-bit word, D/C first.
///
/// The words are packed into ordinary 8-bit writes of at most `N` bytes (252 by default), one
/// transaction each.
///
/// ```
/// # ssd13xx_doctest::example!(|bus, delay, sim| {
/// # let spi = sim.spi3();
/// use ssd1362::bus::Spi3Wire;
///
/// let mut display = Ssd1362::new(Spi3Wire::new(spi).with_buffer::<36>(), PANEL);
/// display.init(&mut delay)?;
/// assert!(sim.registers().display_on);
/// # });
/// ```
///
/// # CS must be driven
///
/// The last write of a call ends in up to seven zero bits, which are too few to make a word. The
/// adapter counts on the controller to drop them when CS rises, so **CS cannot be tied low**.
///
/// No datasheet says that the controller drops them. If your module shows garbage or nothing, use
/// 4-wire SPI, or implement `WriteOnlyDataCommand` on a peripheral that has 9-bit words.
///
/// # Errors and cancellation
///
/// An SPI error is reported as [`DisplayError::BusWriteError`]. A call that fails or is cancelled
/// has delivered some leading part of its bytes, and may leave CS low in the middle of a word. The
/// next call therefore starts with an empty transaction, which raises CS.
///
/// Many HALs go on sending after a future is cancelled, and the 9-bit words lose step if CS moves
/// meanwhile. **Look yours up in the repository's `docs/buses.md` before you cancel.**
#[doc(alias = "9-bit SPI")]
pub struct Spi3Wire<SPI, const N: usize = DEFAULT_BUFFER> {
    spi: SPI,
    buffer: [u8; N],
    interrupted: bool,
}

impl<SPI> Spi3Wire<SPI> {
    /// Wraps a device that is set to mode 0 or 3, most significant bit first.
    pub const fn new(spi: SPI) -> Self {
        Self {
            spi,
            buffer: [0; DEFAULT_BUFFER],
            interrupted: false,
        }
    }
}

impl<SPI, const N: usize> Spi3Wire<SPI, N> {
    /// Changes the size of the buffer, and so of the longest write, to `BYTES`.
    ///
    /// Only a multiple of nine bytes is used. Fewer than nine fail to compile.
    pub fn with_buffer<const BYTES: usize>(self) -> Spi3Wire<SPI, BYTES> {
        const { assert!(BYTES >= GROUP_BYTES, "the buffer needs at least 9 bytes") };
        Spi3Wire {
            spi: self.spi,
            buffer: [0; BYTES],
            interrupted: self.interrupted,
        }
    }

    /// Gives the device back as it is.
    pub fn release(self) -> SPI {
        self.spi
    }
}

impl<SPI: SpiDevice, const N: usize> Spi3Wire<SPI, N> {
    fn send(&mut self, kind: Kind, format: DataFormat<'_>) -> Result<(), DisplayError> {
        let mut packer = Packer::new(kind, format)?;
        if mem::replace(&mut self.interrupted, true) {
            self.spi.transaction(&mut []).map_err(bus_error)?;
        }
        while let Some(write) = packer.next_write(&mut self.buffer) {
            self.spi.write(write).map_err(bus_error)?;
        }
        self.interrupted = false;
        Ok(())
    }
}

impl<SPI: SpiDevice, const N: usize> WriteOnlyDataCommand for Spi3Wire<SPI, N> {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(Kind::Command, commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(Kind::Data, data)
    }
}

#[cfg(feature = "async")]
impl<SPI: AsyncSpiDevice, const N: usize> Spi3Wire<SPI, N> {
    async fn send_async(&mut self, kind: Kind, format: DataFormat<'_>) -> Result<(), DisplayError> {
        let mut packer = Packer::new(kind, format)?;
        if mem::replace(&mut self.interrupted, true) {
            self.spi.transaction(&mut []).await.map_err(bus_error)?;
        }
        while let Some(write) = packer.next_write(&mut self.buffer) {
            self.spi.write(write).await.map_err(bus_error)?;
        }
        self.interrupted = false;
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<SPI: AsyncSpiDevice, const N: usize> AsyncWriteOnlyDataCommand for Spi3Wire<SPI, N> {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_async(Kind::Command, commands).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_async(Kind::Data, data).await
    }
}

impl<SPI, const N: usize> fmt::Debug for Spi3Wire<SPI, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Spi3Wire")
            .field("buffer_len", &N)
            .finish_non_exhaustive()
    }
}

#[cfg(feature = "defmt")]
impl<SPI, const N: usize> defmt::Format for Spi3Wire<SPI, N> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Spi3Wire {{ buffer_len: {=usize}, .. }}", N);
    }
}

/// The bits of a call's 9-bit words, eight at a time.
struct Packer<'a> {
    bytes: Bytes<'a>,
    flag: u16,
    /// The unsent end of the last word, aligned to the left.
    carry: u8,
    carried_bits: u32,
}

impl<'a> Packer<'a> {
    fn new(kind: Kind, format: DataFormat<'a>) -> Result<Self, DisplayError> {
        Ok(Self {
            bytes: Bytes::new(format)?,
            flag: match kind {
                Kind::Command => 0,
                Kind::Data => DATA_FLAG,
            },
            carry: 0,
            carried_bits: 0,
        })
    }

    fn next_write<'b>(&mut self, buffer: &'b mut [u8]) -> Option<&'b [u8]> {
        // CS rises after each write, so none may end inside a word.
        let (groups, _) = buffer.as_chunks_mut::<GROUP_BYTES>();
        let len = fill(groups.as_flattened_mut(), self);
        buffer.get(..len).filter(|write| !write.is_empty())
    }

    fn take_carry(&mut self) -> Option<u8> {
        (mem::take(&mut self.carried_bits) > 0).then_some(mem::take(&mut self.carry))
    }
}

impl Iterator for Packer<'_> {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        // Each word leaves one more bit over, until the carry is a byte of its own.
        let Some(shift) = (u8::BITS - 1).checked_sub(self.carried_bits) else {
            return self.take_carry();
        };
        let Some(byte) = self.bytes.next() else {
            return self.take_carry();
        };
        let word = self.flag | u16::from(byte);
        let [head, tail] = word.wrapping_shl(shift).to_be_bytes();
        self.carried_bits = self.carried_bits.wrapping_add(1);
        Some(mem::replace(&mut self.carry, tail) | head)
    }
}
