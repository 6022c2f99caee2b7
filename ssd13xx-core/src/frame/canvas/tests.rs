use embedded_graphics::prelude::*;

use super::*;
use crate::{
    frame::testing::{Naive, Picture, check_drawing, in_each_format},
    testing::{Vec, cases, span},
};

#[test]
fn pixels_land_in_their_own_bits_or_are_clipped() {
    fn check<F: Naive>() {
        check_drawing::<F>(|rng, canvas, picture| {
            let far = [
                Point::new(i32::MIN, 0),
                Point::new(0, i32::MAX),
                Point::new(1 << 16, 0),
            ];
            let near: Vec<_> = (0..8).map(|_| picture.rectangle(rng).top_left).collect();
            for point in near.into_iter().chain(far) {
                let color = picture.color(rng);
                canvas.draw_iter([Pixel(point, color)]);
                picture.set(point, color);
            }
        });
    }
    in_each_format!(check);
}

#[test]
fn a_pixel_reads_back_unless_it_is_outside() {
    fn check<F: Naive>() {
        cases(30, |rng| {
            let picture = Picture::<F>::random(rng, (0, 0));
            let words = picture.words();
            for point in picture.shape.bounds.rectangle().offset(1).points() {
                assert_eq!(picture.shape.pixel::<F>(&words, point), picture.get(point));
            }
        });
    }
    in_each_format!(check);
}

#[test]
fn a_copy_reads_each_pixel_before_it_is_overwritten() {
    fn check<F: Naive>() {
        check_drawing::<F>(|rng, canvas, picture| {
            let bounds = picture.shape.bounds;
            let (columns, rows) = (span(rng, bounds.width()), span(rng, bounds.height()));
            let source = Area::new(
                bounds.left + columns.start,
                bounds.top + rows.start,
                columns.len(),
                rows.len(),
            );
            let x = rng.usize(bounds.left..=bounds.right - source.width());
            let y = rng.usize(bounds.top..=bounds.bottom - source.height());
            let invert = |color| F::color(!F::raw(color));
            canvas.copy(source, (x, y), invert);

            let colors: Vec<_> = source
                .rectangle()
                .points()
                .flat_map(|from| picture.get(from))
                .collect();
            let target = Area::<Pixels>::new(x, y, source.width(), source.height());
            for (point, color) in target.rectangle().points().zip(colors) {
                picture.set(point, invert(color));
            }
        });
    }
    in_each_format!(check);
}

#[test]
#[cfg(debug_assertions)]
#[should_panic(expected = "outside its canvas")]
fn a_debug_build_stops_at_a_pixel_that_was_not_clipped() {
    let shape = Shape {
        bounds: Area::new(0, 0, 8, 1),
        transposed: false,
        swapped: false,
    };
    Canvas::<crate::format::Gray4>::new(&mut [0], shape).set(0, 1, GrayColor::WHITE);
}
