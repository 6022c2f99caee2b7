//! Each module is upright, and upside down, under its vendor's settings.

use ssd13xx_sim::{Bus, Chip, Glass, Panel, PanelError, Picture, Simulator};

use crate::support::*;

fn scene(x: u32, y: u32) -> u8 {
    ((x + 3 * y + x / 16 + y / 16) % 16) as u8
}

/// Draws a part of the scene on a gray chip, from byte column `column` and row 0.
fn draw_gray(
    sim: &Simulator,
    setup: &[u8],
    column: u8,
    high_is_left: bool,
    xs: std::ops::Range<u32>,
) {
    let (columns, rows) = if sim.panel().chip() == Chip::Ssd1362 {
        (0x15, 0x75)
    } else {
        (0x21, 0x22)
    };
    let height = sim.panel().height();
    sim.command(&[0xA8, height as u8 - 1]);
    sim.command(setup);
    sim.command(&[
        columns,
        column,
        column + (xs.len() / 2 - 1) as u8,
        rows,
        0,
        height as u8 - 1,
    ]);
    for y in 0..height {
        let pair = |x| scene(x, y) << 4 | scene(x + 1, y);
        let bytes = xs
            .clone()
            .step_by(2)
            .map(|x| pair(x).rotate_left(if high_is_left { 0 } else { 4 }));
        sim.data(&bytes.collect::<Vec<_>>());
    }
    sim.command(&[0xAF]);
}

fn module(id: &str) -> Simulator {
    settled(Panel::from_id(id).unwrap())
}

#[test]
#[rustfmt::skip]
fn gray_modules() {
    type Setting = (&'static [u8], u8);
    let modules: [(&str, Setting, Setting, bool); 9] = [
        ("ssd1362-truly", (&[0xA0, 0xC1], 0), (&[0xA0, 0x50], 0), true),
        ("ssd1362-winstar", (&[0xA0, 0xC3], 0), (&[0xA0, 0xD0], 0), true),
        ("ssd1362-futaba", (&[0xA0, 0x43], 0), (&[0xA0, 0x50], 0), false),
        ("ssd1362-206x36", (&[0xA8, 63, 0xA1, 0x32, 0xA0, 0xC3], 0), (&[0xA8, 63, 0xA1, 0x32, 0xA0, 0xD0], 25), true),
        ("ssd1320-160x160", (&[0xA0, 0xC8], 0), (&[0xA1, 0xC0], 0), false),
        ("ssd1320-160x132", (&[0xA0, 0xC8, 0xD3, 0x0E], 0), (&[0xA1, 0xC0, 0xD3, 0x92], 0), false),
        ("ssd1320-160x80", (&[0xA0, 0xC8, 0xD3, 0x28], 0), (&[0xA1, 0xC0, 0xD3, 0x78], 0), true),
        ("ssd1320-128x72", (&[0xA0, 0xC8, 0xD3, 0x2C], 16), (&[0xA1, 0xC0, 0xD3, 0x74], 0), true),
        ("ssd1320-160x32", (&[0xA0, 0xC8, 0xD3, 0x40], 0), (&[0xA1, 0xC0, 0xD3, 0x60], 0), false),
    ];
    for (id, upright, turned, high_is_left) in modules {
        for ((setup, column), is_turned) in [(upright, false), (turned, true)] {
            let sim = module(id);
            let (width, height) = (sim.panel().width(), sim.panel().height());
            draw_gray(&sim, setup, column, high_is_left, 0..width);
            let expected = Picture::from_gray(width, height, |x, y| {
                if is_turned { scene(width - 1 - x, height - 1 - y) } else { scene(x, y) }
            });
            assert_eq!(sim.picture().first_difference(&expected), None, "{id} {setup:02X?}");
            assert_eq!(broken(&sim), [], "{id}");
        }
    }
}

#[test]
fn two_chips_make_one_picture() {
    let sim = module("ssd1320-320x132");
    draw_gray(&sim.chip(0), &[0xA0, 0xC8, 0xD3, 0x0E], 0, false, 0..160);
    draw_gray(&sim.chip(1), &[0xA1, 0xC0, 0xD3, 0x92], 0, false, 160..320);
    assert_eq!(sim.picture(), Picture::from_gray(320, 132, scene));

    sim.chip(1).command(&[0xFF]);
    assert!(
        sim.violations()[0]
            .to_string()
            .ends_with(", chip 1: unknown opcode FF")
    );
    sim.reset();
    assert!(!sim.chip(1).registers().display_on);
}

#[test]
fn colour_modules() {
    for (id, upright, turned) in [
        ("ssd1331-96x64", 0x72, 0x60),
        ("ssd0332-96x64", 0x60, 0x72),
        ("ssd0332-96x64-b", 0x70, 0x62),
    ] {
        for (remap, number) in [(upright, (|n| n) as fn(u16) -> u16), (turned, |n| 6143 - n)] {
            let sim = module(id);
            sim.command(&[0xA0, remap]);
            sim.data(&(0..6144).flat_map(u16::to_be_bytes).collect::<Vec<_>>());
            switch_on(&sim);
            assert_eq!(
                sim.picture(),
                Picture::from_rgb565(96, 64, |x, y| number((y * 96 + x) as u16))
            );
        }
    }
}

#[test]
fn the_pictiva_shows_the_top_four_bits_of_each_channel() {
    let sim = module("ssd0332-pictiva");
    sim.command(&[0xA0, 0x72, 0xA8, 0x2F]);
    for y in 0..48 {
        for x in (0..288).step_by(3) {
            let [c, b, a] = [0, 1, 2].map(|dot| u16::from(scene(x + dot, y)));
            sim.data(&(c << 12 | b << 7 | a << 1 | 0x0861).to_be_bytes());
        }
    }
    switch_on(&sim);
    assert_eq!(sim.picture(), Picture::from_gray(288, 48, scene));
}

#[test]
fn bgr_glass_shows_channel_c_as_blue() {
    let sim = settled(Panel::custom(Chip::Ssd1331, Glass::new(1, 1).bgr()).unwrap());
    sim.data(&[0xF8, 0x00]);
    switch_on(&sim);
    assert_eq!(sim.picture().rgb(0, 0), [0, 0, 255]);
}

#[test]
fn impossible_panels_are_refused() {
    let chip = Chip::Ssd1362;
    for glass in [
        Glass::new(0, 1),
        Glass::new(256, 64).first_seg(1),
        Glass::new(1, 1).first_com(u32::MAX),
    ] {
        assert_eq!(
            Panel::custom(chip, glass),
            Err(PanelError::DoesNotFit(chip))
        );
    }
    assert_eq!(
        Panel::custom(chip, Glass::new(3, 1).gray_triples()),
        Err(PanelError::NeedsColorChip(chip))
    );
    assert!(
        Simulator::new("ssd1306")
            .unwrap_err()
            .to_string()
            .contains("ssd0332-pictiva")
    );
}

#[test]
fn sequential_ssd1362_glass_is_mirrored_by_the_pairs_of_table_9_1() {
    let glass = Glass::new(256, 64).sequential();
    // Cases 1 and 3, and with the banks swapped cases 2 and 4.
    for (glass, plain, mirrored) in [(glass, 0x00, 0x03), (glass.swap_pairs(), 0x80, 0x83)] {
        let shown = |remap| {
            let sim = settled(Panel::custom(Chip::Ssd1362, glass).unwrap());
            draw_gray(&sim, &[0xA0, remap], 0, false, 0..256);
            sim.picture()
        };
        let mirror = Picture::from_gray(256, 64, |x, y| scene(255 - x, y));
        assert_eq!(shown(plain), Picture::from_gray(256, 64, scene));
        assert_eq!(shown(mirrored), mirror);
        assert_ne!(shown(mirrored ^ 0x82), mirror);
    }
}

#[test]
fn panels_know_their_buses() {
    let ids = |id| Vec::from_iter(module(id).panel().buses().iter().map(|bus| bus.id())).join(" ");
    assert_eq!(ids("ssd1362-truly"), "spi4 i2c 6800 8080");
    assert_eq!(ids("ssd1320-160x32"), "spi3");
    assert_eq!(ids("ssd1320-160x80"), "spi4 spi3 i2c 6800 8080");
    assert_eq!(ids("ssd1320-320x132"), "spi4 spi3 6800 8080");
    assert_eq!(ids("ssd0332-pictiva"), "spi4 i2c 6800 8080");
    assert_eq!(
        ids("ssd1331-96x64"),
        "spi4 6800 8080 6800-9 6800-16 8080-9 8080-16"
    );
    assert_eq!(Bus::from_id("8080-9"), Some(Bus::Parallel8080x9));
}
