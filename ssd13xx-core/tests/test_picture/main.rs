//! The test picture, dot by dot.

use std::convert::Infallible;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ssd13xx_core::TestPicture;

/// A screen of characters: `.` is black, `#` white, a hex digit one of the grays between, and
/// `R`, `G` and `B` are those colours.
struct Sketch {
    bounds: Rectangle,
    rows: Vec<Vec<char>>,
}

impl Dimensions for Sketch {
    fn bounding_box(&self) -> Rectangle {
        self.bounds
    }
}

impl DrawTarget for Sketch {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            let Point { x, y } = point - self.bounds.top_left;
            self.rows[y as usize][x as usize] = symbol(color);
        }
        Ok(())
    }
}

fn symbol(color: Rgb888) -> char {
    // Sixteen even steps from 0 to 255 are 17 apart.
    let grays = (0..16).map(|step| Rgb888::new(17 * step, 17 * step, 17 * step));
    let colors = grays.chain([Rgb888::RED, Rgb888::GREEN, Rgb888::BLUE]);
    let mut legend = colors.zip(".123456789abcde#RGB".chars());
    let entry = legend.find(|&(known, _)| known == color);
    entry.expect("a gray step or a primary colour").1
}

fn sketch(top_left: Point, width: usize, height: usize) -> String {
    let mut sketch = Sketch {
        bounds: Rectangle::new(top_left, Size::new(width as u32, height as u32)),
        rows: vec![vec!['?'; width]; height],
    };
    let Ok(()) = TestPicture::new().draw(&mut sketch);
    let lines = sketch.rows.iter().flat_map(|row| row.iter().chain(&['\n']));
    lines.collect()
}

#[track_caller]
fn assert_looks_like(expected: &str) {
    let (width, height) = (expected.find('\n').unwrap(), expected.lines().count());
    for top_left in [Point::zero(), Point::new(-7, 12)] {
        let drawn = sketch(top_left, width, height);
        assert!(drawn == expected, "from {top_left}:\n{drawn}");
    }
}

#[test]
fn a_squarish_screen_has_the_parts_in_a_grid() {
    assert_looks_like(include_str!("grid.txt"));
}

#[test]
fn a_wide_screen_has_them_in_a_row() {
    assert_looks_like(include_str!("row.txt"));
}

#[test]
fn a_tall_screen_has_them_in_a_column() {
    assert_looks_like(include_str!("column.txt"));
}

#[test]
fn a_screen_twice_as_tall_as_it_is_wide_still_has_a_grid() {
    let drawn = sketch(Point::zero(), 40, 80);
    let has_bar_and_ramp = |row: &str| row.contains('G') && row.contains('8');
    assert!(drawn.lines().any(has_bar_and_ramp), "\n{drawn}");
}

#[test]
fn any_screen_is_covered_and_has_a_border() {
    for (width, height) in (0..20).flat_map(|width| (0..20).map(move |height| (width, height))) {
        let drawn = sketch(Point::zero(), width, height);
        for (y, row) in drawn.lines().enumerate() {
            for (x, dot) in row.chars().enumerate() {
                let from_edge = x.min(y).min(width - 1 - x).min(height - 1 - y);
                match from_edge {
                    0 => assert_eq!(dot, '#', "\n{drawn}"),
                    1 => assert_eq!(dot, '.', "\n{drawn}"),
                    _ => assert_ne!(dot, '?', "\n{drawn}"),
                }
            }
        }
    }
}
