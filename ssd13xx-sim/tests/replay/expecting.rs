//! `--expect`, on drivers that are given a wrong `Panel`.

use ssd1331::panel::{ColorOrder, GENERIC_96X64};
use ssd1362::panel::{Direction, Nibble, WINSTAR_WEA025664A};

use crate::support::{
    COLOR, Folder, GRAY, assert_ends_with_cause, assert_omits, assert_says, color_run, gray_run,
    test_picture,
};

/// Compares what `trace` leaves on the glass with what `right` does.
fn compare(folder: &Folder, panel: &str, right: &str, trace: &str) -> (i32, String) {
    folder.report(right, &format!("{panel} --raw --out right.png"));
    folder.write("input", trace.as_bytes());
    folder.run(&format!("{panel} --raw --expect right.png input"))
}

#[test]
fn the_expected_picture_passes_and_writes_nothing() {
    let (folder, run) = (Folder::new(), color_run());
    let (status, report) = compare(&folder, COLOR, &run, &run);
    assert_says(&report, "the glass shows the expected picture");
    assert!(status == 0 && !folder.path("replay.diff.png").exists());
}

#[test]
fn one_wrong_dot_fails_and_is_shown() {
    let (folder, run) = (Folder::new(), color_run());
    let spoilt = format!("{run}C 15 05 05 75 07 07\nD 12 34");
    let (status, report) = compare(&folder, COLOR, &run, &spoilt);
    assert_eq!(status, 1);
    assert_says(&report, "in 1 of 6144 pixels, first at (5, 7)");
    assert_omits(&report, "likely cause");
    let difference = image::open(folder.path("replay.diff.png"))
        .unwrap()
        .into_rgb8();
    let red = (difference.enumerate_pixels()).filter(|(_, _, pixel)| pixel.0 == [255, 0, 0]);
    assert_eq!(Vec::from_iter(red.map(|(x, y, _)| (x, y))), [(5, 7)]);
}

#[test]
fn the_builder_that_would_mend_the_picture_is_named() {
    let (folder, gray, color) = (Folder::new(), WINSTAR_WEA025664A, GENERIC_96X64);
    let mirrored = gray.with_columns(Direction::Forward);
    for (preset, fix) in [
        (
            mirrored,
            "mirrored. Give the `Panel` the other `with_columns`",
        ),
        (
            gray.with_rows(Direction::Reversed),
            "down. Give the `Panel` the other `with_rows`",
        ),
        (
            gray.with_left_nibble(Nibble::Low),
            "`Panel` the other `with_left_nibble`",
        ),
        (
            mirrored.with_rows(Direction::Reversed),
            "`with_orientation(Rotation::Deg180)`",
        ),
        (
            mirrored.with_left_nibble(Nibble::Low),
            "`with_columns` and the other `with_left_nibble`",
        ),
    ] {
        let trace = test_picture!("ssd1362-winstar", preset);
        assert_ends_with_cause(&compare(&folder, GRAY, &gray_run(), &trace).1, fix);
    }
    let bgr = color.with_color_order(ColorOrder::Bgr);
    for (preset, fix) in [
        (bgr, "`Panel` the other `with_color_order`"),
        (
            bgr.with_rows(Direction::Forward),
            "`with_rows` and the other `with_color_order`",
        ),
    ] {
        let trace = test_picture!("ssd1331-96x64", preset);
        assert_ends_with_cause(&compare(&folder, COLOR, &color_run(), &trace).1, fix);
    }
}

#[test]
fn a_picture_that_cannot_be_compared_says_why() {
    let folder = Folder::new();
    folder.report(color_run(), &format!("{COLOR} --out large.png"));
    for (expected, cause) in [
        ("large.png", "and the glass 96x64; it must be the same size"),
        ("missing.png", "replay: missing.png: "),
        ("out.trace", "replay: out.trace: "),
    ] {
        let (status, report) = folder.run(&format!("{COLOR} --expect {expected} input"));
        assert_says(&report, cause);
        assert_eq!(status, 1);
    }
}
