//! Differences, and what a failed `assert_eq!` prints.

use ssd13xx_sim::Picture;

#[test]
fn differences_are_listed_and_marked_in_red() {
    let one = Picture::from_gray(3, 2, |x, _| [15, 3, 0][x as usize]);
    let other = Picture::from_gray(2, 3, |x, y| [15, 3 + y as u8][x as usize]);
    let differences: Vec<_> = one.differences(&other).collect();
    assert_eq!(differences, [(2, 0), (1, 1), (2, 1), (0, 2), (1, 2)]);
    assert_eq!(one.difference_picture(&other).to_ascii(), "wwR\nwRR\nRR.\n");
}

#[test]
fn a_large_picture_prints_short_and_shows_which_rows_differ() {
    let white = Picture::from_gray(320, 132, |_, _| 15);
    let flawed = Picture::from_gray(320, 132, |x, y| 15 - u8::from((x, y) == (200, 40)));
    let (white, flawed) = (format!("{white:?}"), format!("{flawed:?}"));
    assert!(white.len() < 700, "{white}");
    let lines = white.lines().zip(flawed.lines());
    let unlike: Vec<_> = lines.filter(|(one, other)| one != other).collect();
    assert!(
        matches!(unlike[..], [(line, _)] if line.ends_with("rows 34-50")),
        "{unlike:?}"
    );
}

#[test]
fn every_dot_is_printed_of_a_small_picture_or_on_request() {
    let small = Picture::from_gray(2, 2, |x, y| (x + 14 * y) as u8);
    assert_eq!(format!("{small:?}"), "Picture 2x2\n.1\nE#\n");
    let large = Picture::from_gray(96, 64, |_, _| 15);
    let rows = ("#".repeat(96) + "\n").repeat(64);
    assert_eq!(format!("{large:#?}"), format!("Picture 96x64\n{rows}"));
}
