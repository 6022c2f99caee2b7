//! Drawing that leaves the screen.

use embedded_graphics::{
    prelude::*,
    primitives::{Circle, Rectangle},
};
use ssd13xx_core::{Rotation, accelerator::Operation};
use ssd13xx_kit::rig::{Call, Colors, Module, Shape, Way, area};

use crate::bench::{Bench, HEIGHT, WIDTH, everywhere, on_each, setups};

const COLOR: u16 = 0xBEEF;

/// The corners of the screen, the middles of its edges, and its centre.
fn anchors(bench: &Bench<'_, '_>) -> [Point; 9] {
    let size = bench.model.bounds().size;
    let at = |halves: usize, len: u32| halves as i32 * len as i32 / 2;
    std::array::from_fn(|n| Point::new(at(n % 3, size.width), at(n / 3, size.height)))
}

/// Runs `test` over a picture, upright and turned a quarter.
fn upright_and_turned(bench: &mut Bench<'_, '_>, test: impl Fn(&mut Bench<'_, '_>)) {
    for rotation in [Rotation::Deg0, Rotation::Deg90] {
        bench.call(Call::Orient(rotation.into()));
        bench.show_noise(1);
        test(bench);
    }
}

/// Runs `test` on small glass, and on the two-chip panel, where it is slow, in one front end.
fn on_any_glass(test: impl Fn(&mut Bench<'_, '_>)) {
    let mut all = setups(&Module::small(WIDTH, HEIGHT), &Way::ALL);
    all.extend(
        setups(&[Module::two_chips()], &Way::ALL)
            .into_iter()
            .step_by(2),
    );
    on_each(all, |bench| upright_and_turned(bench, &test));
}

#[test]
fn panic_or_wrap_off_the_screen() {
    // 65,541 is 5 in sixteen bits.
    const FAR: [i32; 4] = [-1, 65_541, i32::MIN, i32::MAX];
    on_any_glass(|bench| {
        let hidden = FAR
            .into_iter()
            .flat_map(|far| [(far, 5), (5, far), (far, far)]);
        let before = bench.sim.picture();
        bench.show(Shape::Pixels(hidden.map(|at| (at.into(), COLOR)).collect()));
        assert!(bench.sim.picture() == before, "{:?}", bench.setup);

        let circle = |centre| Shape::Circle(Circle::with_center(centre, 7), COLOR);
        bench.show_all(anchors(bench).map(circle));
        bench.check("circles");

        let starts = FAR.into_iter().chain([3]);
        let huge = starts.flat_map(|at| {
            [
                area(at, 2, u32::MAX, 3),
                area(2, at, 3, u32::MAX),
                area(at, at, u32::MAX, u32::MAX),
            ]
        });
        for (area, seed) in huge.zip(2..) {
            bench.show_anew(Shape::Fill(area, seed as u16));
            bench.check(("fill", area));
            if bench.setup.module.glass.is_color() {
                bench.call(Call::Accelerate(Operation::fill(area, COLOR)));
                bench.check(("accelerated", area));
            }
            if bench.setup.module.glass.chip_count() == 1 {
                bench.show(Shape::Image(area, Colors::new(seed, 1_000 * 6)));
                bench.check(("image", area));
            }
        }
    });
}

#[test]
fn sheared_images_at_an_edge() {
    const SIZE: Size = Size::new(9, 7);
    on_any_glass(|bench| {
        // Empty, short, exact, long and endless.
        for (count, seed) in [0, 40, 63, 100, u64::MAX].into_iter().zip(2..) {
            let areas = anchors(bench).map(|centre| Rectangle::with_center(centre, SIZE));
            bench.show_all(areas.map(|area| Shape::Image(area, Colors::new(seed, count))));
            bench.check(count);
        }
    });
}

#[test]
fn huge_fills_are_slow() {
    /// Ample for the commands that address a row.
    const ROW_COMMANDS: u64 = 12;
    everywhere(|bench| {
        let covering = area(-5_000, -5_000, 10_000, 10_000);
        let hidden = area(-10_000, 3, 10_000, 10_000);
        for shape in [Shape::Fill(covering, COLOR), Shape::noise(covering, 1)] {
            bench.sim.reset_stats();
            bench.show_anew(shape);
            let (stats, rows) = (bench.sim.stats(), u64::from(bench.sim.panel().height()));
            assert!(stats.data_bytes <= bench.frame_bytes(), "{:?}", bench.setup);
            assert!(
                stats.command_bytes <= rows * ROW_COMMANDS,
                "{:?}",
                bench.setup
            );
            bench.check("covering");
        }
        // Strips always send one frame.
        let expected = if bench.setup.way == Way::Strips {
            bench.frame_bytes()
        } else {
            0
        };
        for shape in [Shape::Fill(hidden, COLOR), Shape::noise(hidden, 2)] {
            bench.sim.reset_stats();
            bench.show(shape);
            let stats = bench.sim.stats();
            assert_eq!(stats.data_bytes, expected, "{:?}", bench.setup);
            assert!(expected > 0 || stats.transfers == 0, "{:?}", bench.setup);
            bench.check("hidden");
        }
    });
}
