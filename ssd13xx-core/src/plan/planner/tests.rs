use core::iter;

use super::*;
use crate::{
    format::{Gray4, Rgb565},
    frame::testing::Mirror,
    plan::{ALL_ROWS, Extent, Ledger, Sweep},
    testing::{Vec, offsets},
};

const EXTENT: Extent = Extent {
    frame: Area::new(0, 0, 64, 64),
    longest_piece: usize::MAX,
};

fn area(columns: Range<usize>, rows: Range<usize>) -> Area<Bytes> {
    Area::spanning(columns, rows)
}

/// A shadowed frame of [`EXTENT`] in which `areas` have changed.
fn changed(areas: &[Area<Bytes>]) -> Mirror {
    let mut mirror = Mirror::new(EXTENT.frame.size(), true);
    for at in areas.iter().flat_map(|&area| offsets(area, 64)) {
        mirror.draw(at, 1);
    }
    mirror
}

fn flush<F: Format>(mirror: &mut Mirror, extent: Extent) -> Vec<Area<Bytes>> {
    let mut sweep = Sweep::new(Planner::<F>::new(mirror.frame(), extent.frame), extent);
    let mut ledger = Ledger::NEW;
    let windows = iter::from_fn(|| sweep.next(&mut ledger, ALL_ROWS));
    windows.take(999).collect()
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
    let mut planner = Planner::<Gray4>::new(mirror.frame(), EXTENT.frame);
    planner.begin_lap(0);
    let runs: Vec<_> = iter::from_fn(|| planner.take_run(64)).collect();
    assert_eq!(runs, [3..13, 22..23, 59..60]);
}
