//! The windows that a flush chooses.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx_core::{Bus, controller::Controller, format::Format};
use ssd13xx_kit::scenes::{self, FRAMES, SCENES};
use ssd13xx_kit::{Dot, rig::area};

use crate::rig::*;

/// `limits` has each scene's highest mean cost: with a shadow, and without.
fn assert_scenes_within<C: Controller, F: Format<Color: Dot>>(
    start: fn(Frames) -> Rig<C, F>,
    limits: [(u64, u64); SCENES.len()],
) {
    for (scene, (shadowed, buffered)) in SCENES.into_iter().zip(limits) {
        // Video is slow to draw, and all its frames are full ones.
        let last = if scene == "video" { 1 } else { FRAMES };
        for (frames, limit) in BOTH.into_iter().zip([shadowed, buffered]) {
            let mut rig = start(frames);
            let mut show = |n| {
                let Ok(()) = scenes::draw(scene, n, &mut rig.display);
                rig.flush().cost()
            };
            show(0);
            let mean = (1..=last).map(show).sum::<u64>().div_ceil(last as u64);
            assert!(mean <= limit, "{scene}, {frames:?}: {mean} > {limit}");
            rig.assert_up_to_date();
        }
    }
}

#[test]
fn gray_scenes_are_within_their_limits() {
    let limits = [
        (90, 2_050),
        (145, 195),
        (200, 255),
        (1_600, 1_980),
        (785, 2_800),
        (8_280, 8_280),
    ];
    assert_scenes_within(ssd1362, limits);
}

#[test]
fn rgb_scenes_are_within_their_limits() {
    let limits = [
        (235, 4_770),
        (305, 355),
        (555, 700),
        (1_420, 1_470),
        (1_169, 5_300),
        (12_376, 12_376),
    ];
    assert_scenes_within(ssd1331, limits);
}

fn assert_no_pattern_is_dear<C: Controller, F: Format<Color: Dot>, DI: Bus>(
    mut rig: Rig<C, F, DI>,
) {
    let patterns: [fn(Point, i32) -> bool; 5] = [
        |dot, step| (dot.x / step + dot.y) % 2 == 0,
        |dot, step| (dot.x + dot.y) % (step + 1) == 0,
        |dot, step| (dot.x + dot.y * step) % (3 * step + 1) < step,
        |dot, step| dot.x >= step,
        |dot, step| dot.x >= dot.y % 3 * step,
    ];
    let screen = rig.display.bounding_box();
    rig.invert(screen.points());
    let full = rig.flush().cost();
    for (index, changes) in patterns.into_iter().enumerate() {
        for step in [2, 11, 24] {
            rig.invert(screen.points().filter(|&dot| changes(dot, step)));
            let cost = rig.flush().cost();
            assert!(cost * 100 <= full * 101, "{index}, {step}: {cost}, {full}");
        }
    }
    rig.assert_up_to_date();
}

#[test]
fn no_pattern_costs_over_one_percent_more_than_a_full_frame() {
    assert_no_pattern_is_dear(ssd1362(Frames::Shadowed));
    assert_no_pattern_is_dear(ssd1331(Frames::Shadowed));
    assert_no_pattern_is_dear(two_chips(Frames::Buffered));
}

/// The bytes of data and the transfers that changing `areas` takes on an SSD1362.
fn traffic(areas: impl IntoIterator<Item = Rectangle>) -> (u64, u64) {
    let mut rig = ssd1362(Frames::Shadowed);
    rig.invert(areas.into_iter().flat_map(|area| area.points()));
    let stats = rig.flush();
    rig.assert_up_to_date();
    (stats.data_bytes, stats.transfers)
}

#[test]
fn a_block_is_one_transfer_of_commands_and_few_of_data() {
    assert_eq!(traffic([area(0, 7, 256, 30)]), (128 * 30, 2));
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
    let mut rig = ssd1331(Frames::Shadowed);
    // The fourth row starts with 23 windows, one short of ending a batch, and adds eight.
    let dots = (1..32).map(|n| Point::new(n % 8 * 12, n / 8 * 15));
    rig.invert(dots);
    rig.flush();
    rig.assert_up_to_date();
}

#[test]
fn a_window_is_split_at_a_scroll_area_only_once_that_has_moved() {
    let mut rig = ssd1362(Frames::Shadowed);
    rig.display.set_scroll_area(9..20).unwrap();
    rig.flush();
    let block = area(8, 5, 8, 20);
    rig.invert(block.points());
    assert_eq!(rig.flush().transfers, 2);

    rig.display.scroll(3);
    rig.flush();
    rig.invert(block.points());
    rig.flush();
    rig.assert_up_to_date();
}
