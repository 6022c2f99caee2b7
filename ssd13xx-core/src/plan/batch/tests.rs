use core::ops::Range;

use super::*;
use crate::{
    format::{Gray4, SideBySide},
    testing::{self, cases},
};

/// Columns and rows.
type Block = (Range<usize>, Range<usize>);

fn windows(batch: &Batch) -> testing::Vec<Block> {
    let areas = (0..batch.len()).map(|index| batch.get(index).unwrap());
    let mut blocks: testing::Vec<_> = areas.map(|area| (area.columns(), area.rows())).collect();
    blocks.sort_by_key(|(columns, rows)| (rows.start, columns.start));
    blocks
}

/// Adds the runs of `blocks`, in the order of a frame's bytes.
fn plan(blocks: &[Block]) -> Batch {
    let mut batch: Batch = Batch::default();
    for row in 0..40 {
        for (columns, _) in blocks.iter().filter(|(_, rows)| rows.contains(&row)) {
            batch.add(columns.start, columns.end, row);
        }
    }
    batch
}

#[test]
fn every_run_is_covered_even_when_the_batch_is_full() {
    cases(60, |rng| {
        let mut runs = testing::Vec::new();
        for row in 0..rng.usize(1..30) {
            let mut left = rng.usize(..200);
            while left < 400 {
                let right = left + rng.usize(1..20);
                runs.push((left..right, row..row + 1));
                left = right + rng.usize(1..200);
            }
        }
        let windows = windows(&plan(&runs));
        for (run, row) in runs {
            let covers = |(columns, rows): &Block| {
                columns.start <= run.start && run.end <= columns.end && rows.contains(&row.start)
            };
            assert!(windows.iter().any(covers), "{run:?} of {row:?}");
        }
    });
}

#[test]
fn two_blocks_share_a_window_if_that_wastes_at_most_19_bytes() {
    for (first, second, shared) in [
        // Side by side.
        ((30..32, 3..4), (51..53, 3..4), Some((30..53, 3..4))),
        ((30..32, 3..4), (52..54, 3..4), None),
        ((60..62, 3..4), (39..41, 3..4), Some((39..62, 3..4))),
        // One above the other.
        ((30..31, 2..3), (30..31, 22..23), Some((30..31, 2..23))),
        ((30..31, 2..3), (30..31, 23..24), None),
        // The lower is narrower.
        ((30..60, 2..5), (35..46, 5..6), Some((30..60, 2..6))),
        ((30..60, 2..5), (35..45, 5..6), None),
        // The lower is wider.
        ((30..40, 2..5), (27..43, 5..6), Some((27..43, 2..6))),
        ((30..40, 2..5), (26..43, 5..6), None),
    ] {
        let blocks = [first, second];
        let expected = shared.map_or(blocks.to_vec(), |window| testing::vec![window]);
        assert_eq!(windows(&plan(&blocks)), expected);
    }
}

#[test]
fn a_window_that_has_grown_takes_in_another_that_now_suits_it() {
    let blocks = [(0..30, 0..1), (50..52, 0..1), (0..42, 1..2)];
    assert_eq!(windows(&plan(&blocks)), [(0..52, 0..2)]);
}

#[test]
fn a_ninth_window_closes_the_one_that_grew_last_the_longest_ago() {
    // Eight columns. The fourth pauses after one row, the others after two, and then all go on.
    let column = |index: usize| index * 40..index * 40 + 1;
    let mut blocks: testing::Vec<_> = (0..8)
        .map(|index| (column(index), 0..if index == 3 { 1 } else { 2 }))
        .collect();
    blocks.push((column(8), 2..3));
    blocks.extend([0, 1, 2, 4, 5, 6, 7, 3].map(|index| (column(index), 3..4)));

    let mut expected: testing::Vec<_> = (0..8)
        .map(|index| (column(index), 0..if index == 3 { 1 } else { 4 }))
        .collect();
    expected.extend([(column(8), 2..3), (column(3), 3..4)]);
    let mut batch = plan(&blocks);
    assert_eq!(windows(&batch), expected);

    batch.clear();
    (0..2).for_each(|row| batch.add(0, 9, row));
    assert_eq!(windows(&batch), [(0..9, 0..2)]);
}

#[test]
fn a_batch_keeps_room_for_four_more_windows() {
    let mut batch: Batch = Batch::default();
    for row in 0..CAPACITY {
        assert_eq!(batch.is_nearly_full(), row + 4 >= CAPACITY);
        batch.add(0, 40, 2 * row);
    }
    assert_eq!(batch.len(), CAPACITY);
}

/// Checks that windows with these `edges`, over rows 2 to 9 of 64 bytes, cost just `cost`.
#[track_caller]
fn assert_cost<F: Format>(edges: &[usize], cost: usize) {
    let blocks: testing::Vec<_> = edges
        .windows(2)
        .map(|pair| (pair[0]..pair[1], 2..10))
        .collect();
    let mut batch: Batch = Batch::default();
    let areas = blocks
        .iter()
        .cloned()
        .map(|(columns, rows)| Area::spanning(columns, rows));
    batch.windows.extend(areas.map(Window::new));

    let allowance = cost - 8 * 64;
    assert!(batch.keep_if_cheaper_than_rows::<F>(64, 10, allowance));
    assert_eq!(windows(&batch), blocks);
    assert!(!batch.keep_if_cheaper_than_rows::<F>(64, 10, allowance - 1));
    assert_eq!(windows(&batch), [(0..64, 2..10)]);
}

#[test]
fn a_window_costs_22_and_a_narrow_one_8_more_for_each_128_bytes() {
    assert_cost::<Gray4>(&[0, 64], 22 + 512);
    assert_cost::<Gray4>(&[1, 64], 22 + 504 + 3 * 8);
    assert_cost::<Gray4>(&[0, 33, 64], (22 + 264 + 2 * 8) + (22 + 248 + 8));
}

#[test]
fn across_two_chips_a_window_is_paid_for_twice_and_is_always_gathered() {
    type Two = SideBySide<Gray4>;
    assert_cost::<Two>(&[0, 64], 2 * 22 + 512 + 4 * 8);
    assert_cost::<Two>(&[0, 32, 64], 2 * (22 + 256 + 2 * 8));
    assert_cost::<Two>(&[0, 33, 64], (2 * 22 + 264 + 2 * 8) + (22 + 248 + 8));
    assert_cost::<Two>(&[0, 31, 64], (22 + 248 + 8) + (2 * 22 + 264 + 2 * 8));
}

#[test]
fn the_short_way_lengthens_a_window_that_wastes_at_most_11_bytes() {
    for (left, right, bottom, suits) in [
        (30, 49, 6, true),
        (30, 48, 6, false),
        (29, 60, 6, false),
        (30, 61, 6, false),
        (30, 60, 7, false),
    ] {
        let mut batch = plan(&[(30..60, 2..5)]);
        assert_eq!(batch.lengthen(left, right, bottom), suits);
        assert_eq!(
            windows(&batch),
            [(30..60, 2..if suits { bottom } else { 5 })]
        );
    }
}
