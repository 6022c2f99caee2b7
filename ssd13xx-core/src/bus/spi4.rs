//! 4-wire SPI, with a D/C pin of the display's own or one that it shares.

use core::cell::RefCell;

use display_interface::DisplayError;
use embedded_hal::{digital::OutputPin, spi::SpiDevice};
#[cfg(feature = "async")]
use embedded_hal_async::spi::SpiDevice as AsyncSpiDevice;

use super::bus_error;
#[cfg(feature = "async")]
use crate::link::AsyncBus;
use crate::link::{Bus, Transfer};

/// 4-wire SPI, for these drivers only.
///
/// It sends the same bytes as `display_interface_spi::SPIInterface`. In async firmware it takes
/// about 2 KB less flash, and it is the only bus whose
/// [futures can be `Send`](crate::Display#which-futures-are-send).
///
/// ```
/// # ssd13xx_doctest::example!(|bus, delay, sim| {
/// # let ((spi_bus, dc), cs) = (sim.spi4_bus(), sim.cs_pin());
/// use embedded_hal_bus::spi::ExclusiveDevice;
/// use ssd1362::bus::Spi4Wire;
///
/// let spi = ExclusiveDevice::new_no_delay(spi_bus, cs)?;
/// let mut display = Ssd1362::new(Spi4Wire::new(spi, dc), PANEL);
/// display.init(&mut delay)?;
/// assert!(sim.registers().display_on);
/// # });
/// ```
#[doc(alias = "SPIInterface")]
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Spi4Wire<SPI, DC> {
    spi: SPI,
    dc: DC,
}

impl<SPI, DC> Spi4Wire<SPI, DC> {
    /// Wraps a device that is set to mode 0 or 3, most significant bit first, and the D/C pin.
    pub const fn new(spi: SPI, dc: DC) -> Self {
        Self { spi, dc }
    }

    /// Gives back the device and the pin.
    pub fn release(self) -> (SPI, DC) {
        (self.spi, self.dc)
    }
}

#[diagnostic::do_not_recommend]
impl<SPI: SpiDevice, DC: OutputPin> Bus for Spi4Wire<SPI, DC> {
    #[doc(hidden)]
    const CHIPS: usize = 1;

    #[doc(hidden)]
    fn transfer(&mut self, transfer: Transfer<'_>) -> Result<(), DisplayError> {
        set_dc(&mut self.dc, &transfer)?;
        self.spi.write(transfer.bytes).map_err(bus_error)
    }
}

#[cfg(feature = "async")]
#[diagnostic::do_not_recommend]
impl<SPI: AsyncSpiDevice, DC: OutputPin> AsyncBus for Spi4Wire<SPI, DC> {
    #[doc(hidden)]
    const CHIPS: usize = 1;

    #[doc(hidden)]
    async fn transfer(&mut self, transfer: Transfer<'_>) -> Result<(), DisplayError> {
        set_dc(&mut self.dc, &transfer)?;
        self.spi.write(transfer.bytes).await.map_err(bus_error)
    }
}

/// 4-wire SPI for a controller that has a chip select of its own, and shares its D/C pin.
///
/// Use it for two separate displays, or in a [`Pair`](crate::Pair) for the two controllers of one
/// module.
///
/// ```
/// # ssd13xx_doctest::example!(|bus, delay, sim| {
/// # let sim = Simulator::new("ssd1320-320x132")?;
/// # let ((left_spi, dc), (right_spi, _)) = (sim.chip(0).spi4(), sim.chip(1).spi4());
/// use core::cell::RefCell;
/// use ssd1320::{Pair, Ssd1320, bus::SharedDc, panel::EASTRISING_320X132};
///
/// let dc = RefCell::new(dc);
/// let bus = Pair::new(SharedDc::new(left_spi, &dc), SharedDc::new(right_spi, &dc));
/// Ssd1320::new(bus, EASTRISING_320X132).init(&mut sim.delay())?;
/// assert!(sim.chip(0).registers().display_on && sim.chip(1).registers().display_on);
/// # });
/// ```
///
/// A transfer holds the pin until it ends, so two async displays may flush at once. The second
/// waits its turn by yielding to the executor. A blocking transfer that finds the pin borrowed
/// fails with [`DisplayError::DCError`].
///
/// A borrowed `RefCell` is not `Send`, so both displays must stay on one thread or executor.
#[derive(Debug)]
pub struct SharedDc<'a, SPI, DC> {
    spi: SPI,
    dc: &'a RefCell<DC>,
}

impl<'a, SPI, DC> SharedDc<'a, SPI, DC> {
    /// Wraps a device that is set to mode 0 or 3, most significant bit first, and the shared pin.
    pub const fn new(spi: SPI, dc: &'a RefCell<DC>) -> Self {
        Self { spi, dc }
    }

    /// Gives the device back.
    pub fn release(self) -> SPI {
        self.spi
    }
}

#[diagnostic::do_not_recommend]
impl<SPI: SpiDevice, DC: OutputPin> Bus for SharedDc<'_, SPI, DC> {
    #[doc(hidden)]
    const CHIPS: usize = 1;

    #[doc(hidden)]
    fn transfer(&mut self, transfer: Transfer<'_>) -> Result<(), DisplayError> {
        let mut dc = self.dc.try_borrow_mut().map_err(dc_error)?;
        set_dc(&mut *dc, &transfer)?;
        self.spi.write(transfer.bytes).map_err(bus_error)
    }
}

#[cfg(feature = "async")]
#[diagnostic::do_not_recommend]
impl<SPI: AsyncSpiDevice, DC: OutputPin> AsyncBus for SharedDc<'_, SPI, DC> {
    #[doc(hidden)]
    const CHIPS: usize = 1;

    #[allow(clippy::await_holding_refcell_ref, reason = "the borrow is the lock")]
    #[doc(hidden)]
    async fn transfer(&mut self, transfer: Transfer<'_>) -> Result<(), DisplayError> {
        use core::{future::poll_fn, task::Poll};

        // It always yields once, or a display that flushes in a loop would never let another in.
        let mut has_yielded = false;
        let mut dc = poll_fn(|context| match self.dc.try_borrow_mut() {
            Ok(dc) if has_yielded => Poll::Ready(dc),
            _ => {
                has_yielded = true;
                context.waker().wake_by_ref();
                Poll::Pending
            }
        })
        .await;
        set_dc(&mut *dc, &transfer)?;
        self.spi.write(transfer.bytes).await.map_err(bus_error)
    }
}

#[cfg(feature = "defmt")]
impl<SPI, DC> defmt::Format for SharedDc<'_, SPI, DC> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "SharedDc");
    }
}

fn set_dc(dc: &mut impl OutputPin, transfer: &Transfer<'_>) -> Result<(), DisplayError> {
    dc.set_state(transfer.is_data.into()).map_err(dc_error)
}

fn dc_error<E>(_: E) -> DisplayError {
    DisplayError::DCError
}
