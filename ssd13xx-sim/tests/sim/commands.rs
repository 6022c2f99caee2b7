//! Each command changes its own registers and no others.

use ssd13xx_sim::{Channels, Chip, DimMode, Fade, Note, PixelFormat, Registers, Rule, ScrollSetup};

use crate::support::*;

type Effect<'a> = (&'a [u8], fn(&mut Registers));

#[track_caller]
fn assert_effects(chip: Chip, effects: &[Effect]) {
    for (bytes, effect) in effects {
        let sim = lit(chip, 0);
        sim.command(&[0xAE]);
        let mut expected = sim.registers();
        effect(&mut expected);
        sim.command(bytes);
        assert_eq!(sim.registers(), expected, "{chip} {bytes:02X?}");
        assert_eq!(
            (broken(&sim), sim.pending_command()),
            (vec![], None),
            "{chip} {bytes:02X?}"
        );
        sim.reset();
        assert_eq!(sim.registers(), Registers::after_reset(chip));
    }
}

fn with_table(opcode: u8, widths: impl Iterator<Item = u8>) -> Vec<u8> {
    [opcode].into_iter().chain(widths).collect()
}

#[test]
#[rustfmt::skip]
fn ssd1362() {
    let table = with_table(0xB8, 127..=141);
    assert_effects(Chip::Ssd1362, &[
        (&[0x15, 3, 127], |r| (r.columns, r.pointer) = ((3, 127), (3, 0))),
        (&[0x75, 4, 9], |r| (r.rows, r.pointer) = ((4, 9), (0, 4))),
        (&[0x23, 0x1F], |r| (r.fade, r.fade_interval) = (Fade::In, 15)),
        (&[0x23, 0x20], |r| r.fade = Fade::Out),
        (&[0x23, 0x30], |r| r.fade = Fade::Blink),
        (&[0x81, 0x01], |r| r.contrast = 1),
        (&[0xA0, 0x00], |r| r.split_odd_even = false),
        (&[0xA0, 0x41], |r| r.column_remap = true),
        (&[0xA0, 0x42], |r| r.nibble_remap = true),
        (&[0xA0, 0x44], |r| r.vertical_increment = true),
        (&[0xA0, 0x50], |r| r.com_remap = true),
        (&[0xA0, 0xC0], |r| r.swap_left_right = true),
        (&[0xA1, 63], |r| r.start_line = 63),
        (&[0xA2, 63], |r| r.display_offset = 63),
        (&[0xA3, 8, 56], |r| r.scroll_area = Some((8, 56))),
        (&[0xA5], |r| r.all_on = true),
        (&[0xA6], |r| r.all_off = true),
        (&[0xA7], |r| r.inverse = true),
        (&[0xA8, 3], |r| r.multiplex_ratio = 4),
        (&[0xAB, 0], |r| r.regulator = false),
        (&[0xAD, 0x9E], |r| r.internal_iref = true),
        (&[0xAF], |r| r.display_on = true),
        (&[0xB1, 0xF1], |r| (r.phase1, r.phase2) = (1, 15)),
        (&[0xB3, 0x38], |r| (r.clock_divider, r.oscillator) = (8, 3)),
        (&[0xB5, 0x0D], |r| r.gpio = [1, 3]),
        (&[0xB6, 15], |r| r.second_precharge_period = 15),
        (&table, |r| r.gray_table = (127..=141).collect()),
        (&[&table[..], &[0xB9]].concat(), |_| ()),
        (&[0xBC, 0x1F], |r| r.precharge_voltage = 0x1F),
        (&[0xBD, 1], |r| r.precharge_capacitor = true),
        (&[0xBE, 7], |r| r.vcomh = 7),
        (&[0xFD, 0x16], |r| r.locked = true),
    ]);
}

#[test]
#[rustfmt::skip]
fn ssd1320() {
    let table = with_table(0xBE, 113..=127);
    assert_effects(Chip::Ssd1320, &[
        (&[0x20, 1], |r| r.vertical_increment = true),
        (&[0x21, 3, 79], |r| (r.columns, r.pointer) = ((3, 79), (3, 0))),
        (&[0x22, 4, 159], |r| (r.rows, r.pointer) = ((4, 159), (0, 4))),
        (&[0x25, 1], |r| r.portrait = true),
        (&[0x7F], |r| r.start_line = 63),
        (&[0x81, 0xFF], |r| r.contrast = 0xFF),
        (&[0xA1], |r| r.column_remap = true),
        (&[0xA2, 159], |r| r.start_line = 159),
        (&[0xA5], |r| r.all_on = true),
        (&[0xA7], |r| r.inverse = true),
        (&[0xA1, 0xA5, 0xA7, 0xC8, 0xA0, 0xA4, 0xA6, 0xC0], |_| ()),
        (&[0xA8, 15], |r| r.multiplex_ratio = 16),
        (&[0xAD, 0x10], |r| r.internal_iref = true),
        (&[0xAF], |r| r.display_on = true),
        (&[0xBC, 0x1F], |r| r.precharge_voltage = 0x1F),
        (&table, |r| r.gray_table = (113..=127).collect()),
        (&[&table[..], &[0xBF]].concat(), |_| ()),
        (&[0xC8], |r| r.com_remap = true),
        (&[0xD3, 159], |r| r.display_offset = 159),
        (&[0xD5, 0xC2], |r| (r.clock_divider, r.oscillator) = (2, 12)),
        (&[0xD8, 0xD5], |r| r.enhanced_low_grays = true),
        (&[0xD9, 0x31], |r| (r.phase1, r.phase2) = (1, 3)),
        (&[0xDA, 0x22], |r| (r.split_odd_even, r.swap_left_right) = (false, true)),
        (&[0xDB, 0x30], |r| r.vcomh = 0x30),
        (&[0xFD, 0x16], |r| r.locked = true),
    ]);
}

#[test]
#[rustfmt::skip]
fn both_colour_chips() {
    let table = with_table(0xB8, (2..=64).step_by(2));
    for chip in [Chip::Ssd0332, Chip::Ssd1331] {
        assert_effects(chip, &[
            (&[0x15, 3, 95], |r| (r.columns, r.pointer) = ((3, 95), (3, 0))),
            (&[0x75, 4, 9], |r| (r.rows, r.pointer) = ((4, 9), (0, 4))),
            (&[0x26, 0x01], |r| r.fill_rectangles = true),
            (&[0x26, 0x10], |r| r.invert_copies = true),
            (&[0x81, 0, 0x82, 2, 0x83, 3], |r| r.channel_contrast = Channels { a: 0, b: 2, c: 3 }),
            (&[0x87, 6], |r| r.master_current = 6),
            (&[0xA0, 0x00], |r| r.pixel_format = PixelFormat::Rgb332),
            (&[0xA0, 0x41], |r| r.vertical_increment = true),
            (&[0xA0, 0x42], |r| r.column_remap = true),
            (&[0xA0, 0x50], |r| r.com_remap = true),
            (&[0xA0, 0x60], |r| r.split_odd_even = true),
            (&[0xA1, 63], |r| r.start_line = 63),
            (&[0xA2, 63], |r| r.display_offset = 63),
            (&[0xA5], |r| r.all_on = true),
            (&[0xA6], |r| r.all_off = true),
            (&[0xA7], |r| r.inverse = true),
            (&[0xA8, 15], |r| r.multiplex_ratio = 16),
            (&[0xAF], |r| r.display_on = true),
            (&[0xB1, 0x31], |r| (r.phase1, r.phase2) = (1, 3)),
            (&[0xB3, 0x2F], |r| (r.clock_divider, r.oscillator) = (15, 2)),
            (&table, |r| r.gray_table = (2..=64).step_by(2).collect()),
            (&[&table[..], &[0xB9]].concat(), |_| ()),
            (&[0xBE, 0x10], |r| r.vcomh = 0x10),
            (&[0xE3], |_| ()),
        ]);
    }
}

#[test]
#[rustfmt::skip]
fn ssd0332() {
    assert_effects(Chip::Ssd0332, &[
        (&[0xAD, 0x8A], |r| r.master_configuration = 0x8A),
        (&[0xB0, 0x12], |r| r.power_save = true),
        (&[0xBB, 1, 0xBC, 2, 0xBD, 3], |r| r.channel_precharge_voltage = Channels { a: 1, b: 2, c: 3 }),
    ]);
}

#[test]
#[rustfmt::skip]
fn ssd1331() {
    const ABC: Channels = Channels { a: 1, b: 2, c: 3 };
    assert_effects(Chip::Ssd1331, &[
        (&[0x27, 95, 4, 60, 63, 2], |r| r.scroll_setup = Some(ScrollSetup {
            columns_per_step: 95, first_row: 4, row_count: 60, rows_per_step: 63, frames_per_step: 100,
        })),
        (&[0x2F], |r| r.scrolling = true),
        (&[0x2F, 0x2E], |_| ()),
        (&[0x8A, 1, 0x8B, 2, 0x8C, 3], |r| r.second_precharge_speed = Some(ABC)),
        (&[0xA0, 0x44], |r| r.bgr = true),
        (&[0xA0, 0x48], |r| r.swap_left_right = true),
        (&[0xA0, 0x80], |r| r.pixel_format = PixelFormat::Rgb565ThreeBytes),
        (&[0xAB, 0, 1, 2, 3, 31], |r| r.dim_mode = Some(DimMode { contrast: ABC, precharge_voltage: 31 })),
        (&[0xAC], |r| (r.display_on, r.dimmed) = (true, true)),
        (&[0xAC, 0xAF], |r| r.display_on = true),
        (&[0xB0, 0x0B], |r| r.power_save = false),
        (&[0xBB, 0x3A], |r| r.precharge_voltage = 0x3A),
        (&[0xBC, 0xBD], |_| ()),
        (&[0xFD, 0x16], |r| r.locked = true),
    ]);
}

#[test]
#[rustfmt::skip]
fn sending_the_datasheets_reset_values_changes_nothing() {
    let gray = |opcode, step: u8| with_table(opcode, (1..=15).map(|level| level * step));
    let color = [
        &[0x15, 0, 95, 0x75, 0, 63, 0x81, 0x80, 0x82, 0x80, 0x83, 0x80, 0x87, 0x0F, 0xA0, 0x40,
          0xA1, 0, 0xA2, 0, 0xA4, 0xA8, 63, 0xAD, 0x8F, 0xAE, 0xB1, 0x74, 0xB3, 0xD0, 0x26, 0][..],
        &with_table(0xB8, (0..32).map(|entry| 1 + 4 * entry)),
    ].concat();
    for (chip, first, second) in [
        (Chip::Ssd1362, gray(0xB8, 12), &[
            0x15, 0, 0x7F, 0x75, 0, 0x3F, 0x81, 0x7F, 0xA0, 0x40, 0xA1, 0, 0xA2, 0, 0xA3, 0, 0x40,
            0xA4, 0xA8, 63, 0xAB, 1, 0xAD, 0x8E, 0xAE, 0xB1, 0x82, 0xB3, 0xA1, 0xB5, 0x0A, 0xB6, 4,
            0xBC, 4, 0xBD, 0, 0xBE, 5, 0xFD, 0x12, 0x23, 0,
        ][..]),
        (Chip::Ssd1320, gray(0xBE, 4), &[
            0x20, 0, 0x21, 0, 79, 0x22, 0, 159, 0x25, 0, 0x81, 0x7F, 0xA0, 0xA2, 0, 0xA4, 0xA6,
            0xA8, 159, 0xAD, 0, 0xAE, 0xBC, 0x1E, 0xC0, 0xD3, 0, 0xD5, 0x41, 0xD8, 0xF5,
            0xD9, 0x72, 0xDA, 0x12, 0xDB, 0x20, 0xFD, 0x12,
        ]),
        (Chip::Ssd0332, color.clone(), &[0xB0, 0, 0xBB, 0x80, 0xBC, 0x80, 0xBD, 0x80, 0xBE, 0x3F]),
        (Chip::Ssd1331, color, &[0xB0, 0x1A, 0xBB, 0x3E, 0xBE, 0x3E, 0xFD, 0x12]),
    ] {
        let sim = bare(chip);
        sim.command(&first);
        sim.command(second);
        assert_eq!(sim.registers(), Registers::after_reset(chip), "{chip}");
    }
}

#[test]
#[rustfmt::skip]
fn only_the_tables_opcodes_are_known() {
    let color = [0x15, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x75, 0x81, 0x82, 0x83, 0x87, 0xA0, 0xA1,
        0xA2, 0xA4, 0xA5, 0xA6, 0xA7, 0xA8, 0xAD, 0xAE, 0xAF, 0xB0, 0xB1, 0xB3, 0xB8, 0xB9, 0xBB,
        0xBC, 0xBD, 0xBE, 0xE3];
    for (chip, known) in [
        (Chip::Ssd1362, vec![0x15, 0x23, 0x75, 0x81, 0xA0, 0xA1, 0xA2, 0xA3, 0xA4, 0xA5, 0xA6, 0xA7,
            0xA8, 0xAB, 0xAD, 0xAE, 0xAF, 0xB1, 0xB3, 0xB5, 0xB6, 0xB8, 0xB9, 0xBC, 0xBD, 0xBE, 0xFD]),
        (Chip::Ssd1320, (0x40..=0x7F).chain([0x20, 0x21, 0x22, 0x25, 0x81, 0x8D, 0xA0, 0xA1, 0xA2,
            0xA4, 0xA5, 0xA6, 0xA7, 0xA8, 0xAC, 0xAD, 0xAE, 0xAF, 0xBC, 0xBD, 0xBE, 0xBF, 0xC0, 0xC8,
            0xD3, 0xD5, 0xD8, 0xD9, 0xDA, 0xDB, 0xF0, 0xFD]).collect()),
        (Chip::Ssd0332, color.to_vec()),
        (Chip::Ssd1331, [&color[..], &[0x27, 0x2E, 0x2F, 0x8A, 0x8B, 0x8C, 0xAB, 0xAC, 0xFD]].concat()),
    ] {
        let sim = bare(chip);
        for opcode in 0..=255 {
            sim.reset();
            sim.command(&[opcode]);
            let reported = broken(&sim).contains(&Rule::UnknownOpcode { opcode });
            assert_eq!(reported, !known.contains(&opcode), "{chip} {opcode:02X}");
        }
    }
}

#[test]
fn vendor_commands_get_a_note_and_change_nothing() {
    let sim = bare(Chip::Ssd1320);
    sim.command(&[0x8D, 0x01, 0xF0, 0x21, 0x8D, 0x01]);
    let note = |opcode, parameter| Note::VendorCommand { opcode, parameter };
    assert_eq!(sim.notes(), [note(0x8D, 0x01), note(0xF0, 0x21)]);
    assert_eq!(sim.registers(), Registers::after_reset(Chip::Ssd1320));
    assert_eq!(broken(&sim), []);
}

#[test]
fn a_locked_chip_hears_only_the_lock_command() {
    for chip in [Chip::Ssd1362, Chip::Ssd1320, Chip::Ssd1331] {
        let sim = lit(chip, 0x11);
        let before = (sim.registers(), sim.ram());
        sim.command(&[0xFD, 0x16, 0xAE, 0xA8]);
        sim.data(&[0xFF, 0xFF]);
        sim.command(&[0xFD, 0x12]);
        assert_eq!((sim.registers(), sim.ram()), before);
        assert_eq!(
            (sim.notes(), broken(&sim)),
            (vec![Note::IgnoredWhileLocked], vec![])
        );
    }
}
