//! Shows standard input on an SSD1362 as a scrolling log, through spidev and a GPIO chip.

use std::{env, ffi::OsStr, io, io::BufRead, path::Path};

use anyhow::{Context, Result, bail};
use display_interface_spi::SPIInterface;
use embedded_graphics::mono_font::{MonoTextStyle, iso_8859_1::FONT_6X10 as FONT};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};
use linux_embedded_hal::spidev::{SpiModeFlags, SpidevOptions};
use linux_embedded_hal::{CdevPin, Delay, SpidevDevice};
use ssd1362::{Ssd1362, panel::TRULY_OEL9M1020 as PANEL};

const SPI_HZ: u32 = 8_000_000; // the SSD1362 allows 10 MHz
const USAGE: &str = "usage: linux-spidev SPI_DEVICE GPIO_CHIP DC_LINE RESET_LINE
   as: linux-spidev /dev/spidev0.0 /dev/gpiochip0 24 25";

fn main() -> Result<()> {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let [spi_path, chip_path, dc, reset] = arguments.as_slice() else {
        bail!("expected 4 arguments, got {}\n{USAGE}", arguments.len());
    };
    let (dc, reset) = (line_number(dc)?, line_number(reset)?);
    let spi = open_spi(spi_path.as_ref())
        .with_context(|| format!("cannot use {spi_path:?} as an SPI device"))?;
    let mut chip =
        Chip::new(chip_path).with_context(|| format!("cannot use {chip_path:?} as a GPIO chip"))?;
    let mut output =
        |line| open_output(&mut chip, line).with_context(|| format!("cannot drive line {line}"));
    let (dc, mut reset) = (output(dc)?, output(reset)?);

    let mut frame = vec![0; PANEL.frame_len()];
    let mut display = Ssd1362::new(SPIInterface::new(spi, dc), PANEL).buffered(&mut frame);
    display.reset(&mut reset, &mut Delay)?;
    display.init(&mut Delay)?;

    let style = MonoTextStyle::new(&FONT, Gray4::WHITE);
    let bottom_left = Point::new(0, display.size().height as i32 - 1);
    for line in io::stdin().lock().split(b'\n') {
        let line = line.context("cannot read standard input")?;
        let text = String::from_utf8_lossy(&line);
        // The controller moves the old lines, so only the new one is sent.
        display.scroll(FONT.character_size.height as i32);
        Text::with_baseline(&text, bottom_left, style, Baseline::Bottom).draw(&mut display)?;
        display.flush()?;
    }
    Ok(())
}

fn line_number(argument: &OsStr) -> Result<u32> {
    let number = argument.to_string_lossy().parse();
    number.with_context(|| format!("{argument:?} is not the number of a GPIO line\n{USAGE}"))
}

fn open_spi(path: &Path) -> Result<SpidevDevice> {
    let mut spi = SpidevDevice::open(path)?;
    spi.configure(
        SpidevOptions::new()
            .max_speed_hz(SPI_HZ)
            .mode(SpiModeFlags::SPI_MODE_0),
    )?;
    Ok(spi)
}

/// The pin starts high.
fn open_output(chip: &mut Chip, line: u32) -> Result<CdevPin> {
    let line = chip.get_line(line)?;
    let handle = line.request(LineRequestFlags::OUTPUT, 1, "ssd1362")?;
    Ok(CdevPin::new(handle)?)
}
