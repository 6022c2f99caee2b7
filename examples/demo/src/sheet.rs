//! The simulator's pictures as PNG files, alone or several together.

use std::io;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use ssd13xx_sim::Picture;

use crate::{canvas::Canvas, png_file};

const BACKGROUND: Rgb888 = Rgb888::new(44, 48, 56);
const GAP: u32 = 12;

/// One PNG file of all `pictures`: a pixel a dot if `raw`, and otherwise enlarged.
pub fn render(pictures: &[Picture], raw: bool) -> io::Result<Vec<u8>> {
    if let [picture] = pictures {
        return render_one(picture, raw);
    }
    let images = pictures
        .iter()
        .map(|picture| png_file::decode(&render_one(picture, raw)?))
        .collect::<io::Result<Vec<_>>>()?;
    png_file::encode(&framed(&arrange(&images, false)))
}

/// `image` with a margin, against which its edges show.
pub fn framed(image: &Canvas) -> Canvas {
    let mut sheet = Canvas::new(image.size() + Size::new_equal(2 * GAP), BACKGROUND);
    let Ok(()) = image.copy_to(&mut sheet, Point::new_equal(GAP as i32));
    sheet
}

fn render_one(picture: &Picture, raw: bool) -> io::Result<Vec<u8>> {
    let mut file = Vec::new();
    match raw {
        true => picture.write_raw_png(&mut file)?,
        false => picture.write_enlarged_png(&mut file)?,
    }
    Ok(file)
}

/// Puts the first image beside or above the rest, which are arranged the other way.
fn arrange(images: &[Canvas], beside: bool) -> Canvas {
    let (first, rest) = match images {
        [] => return Canvas::new(Size::zero(), BACKGROUND),
        [only] => return only.clone(),
        [first, rest @ ..] => (first, arrange(rest, !beside)),
    };
    let (along, across) = match beside {
        true => (Size::new(1, 0), Size::new(0, 1)),
        false => (Size::new(0, 1), Size::new(1, 0)),
    };
    let step = (first.size() + Size::new_equal(GAP)).component_mul(along);
    let size = first.size().component_max(step + rest.size());
    let mut sheet = Canvas::new(size, BACKGROUND);
    for (image, start) in [(first, Size::zero()), (&rest, step)] {
        let centring = (size - image.size()).component_mul(across) / 2;
        let Ok(()) = image.copy_to(&mut sheet, Point::zero() + start + centring);
    }
    sheet
}
