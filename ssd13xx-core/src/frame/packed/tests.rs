use embedded_graphics::prelude::*;

use super::*;
use crate::{
    format::{Gray4, Rgb565},
    frame::{
        bytes_of, read_packed,
        testing::{self, Naive, Picture, check_drawing, in_each_format},
    },
    testing::{Vec, cases, vec},
};

fn image_of<F: Format>(colors: &[F::Color], width: u32) -> Vec<u8> {
    let values: Vec<_> = colors.iter().map(|&color| F::raw(color)).collect();
    testing::image_of(&values, width, F::DOT_BITS)
}

#[test]
fn an_image_is_copied_from_any_address_to_any_position() {
    fn check<F: Naive>() {
        check_drawing::<F>(|rng, canvas, picture| {
            let rectangle = picture.rectangle(rng);
            let colors: Vec<_> = rectangle.points().map(|_| picture.color(rng)).collect();
            let skew = rng.usize(..WORD);
            let bytes = [
                vec![0xFF; skew],
                image_of::<F>(&colors, rectangle.size.width),
            ]
            .concat();
            canvas.draw_packed(&Packed::new::<F>(&rectangle, &bytes[skew..]).unwrap());
            rectangle
                .points()
                .zip(colors)
                .for_each(|(point, color)| picture.set(point, color));
        });
    }
    in_each_format!(check);
}

#[test]
fn an_area_is_read_as_an_image_if_it_is_all_inside() {
    fn check<F: Naive>() {
        cases(200, |rng| {
            let picture = Picture::<F>::random(rng, (0, 0));
            let rectangle = picture.rectangle(rng);
            let colors: Option<Vec<_>> =
                rectangle.points().map(|point| picture.get(point)).collect();
            let image = colors.map(|colors| image_of::<F>(&colors, rectangle.size.width));

            let mut expected = image.clone().unwrap_or_default();
            expected.push(0xA5);
            let mut bytes = vec![0xA5; expected.len()];
            let result = read_packed::<F>(&picture.words(), picture.shape, &rectangle, &mut bytes);
            assert_eq!((result.is_ok(), bytes), (image.is_some(), expected));
        });
    }
    in_each_format!(check);
}

#[test]
fn an_image_that_lacks_a_byte_is_refused() {
    let rectangle = Rectangle::new(Point::zero(), Size::new(3, 2));
    assert!(Packed::new::<Gray4>(&rectangle, &[0; 3]).is_err());
    assert!(Packed::new::<Rgb565>(&rectangle, &[0; 11]).is_err());
    let huge = Rectangle::new(Point::zero(), Size::new_equal(u32::MAX));
    assert!(Packed::new::<Rgb565>(&huge, &[0; 12]).is_err());
}

#[test]
fn the_quick_copy_takes_bytes_at_any_address() {
    let source = [0x1234_5678, 0x9ABC_DEF0, 0x0F1E_2D3C];
    for skew in 0..WORD {
        let (mut words, bytes) = ([0; 2], &bytes_of(&source)[skew..]);
        assert_eq!(copy_words(&mut words, bytes), Some(0b11));
        assert_eq!(bytes_of(&words), &bytes[..8]);
    }
}
