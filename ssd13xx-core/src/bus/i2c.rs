//! I²C with the control byte and the payload in one write.

use core::fmt;

#[cfg(feature = "async")]
use display_interface::AsyncWriteOnlyDataCommand;
use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_hal::i2c::I2c;
#[cfg(feature = "async")]
use embedded_hal_async::i2c::I2c as AsyncI2c;

#[cfg(feature = "async")]
use super::AsyncReadStatus;
use super::bytes::{Bytes, fill};
use super::{Kind, ReadStatus, bus_error};

/// Co = 0, D/C = 0: the rest of the write is commands.
const CONTROL_COMMANDS: u8 = 0x00;
/// Co = 0, D/C = 1: the rest of the write is data.
const CONTROL_DATA: u8 = 0x40;
/// The nRF52832's longest write.
const DEFAULT_BUFFER: usize = 255;
/// A control byte and one two-byte pixel.
const SMALLEST_BUFFER: usize = 3;

/// The controller's 7-bit address, which its D/C pin (SA0) selects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum I2cAddress {
    /// `0x3C`, which some boards print as `0x78`.
    Sa0Low = 0x3C,
    /// `0x3D`, which some boards print as `0x7A`.
    Sa0High = 0x3D,
}

/// I²C, in writes of at most `N` bytes (255 by default), the control byte included.
///
/// A longer call is split after an even number of bytes, and so never inside an RGB565 pixel.
/// [`ReadStatus`] works on the SSD0332, the only one of the controllers to document it.
///
/// ```
/// # ssd13xx_doctest::example!(|bus, delay, sim| {
/// # let i2c = sim.i2c(0x3C);
/// use ssd1362::bus::{I2cAddress, I2cBus};
///
/// let bus = I2cBus::new(i2c, I2cAddress::Sa0Low).with_buffer::<33>();
/// Ssd1362::new(bus, PANEL).init(&mut delay)?;
/// assert!(sim.registers().display_on);
/// # });
/// ```
///
/// # Long commands
///
/// A display hands any bus at most 7 command bytes at a time, so a gray table and the accelerator's
/// lines and rectangles span several I²C messages. No datasheet says whether a command may go on in
/// the next message, and the driver assumes that it may. If those commands fail on your module,
/// keep the linear gray table and draw without the accelerator, or use another bus.
///
/// # Errors and cancellation
///
/// An I²C error, even in a read, is reported as [`DisplayError::BusWriteError`]. A call that fails
/// or is cancelled has delivered some leading part of its bytes. The adapter keeps no state between
/// calls, and it is up to the HAL to free the bus. Not every HAL does, so look yours up in the
/// repository's `docs/buses.md` before you cancel a future.
#[doc(alias("TWI", "I2CInterface", "I2CDisplayInterface"))]
pub struct I2cBus<I2C, const N: usize = DEFAULT_BUFFER> {
    i2c: I2C,
    address: I2cAddress,
    buffer: [u8; N],
}

impl<I2C> I2cBus<I2C> {
    /// Talks to the controller at `address`.
    pub const fn new(i2c: I2C, address: I2cAddress) -> Self {
        Self {
            i2c,
            address,
            buffer: [0; DEFAULT_BUFFER],
        }
    }
}

impl<I2C, const N: usize> I2cBus<I2C, N> {
    /// Changes the size of the buffer, and so of the longest write, to `BYTES`.
    ///
    /// An odd size wastes nothing. Fewer than three bytes fail to compile.
    pub fn with_buffer<const BYTES: usize>(self) -> I2cBus<I2C, BYTES> {
        const {
            assert!(
                BYTES >= SMALLEST_BUFFER,
                "the buffer needs at least 3 bytes"
            );
        }
        I2cBus {
            i2c: self.i2c,
            address: self.address,
            buffer: [0; BYTES],
        }
    }

    /// Gives the I²C bus back.
    pub fn release(self) -> I2C {
        self.i2c
    }
}

impl<I2C: I2c, const N: usize> I2cBus<I2C, N> {
    fn send(&mut self, kind: Kind, format: DataFormat<'_>) -> Result<(), DisplayError> {
        let mut bytes = Bytes::new(format)?;
        let address = self.address as u8;
        while let Some(write) = next_write(&mut self.buffer, kind, &mut bytes) {
            self.i2c.write(address, write).map_err(bus_error)?;
        }
        Ok(())
    }
}

impl<I2C: I2c, const N: usize> WriteOnlyDataCommand for I2cBus<I2C, N> {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(Kind::Command, commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(Kind::Data, data)
    }
}

impl<I2C: I2c, const N: usize> ReadStatus for I2cBus<I2C, N> {
    fn read_status(&mut self) -> Result<u8, DisplayError> {
        let mut status = [0];
        let address = self.address as u8;
        self.i2c.read(address, &mut status).map_err(bus_error)?;
        Ok(u8::from_be_bytes(status))
    }
}

#[cfg(feature = "async")]
impl<I2C: AsyncI2c, const N: usize> I2cBus<I2C, N> {
    async fn send_async(&mut self, kind: Kind, format: DataFormat<'_>) -> Result<(), DisplayError> {
        let mut bytes = Bytes::new(format)?;
        let address = self.address as u8;
        while let Some(write) = next_write(&mut self.buffer, kind, &mut bytes) {
            self.i2c.write(address, write).await.map_err(bus_error)?;
        }
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<I2C: AsyncI2c, const N: usize> AsyncWriteOnlyDataCommand for I2cBus<I2C, N> {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_async(Kind::Command, commands).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_async(Kind::Data, data).await
    }
}

#[cfg(feature = "async")]
impl<I2C: AsyncI2c, const N: usize> AsyncReadStatus for I2cBus<I2C, N> {
    async fn read_status(&mut self) -> Result<u8, DisplayError> {
        let mut status = [0];
        let read = self.i2c.read(self.address as u8, &mut status);
        read.await.map_err(bus_error)?;
        Ok(u8::from_be_bytes(status))
    }
}

impl<I2C, const N: usize> fmt::Debug for I2cBus<I2C, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("I2cBus")
            .field("address", &self.address)
            .field("buffer_len", &N)
            .finish_non_exhaustive()
    }
}

#[cfg(feature = "defmt")]
impl<I2C, const N: usize> defmt::Format for I2cBus<I2C, N> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(
            f,
            "I2cBus {{ address: {}, buffer_len: {=usize}, .. }}",
            self.address,
            N
        );
    }
}

/// Lays out the control byte and the next of `bytes`, if there are any.
///
/// They share a buffer because some HALs restart between the operations of a transaction, and the
/// controller would then take the first byte of the payload for a control byte.
fn next_write<'b>(buffer: &'b mut [u8], kind: Kind, bytes: &mut Bytes<'_>) -> Option<&'b [u8]> {
    let (control, payload) = buffer.split_first_mut()?;
    *control = match kind {
        Kind::Command => CONTROL_COMMANDS,
        Kind::Data => CONTROL_DATA,
    };
    let (pairs, _) = payload.as_chunks_mut::<2>();
    match fill(pairs.as_flattened_mut(), bytes) {
        0 => None,
        payload_len => buffer.get(..=payload_len),
    }
}
