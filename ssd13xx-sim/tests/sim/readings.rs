//! Each reading against the default, on the bytes that tell the two apart.

use embedded_hal::{i2c::I2c, spi::SpiDevice};
use ssd13xx_sim::{Chip, Reading, Reading::*, Simulator};

use crate::support::*;

const RED: u16 = 0xF800;
const BLUE: u16 = 0x001F;

/// What `probe` finds on a black chip: by default, and under `reading`.
fn both<T>(chip: Chip, reading: Reading, probe: impl Fn(&Simulator) -> T) -> [T; 2] {
    [&[][..], &[reading]].map(|readings| {
        let sim = lit(chip, 0);
        sim.set_readings(readings);
        probe(&sim)
    })
}

/// The top left corner of a colour chip's RAM, as a digit for each pixel.
fn corner(sim: &Simulator, width: usize, height: usize) -> String {
    let ram = sim.ram();
    let rows = ram.chunks(96).take(height);
    let digits = |row: &[u16]| row[..width].iter().map(u16::to_string).collect();
    rows.map(digits).collect::<Vec<String>>().join(" ")
}

/// Writes 1 to 9 into the top left 3x3 pixels.
fn write_digits(sim: &Simulator) {
    sim.command(&[0x15, 0, 2, 0x75, 0, 2]);
    (1..=9).for_each(|digit| sim.data(&[0, digit]));
}

#[test]
fn a_column_command_may_rewind_the_row_pointer() {
    for (chip, columns) in CHIPS.into_iter().zip([0x15, 0x21, 0x15, 0x15]) {
        let pointers = both(chip, WindowRewindsBothPointers, |sim| {
            sim.command(&[columns, 0, 0]);
            sim.data(&vec![0; if chip.is_color() { 6 } else { 3 }]);
            sim.command(&[columns, 4, 5]);
            sim.registers().pointer
        });
        assert_eq!(pointers, [(4, 3), (4, 0)], "{chip}");
    }
}

#[test]
fn drawing_may_move_the_window() {
    let windows = both(Chip::Ssd1331, DrawingMovesWindow, |sim| {
        sim.command(&[0x25, 1, 2, 3, 4]);
        (sim.registers().columns, sim.registers().pointer)
    });
    assert_eq!(windows, [((0, 95), (0, 0)), ((3, 3), (3, 4))]);
}

#[test]
fn only_an_ssd0332_on_spi_may_need_a_nop_after_its_last_pixel() {
    let on_spi = |sim: &Simulator| {
        sim.data(&[0, 1, 0, 2]);
        let before = corner(sim, 2, 1);
        sim.command(&[0xE3]);
        [before, corner(sim, 2, 1)].join(" ")
    };
    assert_eq!(
        both(Chip::Ssd0332, LateLastByte, on_spi),
        ["12 12", "10 12"]
    );
    assert_eq!(both(Chip::Ssd1331, LateLastByte, on_spi), ["12 12"; 2]);
    let on_i2c = both(Chip::Ssd0332, LateLastByte, |sim| {
        sim.i2c(0x3C).write(0x3C, &[0x40, 0, 1]).unwrap();
        sim.ram()[0]
    });
    assert_eq!(on_i2c, [1, 1]);
}

#[test]
fn an_ssd0332_may_misdraw_only_lines_that_do_not_fall_to_the_right() {
    let line = |chip, [x0, y0, x1, y1]: [u8; 4]| {
        both(chip, LinesOnlyFall, |sim| {
            sim.command(&[0x21, x0, y0, x1, y1, 0, 0, 2]);
            corner(sim, 2, 3)
        })
    };
    assert_eq!(line(Chip::Ssd0332, [0, 0, 1, 1]), ["10 01 00"; 2]);
    assert_eq!(line(Chip::Ssd0332, [0, 1, 1, 0]), ["01 10 00", "00 10 01"]);
    assert_eq!(line(Chip::Ssd1331, [0, 1, 1, 0]), ["01 10 00"; 2]);
}

#[test]
fn half_a_pixel_may_outlive_a_window_or_a_change_of_depth() {
    let first_pixel = |reading, remedy: &[u8]| {
        both(Chip::Ssd1331, reading, |sim| {
            sim.data(&[0xAA]);
            sim.command(remedy);
            sim.data(&[0x11, 0x22]);
            sim.ram()[0]
        })
    };
    let (window, depth) = ([0x15, 0, 95, 0x75, 0, 63], [0xA0, 0x00, 0xA0, 0x40]);
    assert_eq!(
        first_pixel(HalfPixelSurvivesWindow, &window),
        [0x1122, 0xAA11]
    );
    assert_eq!(first_pixel(HalfPixelSurvivesWindow, &depth), [0x1122; 2]);
    for remedy in [&window[..], &depth] {
        assert_eq!(
            first_pixel(HalfPixelSurvivesUntilReset, remedy),
            [0x1122, 0xAA11]
        );
    }
    let after_reset = both(Chip::Ssd1331, HalfPixelSurvivesUntilReset, |sim| {
        sim.data(&[0xAA]);
        sim.reset();
        sim.data(&[0x11, 0x22]);
        sim.ram()[0]
    });
    assert_eq!(after_reset, [0x1122; 2]);
}

#[test]
fn the_scan_order_decides_which_overlapping_copies_smear() {
    let copy = |reading, [x, y, to_x, to_y]: [u8; 4]| {
        both(Chip::Ssd1331, reading, |sim| {
            write_digits(sim);
            sim.command(&[0x23, x, y, x + 1, y + 1, to_x, to_y]);
            corner(sim, 3, 3)
        })
    };
    let (up_left, up_right, down_right) = ([1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1]);
    assert_eq!(copy(CopyByColumns, up_left), ["563 896 789"; 2]);
    assert_eq!(
        copy(CopyByColumns, up_right),
        ["145 478 789", "147 478 789"]
    );
    assert_eq!(copy(CopyIntact, down_right), ["123 412 741", "123 412 745"]);
}

#[test]
fn a_stopped_scroll_may_leave_the_ram_as_it_was_or_shifted_sideways() {
    for (reading, left) in [
        (StoppedScrollKeepsRam, "123 456"),
        (StoppedScrollKeepsShift, "230 560"),
    ] {
        let [default, other] = both(Chip::Ssd1331, reading, |sim| {
            write_digits(sim);
            sim.command(&[0x27, 1, 0, 64, 1, 0, 0x2F]);
            sim.advance(sim.frame_period() * 7);
            sim.command(&[0x2E]);
            (!sim.shows_unwritten_ram()).then(|| corner(sim, 3, 2))
        });
        assert_eq!((default, other.as_deref()), (None, Some(left)));
    }
}

#[test]
fn a_remap_that_acts_at_once_shows_old_data_as_if_it_were_written_anew() {
    for (chip, remaps) in [
        (Chip::Ssd1362, [0x41, 0x42, 0x43]),
        (Chip::Ssd0332, [0x42; 3]),
        (Chip::Ssd1331, [0x42, 0x44, 0x46]),
    ] {
        for remap in remaps {
            let (early, late) = (lit(chip, 0), lit(chip, 0));
            early.command(&[0xA0, remap]);
            early.data(&[0x12, 0x34]);
            late.set_readings(&[RemapActsAtOnce, BgrActsOnOutputs]);
            late.data(&[0x12, 0x34]);
            assert!(early.picture() != late.picture());
            late.command(&[0xA0, remap]);
            assert!(early.picture() == late.picture(), "{chip} {remap:02X}");
        }
    }
    let ssd1320 = both(Chip::Ssd1320, RemapActsAtOnce, |sim| {
        sim.data(&[0x01]);
        sim.command(&[0xA1]);
        sim.ram()[0]
    });
    assert_eq!(ssd1320, [1, 1]);
}

#[test]
fn the_bgr_bit_may_swap_the_accelerators_colours() {
    let colours = both(Chip::Ssd1331, BgrActsOnOutputs, |sim| {
        sim.command(&[0xA0, 0x44, 0x21, 0, 0, 0, 0, 0x3E, 0, 0]);
        sim.ram()[0]
    });
    assert_eq!(colours, [RED, BLUE]);
}

#[test]
fn data_or_an_i2c_stop_may_end_a_command() {
    let pending = both(Chip::Ssd1362, DataEndsCommand, |sim| {
        sim.command(&[0x81]);
        sim.data(&[0]);
        sim.pending_command()
    });
    assert_eq!(pending, [Some(0x81), None]);
    let contrasts = both(Chip::Ssd1362, I2cStopEndsCommand, |sim| {
        for byte in [0x81, 0xA4] {
            sim.i2c(0x3C).write(0x3C, &[0, byte]).unwrap();
        }
        sim.registers().contrast
    });
    assert_eq!(contrasts, [0xA4, 0x7F]);
}

#[test]
fn a_locked_chip_may_take_an_unlock_for_a_parameter() {
    let locked = both(Chip::Ssd1362, LockedChipCountsParameters, |sim| {
        sim.command(&[0xFD, 0x16, 0x81, 0xFD, 0x12]);
        (sim.registers().locked, sim.registers().contrast)
    });
    assert_eq!(locked, [(false, 0x7F), (true, 0x7F)]);
}

#[test]
fn a_reset_or_a_stopped_regulator_may_lose_the_ram() {
    let is_black = |sim: &Simulator| sim.ram().iter().all(|&pixel| pixel == 0);
    let after_reset = both(Chip::Ssd1320, ResetLosesRam, |sim| {
        sim.reset();
        is_black(sim)
    });
    assert_eq!(after_reset, [true, false]);
    for external_vdd in [false, true] {
        let after_sleep = both(Chip::Ssd1362, RegulatorOffLosesRam, |sim| {
            sim.set_external_vdd(external_vdd);
            sim.command(&[0xAE, 0xAB, 0, 0xAB, 1]);
            is_black(sim)
        });
        assert_eq!(after_sleep, [true, external_vdd]);
    }
}

#[test]
fn padding_bits_may_stay_in_the_shift_register() {
    let inverse = both(Chip::Ssd1362, PartialWordSurvivesDeselect, |sim| {
        let mut spi = sim.spi3();
        // A4 and then A7, each as a 9-bit word with seven bits of padding.
        spi.write(&[0x52, 0x00]).unwrap();
        spi.write(&[0x53, 0x80]).unwrap();
        sim.registers().inverse
    });
    assert_eq!(inverse, [true, false]);
}

#[test]
fn readings_print_as_hyphenated_names() {
    assert_eq!(I2cStopEndsCommand.to_string(), "i2c-stop-ends-command");
}
