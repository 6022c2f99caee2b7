//! One image from three kinds of file.

use embedded_graphics::{image::Image, pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use ssd1331::{Buffered, Bus, Error, Ssd1331};
use tinybmp::Bmp;
use tinytga::Tga;

pub fn show(display: &mut Ssd1331<impl Bus, Buffered<'_>>) -> Result<(), Error> {
    let bmp = Bmp::<Rgb565>::from_slice(include_bytes!("../assets/boat.bmp")).unwrap();
    Image::new(&bmp, Point::new(1, 8)).draw(display)?;

    let tga = Tga::<Rgb565>::from_slice(include_bytes!("../assets/boat.tga")).unwrap();
    Image::new(&tga, Point::new(33, 8)).draw(display)?;

    // pack --format rgb565 --out assets/boat.bin assets/boat.png
    let area = Rectangle::new(Point::new(65, 8), Size::new(29, 48));
    display.draw_packed(&area, include_bytes!("../assets/boat.bin"))?;
    display.flush()
}
