use core::iter;

use super::*;
use crate::{
    format::{Gray4, Rgb565, SideBySide},
    frame::testing::Mirror,
    testing::{Rng, Vec, cases, pick, span},
};

const EXTENT: Extent = Extent {
    frame: Area::new(0, 0, 64, 64),
    longest_piece: usize::MAX,
};

fn area(columns: Range<usize>, rows: Range<usize>) -> Area<Bytes> {
    Area::spanning(columns, rows)
}

fn offsets(window: Area<Bytes>, stride: usize) -> impl Iterator<Item = usize> {
    window
        .rows()
        .flat_map(move |y| window.columns().map(move |x| y * stride + x))
}

/// A shadowed frame of [`EXTENT`] in which `areas` have changed.
fn changed(areas: &[Area<Bytes>]) -> Mirror {
    let mut mirror = Mirror::new(EXTENT.frame.size(), true);
    redraw(&mut mirror, areas);
    mirror
}

fn redraw(mirror: &mut Mirror, areas: &[Area<Bytes>]) {
    for at in areas.iter().flat_map(|&area| offsets(area, 64)) {
        mirror.draw(at, mirror.bytes()[at] + 1);
    }
}

fn flush<F: Format>(mirror: &mut Mirror, extent: Extent) -> Vec<Area<Bytes>> {
    let mut planner = Planner::<F>::new(mirror.frame(), extent);
    iter::from_fn(|| planner.next(ALL_ROWS)).take(999).collect()
}

fn scribble(rng: &mut Rng, mirror: &mut Mirror, frame: Area<Bytes>) {
    for _ in 0..rng.usize(..3) {
        let patch = area(span(rng, frame.right), span(rng, frame.bottom));
        let rarity = pick(rng, &[1, 3, 30]);
        for at in offsets(patch, frame.right) {
            if rng.usize(..rarity) == 0 {
                mirror.draw(at, rng.u8(..));
            }
        }
    }
}

#[test]
fn no_change_is_lost_however_flushes_are_cut_or_limited() {
    fn check<F: Format>(rng: &mut Rng) {
        let stride = rng.usize(1..40) * F::CELL_BYTES * F::CHIPS;
        let frame = Area::new(0, 0, stride, rng.usize(1..24));
        let extent = Extent {
            frame,
            longest_piece: pick(rng, &[40, usize::MAX]),
        };
        let mut mirror = Mirror::random(rng, frame.size());
        for is_last in [false, false, false, true] {
            scribble(rng, &mut mirror, frame);
            let (memory, ram) = mirror.frame_and_ram();
            let mut planner = Planner::<F>::new(memory, extent);
            // Some flushes fail before they ask for a window.
            let most_windows = if is_last {
                999
            } else {
                pick(rng, &[0, 999, 999])
            };
            for _ in 0..most_windows {
                let most_rows = if is_last {
                    ALL_ROWS
                } else {
                    pick(rng, &[0, 1, 3, 9, 9, 9])
                };
                let Some(window) = planner.next(most_rows) else {
                    break;
                };
                assert!(
                    window.right <= stride && (window.left | window.right) % F::CELL_BYTES == 0
                );
                let is_cut = !is_last && rng.u8(..5) == 0;
                offsets(window, stride)
                    .for_each(|at| ram[at] = planner.bytes()[at] ^ u8::from(is_cut));
                if is_cut {
                    break;
                }
            }
            drop(planner);
            mirror.assert_knows_what_ram_lacks();
        }
        assert_eq!(mirror.ram, mirror.bytes());
        assert_eq!(flush::<F>(&mut mirror, extent), []);
    }
    cases(60, check::<Gray4>);
    cases(60, check::<Rgb565>);
    cases(30, check::<SideBySide<Gray4>>);
}

#[test]
fn changes_that_are_far_apart_go_alone_and_in_whole_cells() {
    let changes = [
        area(63..64, 0..1),
        area(0..1, 1..2),
        area(21..30, 9..30),
        area(62..63, 63..64),
    ];
    assert_eq!(flush::<Gray4>(&mut changed(&changes), EXTENT), changes);
    let cells = [
        area(62..64, 0..1),
        area(0..2, 1..2),
        area(20..30, 9..30),
        area(62..64, 63..64),
    ];
    assert_eq!(flush::<Rgb565>(&mut changed(&changes), EXTENT), cells);
}

#[test]
fn changes_that_fill_most_of_their_rows_go_as_whole_rows() {
    let stripes = [area(0..20, 4..60), area(23..64, 4..60)];
    assert_eq!(
        flush::<Gray4>(&mut changed(&stripes), EXTENT),
        [area(0..64, 4..60)]
    );
    assert_eq!(
        flush::<Gray4>(&mut changed(&[area(1..63, 4..60)]), EXTENT),
        [area(0..64, 4..60)]
    );
}

#[test]
fn more_windows_than_a_batch_holds_stay_small() {
    let dashes: Vec<_> = (0..64).map(|y| Area::new(y % 2 * 40, y, 24, 1)).collect();
    let mut windows = flush::<Gray4>(&mut changed(&dashes), EXTENT);
    windows.sort_by_key(|window| window.top);
    assert_eq!(windows, dashes);
}

#[test]
fn a_limited_flush_goes_on_where_it_stopped_and_then_comes_round() {
    let mut mirror = changed(&[area(8..12, 10..20)]);
    let mut planner = Planner::<Gray4>::new(mirror.frame(), EXTENT);
    assert_eq!(planner.next(3), Some(area(8..12, 10..13)));
    assert_eq!((planner.next(0), planner.stage()), (None, Stage::Begun));
    drop(planner);

    redraw(&mut mirror, &[area(8..12, 2..4)]);
    let mut planner = Planner::<Gray4>::new(mirror.frame(), EXTENT);
    for (window, stage) in [
        (Some(area(8..12, 13..20)), Stage::Begun),
        (Some(area(8..12, 2..4)), Stage::Lapped),
        (None, Stage::Done),
    ] {
        assert_eq!(planner.prepare(), window.is_some());
        assert_eq!((planner.next(ALL_ROWS), planner.stage()), (window, stage));
    }
}

#[test]
fn pieces_shrink_with_each_cut_until_a_flush_ends() {
    let extent = Extent {
        longest_piece: Pace::USUAL_PIECE,
        ..EXTENT
    };
    let mut mirror = changed(&[EXTENT.frame]);
    // The rows of 64 bytes that hold 3200, 800, 200 and 50.
    for rows in [50, 13, 4, 1, 1] {
        let first = Planner::<Gray4>::new(mirror.frame(), extent).next(ALL_ROWS);
        assert_eq!(first, Some(area(0..64, 0..rows)));
    }
    assert_eq!(flush::<Gray4>(&mut mirror, extent).len(), 64);
    redraw(&mut mirror, &[EXTENT.frame]);
    assert_eq!(
        flush::<Gray4>(&mut mirror, extent),
        [area(0..64, 0..50), area(0..64, 50..64)]
    );
}

#[test]
fn a_piece_counts_the_bytes_that_changed_and_not_their_rows() {
    let extent = Extent {
        longest_piece: 40,
        ..EXTENT
    };
    let windows = flush::<Gray4>(&mut changed(&[area(50..54, 0..15)]), extent);
    assert_eq!(windows, [area(50..54, 0..10), area(50..54, 10..15)]);
}

#[test]
fn runs_of_one_row_are_taken_as_one_across_at_most_8_bytes() {
    let changes = [
        area(3..4, 0..1),
        area(12..13, 0..1),
        area(22..23, 0..1),
        area(59..60, 0..1),
        area(1..2, 1..2),
    ];
    let mut mirror = changed(&changes);
    let mut planner = Planner::<Gray4>::new(mirror.frame(), EXTENT);
    // This finds the first run, and plans nothing.
    assert_eq!(planner.next(0), None);
    assert_eq!(
        [(); 3].map(|()| planner.take_run(64)),
        [3..13, 22..23, 59..60]
    );
}
