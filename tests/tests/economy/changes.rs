//! What a flush takes to have changed.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx_core::{Bus, controller::Controller, format::Format};
use ssd13xx_kit::{Dot, rig::area};

use crate::rig::*;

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

fn dot_bits<C: Dot>() -> u32 {
    C::from_bits(u16::MAX).bits().count_ones()
}

/// The bytes of a big-endian `ImageRaw`.
fn pack<C: Dot>(colors: &[C], width: usize) -> Vec<u8> {
    let raw = colors.iter().map(|color| color.bits());
    let pair = |dots: &[C]| (dots[0].bits() << 4 | dots.get(1).map_or(0, |dot| dot.bits())) as u8;
    match dot_bits::<C>() {
        16 => raw.flat_map(u16::to_be_bytes).collect(),
        8 => raw.map(|bits| bits as u8).collect(),
        _ => (colors.chunks(width).flat_map(|row| row.chunks(2)))
            .map(pair)
            .collect(),
    }
}

impl<C: Controller, F: Format<Color: Dot>, DI: Bus> Rig<C, F, DI> {
    fn draw(&mut self, how: Drawing, area: Rectangle, colors: &[F::Color]) {
        let mut dots = area.points().zip(colors.iter().copied());
        let display = &mut self.display;
        let Ok(()) = match how {
            Drawing::Pixels => display.draw_iter(dots.map(|(at, color)| Pixel(at, color))),
            Drawing::Colors => display.fill_contiguous(&area, colors.iter().copied()),
            Drawing::Fills => dots.try_for_each(|(at, color)| {
                display.fill_solid(&Rectangle::new(at, Size::new(1, 1)), color)
            }),
            Drawing::Packed(skip) => {
                let bytes = [vec![0; skip], pack(colors, area.size.width as usize)].concat();
                display.draw_packed(&area, &bytes[skip..]).unwrap();
                Ok(())
            }
        };
    }

    /// Fills the screen with noise, and flushes it.
    fn show_noise(&mut self) {
        let screen = self.display.bounding_box();
        self.draw(Drawing::Colors, screen, &noise(screen));
        self.flush();
    }
}

fn noise<C: Dot>(area: Rectangle) -> Vec<C> {
    let mut rng = fastrand::Rng::with_seed(1);
    area.points().map(|_| C::from_bits(rng.u16(..))).collect()
}

fn assert_sends_only_changes<C: Controller, F: Format<Color: Dot>>(start: fn(Frames) -> Rig<C, F>) {
    use Drawing::*;

    for frames in BOTH {
        let mut rig = start(frames);
        let one_dot = match frames {
            Frames::Shadowed => dot_bits::<F::Color>().div_ceil(8).into(),
            Frames::Buffered => TRACKED_BYTES,
        };
        for how in [Pixels, Colors, Fills, Packed(0), Packed(1)] {
            for image in [area(0, 9, 90, 2), area(3, 20, 90, 2)] {
                let mut colors = noise::<F::Color>(image);
                rig.draw(how, image, &colors);
                rig.flush();
                rig.draw(how, image, &colors);
                assert_eq!(rig.flush().cost(), 0, "{frames:?} {how:?}");
                for dot in (0..8).chain((8..colors.len()).step_by(7)) {
                    colors[dot] = Dot::from_bits(colors[dot].bits() ^ 1 << (dot % 4));
                    rig.draw(how, image, &colors);
                    let sent = rig.flush().data_bytes;
                    assert_eq!(sent, one_dot, "{frames:?} {how:?}, dot {dot} of {image:?}");
                }
            }
        }
        rig.assert_up_to_date();
    }
}

#[test]
fn redrawing_an_image_sends_only_the_dot_that_differs() {
    assert_sends_only_changes(ssd1362);
    assert_sends_only_changes(ssd1320);
    assert_sends_only_changes(ssd1331);
    assert_sends_only_changes(ssd1331_in_256_colors);
}

#[test]
fn a_shadow_resends_no_row_that_is_cleared_and_redrawn() {
    const ROW_BYTES: u64 = 80;
    let mut rig = ssd1320(Frames::Shadowed);
    let screen = rig.display.bounding_box();
    for new_rows in [0, 2] {
        rig.show_noise();
        let Ok(()) = rig.display.clear(Dot::from_bits(0));
        rig.draw(Drawing::Colors, screen, &noise(screen));
        rig.display.scroll(-new_rows);
        assert_eq!(rig.flush().data_bytes, new_rows as u64 * ROW_BYTES);
    }
}

#[test]
fn a_scroll_sends_the_rows_that_come_in_and_the_changes_that_it_carries() {
    const ROW_BYTES: u64 = 128;
    for frames in BOTH {
        for scrolled in [0..64, 9..50] {
            let mut rig = ssd1362(frames);
            rig.display.set_scroll_area(scrolled.clone()).unwrap();
            for rows in [1, 3, -1, -5, 8] {
                rig.show_noise();
                // Four bytes, both inside the smaller area and outside it.
                for y in [30, 54] {
                    rig.invert(area(40 + 16 * (y % 5), y, 8, 1).points());
                }
                rig.display.scroll(rows);
                let expected = u64::from(rows.unsigned_abs()) * ROW_BYTES + 2 * TRACKED_BYTES;
                let sent = rig.flush().data_bytes;
                assert_eq!(sent, expected, "{frames:?}, {rows} of {scrolled:?}");
            }
            rig.assert_up_to_date();
        }
    }
}

#[test]
fn a_scroll_carries_a_change_in_the_first_row() {
    for frames in BOTH {
        let mut rig = ssd1320(frames);
        rig.invert([Point::zero()]);
        rig.display.scroll(-1);
        rig.flush();
        rig.assert_up_to_date();
    }
}

#[test]
fn a_scroll_does_not_shrink_what_was_invalidated() {
    for rows in [2, -2] {
        let mut rig = ssd1362(Frames::Shadowed);
        rig.display.set_scroll_area(9..50).unwrap();
        rig.display.invalidate();
        rig.display.scroll(rows);
        assert_eq!(rig.flush().data_bytes, 128 * 64, "by {rows}");
    }
}
