//! Drawing that leaves the screen.

use embedded_graphics::{
    image::Image,
    pixelcolor::Rgb888,
    primitives::{Circle, PrimitiveStyle},
};
use ssd13xx_core::accelerator::Operation;

use crate::support::*;

const COLOR: u16 = 0xBEEF;

/// The corners of the screen, the middles of its edges, and its centre.
fn anchors(rig: &Rig) -> [Point; 9] {
    let size = rig.model.bounds().size;
    let at = |halves: usize, len: u32| halves as i32 * len as i32 / 2;
    std::array::from_fn(|n| Point::new(at(n % 3, size.width), at(n / 3, size.height)))
}

/// Over a picture, upright and turned a quarter: on small glass, and on the two-chip panel, where
/// it is slow, in one front end.
fn on_any_glass() -> impl Iterator<Item = Rig> {
    let mut all = setups(modules(), &Way::ALL);
    all.retain(|setup| setup.module.glass.chip_count() == 1 || setup.io == Io::Blocking);
    let turns = [Rotation::Deg0, Rotation::Deg90];
    showing_noise(varied(all, &turns, |it, turn| it.orientation = turn.into()))
}

#[test]
fn shapes_far_off_the_screen_are_clipped() {
    // 65,541 is 5 in sixteen bits.
    const FAR: [i32; 4] = [-1, 65_541, i32::MIN, i32::MAX];
    for mut rig in on_any_glass() {
        let hidden = FAR
            .into_iter()
            .flat_map(|far| [(far, 5), (5, far), (far, far)]);
        let before = rig.sim.picture();
        rig.show(Shape::Pixels(hidden.map(|at| (at.into(), COLOR)).collect()));
        assert!(rig.sim.picture() == before, "{:?}", rig.setup);

        let pen = PrimitiveStyle::with_stroke(Rgb888::CSS_ORANGE, 1);
        let circle = |centre| Shape::of(Circle::with_center(centre, 7).into_styled(pen));
        rig.show_all(anchors(&rig).map(circle));
        rig.check("circles");

        let starts = FAR.into_iter().chain([3]);
        let huge = starts.flat_map(|at| {
            [
                area(at, 2, u32::MAX, 3),
                area(2, at, 3, u32::MAX),
                area(at, at, u32::MAX, u32::MAX),
            ]
        });
        for (area, seed) in huge.zip(2..) {
            rig.anew().show(Shape::Fill(area, seed as u16));
            rig.check(("fill", area));
            if rig.setup.module.glass.is_color() && can_accelerate(rig.setup.way) {
                rig.call(Call::Accelerate(Operation::fill(area, COLOR)));
                rig.check(("accelerated", area));
            }
            if rig.setup.module.glass.chip_count() == 1 {
                rig.show(Shape::Image(area, Colors::noise(seed, 1_000 * 6)));
                rig.check(("image", area));
            }
        }
    }
}

#[test]
fn images_over_an_edge_keep_their_rows_straight() {
    const SIZE: Size = Size::new(9, 7);
    for mut rig in on_any_glass() {
        // Empty, short, exact, long and endless.
        for (count, seed) in [0, 40, 63, 100, u64::MAX].into_iter().zip(2..) {
            let areas = anchors(&rig).map(|centre| Rectangle::with_center(centre, SIZE));
            rig.show_all(areas.map(|area| Shape::Image(area, Colors::noise(seed, count))));
            rig.check(count);
        }
    }
}

#[test]
fn a_huge_fill_sends_no_more_than_is_visible() {
    /// Ample for the commands that address a row.
    const ROW_COMMANDS: u64 = 12;
    for mut rig in everywhere() {
        let covering = area(-5_000, -5_000, 10_000, 10_000);
        let hidden = area(-10_000, 3, 10_000, 10_000);
        for shape in [Shape::Fill(covering, COLOR), Shape::noise(covering, 1)] {
            let (stats, rows) = (rig.anew().show(shape), u64::from(rig.sim.panel().height()));
            assert!(
                stats.data_bytes <= rig.setup.module.frame_bytes(),
                "{:?}",
                rig.setup
            );
            assert!(
                stats.command_bytes <= rows * ROW_COMMANDS,
                "{:?}",
                rig.setup
            );
            rig.check("covering");
        }
        // Strips always send one frame, and with checksums the tile whose turn it is.
        if rig.setup.way == Way::Checksummed {
            continue;
        }
        let expected = if rig.setup.way == Way::Strips {
            rig.setup.module.frame_bytes()
        } else {
            0
        };
        for shape in [Shape::Fill(hidden, COLOR), Shape::noise(hidden, 2)] {
            let stats = rig.show(shape);
            assert_eq!(stats.data_bytes, expected, "{:?}", rig.setup);
            assert!(expected > 0 || stats.transfers == 0, "{:?}", rig.setup);
            rig.check("hidden");
        }
    }
}

/// An uncompressed TGA file of noise in 24 bits, with its bottom row first, as most programs write.
fn bottom_up_tga(width: u8, height: u8) -> Vec<u8> {
    const TRUE_COLOR: u8 = 2;
    let header = [
        0, 0, TRUE_COLOR, 0, 0, 0, 0, 0, 0, 0, 0, 0, width, 0, height, 0, 24, 0,
    ];
    let pixels = Colors::noise(1, 3 * u64::from(width) * u64::from(height));
    header
        .into_iter()
        .chain(pixels.map(|bits| bits as u8))
        .collect()
}

/// tinytga draws such a file a row at a time, and all the rows share one iterator.
#[test]
fn a_bottom_up_tga_is_right_in_strips_and_over_every_edge() {
    let all = setups(Module::each_format(), &Way::ALL);
    let turns = [Rotation::Deg0, Rotation::Deg90];
    for mut rig in started(varied(all, &turns, |it, turn| it.orientation = turn.into())) {
        let corner = Point::zero() + rig.model.bounds().size;
        for at in [
            Point::new(1, 0),
            corner - Point::new(40, 30),
            Point::new(-31, -20),
        ] {
            let file = bottom_up_tga(75, 61);
            let image = Shape::drawn(("a TGA at", at), move |pen| {
                Image::new(&tinytga::Tga::from_slice(&file).unwrap(), at).draw(pen)
            });
            match rig.setup.way {
                way if way.has_strips() => drop(rig.call(rig.setup.strips(vec![image], 8))),
                _ => drop(rig.show(image)),
            }
            rig.check(at);
        }
    }
}

#[test]
fn bands_that_share_one_iterator_each_read_their_whole_area() {
    const BAND: Size = Size::new(9, 2);
    for mut rig in on_any_glass() {
        for centre in anchors(&rig) {
            rig.show(Shape::drawn(("bands at", centre), move |pen| {
                let level = |bits| Rgb888::new(bits as u8, bits as u8, bits as u8);
                let mut colors = Colors::noise(1, u64::MAX).map(level);
                (-3..3).try_for_each(|band| {
                    let area = Rectangle::new(centre + Point::new(-4, 2 * band), BAND);
                    let count = BAND.width * BAND.height;
                    pen.fill_contiguous(&area, colors.by_ref().take(count as usize))
                })
            }));
        }
        rig.check("bands");
    }
}
