//! Glass that no preset knows, described once to the driver and once to the simulator.

use ssd13xx_core::{
    Panel,
    panel::{ColorOrder, Direction::Reversed, Nibble},
};
use ssd13xx_sim::{Chip, Glass};

use crate::support::*;

#[track_caller]
fn assert_matches(panel: impl AnyPanel, chip: Chip, glass: Glass) {
    let module = Module::custom(chip, glass, panel);
    for mut rig in showing_noise(in_each_orientation(buffered([module]))) {
        rig.paint(area(3, 1, 7, 5), 1);
        rig.flush("a patch");
    }
}

#[test]
fn off_centre_gray_glass_with_either_nibble_order() {
    let panel = Panel::new(ssd1362::Chip::RESET, 100, 20)
        .with_first_segment(26)
        .with_first_common(7);
    let glass = Glass::new(100, 20).first_seg(26).first_com(7);
    assert_matches(panel.with_left_nibble(Nibble::Low), Chip::Ssd1362, glass);
    assert_matches(panel, Chip::Ssd1362, glass.swap_pairs());

    let panel = Panel::new(ssd1320::Chip::RESET, 50, 33)
        .with_first_segment(104)
        .with_first_common(120)
        .with_columns(Reversed);
    let glass = Glass::new(50, 33)
        .first_seg(104)
        .first_com(120)
        .reverse_segs();
    assert_matches(panel.with_left_nibble(Nibble::Low), Chip::Ssd1320, glass);
    assert_matches(panel, Chip::Ssd1320, glass.swap_pairs());
}

#[test]
fn gray_glass_wired_one_bank_after_the_other() {
    let chip = ssd1362::Chip::RESET.with_odd_even_segments(false);
    let panel = Panel::new(chip, 256, 16).with_left_nibble(Nibble::Low);
    assert_matches(panel, Chip::Ssd1362, Glass::new(256, 16).sequential());
}

/// In the SSD1362's Table 9-1, cases 2 and 4 are a mirror pair: both remaps change, and the swap
/// of the sides does not.
#[test]
fn the_truly_preset_on_sequential_glass_turns_by_a_mirror_pair_of_the_datasheet() {
    let truly = ssd1362::panel::TRULY_OEL9M1020;
    let panel = truly.with_chip(truly.chip().with_odd_even_segments(false));
    for mut rig in bare([Module::custom(
        Chip::Ssd1362,
        Glass::new(256, 64).sequential(),
        panel,
    )]) {
        let mut turn = |rotation: Rotation| {
            rig.call(Call::Orient(rotation.into()));
            rig.show(Shape::noise(rig.model.bounds(), 1));
            let r = rig.sim.registers();
            assert!(!r.split_odd_even && r.column_remap == r.nibble_remap);
            (r.column_remap, r.swap_left_right, rig.sim.picture())
        };
        let (upright, turned) = (turn(Rotation::Deg0), turn(Rotation::Deg180));
        assert_eq!((upright.0, upright.1), (!turned.0, turned.1));
        assert!(upright.2.dots().iter().eq(turned.2.dots().iter().rev()));
    }
}

#[test]
fn swapped_sides_trade_back_when_mirroring_goes_by_sides() {
    let chip = ssd1362::Chip::RESET
        .with_swapped_segments(true)
        .with_mirroring_by_sides(true);
    let panel = Panel::new(chip, 256, 8);
    assert_matches(panel, Chip::Ssd1362, Glass::new(256, 8));
}

#[test]
fn a_multiplex_ratio_above_the_height() {
    for (first_common, multiplex) in [(0, 40), (5, 40), (30, 40), (44, 21), (9, 64)] {
        let glass = Glass::new(32, 20).first_com(first_common.into());
        let gray = Panel::new(ssd1362::Chip::RESET, 32, 20)
            .with_first_common(first_common)
            .with_multiplex(multiplex);
        assert_matches(gray, Chip::Ssd1362, glass.swap_pairs());
        let rgb = Panel::new(ssd0332::panel::GENERIC_96X64.chip(), 32, 20)
            .with_first_common(first_common)
            .with_multiplex(multiplex)
            .with_rows(Reversed);
        assert_matches(rgb, Chip::Ssd0332, glass.reverse_coms());
    }
}

#[test]
fn glass_shorter_than_the_least_multiplex_ratio() {
    let panel = Panel::new(ssd1320::Chip::RESET, 64, 8).with_first_common(150);
    assert_matches(
        panel,
        Chip::Ssd1320,
        Glass::new(64, 8).first_com(150).swap_pairs(),
    );
}

#[test]
fn off_centre_bgr_glass() {
    let glass = Glass::new(63, 47).first_seg(17).first_com(9).bgr();
    let panel = Panel::new(ssd1331::panel::GENERIC_96X64.chip(), 63, 47)
        .with_first_segment(17)
        .with_first_common(9)
        .with_color_order(ColorOrder::Bgr);
    assert_matches(panel, Chip::Ssd1331, glass);
    let panel = ssd0332::panel::GENERIC_96X64.with_color_order(ColorOrder::Bgr);
    assert_matches(panel, Chip::Ssd0332, Glass::new(96, 64).bgr());
}

#[test]
fn off_centre_gray_triples() {
    let panel = Panel::new(ssd0332::panel::GENERIC_96X64.chip(), 90, 24)
        .with_gray_triples()
        .with_first_segment(30);
    let glass = Glass::new(90, 24).first_seg(10).gray_triples();
    assert_matches(panel, Chip::Ssd0332, glass);
    assert_matches(
        panel.with_columns(Reversed),
        Chip::Ssd0332,
        glass.reverse_segs(),
    );
}
