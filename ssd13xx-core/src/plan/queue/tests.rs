use core::iter;

use super::*;
use crate::{
    format::Gray4,
    plan::{ALL_ROWS, Extent, Ledger, Sweep},
    testing::Vec,
};

/// Columns and rows.
type Block = (Range<usize>, Range<usize>);

const FRAME: Area<Cells> = Area::new(0, 0, 256, 256);

fn queue_of(blocks: &[Block]) -> Queue {
    let mut queue = Queue::default();
    for (columns, rows) in blocks.iter().cloned() {
        queue.push(Area::spanning(columns, rows));
    }
    queue
}

/// The windows of the batches that are allowed `most_rows`.
fn drain(queue: &mut Queue, most_rows: usize) -> Vec<Block> {
    let extent = Extent {
        frame: FRAME.bytes::<Gray4>(),
        longest_piece: usize::MAX,
    };
    let mut sweep = Sweep::new(Unqueue::<Gray4>::new(queue, &[], extent.frame), extent);
    let mut ledger = Ledger::NEW;
    let windows = iter::from_fn(|| sweep.next(&mut ledger, most_rows)).take(999);
    windows.map(|area| (area.columns(), area.rows())).collect()
}

#[test]
fn windows_keep_their_order_and_join_only_if_one_continues_the_last() {
    let apart = [(0..256, 250..256), (3..9, 2..5), (3..8, 5..6), (3..8, 7..9)];
    assert_eq!(drain(&mut queue_of(&apart), ALL_ROWS), apart);
    let stacked = [(3..9, 2..5), (4..4, 0..9), (3..9, 5..7)];
    assert_eq!(drain(&mut queue_of(&stacked), ALL_ROWS), [(3..9, 2..7)]);
}

#[test]
fn a_full_queue_widens_its_last_window() {
    let mut blocks: Vec<_> = (0..CAPACITY + 2)
        .map(|at| (at..at + 1, at..at + 1))
        .collect();
    let mut queue = queue_of(&blocks);
    let rest = CAPACITY - 1..CAPACITY + 2;
    blocks.splice(rest.clone(), [(rest.clone(), rest)]);
    assert_eq!(drain(&mut queue, ALL_ROWS), blocks);
}

#[test]
fn windows_that_cost_more_than_their_whole_rows_go_as_those() {
    let blocks = [(0..200, 100..128), (50..256, 90..128)];
    assert_eq!(drain(&mut queue_of(&blocks), ALL_ROWS), [(0..256, 90..128)]);
}

#[test]
fn a_batch_keeps_to_the_bytes_of_the_rows_allowed() {
    // With its commands, the first costs less than two whole rows, and the second more.
    let narrow = [(0..16, 10..26)];
    assert_eq!(drain(&mut queue_of(&narrow), 2), narrow);
    let pieces = [(0..200, 10..12), (0..200, 12..13)];
    assert_eq!(drain(&mut queue_of(&[(0..200, 10..13)]), 2), pieces);
}
