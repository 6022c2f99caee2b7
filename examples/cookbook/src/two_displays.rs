//! Two displays on one SPI bus.

use core::{cell::RefCell, convert::Infallible};

use display_interface_spi::SPIInterface;
use embedded_graphics::prelude::*;
use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiBus};
use embedded_hal_bus::spi::RefCellDevice;
use ssd1331::{Error, Ssd1331, TestPicture, panel::GENERIC_96X64 as COLOR};
use ssd1362::{Ssd1362, panel::TRULY_OEL9M1020 as GRAY};

pub fn show<Pin: OutputPin<Error = Infallible>>(
    spi: impl SpiBus,
    [gray_cs, gray_dc, color_cs, color_dc, mut reset]: [Pin; 5],
    mut delay: impl DelayNs,
) -> Result<(), Error> {
    let spi = RefCell::new(spi);
    let Ok(gray_spi) = RefCellDevice::new_no_delay(&spi, gray_cs);
    let Ok(color_spi) = RefCellDevice::new_no_delay(&spi, color_cs);
    let mut gray = Ssd1362::new(SPIInterface::new(gray_spi, gray_dc), GRAY);
    let mut color = Ssd1331::new(SPIInterface::new(color_spi, color_dc), COLOR);

    // One pulse resets both, so it comes before either `init`. The SSD1331's is the longer one.
    color.reset(&mut reset, &mut delay)?;
    gray.init(&mut delay)?;
    color.init(&mut delay)?;

    let mut buffer = [0; COLOR.strip_len(8)];
    gray.draw_strips(&mut buffer, |strip| TestPicture::new().draw(strip))?;
    color.draw_strips(&mut buffer, |strip| TestPicture::new().draw(strip))
}
