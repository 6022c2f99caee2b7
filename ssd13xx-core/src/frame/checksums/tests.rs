use core::iter;
use std::collections::BTreeSet;

use super::*;
use crate::{
    frame::{bytes_of, bytes_of_mut},
    testing::{Vec, cases, vec},
};

/// With six checksums, it has three rows of two tiles, each of 8 by 8 bytes.
const FRAME: Area<Bytes> = Area::new(0, 0, 16, 24);
const ALL: [usize; 6] = [0, 1, 2, 3, 4, 5];

fn tiles(tiling: &Tiling) -> Vec<Area<Bytes>> {
    let tiles = iter::successors(Some(tiling.tile_at(0, 0)), |&tile| Some(tiling.after(tile)));
    tiles
        .take(999)
        .take_while(|tile| !tile.is_empty())
        .collect()
}

/// Gives tile `index` a picture that is all of one `byte`.
fn update(checksums: &mut Checksums<'_>, index: usize, byte: u8) -> bool {
    let words = [u32::from_ne_bytes([byte; 4]); 16];
    checksums.update(index, bytes_of(&words), 8, Area::new(0, 0, 8, 8))
}

/// Draws a frame whose tiles are all of one byte each, and returns those that must be sent.
fn draw(checksums: &mut Checksums<'_>, band_rows: usize, bytes: [u8; 6]) -> Vec<usize> {
    checksums.begin(FRAME, band_rows).unwrap();
    let is_stale = |&tile: &usize| update(checksums, tile, bytes[tile]);
    ALL.into_iter().filter(is_stale).collect()
}

#[test]
fn tiles_cover_the_frame_once_and_none_crosses_a_band() {
    cases(300, |rng| {
        let frame = Area::new(0, 0, rng.usize(1..30), rng.usize(1..30));
        let (band_rows, count) = (rng.usize(1..34), rng.usize(..40));
        let tiling = Tiling::new(frame, band_rows, count);
        assert_eq!(tiling.is_ok(), count * band_rows >= frame.height());
        let Ok(tiling) = tiling else { return };

        let (tiles, mut covered) = (tiles(&tiling), vec![0; frame.size()]);
        assert!(
            tiles.len() == tiling.len() && tiles.len() <= count && tiling.band_rows <= band_rows
        );
        for tile in tiles {
            assert_eq!(tile.left % WORD, 0);
            assert_eq!(
                tile.top / tiling.band_rows,
                (tile.bottom - 1) / tiling.band_rows
            );
            for y in tile.rows() {
                tile.columns()
                    .for_each(|x| covered[y * frame.width() + x] += 1);
            }
        }
        assert_eq!(covered, vec![1; frame.size()]);
    });
}

#[test]
fn tiles_are_as_fine_as_the_checksums_allow() {
    for (band_rows, count, tile_bytes, tile_rows, rows_used) in [
        (8, 64, 16, 8, 8),
        (8, 999, 4, 8, 8),
        (4, 64, 32, 4, 4),
        (12, 66, 24, 6, 12),
        (13, 66, 24, 6, 12),
        (99, 64, 16, 8, 64),
        (64, 5, 128, 13, 64),
        (30, 5, 128, 13, 26),
    ] {
        let tiling = Tiling::new(Area::new(0, 0, 128, 64), band_rows, count).unwrap();
        let expected = (Area::new(0, 0, tile_bytes, tile_rows), rows_used);
        assert_eq!(
            (tiling.tile_at(0, 0), tiling.band_rows),
            expected,
            "{band_rows}, {count}"
        );
    }
}

#[test]
fn a_frame_sends_what_changed_and_one_other_tile_in_turn() {
    let mut sums = [0; 7];
    let mut checksums = Checksums::new(&mut sums);
    assert_eq!(draw(&mut checksums, 8, [0; 6]), ALL);
    for turn in [1, 2, 3, 4, 5, 0] {
        assert_eq!(draw(&mut checksums, 8, [0; 6]), [turn]);
    }
    assert_eq!(draw(&mut checksums, 8, [0, 0, 0, 0, 9, 0]), [1, 4]);
}

#[test]
fn tiles_whose_ram_is_in_doubt_are_sent_again() {
    type Event = fn(&mut Checksums<'_>);
    const PICTURE: [u8; 6] = [0, 0, 7, 7, 0, 0];
    // It is the turn of tile 1.
    let table: [(Event, usize, &[usize]); 6] = [
        (|_| {}, 8, &[1]),
        (|sums| sums.forget(Area::new(8, 15, 1, 2)), 8, &[1, 3, 5]),
        (|sums| sums.note(RamIs::Black), 8, &[1, 2, 3]),
        (|sums| sums.note(RamIs::Unknown), 8, &ALL),
        (|_| {}, 16, &ALL),
        (
            |sums| {
                sums.note(RamIs::Black);
                sums.forget(Area::new(0, 0, 1, 1));
            },
            8,
            &ALL,
        ),
    ];
    for (case, (event, band_rows, expected)) in table.into_iter().enumerate() {
        let mut sums = [0; 6];
        let mut checksums = Checksums::new(&mut sums);
        draw(&mut checksums, 8, PICTURE);
        event(&mut checksums);
        assert_eq!(
            draw(&mut checksums, band_rows, PICTURE),
            expected,
            "case {case}"
        );
    }
}

#[test]
fn no_two_tiles_with_up_to_two_bits_set_share_a_checksum() {
    let (mut sums, mut count) = (BTreeSet::from([BLACK, UNKNOWN]), 2);
    for (a, b) in (0..96).flat_map(|a| (a..96).map(move |b| (a, b))) {
        let mut words = [0; 3];
        words[a / 32] |= 1 << (a % 32);
        words[b / 32] |= 1 << (b % 32);
        sums.insert(checksum(bytes_of(&words), 4, Area::new(0, 0, 4, 3)));
        count += 1;
    }
    assert_eq!(sums.len(), count);
}

#[test]
fn a_checksum_depends_on_every_byte_of_its_tile_and_on_no_other() {
    for (stride, tile) in [
        (12, Area::new(4, 1, 4, 2)),
        (12, Area::new(4, 0, 8, 4)),
        (11, Area::new(4, 1, 7, 2)),
        (9, Area::new(0, 2, 8, 2)),
        (9, Area::new(8, 0, 1, 4)),
    ] {
        for at in 0..4 * stride {
            let mut words = [0; 12];
            bytes_of_mut(&mut words)[at] = 1;
            let is_inside =
                tile.columns().contains(&(at % stride)) && tile.rows().contains(&(at / stride));
            assert_eq!(
                checksum(bytes_of(&words), stride, tile) != BLACK,
                is_inside,
                "{at}"
            );
        }
    }
}
