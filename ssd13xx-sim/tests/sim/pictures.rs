//! The views of a picture.

use ssd13xx_sim::{Chip, Picture};

use crate::support::*;

#[test]
fn a_raw_png_has_one_pixel_a_dot_and_no_dimming() {
    let sim = lit(Chip::Ssd1362, 0x33);
    sim.command(&[0x81, 0x01]);
    let mut png = Vec::new();
    sim.picture().write_raw_png(&mut png).unwrap();
    assert_eq!(decode_png(&png), (256, 64, vec![[51; 3]; 256 * 64]));
}

#[test]
fn an_enlarged_png_has_dots_gaps_and_a_bezel() {
    let mut png = Vec::new();
    Picture::from_rgb565(1, 1, |_, _| 0xFFFF)
        .write_enlarged_png(&mut png)
        .unwrap();
    let (width, height, pixels) = decode_png(&png);
    assert_eq!((width, height), (37, 37));
    assert_eq!(
        pixels.iter().filter(|&&pixel| pixel == [255; 3]).count(),
        16
    );
}

#[test]
fn text_views() {
    let gray = Picture::from_gray(8, 2, |x, y| (8 * y + x) as u8);
    assert_eq!(gray.to_ascii(), ".1234567\n89ABCDE#\n");
    let color = Picture::from_rgb565(1, 3, |_, y| [0xF800, 0x07FF, 0x0003][y as usize]);
    assert_eq!(color.to_ascii(), "R\nC\nb\n");
    assert_eq!(
        color.to_terminal(),
        "\x1b[38;2;255;0;0;48;2;0;255;255m▀\x1b[0m\n\x1b[38;2;0;0;25;48;2;0;0;0m▀\x1b[0m\n"
    );
}

#[test]
fn differences_are_located() {
    let blank = |width| Picture::from_gray(width, 3, |_, _| 0);
    let dotted = Picture::from_gray(4, 3, |x, y| u8::from((x, y) == (2, 1)));
    assert_eq!(blank(4).first_difference(&dotted), Some((2, 1)));
    assert_eq!(blank(4).first_difference(&blank(5)), Some((4, 0)));
    assert_ne!(blank(4), Picture::from_rgb565(4, 3, |_, _| 0));
}

#[test]
fn the_gray_table_changes_the_glow_but_not_the_dots() {
    let sim = lit(Chip::Ssd1320, 0x88);
    let linear = sim.picture();
    sim.command(&[0xBE, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 60]);
    assert_eq!(sim.picture(), linear);
    assert!(sim.picture().glow(0, 0)[1] < linear.glow(0, 0)[1] / 3);
}

#[test]
fn master_current_and_dim_mode_set_the_brightness() {
    let sim = lit(Chip::Ssd1331, 0xFF);
    sim.command(&[0x82, 0xFF, 0x87, 7, 0xAB, 0, 51, 51, 51, 0]);
    assert_eq!(sim.picture().brightness(), 0.5);
    sim.command(&[0xAC]);
    assert_eq!(sim.picture().brightness(), 0.1);
}

#[test]
fn fades_take_their_steps_in_frames() {
    for (commands, expected) in [
        (&[0x81, 255, 0x23, 0x20][..], [1.0, 0.5, 0.0, 0.0]),
        (&[0x81, 255, 0x23, 0x21], [1.0, 0.75, 0.5, 0.25]),
        (&[0x81, 255, 0x23, 0x30], [1.0, 0.5, 0.0, 0.5]),
        (&[0x81, 51, 0x23, 0x10, 0x81, 255], [0.2, 0.6, 1.0, 1.0]),
    ] {
        let sim = lit(Chip::Ssd1362, 0xFF);
        sim.command(commands);
        for brightness in expected {
            assert_eq!(sim.picture().brightness(), brightness, "{commands:02X?}");
            sim.advance(sim.frame_period() * 64);
        }
    }
}
