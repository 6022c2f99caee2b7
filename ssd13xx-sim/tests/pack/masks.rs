//! Masks, from alpha or from brightness.

use display_interface_spi::SPIInterface;
use embedded_graphics::{
    image::{GetPixel, ImageRawBE},
    pixelcolor::{BinaryColor, Gray4, Rgb888},
    prelude::*,
};
use image::{DynamicImage, ImageFormat, Rgb, RgbImage, Rgba, RgbaImage};
use ssd13xx_sim::{Picture, Simulator};
use ssd1362::{Error, FastDraw, Mask, Ssd1362, panel::TRULY_OEL9M1020};

use crate::support::{Folder, encode, grays, noise, png};

#[test]
fn the_left_pixel_is_highest_and_rows_end_with_zeros() {
    let (folder, file) = (Folder::new(), png(grays("F08700F0F 0000000FF")));
    assert_eq!(
        folder.pack(&file, "--format mask1"),
        [0b1010_0010, 0b1000_0000, 0b0000_0001, 0b1000_0000]
    );
    assert_eq!(
        folder.pack(&file, "--format mask4"),
        [0xF0, 0x87, 0x00, 0xF0, 0xF0, 0x00, 0x00, 0x00, 0x0F, 0xF0]
    );
}

#[test]
fn image_raw_reads_the_alpha_whatever_the_colours() {
    let folder = Folder::new();
    for (width, height) in [(1, 3), (8, 2), (75, 61)] {
        let colors = noise(width, height);
        let image = RgbaImage::from_fn(width, height, |x, y| {
            let Rgb([red, green, alpha]) = colors[(x, y)];
            Rgba([red, green, 0, alpha])
        });
        let [one, four] = ["--format mask1", "--format mask4"]
            .map(|options| folder.pack(&png(image.clone()), options));
        let one = ImageRawBE::<BinaryColor>::new(&one, width);
        let four = ImageRawBE::<Gray4>::new(&four, width);
        assert_eq!([one.size(), four.size()], [Size::new(width, height); 2]);
        for (x, y, &Rgba([.., alpha])) in image.enumerate_pixels() {
            let (at, gray) = (
                Point::new(x as i32, y as i32),
                Rgb888::new(alpha, alpha, alpha),
            );
            assert_eq!(one.pixel(at), Some((alpha >= 128).into()));
            assert_eq!(four.pixel(at), Some(gray.into()));
        }
    }
}

#[test]
fn an_opaque_image_gives_its_brightness_and_says_so() {
    let (folder, image) = (Folder::new(), noise(9, 4));
    let gray = folder.pack(&png(image.clone()), "--format gray4");
    let with_alpha = DynamicImage::from(image.clone()).into_rgba8();
    for file in [
        png(image.clone()),
        png(with_alpha),
        encode(image, ImageFormat::Gif),
    ] {
        assert_eq!(folder.pack(&file, "--format mask4"), gray);
        let (_, printed) = folder.run("--format mask4 --out out.bin image");
        assert!(printed.contains("mask4 from brightness"), "{printed}");
        assert!(printed.contains("Mask::<4>::new(OUT,"), "{printed}");
    }
}

#[test]
fn bars_are_empty_and_dithering_keeps_the_coverage() {
    let folder = Folder::new();
    let black_icon = RgbaImage::from_fn(2, 1, |x, _| Rgba([0, 0, 0, [255, 85][x as usize]]));
    assert_eq!(
        folder.pack(&png(black_icon), "--format mask4 --fit 4x1"),
        [0x0F, 0x50]
    );
    let quarter = png(RgbImage::from_pixel(64, 64, Rgb([64; 3])));
    let bytes = folder.pack(&quarter, "--format mask1 --dither");
    let set: u32 = bytes.iter().map(|byte| byte.count_ones()).sum();
    assert!(set.abs_diff(64 * 64 / 4) < 40, "{set}");
}

#[test]
fn the_printed_call_compiles_and_paints_the_mask() -> Result<(), Error> {
    // The bytes of a gray image are also a mask of 4 bits.
    mod logo {
        use super::Size;
        include!("printed/logo.rs");
    }
    use logo::{LOGO, LOGO_SIZE};

    let folder = Folder::new();
    folder.write("in.png", &png(grays("12F ABF")));
    let (_, printed) = folder.run("--format mask4 --out logo.bin in.png");
    assert_eq!(folder.read("logo.bin"), LOGO);

    let sim = Simulator::new("ssd1362-truly").unwrap();
    let ((spi, dc), color) = (sim.spi4(), Gray4::WHITE);
    let mut frame = [0; TRULY_OEL9M1020.frame_len()];
    let mut display =
        Ssd1362::new(SPIInterface::new(spi, dc), TRULY_OEL9M1020).buffered(&mut frame);
    display.init(&mut sim.delay())?;
    macro_rules! run_printed {
        ($call:expr) => {
            let call = stringify!($call).replace([' ', '\n'], "");
            assert!(printed.replace(' ', "").contains(&call), "{printed}");
            $call;
        };
    }
    run_printed!(display.draw_mask(&Mask::<4>::new(LOGO, LOGO_SIZE)?, Point::zero(), color));
    display.flush()?;
    let level = |x, y| match (x, y) {
        (..3, ..2) => [[1, 2, 15], [10, 11, 15]][y as usize][x as usize],
        _ => 0,
    };
    assert_eq!(sim.picture(), Picture::from_gray(256, 64, level));
    Ok(())
}
