//! What the command tables forbid.

use ssd13xx_sim::{Chip, Rule};

use crate::support::*;

#[test]
#[rustfmt::skip]
fn a_parameter_just_out_of_range_is_named() {
    let color: &[&[u8]] = &[
        &[0x15, 0, 96], &[0x75, 0, 127], &[0x87, 16], &[0xA1, 64], &[0xA2, 64], &[0xA8, 14],
        &[0xA8, 64], &[0xA0, 0xC0], &[0x26, 0x02], &[0x25, 0, 0, 0, 64],
        &[0x21, 0, 0, 1, 1, 0, 0, 64],
    ];
    let cases: [(Chip, &[&[u8]]); 6] = [
        (Chip::Ssd1362, &[
            &[0x15, 0, 128], &[0x75, 0, 64], &[0x23, 0x40], &[0x81, 0], &[0xA0, 0x08], &[0xA0, 0x20],
            &[0xA1, 64], &[0xA2, 64], &[0xA3, 8, 57], &[0xA3, 0, 0], &[0xA8, 2], &[0xAB, 2],
            &[0xAD, 0x10], &[0xB1, 0x10], &[0xB1, 0x01], &[0xB3, 0x09], &[0xB5, 0x10], &[0xB6, 0],
            &[0xBC, 0x20], &[0xBD, 2], &[0xBE, 8], &[0xFD, 0],
            &[0xB8, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 140],
        ]),
        (Chip::Ssd1320, &[
            &[0x20, 2], &[0x21, 0, 80], &[0x22, 0, 160], &[0x25, 2], &[0x81, 0], &[0xA2, 160],
            &[0xA8, 14], &[0xA8, 160], &[0xAD, 0x8E], &[0xBC, 0x20], &[0xD3, 160], &[0xD5, 0x09],
            &[0xD8, 0], &[0xD9, 0x70], &[0xDA, 0x10], &[0xDB, 0x40], &[0xFD, 0x13],
            &[0xBE, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 14],
            &[0xBE, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 128],
        ]),
        (Chip::Ssd0332, color),
        (Chip::Ssd0332, &[&[0xA0, 0x44], &[0xA0, 0x80], &[0xAD, 0x07], &[0xB0, 0x0B], &[0xBE, 0x80]]),
        (Chip::Ssd1331, color),
        (Chip::Ssd1331, &[
            &[0xAD, 0x8F], &[0xB0, 0x12], &[0xB1, 0x70], &[0xBB, 0x3F], &[0xBE, 0x40],
            &[0xAB, 0, 0, 0, 0, 32], &[0x27, 0, 0, 0, 0, 4],
        ]),
    ];
    for (chip, commands) in cases {
        for bytes in commands {
            let sim = bare(chip);
            sim.command(bytes);
            let (opcode, index, value) = (bytes[0], bytes.len() - 2, bytes[bytes.len() - 1]);
            assert_eq!(broken(&sim), [Rule::IllegalParameter { opcode, index, value }], "{chip}");
        }
    }
}

#[test]
fn a_colour_gray_table_rises_by_two_from_above_zero_to_125() {
    for (index, value) in [(0, 0), (1, 2), (31, 126)] {
        let mut table: Vec<u8> = (1..=63).step_by(2).collect();
        table[index] = value;
        let sim = bare(Chip::Ssd0332);
        sim.command(&[0xB8]);
        sim.command(&table);
        assert_eq!(
            broken(&sim),
            [Rule::IllegalParameter {
                opcode: 0xB8,
                index,
                value
            }]
        );
    }
}

#[test]
#[rustfmt::skip]
fn commands_that_conflict_are_reported() {
    for (chip, bytes, rule) in [
        (Chip::Ssd1362, &[0x15, 5, 4][..], Rule::ReversedRange { opcode: 0x15 }),
        (Chip::Ssd1362, &[0xA3, 0, 32, 0xA1, 32], Rule::ScrollAreaConflict),
        (Chip::Ssd1362, &[0xA8, 31, 0xA3, 8, 25], Rule::ScrollAreaConflict),
        (Chip::Ssd1362, &[0x23, 0x10, 0x81, 0x7F], Rule::FadeInNotBrighter),
        (Chip::Ssd1362, &[0xAB, 0], Rule::RegulatorOff),
        (Chip::Ssd1320, &[0xBE, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 0xD9, 0x87],
            Rule::GrayTableShorterThanPhases),
        (Chip::Ssd0332, &[0x25, 0, 5, 0, 4], Rule::ReversedRange { opcode: 0x25 }),
        (Chip::Ssd0332, &[0x23, 0, 0, 1, 1, 95, 0], Rule::CopyOutsideRam),
        (Chip::Ssd1331, &[0x8B, 1], Rule::BrokenPrechargeGroup),
        (Chip::Ssd1331, &[0x8A, 1, 0x8B, 1, 0xE3], Rule::BrokenPrechargeGroup),
        (Chip::Ssd1331, &[0x2F, 0x27, 1, 0, 64, 0, 0], Rule::ScrollSetupWhileScrolling),
        (Chip::Ssd1331, &[0xA8, 62, 0x27, 0, 0, 0, 1, 0, 0x2F], Rule::VerticalScrollNeedsAllRows),
        (Chip::Ssd1331, &[0x27, 1, 1, 64, 0, 0], Rule::IllegalParameter { opcode: 0x27, index: 2, value: 64 }),
    ] {
        let sim = lit(chip, 0);
        sim.command(bytes);
        assert_eq!(broken(&sim), [rule], "{chip} {bytes:02X?}");
    }
}

#[test]
fn a_command_stays_pending_across_transfers_and_data() {
    let sim = bare(Chip::Ssd1362);
    sim.command(&[0x15, 3]);
    sim.data(&[9]);
    assert_eq!(sim.pending_command(), Some(0x15));
    sim.command(&[7]);
    assert_eq!(sim.registers().columns, (3, 7));
    let violation = sim.violations()[0];
    assert_eq!(
        (violation.rule, violation.position),
        (Rule::DataInsideCommand { opcode: 0x15 }, 2)
    );
}

#[test]
fn one_unwritten_dot_in_view_is_reported_at_switch_on() {
    for chip in CHIPS {
        let sim = bare(chip);
        sim.data(&vec![0; frame_length(chip) - 1]);
        assert!(!sim.shows_unwritten_ram());
        switch_on(&sim);
        assert_eq!(broken(&sim), [Rule::UnwrittenRamShown]);
        sim.command(&[0xAE, 0xA8, 31, 0xAF]);
        assert_eq!(broken(&sim), []);
    }
}

#[test]
fn the_ssd1331_needs_its_master_configuration() {
    let sim = lit(Chip::Ssd1331, 0);
    sim.reset();
    sim.command(&[0xAF]);
    assert_eq!(broken(&sim), [Rule::MasterConfigurationMissing]);
}

#[test]
fn the_log_is_bounded_but_counts_everything() {
    let sim = bare(Chip::Ssd0332);
    sim.command(&[0xFF; 1000]);
    assert_eq!((sim.violations().len(), sim.violation_count()), (256, 1000));
    assert_eq!(sim.take_violations()[255].position, 255);
    assert_eq!((sim.violations().len(), sim.violation_count()), (0, 0));
}
