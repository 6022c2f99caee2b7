//! Whole pixels for the 16-bit ports of other crates.

#[cfg(feature = "async")]
use display_interface::AsyncWriteOnlyDataCommand;
use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};

/// The SSD1331's 16-bit bus, on any `display-interface` port that has 16 data lines.
///
/// Such a port, like `PGPIO16BitInterface` or the STM32's FSMC, strobes each byte alone. That is
/// right for commands, but it garbles pixels, and gives no error. This adapter hands it each RGB565
/// pixel as one word.
///
/// ```
/// # ssd13xx_doctest::example!(|bus, delay, sim| {
/// # use embedded_hal::digital::OutputPin;
/// # let sim = Simulator::new("ssd1331-96x64")?;
/// # sim.set_timing_checks(false);
/// # let (mut pins, mut delay) = (sim.pins_8080::<16>(), sim.delay());
/// # pins.cs.set_low()?;
/// # let [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p] = pins.data;
/// # let lines = display_interface_parallel_gpio::Generic16BitBus::new((a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p));
/// # let (dc, wr) = (pins.dc, pins.wr);
/// use display_interface_parallel_gpio::PGPIO16BitInterface;
/// use ssd1331::{Ssd1331, bus::Port16Bit, panel::GENERIC_96X64};
///
/// let bus = Port16Bit::new(PGPIO16BitInterface::new(lines, dc, wr));
/// let mut display = Ssd1331::new(bus, GENERIC_96X64);
/// display.init(&mut delay)?;
/// Pixel(Point::new(3, 2), Rgb565::RED).draw(&mut display)?;
/// assert_eq!(sim.picture().dot(3, 2), 0xF800);
/// # });
/// ```
///
/// It is async if the port is. The port keeps the bus's timing, and its errors pass through.
///
/// Data must be `DataFormat::U8`, as these drivers send it, with each pixel's high byte first. An
/// odd length gives [`DisplayError::InvalidFormatError`], which is how `init` refuses 256 colours.
#[doc(alias("FSMC", "FMC", "PGPIO16BitInterface"))]
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Port16Bit<DI> {
    port: DI,
}

impl<DI> Port16Bit<DI> {
    /// Wraps a port that puts each word of a `DataFormat::U16BEIter` on D15–D0.
    pub const fn new(port: DI) -> Self {
        Self { port }
    }

    /// Gives back the port.
    pub fn release(self) -> DI {
        self.port
    }
}

/// A word has the layout of RGB565, with C4 on D15 (SSD1331, Table 9).
fn words(data: DataFormat<'_>) -> Result<impl Iterator<Item = u16>, DisplayError> {
    let DataFormat::U8(bytes) = data else {
        return Err(DisplayError::DataFormatNotImplemented);
    };
    match bytes.as_chunks() {
        (pixels, []) => Ok(pixels.iter().copied().map(u16::from_be_bytes)),
        _ => Err(DisplayError::InvalidFormatError),
    }
}

impl<DI: WriteOnlyDataCommand> WriteOnlyDataCommand for Port16Bit<DI> {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.port.send_commands(commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        let mut words = words(data)?;
        self.port.send_data(DataFormat::U16BEIter(&mut words))
    }
}

#[cfg(feature = "async")]
impl<DI: AsyncWriteOnlyDataCommand> AsyncWriteOnlyDataCommand for Port16Bit<DI> {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.port.send_commands(commands).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        let mut words = words(data)?;
        self.port.send_data(DataFormat::U16BEIter(&mut words)).await
    }
}
