//! The windows that a flush chooses. Cost is bytes plus 8 for each transfer, on 4-wire SPI.

use ssd13xx_kit::{
    limits::BUS_LIMITS,
    scenes::{FRAMES, SCENES},
};

use crate::{
    flushing::changes::{invert, rigs},
    support::*,
};

fn shadowed(id: &str) -> Rig {
    Setup::new(&id.into(), Way::Shadowed, Io::Blocking).started()
}

#[test]
fn the_scenes_are_within_their_limits() {
    for limits in BUS_LIMITS {
        for (way, most) in [
            (Way::Shadowed, limits.shadowed),
            (Way::Buffered, limits.buffered),
        ] {
            for (scene, most) in SCENES.into_iter().zip(most) {
                // Video is slow to draw, and all its frames are full ones.
                let last = if scene == "video" { 1 } else { FRAMES };
                let mut rig = rigs([limits.panel], &[way]).next().unwrap();
                let mut show = |n| rig.show(Shape::scene(scene, n)).cost();
                show(0);
                let mean = (1..=last).map(show).sum::<u64>().div_ceil(last as u64);
                assert!(mean <= most, "{scene}: {mean} > {most}, {:?}", rig.setup);
                rig.check(scene);
            }
        }
    }
}

#[test]
fn no_pattern_costs_over_one_percent_more_than_a_full_frame() {
    let patterns: [fn(Point, i32) -> bool; 5] = [
        |dot, step| (dot.x / step + dot.y) % 2 == 0,
        |dot, step| (dot.x + dot.y) % (step + 1) == 0,
        |dot, step| (dot.x + dot.y * step) % (3 * step + 1) < step,
        |dot, step| dot.x >= step,
        |dot, step| dot.x >= dot.y % 3 * step,
    ];
    let shadowed = rigs(["ssd1362-truly", SSD1331], &[Way::Shadowed]);
    for mut rig in shadowed.chain(rigs([Module::two_chips()], &[Way::Buffered])) {
        let screen = rig.model.bounds();
        invert(&mut rig, screen.points());
        let full = rig.flush("full").cost();
        for (index, changes) in patterns.into_iter().enumerate() {
            for step in [2, 11, 24] {
                invert(&mut rig, screen.points().filter(|&dot| changes(dot, step)));
                let cost = rig.flush((index, step)).cost();
                assert!(cost * 100 <= full * 101, "{index}, {step}: {cost}, {full}");
            }
        }
    }
}

/// The bytes of data and the transfers that changing `areas` takes on an SSD1362.
fn traffic(areas: impl IntoIterator<Item = Rectangle>) -> (u64, u64) {
    let mut rig = shadowed("ssd1362-truly");
    invert(&mut rig, areas.into_iter().flat_map(|area| area.points()));
    let stats = rig.flush("changes");
    (stats.data_bytes, stats.transfers)
}

#[test]
fn a_block_is_one_transfer_of_commands_and_few_of_data() {
    assert_eq!(traffic([area(0, 7, 256, 25)]), (128 * 25, 2));
    // A piece ends after 3,200 bytes.
    assert_eq!(traffic([area(0, 7, 256, 30)]), (128 * 30, 4));
    assert_eq!(traffic([area(10, 7, 16, 32)]), (8 * 32, 2));
    // Five rows of 50 bytes fit the 256 in which they are gathered.
    assert_eq!(traffic([area(10, 7, 100, 20)]), (50 * 20, 1 + 4));
}

#[test]
fn near_changes_share_a_window_and_far_ones_do_not() {
    // A second window would cost 22.
    assert_eq!(traffic([area(20, 3, 2, 1), area(50, 3, 2, 1)]), (16, 2));
    assert_eq!(traffic([area(20, 3, 2, 1), area(20, 18, 2, 1)]), (16, 2));
    assert_eq!(traffic([area(20, 3, 2, 1), area(80, 3, 2, 1)]), (2, 4));
    assert_eq!(traffic([area(20, 3, 2, 1), area(20, 33, 2, 1)]), (2, 4));
}

#[test]
fn scattered_changes_go_alone_however_many_there_are() {
    // To join any two would take more unchanged bytes than a window costs.
    let dashes = (0..64).map(|n| area(n % 4 * 64 + n / 4 % 4 * 16, n / 4 * 4, 4, 1));
    assert_eq!(traffic(dashes), (2 * 64, 2 * 64));
}

#[test]
fn a_row_with_more_changes_than_the_planner_has_room_for_loses_none() {
    // All are too far apart to share a window, as long as each can have its own.
    let scattered = |count| (0..count).map(|n| Point::new(n * 29 % 96, 2 * n));
    let row = (0..7).map(|n| Point::new(n * 15, 63));
    let mut rig = shadowed(SSD1331);
    let mut waste = |dots: Vec<Point>| {
        invert(&mut rig, dots.clone());
        rig.flush(dots.len()).data_bytes - 2 * dots.len() as u64
    };
    assert_eq!(waste(row.clone().collect()), 0);
    // After one of these counts, the row begins with the planner's batch all but full.
    let overflows = (1..25).filter(|&count| {
        assert_eq!(waste(scattered(count).collect()), 0);
        waste(scattered(count).chain(row.clone()).collect()) > 0
    });
    assert_ne!(overflows.count(), 0, "the planner never ran out of room");
}

#[test]
fn a_window_is_split_at_a_scroll_area_only_once_that_has_moved() {
    let mut rig = shadowed("ssd1362-truly");
    rig.call(Call::ScrollArea(9..20));
    rig.flush("changes");
    let block = area(8, 5, 8, 20);
    invert(&mut rig, block.points());
    assert_eq!(rig.flush("changes").transfers, 2);

    rig.call(Call::Scroll(3));
    rig.flush("changes");
    invert(&mut rig, block.points());
    rig.flush("changes");
}
