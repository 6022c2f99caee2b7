//! Scrolling by the start line.

use std::ops::Range;

use ssd13xx_core::Orientation;

use super::prelude::*;

impl<C: Controller, F: Dots, DI: Link> Framed<C, F, DI> {
    /// Scrolls the display, and moves `rows` of the reference dot by dot.
    fn scroll(&mut self, rows: Range<i32>, by: i32) {
        self.display.scroll(by);
        let old = self.reference.clone();
        for point in area(0, rows.start, old.size().width, rows.len() as u32).points() {
            let from = point.y.saturating_add(by);
            let color = old
                .get(Point::new(point.x, from))
                .filter(|_| rows.contains(&from));
            self.reference
                .set(point, color.unwrap_or(Dot::from_bits(0)));
        }
    }

    /// Scrolls, draws the rows that came in, and returns the pixel bytes of the flush.
    fn feed(&mut self, rows: Range<i32>, by: i32) -> u64 {
        self.scroll(rows.clone(), by);
        let top = if by > 0 { rows.end - by } else { rows.start };
        let incoming = area(0, top, self.reference.size().width, by.unsigned_abs());
        self.paint(incoming, self.sim.now().subsec_nanos().into());
        self.show(("scrolled by", by)).data_bytes
    }

    fn all_rows(&self) -> Range<i32> {
        0..self.reference.size().height as i32
    }

    /// The bytes of `rows` rows of the glass. Changes are tracked four bytes at a time, so rows
    /// that are not a multiple of four long may bring up to three more at each end.
    fn bytes_of(&self, rows: i32) -> u64 {
        let panel = self.sim.panel();
        let row = match (panel.chip().is_color(), panel.is_color()) {
            (false, _) => panel.width() / 2,
            (true, false) => panel.width() / 3 * 2,
            (true, true) if is_256_colors::<F>() => panel.width(),
            (true, true) => panel.width() * 2,
        };
        let ragged_ends = if row % 4 == 0 { 0 } else { 2 * 3 };
        u64::from(row * rows.unsigned_abs() + ragged_ends)
    }
}

struct IncomingRows {
    shadowed: bool,
}

impl PresetCheck for IncomingRows {
    fn check<C: Controller, F: Dots, DI: Link>(
        &mut self,
        (id, panel): Module<C, F>,
        wire: Wire<DI>,
    ) {
        for orientation in [
            Rotation::Deg0.into(),
            Orientation::new(Rotation::Deg180).mirrored(),
        ] {
            let sim = simulator(id);
            let display = unstarted(wire(&sim, Bus::Spi4), panel).with_orientation(orientation);
            let display = match self.shadowed {
                true => display.shadowed(buffer(panel.shadow_len())),
                false => display.buffered(buffer(panel.frame_len())),
            };
            let mut rig = Rig::start(&sim, display);
            rig.paint_all(0);
            rig.show("before scrolling");
            // The start line wraps in both directions.
            for by in [1, -9, 30] {
                let (sent, incoming) = (rig.feed(rig.all_rows(), by), rig.bytes_of(by));
                assert!(
                    sent <= incoming,
                    "{id} {orientation:?} by {by}: {sent} > {incoming}"
                );
            }
        }
    }
}

#[test]
fn a_buffered_display_sends_only_the_incoming_rows() {
    on_each_preset(&mut IncomingRows { shadowed: false });
}

#[test]
fn a_shadowed_display_sends_only_the_incoming_rows() {
    on_each_preset(&mut IncomingRows { shadowed: true });
}

#[test]
fn a_log_runs_all_the_way_round_the_ram_of_a_short_panel() {
    let mut rig = framed(("ssd1320-160x32", ssd1320::panel::WISECHIP_UG6032));
    for _ in 0..20 {
        assert!(rig.feed(0..32, 9) <= rig.bytes_of(9));
    }
}

#[test]
fn any_scroll_is_right_in_any_orientation() {
    fn check<C: Controller, F: Dots>((id, panel): Module<C, F>) {
        for orientation in ORIENTATIONS {
            let sim = simulator(id);
            let mut rig = framed_on(&sim, connect(&sim, Bus::Spi4), panel, orientation);
            rig.paint(area(5, 5, 20, 20), 1);
            rig.scroll(rig.all_rows(), 11);
            rig.scroll(rig.all_rows(), -4);
            rig.show("two scrolls and a patch, with nothing drawn in the new rows");
            rig.scroll(rig.all_rows(), i32::MIN);
            rig.show("scrolled right off");
        }
    }
    on_each_chip!(check);
}

#[test]
fn the_ssd1362_scrolls_an_area_in_hardware() {
    let short = ("ssd1362-206x36", ssd1362::panel::GENERIC_206X36);
    for ((id, panel), first_line) in [(SSD1362, 0), (short, 14)] {
        for rotation in [Rotation::Deg0, Rotation::Deg180] {
            let sim = simulator(id);
            let mut rig = framed_on(&sim, connect(&sim, Bus::Spi4), panel, rotation);
            for (top, bottom) in [(8, 30), (0, 12), (20, 36)] {
                rig.display.set_scroll_area(top..bottom).unwrap();
                rig.show("a new area");
                let expected = (first_line + top as u8, (bottom - top) as u8);
                assert_eq!(sim.registers().scroll_area, Some(expected));
                for by in [7, 7, -3, 10] {
                    let sent = rig.feed(top.into()..bottom.into(), by);
                    assert!(sent <= rig.bytes_of(by), "{id} by {by}: {sent}");
                }
            }
        }
    }
}

#[test]
fn the_ssd1362s_scroll_area_reaches_both_ends_of_its_range() {
    let mut rig = framed(SSD1362);
    for (rows, fixed_and_scrolled) in [(0..1, (0, 1)), (63..64, (63, 1)), (0..64, (0, 64))] {
        rig.display.set_scroll_area(rows.clone()).unwrap();
        rig.feed(rows.start.into()..rows.end.into(), 1);
        assert_eq!(rig.sim.registers().scroll_area, Some(fixed_and_scrolled));
    }
}

#[test]
fn a_scroll_area_is_right_on_every_chip_and_must_be_on_the_screen() {
    fn check<C: Controller, F: Dots>(module: Module<C, F>) {
        let mut rig = framed(module);
        rig.feed(rig.all_rows(), 5);
        rig.display.set_scroll_area(10..50).unwrap();
        let past_the_end = rig.all_rows().end as u16 + 1;
        assert_refused(rig.display.set_scroll_area(10..past_the_end), "scroll area");
        assert_refused(rig.display.set_scroll_area(10..10), "scroll area");
        rig.feed(10..50, 6);
        rig.feed(10..50, -13);
    }
    on_each_chip!(check);
}
