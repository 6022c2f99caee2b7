//! Glass that no preset knows, described once to the driver and once to the simulator.

use ssd13xx_core::panel::{ColorOrder, Direction::Reversed, Nibble};
use ssd13xx_sim::{Chip, Glass};

use super::prelude::*;

#[track_caller]
fn assert_matches<C: Controller, F: Dots>(panel: Panel<C, F>, chip: Chip, glass: Glass) {
    for orientation in ORIENTATIONS {
        let sim = Simulator::with_panel(ssd13xx_sim::Panel::custom(chip, glass).unwrap());
        let mut rig = framed_on(&sim, connect(&sim, Bus::Spi4), panel, orientation);
        rig.paint(area(3, 1, 7, 5), 1);
        rig.show("a patch");
        assert!(!sim.shows_unwritten_ram());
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
        let rgb = Panel::new(SSD0332.1.chip(), 32, 20)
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
    let panel = Panel::new(SSD1331.1.chip(), 63, 47)
        .with_first_segment(17)
        .with_first_common(9)
        .with_color_order(ColorOrder::Bgr);
    assert_matches(panel, Chip::Ssd1331, glass);
    let panel = SSD0332.1.with_color_order(ColorOrder::Bgr);
    assert_matches(panel, Chip::Ssd0332, Glass::new(96, 64).bgr());
}

#[test]
fn off_centre_gray_triples() {
    let panel = Panel::new(SSD0332.1.chip(), 90, 24)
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
