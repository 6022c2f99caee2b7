//! What a display needs of its bus, and the bus of a two-chip module.

#[cfg(feature = "async")]
use display_interface::AsyncWriteOnlyDataCommand;
use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};

/// The most command bytes in one transfer. display-interface-i2c panics on more.
pub const COMMAND_TRANSFER: usize = 7;

/// The controllers that a transfer is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// With a size of one byte, the padding beside it is moved by `memcpy`: 600 bytes of flash.
#[repr(u32)]
pub enum Chips {
    Left,
    Right,
    All,
}

/// Bytes for one bus call. They are in RAM, and never empty.
#[derive(Clone, Copy)]
pub struct Transfer<'a> {
    pub chips: Chips,
    pub is_data: bool,
    pub bytes: &'a [u8],
}

/// A blocking bus. That is any `WriteOnlyDataCommand`, any adapter in the [`bus`](crate::bus)
/// module, or a [`Pair`] of them. For a bus of your own, implement `WriteOnlyDataCommand`.
#[doc(alias = "interface")]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a bus that a blocking display can use",
    note = "`SPIInterface` and `Spi4Wire` take an `SpiDevice` and an `OutputPin` of embedded-hal 1.0",
    note = "an `SpiBus` needs a chip select first: wrap it in `embedded_hal_bus::spi::ExclusiveDevice`",
    note = "a bare SPI device or I2C needs an adapter from the `bus` module",
    note = "an async bus needs the driver whose name ends in `Async`"
)]
pub trait Bus {
    #[doc(hidden)]
    const CHIPS: usize;
    #[doc(hidden)]
    fn transfer(&mut self, transfer: Transfer<'_>) -> Result<(), DisplayError>;
}

/// An async bus. That is any `AsyncWriteOnlyDataCommand`, any adapter in the [`bus`](crate::bus)
/// module, or a [`Pair`] of them. For a bus of your own, implement `AsyncWriteOnlyDataCommand`.
///
/// Code that is generic over it cannot count on
/// [`Send` futures](crate::Display#which-futures-are-send).
#[cfg(feature = "async")]
#[allow(async_fn_in_trait)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a bus that an async display can use",
    note = "`SPIInterface` and `Spi4Wire` take an `SpiDevice` of embedded-hal-async 1.0, and an `OutputPin`",
    note = "an `SpiBus` needs a chip select first: wrap it in `embedded_hal_bus::spi::ExclusiveDevice`",
    note = "a bare SPI device or I2C needs an adapter from the `bus` module",
    note = "a blocking bus needs the driver whose name does not end in `Async`"
)]
pub trait AsyncBus {
    #[doc(hidden)]
    const CHIPS: usize;
    #[doc(hidden)]
    async fn transfer(&mut self, transfer: Transfer<'_>) -> Result<(), DisplayError>;
}

/// The two buses of a module with two controllers. Each controller has a chip select or an I²C
/// address of its own.
///
/// ```
/// # ssd13xx_doctest::example!(|bus, delay, sim| {
/// # let sim = Simulator::new("ssd1320-320x132")?;
/// # let ((left_spi, left_dc), (right_spi, right_dc)) = (sim.chip(0).spi4(), sim.chip(1).spi4());
/// use ssd1320::{Pair, Ssd1320, bus::Spi4Wire, panel::EASTRISING_320X132};
///
/// let bus = Pair::new(Spi4Wire::new(left_spi, left_dc), Spi4Wire::new(right_spi, right_dc));
/// let mut display = Ssd1320::new(bus, EASTRISING_320X132);
/// display.init(&mut sim.delay())?;
/// assert!(sim.chip(0).registers().display_on && sim.chip(1).registers().display_on);
/// # });
/// ```
///
/// If the controllers share one D/C pin, use [`SharedDc`](crate::bus::SharedDc).
#[doc(alias("dual", "cascade"))]
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Pair<L, R = L> {
    left: L,
    right: R,
    /// Whether the right bus was cut short, and may have left its chip selected. It then goes
    /// first, so that the chip does not hear what is meant for the left.
    right_is_cut: bool,
}

impl<L, R> Pair<L, R> {
    /// Joins the buses of the controllers that drive the left and right halves of the upright
    /// screen.
    pub const fn new(left: L, right: R) -> Self {
        Self {
            left,
            right,
            right_is_cut: false,
        }
    }

    /// Gives back the left and right buses.
    pub fn release(self) -> (L, R) {
        (self.left, self.right)
    }

    /// The sides that a transfer for `chips` goes to, in order.
    const fn sides(&self, chips: Chips) -> &'static [Chips] {
        match chips {
            Chips::Left => &[Chips::Left],
            Chips::Right => &[Chips::Right],
            Chips::All if self.right_is_cut => &[Chips::Right, Chips::Left],
            Chips::All => &[Chips::Left, Chips::Right],
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T: WriteOnlyDataCommand> Bus for T {
    #[doc(hidden)]
    const CHIPS: usize = 1;

    #[doc(hidden)]
    fn transfer(&mut self, transfer: Transfer<'_>) -> Result<(), DisplayError> {
        let bytes = DataFormat::U8(transfer.bytes);
        if transfer.is_data {
            self.send_data(bytes)
        } else {
            self.send_commands(bytes)
        }
    }
}

#[diagnostic::do_not_recommend]
impl<L: Bus, R: Bus> Bus for Pair<L, R> {
    #[doc(hidden)]
    const CHIPS: usize = L::CHIPS + R::CHIPS;

    #[doc(hidden)]
    fn transfer(&mut self, transfer: Transfer<'_>) -> Result<(), DisplayError> {
        for &side in self.sides(transfer.chips) {
            self.right_is_cut = side == Chips::Right;
            match side {
                Chips::Right => Bus::transfer(&mut self.right, transfer)?,
                _ => Bus::transfer(&mut self.left, transfer)?,
            }
            self.right_is_cut = false;
        }
        Ok(())
    }
}

#[cfg(feature = "async")]
#[diagnostic::do_not_recommend]
impl<T: AsyncWriteOnlyDataCommand> AsyncBus for T {
    #[doc(hidden)]
    const CHIPS: usize = 1;

    #[doc(hidden)]
    async fn transfer(&mut self, transfer: Transfer<'_>) -> Result<(), DisplayError> {
        if transfer.is_data {
            self.send_data(DataFormat::U8(transfer.bytes)).await
        } else {
            self.send_commands(DataFormat::U8(transfer.bytes)).await
        }
    }
}

#[cfg(feature = "async")]
#[diagnostic::do_not_recommend]
impl<L: AsyncBus, R: AsyncBus> AsyncBus for Pair<L, R> {
    #[doc(hidden)]
    const CHIPS: usize = L::CHIPS + R::CHIPS;

    #[doc(hidden)]
    async fn transfer(&mut self, transfer: Transfer<'_>) -> Result<(), DisplayError> {
        for &side in self.sides(transfer.chips) {
            self.right_is_cut = side == Chips::Right;
            match side {
                Chips::Right => AsyncBus::transfer(&mut self.right, transfer).await?,
                _ => AsyncBus::transfer(&mut self.left, transfer).await?,
            }
            self.right_is_cut = false;
        }
        Ok(())
    }
}
