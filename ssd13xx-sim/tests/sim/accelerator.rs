//! The drawing commands.

use ssd13xx_sim::{AcceleratorTimes, Chip, Rule, Simulator};

use crate::support::*;

fn run(sim: &Simulator, command: &[u8]) {
    sim.command(command);
    sim.advance(ms(6));
    assert_eq!(broken(sim), []);
}

/// The top left corner as ASCII art.
fn corner(sim: &Simulator, width: usize, height: usize) -> Vec<String> {
    sim.picture()
        .to_ascii()
        .lines()
        .take(height)
        .map(|line| line[..width].to_owned())
        .collect()
}

#[test]
fn rectangles_have_an_outline_and_an_optional_fill() {
    for chip in [Chip::Ssd0332, Chip::Ssd1331] {
        let sim = lit(chip, 0);
        run(&sim, &[0x22, 0, 0, 3, 2, 0x3E, 0, 0, 0, 0, 0x3E]);
        run(&sim, &[0x26, 1, 0x22, 5, 1, 8, 3, 0, 0x3F, 0, 0, 0, 0x3E]);
        assert_eq!(
            corner(&sim, 10, 4),
            ["RRRR......", "R..R.GGGG.", "RRRR.GBBG.", ".....GGGG."]
        );
        run(&sim, &[0x25, 2, 1, 6, 2]);
        assert_eq!(
            corner(&sim, 10, 4),
            ["RRRR......", "R......GG.", "RR.....BG.", ".....GGGG."]
        );
    }
}

#[test]
fn lines_run_in_any_direction() {
    let sim = lit(Chip::Ssd1331, 0);
    run(&sim, &[0x21, 0, 2, 2, 0, 0x3E, 0, 0]);
    run(&sim, &[0x21, 6, 1, 4, 1, 0, 0x3F, 0]);
    run(&sim, &[0x21, 7, 2, 7, 2, 0, 0, 0x3E]);
    assert_eq!(corner(&sim, 8, 3), ["..R.....", ".R..GGG.", "R......B"]);
}

#[test]
fn coordinates_follow_the_remap_and_colours_ignore_bgr() {
    let sim = lit(Chip::Ssd1331, 0);
    run(&sim, &[0xA0, 0x47, 0x21, 1, 2, 1, 2, 35, 1, 4]);
    assert_eq!(sim.picture().dot(94, 2), 17 << 11 | 1 << 5 | 2);
}

#[test]
fn copies_go_from_the_top_left_and_can_invert() {
    let sim = lit(Chip::Ssd0332, 0);
    sim.data(&[0, 1, 0, 2, 0, 3, 0, 4]);
    run(&sim, &[0x23, 1, 0, 3, 0, 0, 0]);
    assert_eq!(sim.ram()[..4], [2, 3, 4, 4]);
    run(&sim, &[0x23, 0, 0, 2, 0, 1, 0]);
    assert_eq!(sim.ram()[..4], [2, 2, 2, 2]);
    run(&sim, &[0x26, 0x10, 0x23, 0, 0, 0, 0, 0, 1]);
    assert_eq!(sim.ram()[96], 0xFFFD);
}

#[test]
fn a_copy_of_unwritten_ram_is_still_unwritten() {
    let sim = bare(Chip::Ssd0332);
    run(&sim, &[0xA8, 15, 0x25, 0, 0, 95, 15]);
    run(&sim, &[0xAF, 0x23, 0, 20, 0, 20, 0, 0]);
    assert!(sim.shows_unwritten_ram());
}

#[test]
fn ssd1331_table_15_dimming() {
    let pixel = |c: u16, b: u16, a: u16| c << 11 | b << 5 | a;
    for (before, after) in [
        (pixel(7, 15, 0), pixel(7, 15, 0)),
        (pixel(8, 16, 9), pixel(2, 4, 2)),
        (pixel(0, 23, 0), pixel(0, 5, 0)),
        (pixel(31, 63, 31), pixel(7, 15, 7)),
    ] {
        let sim = bare(Chip::Ssd1331);
        sim.data(&before.to_be_bytes());
        for _ in 0..2 {
            run(&sim, &[0x24, 0, 0, 0, 0]);
            assert_eq!(sim.ram()[0], after);
        }
    }
}

#[test]
fn each_operation_is_busy_for_its_default_wait() {
    for (command, wait) in [
        (&[0x25, 0, 0, 95, 63][..], 3172),
        (&[0x26, 1, 0x22, 0, 0, 2, 2, 0, 0, 0, 0, 0, 0], 104),
        (&[0x22, 0, 0, 95, 63, 0, 0, 0, 0, 0, 0], 400),
        (&[0x21, 0, 0, 1, 1, 0, 0, 0], 400),
        (&[0x23, 0, 0, 9, 9, 20, 20], 180),
        (&[0x24, 0, 0, 95, 63], 5015),
    ] {
        // At 4 MHz, the next byte is latched 2 µs after it starts.
        for (waited, rules) in [
            (wait - 2, &[][..]),
            (wait - 3, &[Rule::AcceleratorBusy { remaining: us(1) }]),
        ] {
            let sim = bare(Chip::Ssd0332);
            sim.command(command);
            sim.advance(us(waited));
            sim.command(&[0xE3]);
            assert_eq!(broken(&sim), rules, "{command:02X?}");
        }
    }
}

#[test]
fn an_early_byte_leaves_the_operation_half_done() {
    let sim = lit(Chip::Ssd0332, 0xFF);
    let mut times = AcceleratorTimes::default();
    (times.base, times.fill_per_pixel) = (ms(20), ms(0));
    sim.set_accelerator_times(times);
    sim.command(&[0x25, 0, 0, 95, 63]);
    sim.advance(ms(10) - us(2));
    sim.data(&[0]);
    assert_eq!(broken(&sim), [Rule::AcceleratorBusy { remaining: ms(10) }]);
    assert_eq!(
        (sim.picture().dot(95, 31), sim.picture().dot(0, 32)),
        (0, 0xFFFF)
    );
}
