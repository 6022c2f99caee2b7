use embedded_graphics::prelude::*;

use crate::frame::testing::{Naive, check_drawing, in_each_format};

#[test]
fn a_fill_sets_each_visible_pixel_of_its_rectangle() {
    fn check<F: Naive>() {
        check_drawing::<F>(|rng, canvas, picture| {
            let (rectangle, color) = (picture.rectangle(rng), picture.color(rng));
            canvas.fill_solid(&rectangle, color);
            rectangle
                .points()
                .for_each(|point| picture.set(point, color));
        });
    }
    in_each_format!(check);
}
