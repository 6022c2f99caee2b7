//! Scaling to a size.

use image::{Rgb, RgbImage, Rgba, RgbaImage};

use crate::support::{Folder, grays, png};

#[test]
fn the_shape_is_kept_by_bars_or_by_cropping() {
    let folder = Folder::new();
    for (image, options, expected) in [
        ("12 34", "--fit 2x2", "12 34"),
        ("12 34", "--fit 4x2", "0120 0340"),
        ("12 34", "--fit 2x5 --background #FFFFFF", "FF 12 34 FF FF"),
        ("1F", "--fit 6x2", "011FF0 011FF0"),
        ("1234 5678", "--fit 2x2 --crop", "23 67"),
        ("12 34 56", "--fit 4x2 --crop", "3344 3344"),
        ("888888 888888 888888", "--fit 2x3", "00 88 00"),
        ("FFFFFFFFF", "--fit 2x1", "FF"),
        ("5", "--fit 3x1 --crop", "555"),
    ] {
        let result = folder.preview(&png(grays(image)), &format!("--format gray4 {options}"));
        assert_eq!(result, grays(expected), "{image} {options}");
    }
}

#[test]
fn shrinking_averages_fine_detail() {
    let lines = RgbImage::from_fn(300, 200, |x, _| Rgb([if x % 3 == 0 { 255 } else { 0 }; 3]));
    let bytes = Folder::new().pack(&png(lines), "--format gray4 --fit 12x8");
    assert_eq!(bytes, [0x55; 48]);
}

#[test]
fn hidden_colours_do_not_bleed_when_shrinking() {
    let image = RgbaImage::from_fn(40, 40, |x, _| match x < 17 {
        true => Rgba([0, 0, 255, 255]),
        false => Rgba([255, 255, 0, 0]),
    });
    let result = Folder::new().preview(&png(image), "--format rgb565 --fit 7x7");
    assert!(result.pixels().all(|pixel| pixel.0[..2] == [0, 0]));
    assert_eq!((result[(0, 3)][2], result[(6, 3)][2]), (255, 0));
}
