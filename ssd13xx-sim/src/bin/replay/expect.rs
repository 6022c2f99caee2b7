//! Comparing the glass with a picture, and naming the builder that would make them match.

use std::{
    fs::File,
    io::{self, BufReader},
    path::Path,
};

use ssd13xx_sim::{Panel, Picture};

/// What one of the `Panel`'s builders changes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Change {
    Columns,
    Rows,
    /// The order within an address: of nibbles, of colours, or of gray triples.
    Order,
}

/// The simplest come first, since a symmetric picture fits several.
const COMBINATIONS: [&[Change]; 7] = {
    use Change::*;
    [
        &[Columns],
        &[Rows],
        &[Order],
        &[Columns, Rows],
        &[Columns, Order],
        &[Rows, Order],
        &[Columns, Rows, Order],
    ]
};

pub fn read(path: &Path, panel: &Panel) -> io::Result<Picture> {
    let file = BufReader::new(File::open(path)?);
    match panel.is_color() {
        true => Picture::from_rgb565_png(file),
        false => Picture::from_gray_png(file),
    }
}

pub fn has_same_size(one: &Picture, other: &Picture) -> bool {
    (one.width(), one.height()) == (other.width(), other.height())
}

pub fn summary(glass: &Picture, expected: &Picture) -> String {
    let size = |picture: &Picture| format!("{}x{}", picture.width(), picture.height());
    match glass.first_difference(expected) {
        None => "the glass shows the expected picture".to_owned(),
        Some(_) if !has_same_size(glass, expected) => format!(
            "the expected picture is {}, and the glass {}; it must be the same size, as --raw \
             writes it",
            size(expected),
            size(glass)
        ),
        Some((x, y)) => format!(
            "the glass differs from the expected picture in {} of {} pixels, first at ({x}, {y})",
            glass.differences(expected).count(),
            glass.dots().len()
        ),
    }
}

pub fn likely_cause(glass: &Picture, expected: &Picture, panel: &Panel) -> Option<String> {
    let turned = |x, y| glass.dot(glass.width() - 1 - x, glass.height() - 1 - y);
    let matches = |dot: &dyn Fn(u32, u32) -> u16| {
        has_same_size(glass, expected)
            && (0..glass.height())
                .all(|y| (0..glass.width()).all(|x| dot(x, y) == expected.dot(x, y)))
    };
    let changes = COMBINATIONS
        .into_iter()
        .find(|changes| matches(&|x, y| changed_dot(glass, panel, changes, x, y)));
    if changes.is_none_or(|changes| changes.len() > 1) && matches(&turned) {
        let cause = "the picture is turned by 180°. Use `with_orientation(Rotation::Deg180)`, or \
                     the other `with_columns` and the other `with_rows`";
        return Some(cause.to_owned());
    }
    let (faults, builders): (Vec<_>, Vec<_>) = changes?
        .iter()
        .map(|&change| explain(change, panel))
        .unzip();
    Some(format!(
        "{}. Give the `Panel` the other `{}`",
        faults.join(", and "),
        builders.join("` and the other `")
    ))
}

fn changed_dot(glass: &Picture, panel: &Panel, changes: &[Change], mut x: u32, mut y: u32) -> u16 {
    if changes.contains(&Change::Columns) {
        // Each chip mirrors its own part.
        let part = glass.width() / panel.chip_count() as u32;
        x = x - x % part + (part - 1 - x % part);
    }
    if changes.contains(&Change::Rows) {
        y = glass.height() - 1 - y;
    }
    let dot = glass.dot(x, y);
    match (changes.contains(&Change::Order), panel.chip().is_color()) {
        (false, _) => dot,
        (true, false) => glass.dot(x ^ 1, y),
        (true, true) if panel.is_color() => dot << 11 | dot & 0x07E0 | dot >> 11,
        (true, true) => glass.dot(x - x % 3 + (2 - x % 3), y),
    }
}

/// The fault, and its builder.
fn explain(change: Change, panel: &Panel) -> (&'static str, &'static str) {
    match change {
        Change::Columns => ("the picture is mirrored", "with_columns"),
        Change::Rows => ("the picture is upside down", "with_rows"),
        Change::Order if panel.is_color() => {
            ("red and blue have traded places", "with_color_order")
        }
        Change::Order if panel.chip().is_color() => (
            "the outer pixels of each three have traded places",
            "with_color_order",
        ),
        Change::Order => (
            "the pixels of each pair have traded places",
            "with_left_nibble",
        ),
    }
}
