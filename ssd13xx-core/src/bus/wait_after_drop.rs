//! Waiting out a write that goes on after its future is dropped.

use display_interface::DisplayError;
use embedded_hal_async::delay::DelayNs;

use crate::link::{AsyncBus, COMMAND_TRANSFER, Transfer};

/// An async bus that waits after a future is cancelled, before it moves a pin or writes again.
///
/// Some HALs go on sending after a time-out or `select` drops the future, and the next write would
/// collide with that. Wrap such a bus, or a whole [`Pair`](crate::Pair). It waits only after a
/// future was dropped.
///
/// A wait does not make cancelling safe on every HAL. The table in the repository's `docs/buses.md`
/// says where it does, and how long to wait.
///
/// ```
/// # ssd13xx_doctest::example!(async |bus, delay, sim| {
/// # let (i2c, second_delay) = (sim.i2c(0x3C), sim.delay());
/// use ssd1362::bus::{I2cAddress, I2cBus, WaitAfterDrop};
///
/// // A write of 255 bytes takes 5.8 ms at 400 kHz.
/// let bus = WaitAfterDrop::new(I2cBus::new(i2c, I2cAddress::Sa0Low), second_delay, 7_000);
/// Ssd1362Async::new(bus, PANEL).init(&mut delay).await?;
/// assert!(sim.registers().display_on);
/// # });
/// ```
///
/// The wrapped bus can only write. Other devices on the same bus are not protected.
#[doc(alias("DMA", "cancel", "cancellation", "timeout", "select"))]
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct WaitAfterDrop<DI, D> {
    bus: DI,
    delay: D,
    wait_us: u32,
    is_in_flight: bool,
    /// DMA that runs on must not read commands from a future that is gone.
    commands: [u8; COMMAND_TRANSFER],
}

impl<DI, D> WaitAfterDrop<DI, D> {
    /// Wraps `bus`, whose longest write takes at most `wait_us`.
    ///
    /// That write is 255 bytes on [`I2cBus`](super::I2cBus) and 252 on
    /// [`Spi3Wire`](super::Spi3Wire). On 4-wire SPI it is 4,096 bytes, or what you give to
    /// [`with_max_transfer`](crate::Display::with_max_transfer). A time-out must be longer than
    /// the wait, or nothing is ever sent again.
    pub const fn new(bus: DI, delay: D, wait_us: u32) -> Self {
        Self {
            bus,
            delay,
            wait_us,
            is_in_flight: false,
            commands: [0; COMMAND_TRANSFER],
        }
    }

    /// Gives back the bus and the delay.
    pub fn release(self) -> (DI, D) {
        (self.bus, self.delay)
    }
}

#[diagnostic::do_not_recommend]
impl<DI: AsyncBus, D: DelayNs> AsyncBus for WaitAfterDrop<DI, D> {
    #[doc(hidden)]
    const CHIPS: usize = DI::CHIPS;

    #[doc(hidden)]
    async fn transfer(&mut self, transfer: Transfer<'_>) -> Result<(), DisplayError> {
        if self.is_in_flight {
            self.delay.delay_us(self.wait_us).await;
        }
        debug_assert!(transfer.is_data || transfer.bytes.len() <= self.commands.len());
        let bytes = match self.commands.get_mut(..transfer.bytes.len()) {
            Some(copy) if !transfer.is_data => {
                copy.copy_from_slice(transfer.bytes);
                copy
            }
            _ => transfer.bytes,
        };
        self.is_in_flight = true;
        let result = self.bus.transfer(Transfer { bytes, ..transfer }).await;
        self.is_in_flight = false;
        result
    }
}
