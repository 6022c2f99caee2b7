//! The program that runs what `--describe` printed. The test adds `cases.rs`.

#![deny(warnings)]

use std::fs::{self, File};

use display_interface_spi::SPIInterface;
use embedded_graphics::{
    pixelcolor::{Gray4, Rgb565},
    prelude::*,
};
use ssd13xx_sim::{Chip, Picture, Pin, PixelFormat, Simulator, Spi};
use ssd1320::{Blocking, Display};

/// No flip or shift leaves it the same.
fn level(x: u32, y: u32) -> u8 {
    ((x * 3 + y * 5 + x * y / 7) % 16) as u8
}

fn gray(x: u32, y: u32) -> Gray4 {
    Gray4::new(level(x, y))
}

fn color<C: RgbColor>(x: u32, y: u32) -> C {
    [C::BLACK, C::RED, C::GREEN, C::BLUE][usize::from(level(x, y) / 4)]
}

fn single(sim: &Simulator) -> SPIInterface<Spi, Pin> {
    let (spi, dc) = sim.spi4();
    SPIInterface::new(spi, dc)
}

/// Writes the driver's trace, and the picture that it was asked to draw.
fn save(name: &str, sim: &Simulator, panel: &str) {
    fs::write(format!("{name}.driven"), sim.take_trace()).unwrap();
    let panel = ssd13xx_sim::Panel::from_id(panel).unwrap();
    let (width, height) = (panel.width(), panel.height());
    // The SSD0332's 256 colours stop short of full scale.
    let full_scale = match (panel.chip(), sim.registers().pixel_format) {
        (Chip::Ssd0332, PixelFormat::Rgb332) => 0xF79C,
        _ => 0xFFFF,
    };
    let rgb565 = |x, y| color::<Rgb565>(x, y).into_storage() & full_scale;
    let picture = match panel.is_color() {
        true => Picture::from_rgb565(width, height, rgb565),
        false => Picture::from_gray(width, height, level),
    };
    let file = File::create(format!("{name}.png")).unwrap();
    picture.write_raw_png(file).unwrap();
}

macro_rules! run {
    ($name:ident, $panel:expr, $paint:ident, $bus:expr) => {{
        // The 160x32 lacks 4-wire SPI, and any module of its chip records the same trace.
        let sim = Simulator::new($panel.replace("160x32", "160x160").as_str()).unwrap();
        let mut frame = [0; $name::PANEL.frame_len()];
        let display = Display::<_, _, _, _, Blocking>::new($bus(&sim), $name::PANEL);
        let mut display = display.buffered(&mut frame);
        sim.start_trace();
        display.reset(&mut sim.reset_pin(), &mut sim.delay()).unwrap();
        display.init(&mut sim.delay()).unwrap();
        let points = display.bounding_box().points();
        let pixels = points.map(|at| Pixel(at, $paint(at.x as u32, at.y as u32)));
        display.draw_iter(pixels).unwrap();
        display.flush().unwrap();
        save(stringify!($name), &sim, $panel);
    }};
}

include!("cases.rs");
