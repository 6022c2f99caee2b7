//! Sending all of a picture, or part of it.

use crate::support::*;

#[test]
fn a_partial_update_is_right_at_any_alignment() {
    for mut rig in everywhere() {
        rig.show_noise(1);
        // Around the middle, where two chips meet, and at every place in a word of the frame.
        let middle = rig.model.bounds().size.width as i32 / 2;
        let is_large = rig.setup.module.glass.chip_count() > 1;
        let reach = if is_large { 2 } else { 8 };
        for left in middle - reach..middle {
            for right in middle..middle + reach {
                let patch = area(left, right % 9, (right - left) as u32, 2);
                rig.show(Shape::noise(patch, (left * 100 + right) as u64));
                rig.check(patch);
            }
        }
        if rig.setup.way.has_frame() {
            let piecemeal = rig.sim.ram();
            rig.call(Call::Invalidate);
            rig.call(Call::Flush);
            assert!(rig.sim.ram() == piecemeal, "{:?}", rig.setup);
        }
    }
}

#[test]
fn the_right_edge_of_a_wide_panel_lights() {
    let wide = [
        "ssd1362-truly",
        SSD1362,
        "ssd1362-futaba",
        "ssd0332-pictiva",
        "ssd1320-320x132",
    ];
    for mut rig in started(setups(wide, &Way::ALL)) {
        let size = rig.model.bounds().size;
        let (right, bottom) = (size.width - 1, size.height - 1);
        rig.show(Shape::Pixels(vec![(
            Point::new(right as i32, bottom as i32),
            9,
        )]));
        rig.show(Shape::Fill(area(0, 7, size.width, 2), 13));
        rig.check("edge");
        let picture = rig.sim.picture();
        let levels = if rig.setup.way.is_one_bit() {
            [15, 15]
        } else {
            [9, 13]
        };
        assert_eq!(
            [picture.gray(right, bottom), picture.gray(right, 7)],
            levels
        );
    }
}

#[test]
fn a_frame_is_sent_once_whatever_the_strip_and_transfer_sizes() {
    let all = setups(modules(), &Way::ALL);
    let chunked = varied(all, &[Some(11), Some(50), None], |it, most| {
        it.max_transfer = most
    });
    for mut rig in started(chunked) {
        let is_small = rig.setup.module.glass.chip_count() == 1;
        let rotations = [Rotation::Deg0, Rotation::Deg90];
        for rotation in rotations.into_iter().take(if is_small { 2 } else { 1 }) {
            rig.call(Call::Orient(rotation.into()));
            rig.call(Call::Flush);
            let calls = match rig.setup.way {
                way if way.has_strips() => [7, 11]
                    .map(|rows| rig.setup.strips(vec![rig.noise(rows as u64)], rows))
                    .to_vec(),
                _ => vec![rig.stage(rig.noise(1))],
            };
            for call in calls {
                if rig.setup.way.has_frame() || rig.setup.way == Way::Checksummed {
                    rig.call(Call::Invalidate);
                }
                rig.sim.reset_stats();
                rig.call(call);
                let case = (rig.setup.clone(), rotation);
                assert_eq!(
                    rig.sim.stats().data_bytes,
                    rig.setup.module.frame_bytes(),
                    "{case:?}"
                );
                let longest = rig.transfers().iter().map(|each| each.len).max();
                assert!(longest <= rig.setup.max_transfer.or(Some(4096)), "{case:?}");
                rig.check(rotation);
            }
        }
    }
}

#[test]
fn a_full_update_mends_a_lost_byte() {
    for mut rig in everywhere() {
        for lost in [0, 1, rig.setup.module.frame_bytes() / 2 + 1] {
            rig.sim.lose_data_byte_after(lost as usize);
            rig.show_noise(lost);
            assert!(rig.sim.picture() != rig.model.picture(), "no harm was done");
            rig.call(Call::Invalidate);
            rig.show_noise(lost);
            rig.check(lost);
        }
    }
}
