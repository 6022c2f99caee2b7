//! Where data bytes land: the datasheets' address maps and pixel formats.

use ssd13xx_sim::{Chip, Simulator};

use crate::support::*;

const LOW: u16 = 0;
const HIGH: u16 = 1;

/// Checks cells of an address map, each as (COM, SEG, the n of "Dn", which nibble).
///
/// A dot holds only four bits, so the number of each nibble is sent four bits a frame.
fn assert_map(chip: Chip, setup: &[u8], cells: &[(u32, u32, u16, u16)]) {
    let sim = bare(chip);
    sim.command(setup);
    let mut numbers = vec![0; cells.len()];
    for shift in [0, 4, 8, 12] {
        let digit = |number: usize| (number >> shift & 0x0F) as u8;
        let frame: Vec<_> = (0..frame_length(chip))
            .map(|n| digit(2 * n + 1) << 4 | digit(2 * n))
            .collect();
        sim.data(&frame);
        switch_on(&sim);
        let picture = sim.picture();
        for (number, &(com, seg, ..)) in numbers.iter_mut().zip(cells) {
            *number |= picture.dot(seg, com) << shift;
        }
    }
    for (number, &(com, seg, byte, nibble)) in numbers.iter().zip(cells) {
        assert_eq!(
            (number / 2, number % 2),
            (byte, nibble),
            "COM{com} SEG{seg}"
        );
    }
    assert_eq!(broken(&sim), []);
}

#[test]
#[rustfmt::skip]
fn ssd1362_table_7_6_horizontal() {
    assert_map(Chip::Ssd1362, &[0xA0, 0x00], &[
        (0, 0, 0, LOW), (0, 1, 0, HIGH), (0, 2, 1, LOW), (0, 252, 126, LOW), (0, 255, 127, HIGH),
        (1, 0, 128, LOW), (1, 3, 129, HIGH), (62, 0, 7936, LOW), (63, 255, 8191, HIGH),
    ]);
}

#[test]
#[rustfmt::skip]
fn ssd1362_table_7_7_vertical() {
    assert_map(Chip::Ssd1362, &[0xA0, 0x04], &[
        (0, 0, 0, LOW), (0, 1, 0, HIGH), (0, 2, 64, LOW), (0, 252, 8064, LOW), (0, 255, 8128, HIGH),
        (1, 0, 1, LOW), (1, 3, 65, HIGH), (62, 2, 126, LOW), (63, 255, 8191, HIGH),
    ]);
}

#[test]
#[rustfmt::skip]
fn ssd1362_table_7_8_column_and_nibble_remap() {
    assert_map(Chip::Ssd1362, &[0xA0, 0x03], &[
        (0, 0, 127, HIGH), (0, 1, 127, LOW), (0, 2, 126, HIGH), (0, 254, 0, HIGH), (0, 255, 0, LOW),
        (1, 0, 255, HIGH), (62, 252, 7937, HIGH), (63, 0, 8191, HIGH), (63, 255, 8064, LOW),
    ]);
}

#[test]
#[rustfmt::skip]
fn ssd1362_table_7_9_com_remap_and_start_line() {
    assert_map(Chip::Ssd1362, &[0xA0, 0x10, 0xA1, 0x38], &[
        (55, 0, 0, LOW), (55, 255, 127, HIGH), (54, 0, 128, LOW), (57, 0, 7936, LOW),
        (56, 0, 8064, LOW), (56, 255, 8191, HIGH),
    ]);
}

#[test]
#[rustfmt::skip]
fn ssd1320_table_6_6_horizontal() {
    assert_map(Chip::Ssd1320, &[0xDA, 0x02, 0xA0, 0x20, 0, 0xC0, 0x25, 0], &[
        (0, 0, 0, LOW), (0, 1, 0, HIGH), (0, 2, 1, LOW), (0, 159, 79, HIGH), (1, 0, 80, LOW),
        (5, 158, 479, LOW), (157, 3, 12561, HIGH), (159, 159, 12799, HIGH),
    ]);
}

/// The table's cells are illegible in the datasheet's text; these follow from its conditions.
#[test]
#[rustfmt::skip]
fn ssd1320_table_6_7_vertical() {
    assert_map(Chip::Ssd1320, &[0xDA, 0x02, 0xA0, 0x20, 1, 0xC0, 0x25, 0], &[
        (0, 0, 0, LOW), (0, 1, 0, HIGH), (1, 0, 1, LOW), (159, 1, 159, HIGH), (0, 2, 160, LOW),
        (159, 159, 12799, HIGH),
    ]);
}

#[test]
#[rustfmt::skip]
fn ssd1320_table_6_8_column_remap() {
    assert_map(Chip::Ssd1320, &[0xDA, 0x02, 0xA1, 0x20, 0, 0xC0, 0x25, 0], &[
        (0, 0, 79, HIGH), (0, 1, 79, LOW), (0, 156, 1, HIGH), (0, 158, 0, HIGH), (0, 159, 0, LOW),
        (5, 0, 479, HIGH), (159, 0, 12799, HIGH), (159, 159, 12720, LOW),
    ]);
}

#[test]
#[rustfmt::skip]
fn ssd1320_table_6_9_com_remap() {
    assert_map(Chip::Ssd1320, &[0xDA, 0x02, 0xA0, 0x20, 0, 0xC8, 0x25, 0], &[
        (159, 0, 0, LOW), (159, 159, 79, HIGH), (158, 1, 80, HIGH), (3, 0, 12480, LOW),
        (0, 0, 12720, LOW), (0, 159, 12799, HIGH),
    ]);
}

#[test]
#[rustfmt::skip]
fn ssd1320_portrait_packs_two_coms_a_byte() {
    assert_map(Chip::Ssd1320, &[0xDA, 0x02, 0x20, 1, 0x25, 1], &[
        (0, 0, 0, LOW), (1, 0, 0, HIGH), (2, 0, 1, LOW), (159, 0, 79, HIGH), (0, 1, 80, LOW),
        (159, 159, 12799, HIGH),
    ]);
}

#[test]
fn ssd1362_figure_9_1_pointer_stays_in_the_window() {
    let sim = bare(Chip::Ssd1362);
    sim.command(&[0x15, 2, 125, 0x75, 1, 62]);
    for (bytes, pointer) in [
        (0, (2, 1)),
        (1, (3, 1)),
        (123, (2, 2)),
        (124 * 61 - 1, (125, 62)),
        (1, (2, 1)),
    ] {
        sim.data(&vec![0; bytes]);
        assert_eq!(sim.registers().pointer, pointer);
    }
}

#[test]
fn a_window_command_moves_only_its_own_pointer() {
    let sim = bare(Chip::Ssd1320);
    sim.data(&[0; 83]);
    sim.command(&[0x21, 10, 20]);
    assert_eq!(sim.registers().pointer, (10, 1));
    sim.data(&[0]);
    sim.command(&[0x22, 30, 40]);
    assert_eq!(sim.registers().pointer, (11, 30));
}

#[test]
fn column_remap_affects_only_later_writes() {
    let sim = lit(Chip::Ssd1331, 0);
    sim.data(&[0xFF, 0xFF]);
    let before = sim.picture();
    sim.command(&[0xA0, 0x42]);
    assert_eq!(sim.picture(), before);
    sim.data(&[0x12, 0x34]);
    assert_eq!(sim.picture().dot(94, 0), 0x1234);
}

fn written(chip: Chip, remap: u8, bytes: &[u8]) -> Simulator {
    let sim = bare(chip);
    sim.command(&[0xA0, remap]);
    sim.data(bytes);
    sim
}

#[test]
fn ssd1331_table_9_formats() {
    assert_eq!(written(Chip::Ssd1331, 0x40, &[0x12, 0x34]).ram()[0], 0x1234);
    assert_eq!(
        written(Chip::Ssd1331, 0x80, &[0xFE, 0xC1, 0xC5]).ram()[0],
        31 << 11 | 1 << 5 | 2
    );
    assert_eq!(written(Chip::Ssd1331, 0x44, &[0xF8, 0x21]).ram()[0], 0x083F);
    assert_eq!(written(Chip::Ssd1331, 0x41, &[0, 1, 0, 2]).ram()[96], 2);
}

#[test]
fn each_chip_widens_256_colours_in_its_own_way() {
    // SSD0332 Figure 7-14 and SSD1331 Figure 11.
    for (chip, c, b, a) in [
        (
            Chip::Ssd0332,
            [0, 4, 8, 12, 18, 22, 26, 30],
            [0, 8, 16, 24, 36, 44, 52, 60],
            [0, 8, 20, 28],
        ),
        (
            Chip::Ssd1331,
            [0, 4, 8, 12, 19, 23, 27, 31],
            [0, 8, 16, 24, 39, 47, 55, 63],
            [0, 8, 23, 31],
        ),
    ] {
        let ram = written(chip, 0x00, &Vec::from_iter(0..=255)).ram();
        for (byte, &pixel) in ram[..256].iter().enumerate() {
            assert_eq!(
                pixel,
                c[byte >> 5] << 11 | b[byte >> 2 & 7] << 5 | a[byte & 3],
                "{chip} {byte:02X}"
            );
        }
    }
}

#[test]
fn half_a_pixel_survives_everything_but_a_window_command() {
    let sim = written(Chip::Ssd1331, 0x40, &[0x12]);
    sim.command(&[0xE3]);
    sim.data(&[0x34, 0x56]);
    sim.command(&[0x75, 0, 63]);
    sim.data(&[0x78, 0x9A]);
    assert_eq!(sim.ram()[..2], [0x1234, 0x789A]);
}

#[test]
fn noise_follows_the_seed() {
    let panel = bare(Chip::Ssd1362).panel();
    let ram = |seed| Simulator::with_seed(panel, seed).ram();
    let noise = ram(1);
    assert_eq!(noise, ram(1));
    assert_ne!(noise, ram(2));
    assert!((0..16).all(|level| noise.contains(&level)));
}
