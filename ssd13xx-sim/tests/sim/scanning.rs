//! Which RAM row each COM shows: the datasheets' offset tables, scrolling and display modes.

use embedded_hal::digital::InputPin;
use embedded_hal_async::digital::Wait;
use ssd13xx_sim::{Chip, Error, Simulator};

use crate::support::*;

const DARK: i32 = -1;

/// A lit 64-row chip in whose RAM each row starts with its own number plus one.
fn numbered(chip: Chip, setup: &[u8]) -> Simulator {
    let sim = lit(chip, 0);
    sim.command(&[0xA0, if chip.is_color() { 0x40 } else { 0x00 }, 0x15, 0, 0]);
    for number in 1..=64 {
        sim.data(&[0, number][usize::from(!chip.is_color())..]);
    }
    sim.command(setup);
    assert_eq!(broken(&sim), []);
    sim
}

fn rows_on(sim: &Simulator, coms: &[u32]) -> Vec<i32> {
    let picture = sim.picture();
    coms.iter()
        .map(|&com| i32::from(picture.dot(1, com) << 4 | picture.dot(0, com)) - 1)
        .collect()
}

#[track_caller]
fn assert_column(chip: Chip, setup: &[u8], coms: &[u32], rows: &[i32]) {
    assert_eq!(rows_on(&numbered(chip, setup), coms), rows, "{setup:02X?}");
}

#[test]
fn ssd1362_figures_9_4_and_9_5() {
    for (mux, start, offset, rows) in [
        (64, 0, 0, [0, 1, 23, 25, 43, 44, 45, 63]),
        (64, 20, 0, [20, 21, 43, 45, 63, 0, 1, 19]),
        (44, 0, 0, [0, 1, 23, 25, 43, DARK, DARK, DARK]),
        // The figure's row for COM25 has slipped by a line; its neighbours fix the value.
        (44, 20, 0, [20, 21, 43, 45, 63, DARK, DARK, DARK]),
        (64, 0, 20, [20, 21, 43, 45, 63, 0, 1, 19]),
        (44, 0, 20, [20, 21, 43, DARK, DARK, 0, 1, 19]),
    ] {
        let setup = [0xA8, mux - 1, 0xA1, start, 0xA2, offset];
        assert_column(
            Chip::Ssd1362,
            &setup,
            &[0, 1, 23, 25, 43, 44, 45, 63],
            &rows,
        );
    }
}

#[test]
fn ssd0332_figures_9_5_and_9_6() {
    for (opcode, mux, rows) in [
        (0xA1, 64, [4, 61, 62, 63, 0, 1, 2, 3]),
        (0xA1, 62, [4, 61, 62, 63, 0, 1, DARK, DARK]),
        (0xA2, 64, [4, 61, 62, 63, 0, 1, 2, 3]),
        (0xA2, 62, [4, 61, DARK, DARK, 0, 1, 2, 3]),
    ] {
        assert_column(
            Chip::Ssd0332,
            &[0xA8, mux - 1, opcode, 4],
            &[0, 57, 58, 59, 60, 61, 62, 63],
            &rows,
        );
    }
}

#[test]
fn ssd1331_table_12() {
    let cases = [
        [0, 1, 26, 31, 32, 33, 58, 63],
        [32, 33, 58, 63, 0, 1, 26, 31],
        [63, 62, 37, 32, 31, 30, 5, 0],
        [31, 30, 5, 0, 63, 62, 37, 32],
        [0, 2, 52, 62, 1, 3, 53, 63],
        [1, 3, 53, 63, 0, 2, 52, 62],
        [63, 61, 11, 1, 62, 60, 10, 0],
        [62, 60, 10, 0, 63, 61, 11, 1],
    ];
    for (bits, rows) in (0..).zip(cases) {
        assert_column(
            Chip::Ssd1331,
            &[0xA0, 0x40 | bits << 3],
            &[0, 1, 26, 31, 32, 33, 58, 63],
            &rows,
        );
    }
}

#[test]
fn ssd1331_tables_13_and_14() {
    for (remap, mux, offset, start, rows) in [
        (0x40, 64, 0, 0, [0, 7, 8, 47, 48, 55, 56, 63]),
        (0x40, 64, 8, 0, [8, 15, 16, 55, 56, 63, 0, 7]),
        (0x40, 64, 0, 8, [8, 15, 16, 55, 56, 63, 0, 7]),
        (0x40, 56, 0, 0, [0, 7, 8, 47, 48, 55, DARK, DARK]),
        (0x40, 56, 8, 0, [8, 15, 16, 55, DARK, DARK, 0, 7]),
        (0x40, 56, 0, 8, [8, 15, 16, 55, 56, 63, DARK, DARK]),
        (0x50, 64, 0, 0, [63, 56, 55, 16, 15, 8, 7, 0]),
        (0x50, 64, 8, 0, [7, 0, 63, 24, 23, 16, 15, 8]),
        (0x50, 64, 0, 8, [7, 0, 63, 24, 23, 16, 15, 8]),
        (0x50, 48, 0, 0, [47, 40, 39, 0, DARK, DARK, DARK, DARK]),
        (0x50, 48, 8, 0, [DARK, DARK, 47, 8, 7, 0, DARK, DARK]),
        // The table has RAM7 to RAM0 on COM0 to COM7, wrapping at 48 as no other example does.
        (0x50, 48, 0, 8, [55, 48, 47, 8, DARK, DARK, DARK, DARK]),
        (0x50, 48, 8, 16, [DARK, DARK, 63, 24, 23, 16, DARK, DARK]),
    ] {
        let setup = [0xA0, remap, 0xA8, mux - 1, 0xA2, offset, 0xA1, start];
        assert_column(Chip::Ssd1331, &setup, &[0, 7, 8, 47, 48, 55, 56, 63], &rows);
    }
}

#[test]
fn ssd1362_scrolls_only_its_scroll_area() {
    let coms = [0, 7, 8, 22, 23, 27, 28, 63];
    assert_column(
        Chip::Ssd1362,
        &[0xA3, 8, 20, 0xA1, 5],
        &coms,
        &[0, 7, 13, 27, 8, 12, 28, 63],
    );
}

#[test]
fn ssd1331_scrolls_every_few_frames_and_then_needs_rewriting() {
    let sim = numbered(Chip::Ssd1331, &[0x27, 0, 0, 64, 3, 1, 0x2F]);
    sim.advance(sim.frame_period() * 9);
    assert_eq!(rows_on(&sim, &[0]), [0]);
    sim.advance(sim.frame_period() * 11);
    assert_eq!(rows_on(&sim, &[0, 63]), [6, 5]);
    assert!(!sim.shows_unwritten_ram());
    sim.command(&[0x2E]);
    assert!(sim.shows_unwritten_ram());
}

#[test]
fn ssd1331_scrolls_only_the_counted_rows_vertically() {
    for (readings, count, rows) in [
        (&[][..], 0, [9, 10, 13, 14]),
        (&[], 4, [9, 11, 10, 14]),
        (
            &[ssd13xx_sim::Reading::VerticalScrollMovesAllRows],
            0,
            [10, 11, 14, 15],
        ),
    ] {
        let sim = numbered(Chip::Ssd1331, &[0x27, 0, 10, count, 1, 0, 0x2F]);
        sim.set_readings(readings);
        sim.advance(sim.frame_period() * 6);
        assert_eq!(rows_on(&sim, &[9, 10, 13, 14]), rows);
    }
}

#[test]
fn ssd1331_scrolls_only_the_chosen_rows_sideways() {
    let sim = numbered(Chip::Ssd1331, &[0x2E, 0x27, 2, 10, 2, 0, 0, 0x2F]);
    sim.advance(sim.frame_period() * 6);
    assert_eq!(rows_on(&sim, &[9, 10, 11, 12]), [9, DARK, DARK, 12]);
    assert_eq!(sim.picture().dot(94, 10), 11);
}

#[test]
fn display_modes_override_the_ram() {
    for (chip, opcodes, dot) in [
        (Chip::Ssd1362, &[0xA5][..], 15),
        (Chip::Ssd1362, &[0xA6], 0),
        (Chip::Ssd1362, &[0xA5, 0xA7], 12),
        (Chip::Ssd1362, &[0xA7, 0xA4], 3),
        (Chip::Ssd1362, &[0xAE], 0),
        (Chip::Ssd1320, &[0xA7, 0xA4], 12),
        (Chip::Ssd1320, &[0xA7, 0xA6], 3),
        (Chip::Ssd1320, &[0xA5, 0xA6], 15),
        (Chip::Ssd0332, &[0xA5], 0xFFFF),
        (Chip::Ssd0332, &[0xA6], 0),
        (Chip::Ssd1331, &[0xA7], 0xCCCC),
    ] {
        let sim = lit(chip, 0x33);
        sim.command(opcodes);
        assert!(
            sim.picture().dots().iter().all(|&shown| shown == dot),
            "{chip} {opcodes:02X?}"
        );
    }
}

#[test]
fn the_frame_period_is_d_times_k_times_mux_over_fosc() {
    for (chip, clocks, oscillator) in [
        (Chip::Ssd1362, 2 * 215 * 64, 1.4e6),
        (Chip::Ssd1320, 2 * 75 * 160, 2.55e6),
        (Chip::Ssd0332, 136 * 64, 0.97e6),
        (Chip::Ssd1331, 136 * 64, 0.89e6),
    ] {
        let error = bare(chip).frame_period().as_secs_f64() - f64::from(clocks) / oscillator;
        assert!(error.abs() < 1e-6, "{chip}");
    }
}

#[test]
fn fr_pulses_once_a_frame_while_the_display_is_on() {
    let sim = lit(Chip::Ssd1320, 0);
    let (mut fr, switched_on) = (sim.fr_pin(), sim.now());
    block_on(fr.wait_for_rising_edge()).unwrap();
    assert_eq!(sim.now() - switched_on, sim.frame_period());
    block_on(fr.wait_for_high()).unwrap();
    assert_eq!(sim.time_in_frame(), Some(ms(0)));
    block_on(fr.wait_for_falling_edge()).unwrap();
    assert_eq!(sim.time_in_frame(), Some(sim.frame_period() / 160));
    while fr.is_low().unwrap() {}
    assert!(sim.time_in_frame().unwrap() < us(1));

    sim.command(&[0xAE]);
    assert_eq!(fr.is_high(), Ok(false));
    assert_eq!(block_on(fr.wait_for_low()), Ok(()));
    assert_eq!(block_on(fr.wait_for_any_edge()), Err(Error::FrStopped));
}
