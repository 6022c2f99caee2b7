//! What a flush takes to have changed.

use ssd13xx_sim::Stats;

use crate::support::*;

/// Without a shadow, changes are noted for this many bytes at a time.
const TRACKED_BYTES: u64 = 4;

#[derive(Clone, Copy, Debug)]
enum Drawing {
    Pixels,
    Colors,
    Fills,
    /// From bytes that start this far into their allocation.
    Packed(usize),
}

/// Started and blocking, with each kind of frame in `ways`.
pub fn rigs(modules: impl Modules, ways: &[Way]) -> impl Iterator<Item = Rig> {
    started(blocking(setups(modules, ways)))
}

/// Changes every bit of each of `dots`.
pub fn invert(rig: &mut Rig, dots: impl IntoIterator<Item = Point>) {
    let inverted = dots
        .into_iter()
        .map(|dot| (dot, !rig.model.get(dot).unwrap()));
    rig.call(Call::Draw(Shape::Pixels(inverted.collect())));
}

/// Draws `colors` in `image`, flushes, and returns the traffic.
fn show(rig: &mut Rig, how: Drawing, image: Rectangle, colors: &[u16]) -> ssd13xx_sim::Stats {
    let dots = image.points().zip(colors.iter().copied());
    rig.sim.reset_stats();
    rig.show_all(match how {
        Drawing::Pixels => vec![Shape::Pixels(dots.collect())],
        Drawing::Colors => vec![Shape::Image(image, Colors::listed(colors))],
        Drawing::Fills => dots
            .map(|(at, bits)| Shape::Fill(area(at.x, at.y, 1, 1), bits))
            .collect(),
        Drawing::Packed(skip) => {
            let bytes = [
                vec![0; skip],
                rig.setup.palette().pack(colors, image.size.width),
            ]
            .concat();
            vec![Shape::Packed(image, bytes.into(), skip)]
        }
    });
    rig.sim.stats()
}

#[test]
fn redrawing_an_image_sends_only_the_dot_that_differs() {
    use Drawing::{Fills, Packed, Pixels};

    for mut rig in rigs(
        Module::presets(&["ssd1362-truly", SSD1320, SSD1331]),
        &[Way::Buffered, Way::Shadowed],
    ) {
        let setup = rig.setup.clone();
        let one_dot = match setup.way {
            Way::Shadowed => setup.module.palette.cell_bytes().into(),
            _ => TRACKED_BYTES,
        };
        for how in [Pixels, Drawing::Colors, Fills, Packed(0), Packed(1)] {
            for image in [area(0, 9, 90, 2), area(3, 20, 90, 2)] {
                let mut colors: Vec<_> = Colors::noise(1, 90 * 2).collect();
                show(&mut rig, how, image, &colors);
                assert_eq!(
                    show(&mut rig, how, image, &colors).cost(),
                    0,
                    "{how:?} {setup:?}"
                );
                for dot in (0..8).chain((8..colors.len()).step_by(7)) {
                    colors[dot] ^= 1 << (dot % 4);
                    let sent = show(&mut rig, how, image, &colors).data_bytes;
                    assert_eq!(sent, one_dot, "{how:?}, dot {dot} of {image:?}, {setup:?}");
                }
            }
        }
        rig.check("at the end");
    }
}

#[test]
fn a_shadow_resends_no_row_that_is_cleared_and_redrawn() {
    const ROW_BYTES: u64 = 80;
    for mut rig in rigs([SSD1320], &[Way::Shadowed]) {
        for new_rows in [0, 2] {
            rig.show_noise(1);
            rig.call(Call::Draw(Shape::Clear(0)));
            rig.paint_all(1);
            rig.call(Call::Scroll(-new_rows));
            assert_eq!(rig.flush(new_rows).data_bytes, new_rows as u64 * ROW_BYTES);
        }
    }
}

#[test]
fn a_scroll_sends_the_rows_that_come_in_and_the_changes_that_it_carries() {
    const ROW_BYTES: u64 = 128;
    for scrolled in [0..64, 9..50] {
        for mut rig in rigs(["ssd1362-truly"], &[Way::Buffered, Way::Shadowed]) {
            rig.call(Call::ScrollArea(scrolled.clone()));
            for rows in [1, 3, -1, -5, 8] {
                rig.show_noise(1);
                // Four bytes, both inside the smaller area and outside it.
                for y in [30, 54] {
                    invert(&mut rig, area(40 + 16 * (y % 5), y, 8, 1).points());
                }
                rig.call(Call::Scroll(rows));
                let expected = u64::from(rows.unsigned_abs()) * ROW_BYTES + 2 * TRACKED_BYTES;
                assert_eq!(
                    rig.flush(rows).data_bytes,
                    expected,
                    "{rows} of {scrolled:?}"
                );
            }
        }
    }
}

#[test]
fn a_scroll_carries_a_change_in_the_first_row() {
    for mut rig in rigs([SSD1320], &Way::FRAMED) {
        invert(&mut rig, [Point::zero()]);
        rig.call(Call::Scroll(-1));
        rig.flush("scrolled");
    }
}

#[test]
fn a_scroll_does_not_shrink_what_was_invalidated() {
    for rows in [2, -2] {
        for mut rig in rigs(["ssd1362-truly"], &[Way::Shadowed]) {
            rig.call(Call::ScrollArea(9..50));
            rig.call(Call::Invalidate);
            rig.call(Call::Scroll(rows));
            assert_eq!(rig.flush(rows).data_bytes, 128 * 64, "by {rows}");
        }
    }
}

#[test]
fn a_flush_with_no_change_sends_nothing() {
    for mut rig in framed(CHIPS) {
        assert_eq!(rig.flush("no drawing"), Stats::default());
        rig.paint_all(0);
        assert_eq!(rig.flush("the same dots again"), Stats::default());
        rig.paint(area(-50, -50, 50, 50), 1);
        assert_eq!(rig.flush("off the screen"), Stats::default());
    }
}
