//! Sending all of a picture, or part of it.

use embedded_graphics::prelude::Point;
use ssd13xx_core::Rotation;
use ssd13xx_kit::rig::{Call, Module, Setup, Shape, Way, area};

use crate::bench::{everywhere, modules, on_each, setups};

#[test]
fn garbage_on_partial_updates() {
    everywhere(|bench| {
        bench.show_noise(1);
        // Around the middle, where two chips meet, and at every place in a word of the frame.
        let middle = bench.model.bounds().size.width as i32 / 2;
        let is_large = bench.setup.module.glass.chip_count() > 1;
        let reach = if is_large { 2 } else { 8 };
        for left in middle - reach..middle {
            for right in middle..middle + reach {
                let patch = area(left, right % 9, (right - left) as u32, 2);
                bench.show(Shape::noise(patch, (left * 100 + right) as u64));
                bench.check(patch);
            }
        }
        if bench.setup.way.has_frame() {
            let piecemeal = bench.sim.ram();
            bench.call(Call::Invalidate);
            bench.call(Call::Flush);
            assert!(bench.sim.ram() == piecemeal, "{:?}", bench.setup);
        }
    });
}

#[test]
fn the_right_edge_of_a_256_wide_panel_is_dead() {
    use ssd1362::panel::*;
    let wide = [
        Module::known("ssd1362-truly", TRULY_OEL9M1020),
        Module::known("ssd1362-winstar", WINSTAR_WEA025664A),
        Module::known("ssd1362-futaba", FUTABA_ELW2106AA),
        Module::known("ssd0332-pictiva", ssd0332::panel::OSRAM_PICTIVA_OS288048),
        Module::two_chips(),
    ];
    on_each(setups(&wide, &Way::ALL), |bench| {
        let size = bench.model.bounds().size;
        let (right, bottom) = (size.width - 1, size.height - 1);
        bench.show(Shape::Pixels(vec![(
            Point::new(right as i32, bottom as i32),
            9,
        )]));
        bench.show(Shape::Fill(area(0, 7, size.width, 2), 12));
        bench.check("edge");
        let picture = bench.sim.picture();
        assert_eq!(
            [picture.gray(right, bottom), picture.gray(right, 7)],
            [9, 12]
        );
    });
}

#[test]
fn one_strip_repeats_down_the_screen() {
    let sized = |max_transfer| {
        let all = setups(&modules(), &Way::ALL).into_iter();
        all.map(move |setup| Setup {
            max_transfer,
            ..setup
        })
    };
    let chunked = [Some(11), Some(50), None].into_iter().flat_map(sized);
    on_each(chunked.collect(), |bench| {
        let is_small = bench.setup.module.glass.chip_count() == 1;
        let rotations = [Rotation::Deg0, Rotation::Deg90];
        for rotation in rotations.into_iter().take(if is_small { 2 } else { 1 }) {
            bench.call(Call::Orient(rotation.into()));
            bench.call(Call::Flush);
            let calls = match bench.setup.way {
                Way::Strips => [7, 11]
                    .map(|rows| Call::Strips(vec![bench.noise(rows as u64)], rows))
                    .to_vec(),
                _ => vec![bench.stage(bench.noise(1))],
            };
            for call in calls {
                if bench.setup.way.has_frame() {
                    bench.call(Call::Invalidate);
                }
                bench.sim.reset_stats();
                bench.call(call);
                let case = (bench.setup, rotation);
                assert_eq!(
                    bench.sim.stats().data_bytes,
                    bench.frame_bytes(),
                    "{case:?}"
                );
                let longest = bench.rig.transfers().iter().map(|each| each.len).max();
                assert!(
                    longest <= bench.setup.max_transfer.or(Some(4096)),
                    "{case:?}"
                );
                bench.check(rotation);
            }
        }
    });
}

#[test]
fn a_lost_byte_shifts_the_picture_for_good() {
    everywhere(|bench| {
        for lost in [0, 1, bench.frame_bytes() / 2 + 1] {
            bench.sim.lose_data_byte_after(lost as usize);
            bench.show_noise(lost);
            assert!(
                bench.sim.picture() != bench.model.picture(),
                "no harm was done"
            );
            if bench.setup.way.has_frame() {
                bench.call(Call::Invalidate);
            }
            bench.show_noise(lost);
            bench.check(lost);
        }
    });
}
