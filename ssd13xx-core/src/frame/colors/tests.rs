use core::{cell::Cell, iter};

use embedded_graphics::prelude::*;

use super::*;
use crate::{
    format::Gray4,
    frame::{
        Shape,
        testing::{Naive, check_drawing, in_each_format},
    },
    testing::{Vec, pick},
};

#[test]
fn colors_fill_a_rectangle_in_pieces_until_they_run_out() {
    fn check<F: Naive>() {
        check_drawing::<F>(|rng, canvas, picture| {
            let rectangle = picture.rectangle(rng);
            let all = (rectangle.size.width * rectangle.size.height) as usize;
            let count = if rng.bool() { all } else { rng.usize(..=all) };
            let colors: Vec<_> = (0..count).map(|_| picture.color(rng)).collect();

            let visible = picture.shape.bounds.clip(&rectangle);
            let mut clipped = ClippedColors::new(&rectangle, visible, colors.iter().copied());
            let width = pick(rng, &[5, 999]);
            let mut pieces = visible.rows().flat_map(|y| {
                let lefts = visible.columns().step_by(width);
                lefts.map(move |x| Area::new(x, y, width.min(visible.right - x), 1))
            });
            let end = pieces.find_map(|piece| clipped.paint(canvas, piece));

            let mut points = rectangle.points();
            colors
                .into_iter()
                .zip(&mut points)
                .for_each(|(color, point)| picture.set(point, color));
            let first_without = points.find(|&point| picture.get(point).is_some());
            assert_eq!(
                end.map(|(x, y)| Point::new(x as i32, y as i32)),
                first_without
            );
        });
    }
    in_each_format!(check);
}

#[test]
fn hidden_colors_at_the_end_are_read_only_for_a_caller_that_may_go_on() {
    // On a canvas of 4 by 2.
    for (corner, size, is_bounded, expected) in [
        ((0, 0), (4, 2), true, 8),
        ((-1, -1), (7, 5), true, 35),
        ((-2, -1), (7, 5), false, 20),
        ((1, 0), (7, 1), false, 7),
        ((9, 9), (7, 5), true, 35),
        ((9, 9), (7, 5), false, 0),
        ((0, 0), (4 + 65_535, 1), true, 4 + 65_535),
        ((0, 0), (4 + 65_536, 1), true, 4),
        ((0, 0), (4 + 65_537, 1), true, 4),
    ] {
        let shape = Shape {
            bounds: Area::new(0, 0, 4, 2),
            transposed: false,
            swapped: false,
        };
        let (mut words, read) = ([0], Cell::new(0));
        let mut canvas = Canvas::<Gray4>::new(&mut words, shape);
        let colors = iter::from_fn(|| {
            read.set(read.get() + 1);
            Some(Gray4::WHITE)
        });
        let rectangle = Rectangle::new(corner.into(), size.into());
        match is_bounded {
            true => canvas.fill_contiguous(&rectangle, colors.take(99_999)),
            false => canvas.fill_contiguous(&rectangle, colors),
        }
        assert_eq!(read.get(), expected, "{rectangle:?}");
    }
}
