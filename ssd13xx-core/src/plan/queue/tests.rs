use core::{iter, ops::Range};

use super::*;
use crate::{
    format::{Gray4, Rgb565},
    plan::ALL_ROWS,
    testing::Vec,
};

/// Columns and rows.
type Block = (Range<usize>, Range<usize>);

const FRAME: Area<Cells> = Area::new(0, 0, 256, 256);

fn queue_of(blocks: &[Block]) -> Queue {
    let mut queue = Queue::new();
    for (columns, rows) in blocks.iter().cloned() {
        queue.push(Area::spanning(columns, rows));
    }
    queue
}

fn unqueue<F: Format>(queue: &mut Queue, longest_piece: usize) -> Unqueue<'_, F> {
    let frame = FRAME.bytes::<F>();
    Unqueue::new(
        queue,
        &[7, 8],
        Extent {
            frame,
            longest_piece,
        },
    )
}

fn drain(queue: &mut Queue, longest_piece: usize) -> Vec<Block> {
    let mut flush = unqueue::<Gray4>(queue, longest_piece);
    let windows = iter::from_fn(|| flush.next(ALL_ROWS)).take(999);
    windows.map(|area| (area.columns(), area.rows())).collect()
}

#[test]
fn windows_keep_their_order_and_join_only_if_one_continues_the_last() {
    let apart = [(0..256, 250..256), (3..9, 2..5), (3..8, 5..6), (3..8, 7..9)];
    assert_eq!(drain(&mut queue_of(&apart), usize::MAX), apart);
    let stacked = [(3..9, 2..5), (4..4, 0..9), (3..9, 5..7)];
    assert_eq!(drain(&mut queue_of(&stacked), usize::MAX), [(3..9, 2..7)]);
}

#[test]
fn a_full_queue_widens_its_last_window() {
    let mut blocks: Vec<_> = (0..CAPACITY + 2)
        .map(|at| (at..at + 1, at..at + 1))
        .collect();
    let mut queue = queue_of(&blocks);
    let rest = CAPACITY - 1..CAPACITY + 2;
    blocks.splice(rest.clone(), [(rest.clone(), rest)]);
    assert_eq!(drain(&mut queue, usize::MAX), blocks);
}

#[test]
fn more_than_a_frame_becomes_one_frame_from_the_row_that_was_next() {
    let mut blocks = [(0..256, 100..228), (0..256, 0..128)].to_vec();
    let mut queue = queue_of(&blocks);
    queue.limit_to(FRAME);
    assert_eq!(drain(&mut queue, usize::MAX), blocks);

    blocks.push((0..1, 0..1));
    let mut queue = queue_of(&blocks);
    queue.limit_to(FRAME);
    assert_eq!(
        drain(&mut queue, usize::MAX),
        [(0..256, 100..256), (0..256, 0..100)]
    );
}

#[test]
fn a_piece_keeps_to_the_bytes_of_the_rows_allowed() {
    let mut queue = queue_of(&[(0..128, 250..256), (5..6, 0..1)]);
    let mut flush = unqueue::<Rgb565>(&mut queue, usize::MAX);
    assert_eq!(flush.bytes(), [7, 8]);
    for (most_rows, piece, stage) in [
        (2, Some((0..256, 250..254)), Stage::Begun),
        (0, None, Stage::Begun),
        (usize::MAX, Some((0..256, 254..256)), Stage::Begun),
        (1, Some((10..12, 0..1)), Stage::Lapped),
        (1, None, Stage::Done),
    ] {
        assert!(flush.prepare());
        let piece = piece.map(|(columns, rows)| Area::spanning(columns, rows));
        assert_eq!((flush.next(most_rows), flush.stage()), (piece, stage));
    }
    assert!(!flush.prepare());
}

#[test]
fn a_piece_that_is_cut_comes_again_in_smaller_ones_until_a_flush_ends() {
    let mut queue = queue_of(&[(0..100, 0..44)]);
    let mut flush = unqueue::<Gray4>(&mut queue, Pace::USUAL_PIECE);
    assert_eq!(flush.next(ALL_ROWS), Some(Area::spanning(0..100, 0..32)));
    assert_eq!(flush.next(ALL_ROWS), Some(Area::spanning(0..100, 32..44)));
    drop(flush);
    assert_eq!(
        drain(&mut queue, Pace::USUAL_PIECE),
        [(0..100, 32..40), (0..100, 40..44)]
    );

    queue.push(Area::new(0, 0, 100, 32));
    assert_eq!(drain(&mut queue, Pace::USUAL_PIECE), [(0..100, 0..32)]);
}
