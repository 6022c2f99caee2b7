//! The limits of real HALs.

use std::{fmt, ops::Range};

/// What the MCU's SPI and I²C drivers refuse, and what they go on sending after a future is
/// dropped. The default does neither.
///
/// ```
/// use embedded_hal::spi::SpiDevice;
/// use ssd13xx_sim::{HalLimits, Simulator};
///
/// static LOGO: [u8; 1024] = [0; 1024];
///
/// let sim = Simulator::new("ssd1331-96x64")?;
/// sim.set_hal_limits(HalLimits::nrf52840().with_flash(&LOGO));
/// let (mut spi, _dc) = sim.spi4();
/// assert!(spi.write(&LOGO).is_err());
/// # Ok::<(), ssd13xx_sim::PanelError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct HalLimits {
    /// The most bytes in an SPI transaction, summed over its operations.
    pub max_spi_transaction: Option<usize>,
    /// The most bytes in one I²C operation.
    pub max_i2c_message: Option<usize>,
    /// Adjacent I²C writes each get a start condition, so each needs its own control byte.
    pub restart_between_i2c_writes: bool,
    /// A write of no bytes is an error.
    pub refuse_empty_writes: bool,
    /// The host addresses that count as flash.
    pub flash: Range<usize>,
    /// The most bytes in one write from [`flash`](Self::flash).
    pub max_flash_write: Option<usize>,
    pub(crate) after_drop: AfterDrop,
}

/// What the wire does after a write's future is dropped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum AfterDrop {
    #[default]
    Stops,
    /// embassy-rp.
    FifoDrains,
    /// embassy-nrf.
    TransferFinishes,
}

impl HalLimits {
    /// Linux spidev (4,096 bytes) and i2c-dev (8,192 bytes, writes not merged).
    pub fn linux() -> Self {
        Self {
            max_spi_transaction: Some(4096),
            max_i2c_message: Some(8192),
            restart_between_i2c_writes: true,
            ..Self::default()
        }
    }

    /// embassy-nrf on an nRF52832: 255 bytes from flash or over I²C, and writes not merged.
    pub fn nrf52832() -> Self {
        Self {
            max_i2c_message: Some(255),
            max_flash_write: Some(255),
            ..Self::nrf52840()
        }
    }

    /// embassy-nrf on an nRF52840: 512 bytes from flash, and I²C writes not merged.
    pub fn nrf52840() -> Self {
        Self {
            restart_between_i2c_writes: true,
            max_flash_write: Some(512),
            ..Self::default()
        }
    }

    /// embassy-rp on an RP2040, whose FIFOs go on sending after a future is dropped.
    ///
    /// On SPI nine bytes stay in flight, and the next write queues behind them. A write is pending
    /// only while some of it does not fit the FIFO, and it returns with the bus idle.
    ///
    /// On I²C up to 17 bytes stay in flight, until the next write discards them. Unless the dropped
    /// message's last byte got out, that write continues it, with no new start condition. An empty
    /// write is refused.
    pub fn rp2040() -> Self {
        Self {
            after_drop: AfterDrop::FifoDrains,
            ..Self::default()
        }
    }

    /// Also sends the whole of a write whose future is dropped, as embassy-nrf does.
    ///
    /// A write that starts before then breaks
    /// [`Rule::TransferStillRunning`](crate::Rule::TransferStillRunning). It returns when the
    /// earlier one ends, with its own bytes still in flight.
    #[must_use]
    pub fn finishing_dropped_transfers(self) -> Self {
        Self {
            after_drop: AfterDrop::TransferFinishes,
            ..self
        }
    }

    /// Also refuses empty writes, as the RP2040's I²C does.
    #[must_use]
    pub fn refusing_empty_writes(self) -> Self {
        Self {
            refuse_empty_writes: true,
            ..self
        }
    }

    /// Counts the memory of `bytes` as flash.
    #[must_use]
    pub fn with_flash(self, bytes: &[u8]) -> Self {
        let Range { start, end } = bytes.as_ptr_range();
        Self {
            flash: start.addr()..end.addr(),
            ..self
        }
    }

    pub(crate) fn check_source(&self, bytes: &[u8]) -> Result<(), Refusal> {
        let length = bytes.len();
        if length == 0 && self.refuse_empty_writes {
            return Err(Refusal::Empty);
        }
        match self.max_flash_write {
            Some(limit) if length > limit && self.flash.contains(&bytes.as_ptr().addr()) => {
                Err(Refusal::FromFlash { length, limit })
            }
            _ => Ok(()),
        }
    }
}

pub(crate) fn check_length(length: usize, limit: Option<usize>) -> Result<(), Refusal> {
    match limit {
        Some(limit) if length > limit => Err(Refusal::TooLong { length, limit }),
        _ => Ok(()),
    }
}

/// Why [`HalLimits`] refused a transfer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// It had no bytes.
    Empty,
    /// It had too many bytes.
    TooLong {
        /// The bytes in it.
        length: usize,
        /// The most allowed.
        limit: usize,
    },
    /// It had too many bytes for a source that DMA can't read.
    FromFlash {
        /// The bytes in it.
        length: usize,
        /// The most allowed.
        limit: usize,
    },
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("the HAL refuses an empty write"),
            Self::TooLong { length, limit } => write!(
                f,
                "the HAL refuses {length} bytes at once; its limit is {limit}"
            ),
            Self::FromFlash { length, limit } => write!(
                f,
                "the HAL refuses {length} bytes from flash; its limit is {limit}"
            ),
        }
    }
}
