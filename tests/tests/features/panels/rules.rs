//! Each rule of `Panel::check`, from both sides.

use embedded_graphics::pixelcolor::Rgb565;
use ssd13xx_core::{
    Panel,
    controller::{Addressing, Brightness, Controller, RgbController, Script},
    format::Format,
};

use crate::support::assert_refused;

const SSD1362: ssd1362::Panel = ssd1362::panel::WINSTAR_WEA025664A;
const SSD1320: ssd1320::Panel = ssd1320::panel::GENERIC_160X160;
const SSD0332: ssd0332::Panel = ssd0332::panel::GENERIC_96X64;

#[track_caller]
fn assert_fits<C: Controller, F: Format>(panel: Panel<C, F>) {
    assert_eq!(panel.check().err(), None);
}

#[track_caller]
fn assert_breaks<C: Controller, F: Format>(panel: Panel<C, F>, rule: &str) {
    assert_refused(panel.check().map(drop), rule);
}

#[test]
fn glass_is_not_empty() {
    assert_fits(SSD0332.with_size(1, 1));
    assert_breaks(SSD0332.with_size(0, 1), "above 0");
    assert_breaks(SSD0332.with_size(1, 0), "above 0");
}

#[test]
fn glass_takes_whole_addresses() {
    let (pairs, triples) = (SSD1362, SSD0332.with_gray_triples());
    assert_fits(pairs.with_size(2, 8).with_first_segment(2));
    assert_breaks(pairs.with_size(3, 8), "even");
    assert_breaks(pairs.with_size(2, 8).with_first_segment(1), "even");
    assert_fits(triples.with_size(3, 8).with_first_segment(3));
    assert_breaks(triples.with_size(4, 8), "multiples of 3");
    assert_breaks(
        triples.with_size(3, 8).with_first_segment(2),
        "multiples of 3",
    );
}

#[test]
fn glass_ends_by_the_last_output() {
    let panel = SSD1320.with_size(100, 100);
    assert_fits(panel.with_first_segment(60).with_first_common(60));
    for first in [62, u16::MAX - 1] {
        assert_breaks(panel.with_first_segment(first), "last SEG");
    }
    for first in [61, u16::MAX] {
        assert_breaks(panel.with_first_common(first), "last COM");
    }
}

#[test]
fn the_multiplex_ratio_covers_the_glass_within_the_chips_range() {
    for (height, fewest) in [(40, 40), (8, 16)] {
        let panel = SSD0332.with_size(96, height);
        assert_fits(panel.with_multiplex(fewest));
        assert_fits(panel.with_multiplex(64));
        assert_breaks(panel.with_multiplex(fewest - 1), "multiplex");
        assert_breaks(panel.with_multiplex(65), "multiplex");
    }
}

#[test]
fn only_two_plain_chips_go_side_by_side() {
    assert_fits(SSD1320.side_by_side());
    assert_breaks(SSD1320.side_by_side().side_by_side(), "side by side");
    assert_breaks(SSD0332.with_gray_triples().side_by_side(), "side by side");
}

/// An RGB controller of any size, for the rules that no real one can break.
#[derive(Clone, Copy)]
struct Large<const COLUMNS: u16, const ROWS: u16>;

impl<const COLUMNS: u16, const ROWS: u16> Controller for Large<COLUMNS, ROWS> {
    type Format = Rgb565;

    const COLUMNS: u16 = COLUMNS;
    const ROWS: u16 = ROWS;
    const MIN_MULTIPLEX: u16 = 1;
    const MAX_PARAMETERS: u8 = 2;
    const BEFORE_RESET_US: u32 = 0;
    const RESET_US: u32 = 0;
    const BEFORE_COMMANDS_US: u32 = 0;
    const DISPLAY_ON_US: u32 = 0;
    const VCC_OFF_US: u32 = 0;

    fn rouse(&self, _: &mut Script) {}
    fn configure(&self, _: &mut Script) {}
    fn address(&self, _: Addressing, _: &mut Script) {}
    fn brightness(&self, _: Brightness, _: &mut Script) {}
}

impl<const COLUMNS: u16, const ROWS: u16> RgbController for Large<COLUMNS, ROWS> {
    fn waits(&self) -> ssd13xx_core::accelerator::Waits {
        Default::default()
    }

    fn widen(pixel: u8) -> [u8; 3] {
        ssd1331::Chip::widen(pixel)
    }
}

#[test]
fn addresses_fit_a_byte_and_gray_triples_have_at_most_128_rows() {
    assert_fits(Panel::new(Large::<256, 256>, 256, 256));
    assert_breaks(Panel::new(Large::<257, 256>, 8, 8), "at most 256");
    assert_breaks(Panel::new(Large::<256, 257>, 8, 8), "at most 256");
    assert_fits(Panel::new(Large::<256, 256>, 3, 128).with_gray_triples());
    assert_breaks(
        Panel::new(Large::<256, 256>, 3, 129).with_gray_triples(),
        "128 rows",
    );
}
