//! Scrolling by the start line.

use std::ops::Range;

use ssd13xx_core::Orientation;

use crate::support::*;

/// Scrolls `rows`, draws those that came in, and returns the pixel bytes of the flush.
fn feed(rig: &mut Rig, rows: Range<u16>, by: i32) -> u64 {
    rig.call(Call::Scroll(by));
    let top = if by > 0 {
        i32::from(rows.end) - by
    } else {
        rows.start.into()
    };
    let incoming = area(0, top, rig.model.bounds().size.width, by.unsigned_abs());
    rig.paint(incoming, rig.sim.now().subsec_nanos().into());
    rig.flush(("scrolled by", by)).data_bytes
}

/// The same, and no more than the incoming rows may be sent. Changes are tracked four bytes at a
/// time, so rows that are not a multiple of four long may bring up to three more at each end.
fn assert_sends_only_incoming(rig: &mut Rig, rows: Range<u16>, by: i32) {
    let row = rig.setup.module.row_bytes();
    let most = row * u64::from(by.unsigned_abs()) + if row.is_multiple_of(4) { 0 } else { 2 * 3 };
    let sent = feed(rig, rows, by);
    assert!(sent <= most, "by {by}: {sent} > {most}, {:?}", rig.setup);
}

fn all_rows(rig: &Rig) -> Range<u16> {
    0..rig.model.bounds().size.height as u16
}

#[test]
fn a_scroll_sends_only_the_incoming_rows() {
    let turns = [
        Rotation::Deg0.into(),
        Orientation::new(Rotation::Deg180).mirrored(),
    ];
    let all = setups(Module::all_presets(), &Way::FRAMED);
    for mut rig in showing_noise(varied(all, &turns, |it, turn| it.orientation = turn)) {
        // The start line wraps in both directions.
        for by in [1, -9, 30] {
            let rows = all_rows(&rig);
            assert_sends_only_incoming(&mut rig, rows, by);
        }
    }
}

#[test]
fn a_log_runs_all_the_way_round_the_ram_of_a_short_panel() {
    for mut rig in framed(["ssd1320-160x32"]) {
        (0..20).for_each(|_| assert_sends_only_incoming(&mut rig, 0..32, 9));
    }
}

#[test]
fn any_scroll_is_right_in_any_orientation() {
    for mut rig in showing_noise(in_each_orientation(buffered(CHIPS))) {
        rig.paint(area(5, 5, 20, 20), 1);
        rig.call(Call::Scroll(11));
        rig.call(Call::Scroll(-4));
        rig.flush("two scrolls and a patch, with nothing drawn in the new rows");
        rig.call(Call::Scroll(i32::MIN));
        rig.flush("scrolled right off");
    }
}

#[test]
fn the_ssd1362_scrolls_an_area_in_hardware() {
    let turns = [Rotation::Deg0, Rotation::Deg180].map(Orientation::new);
    for (id, first_line) in [(SSD1362, 0), ("ssd1362-206x36", 14)] {
        for mut rig in showing_noise(varied(buffered([id]), &turns, |it, turn| {
            it.orientation = turn
        })) {
            for rows in [8..30, 0..12, 20..36] {
                rig.call(Call::ScrollArea(rows.clone()));
                rig.flush("a new area");
                let expected = (first_line + rows.start as u8, rows.len() as u8);
                assert_eq!(rig.sim.registers().scroll_area, Some(expected));
                for by in [7, 7, -3, 10] {
                    assert_sends_only_incoming(&mut rig, rows.clone(), by);
                }
            }
        }
    }
}

#[test]
fn the_ssd1362s_scroll_area_reaches_both_ends_of_its_range() {
    for mut rig in framed([SSD1362]) {
        for (rows, fixed_and_scrolled) in [(0..1, (0, 1)), (63..64, (63, 1)), (0..64, (0, 64))] {
            rig.call(Call::ScrollArea(rows.clone()));
            feed(&mut rig, rows, 1);
            assert_eq!(rig.sim.registers().scroll_area, Some(fixed_and_scrolled));
        }
    }
}

#[test]
fn a_scroll_area_is_right_on_every_chip_and_must_be_on_the_screen() {
    for mut rig in framed(CHIPS) {
        let rows = all_rows(&rig);
        feed(&mut rig, rows.clone(), 5);
        rig.call(Call::ScrollArea(10..50));
        for refused in [10..rows.end + 1, 10..10] {
            assert_refused(rig.try_call(&Call::ScrollArea(refused)), "scroll area");
        }
        feed(&mut rig, 10..50, 6);
        feed(&mut rig, 10..50, -13);
    }
}
