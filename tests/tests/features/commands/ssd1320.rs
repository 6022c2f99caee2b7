//! The rows of the SSD1320's command table that are its own.

use ssd1320::command::*;

use crate::support::*;

#[test]
fn levels_reach_both_ends_of_their_ranges() -> Result<(), Error> {
    let mut rig = Commands::<ssd1320::Chip>::on(SSD1320);
    for contrast in [0xFF, 0x01] {
        rig.expect(Contrast::new(contrast)?, |r| r.contrast = contrast);
    }
    for row in [63, 0] {
        rig.expect(ShortStartLine::new(row)?, |r| r.start_line = row);
    }
    rig.expect(PrechargeVoltage::new(0)?, |r| r.precharge_voltage = 0x00);
    rig.expect(PrechargeVoltage::new(31)?, |r| r.precharge_voltage = 0x1F);
    for phases in [(1, 15), (15, 1)] {
        rig.expect(Phases::new(phases.0, phases.1)?, |r| {
            (r.phase1, r.phase2) = phases
        });
    }
    for (oscillator, divider, exponent) in [(0, 256, 8), (15, 1, 0)] {
        let clock = Clock::new(oscillator, divider)?;
        rig.expect(clock, |r| {
            (r.oscillator, r.clock_divider) = (oscillator, exponent)
        });
    }
    for (vcomh, byte) in [
        (Vcomh::Percent72, 0x00),
        (Vcomh::Percent76, 0x10),
        (Vcomh::Percent80, 0x20),
        (Vcomh::Percent84, 0x30),
    ] {
        rig.expect(vcomh, |r| r.vcomh = byte);
    }
    Ok(())
}

#[test]
fn switches_go_both_ways() {
    let mut rig = Commands::<ssd1320::Chip>::on(SSD1320);
    rig.expect(Increment::Vertical, |r| r.vertical_increment = true);
    rig.expect(Increment::Horizontal, |r| r.vertical_increment = false);
    rig.expect(Packing::Portrait, |r| r.portrait = true);
    rig.expect(Packing::Landscape, |r| r.portrait = false);
    rig.expect(ColumnDirection::Reversed, |r| r.column_remap = true);
    rig.expect(ColumnDirection::Forward, |r| r.column_remap = false);
    rig.expect(RowDirection::Forward, |r| r.com_remap = false);
    rig.expect(RowDirection::Reversed, |r| r.com_remap = true);
    rig.expect(EntireDisplay::AllOn, |r| r.all_on = true);
    rig.expect(EntireDisplay::FollowRam, |r| r.all_on = false);
    rig.expect(Inversion::Inverse, |r| r.inverse = true);
    rig.expect(Inversion::Normal, |r| r.inverse = false);
    rig.expect(Iref::Internal, |r| r.internal_iref = true);
    rig.expect(Iref::External, |r| r.internal_iref = false);
    rig.expect(LowGrays::Enhanced, |r| r.enhanced_low_grays = true);
    rig.expect(LowGrays::Normal, |r| r.enhanced_low_grays = false);
    for wiring in [(false, false), (false, true), (true, true), (true, false)] {
        let command = SegmentWiring::NONE
            .with_odd_even_segments(wiring.0)
            .with_swapped_segments(wiring.1);
        rig.expect(command, |r| (r.split_odd_even, r.swap_left_right) = wiring);
    }
}

#[test]
fn any_gray_table_outlasts_the_longest_phases() {
    let mut rig = Commands::<ssd1320::Chip>::on(SSD1320);
    rig.expect(Phases::new(15, 15).unwrap(), |r| {
        (r.phase1, r.phase2) = (15, 15)
    });
    for last in [31, 127] {
        let widths = std::array::from_fn(|index| last - 14 + index as u8);
        rig.expect(GrayTable::new(widths).unwrap(), |r| {
            r.gray_table = widths.into()
        });
    }
    let linear = (1..=15).map(|level| 4 * level);
    rig.expect(LinearGrayTable, |r| r.gray_table = linear.clone().collect());
}
