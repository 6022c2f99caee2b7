//! The test picture on good glass, from a driver with one wrong setting.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use ssd13xx_core::{
    Blocking, Display, Error, Panel, TestPicture, Unbuffered,
    accelerator::Waits,
    controller::Controller,
    format::Format,
    panel::{ColorOrder, Direction, Nibble},
};
use ssd13xx_kit::wiring::{AnyBus, connect};
use ssd13xx_sim::{Bus, Picture, Simulator};
use ssd1320::panel::EASTRISING_128X72 as GRAY;
use ssd1331::panel::GENERIC_96X64 as RGB;

use crate::Failure;

/// Off centre in both directions, so that either offset can be wrong.
const GRAY_ID: &str = "ssd1320-128x72";
const RGB_ID: &str = "ssd1331-96x64";
const SPI_HERTZ: u32 = 6_600_000;

/// Each picture by the name of its file. The first two are right.
pub fn pictures() -> Result<Vec<(&'static str, Picture)>, Failure> {
    let gray = |panel| in_strips(GRAY_ID, panel);
    let rgb = |panel| in_strips(RGB_ID, panel);
    Ok(vec![
        ("right-gray", gray(GRAY)?),
        ("right-rgb", rgb(RGB)?),
        ("nibble", gray(GRAY.with_left_nibble(Nibble::Low))?),
        ("bgr", rgb(RGB.with_color_order(ColorOrder::Bgr))?),
        ("mirrored", gray(GRAY.with_columns(Direction::Reversed))?),
        ("upside-down", gray(GRAY.with_rows(Direction::Forward))?),
        ("first-segment", gray(GRAY.with_first_segment(16))?),
        ("first-common", gray(GRAY.with_first_common(32))?),
        ("too-small", gray(GRAY.with_size(96, 56))?),
        (
            "too-large",
            gray(GRAY.with_size(160, 96).with_first_segment(0))?,
        ),
        (
            "odd-even-segments",
            gray(GRAY.with_chip(GRAY.chip().with_odd_even_segments(false)))?,
        ),
        (
            "odd-even-commons",
            rgb(RGB.with_chip(RGB.chip().with_odd_even_commons(false)))?,
        ),
        (
            "swapped-commons",
            rgb(RGB.with_chip(RGB.chip().with_swapped_commons(true)))?,
        ),
        (
            "short-waits",
            accelerated(Waits::DEFAULT.with_fill(100, 300))?,
        ),
    ])
}

fn start<C: Controller, F: Format>(
    sim: &Simulator,
    panel: Panel<C, F>,
) -> Result<Display<C, F, AnyBus, Unbuffered, Blocking>, Error> {
    let mut display = Display::<_, _, _, _, Blocking>::new(connect(sim, Bus::Spi4), panel);
    display.init(&mut sim.delay())?;
    Ok(display)
}

fn in_strips<C, F>(id: &str, panel: Panel<C, F>) -> Result<Picture, Failure>
where
    C: Controller,
    F: Format<Color: From<Rgb888>>,
{
    let sim = Simulator::new(id)?;
    let mut buffer = vec![0; panel.strip_len(8)];
    start(&sim, panel)?.draw_strips(&mut buffer, |strip| TestPicture::new().draw(strip))?;
    Ok(sim.picture())
}

pub fn accelerated(waits: Waits) -> Result<Picture, Failure> {
    let sim = Simulator::new(RGB_ID)?;
    let mut display = start(&sim, RGB.with_chip(RGB.chip().with_waits(waits)))?;
    TestPicture::new().draw(&mut display.accelerated(&mut sim.delay(), SPI_HERTZ))?;
    Ok(sim.picture())
}
