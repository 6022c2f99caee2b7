//! Pictures from PNG files.

use std::io::{Cursor, ErrorKind};

use png::{BitDepth, ColorType};
use ssd13xx_sim::Picture;

/// A PNG of one row. Its palette is blue, then a transparent white.
fn row(width: u32, color: ColorType, depth: BitDepth, bytes: &[u8]) -> Cursor<Vec<u8>> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, 1);
    encoder.set_color(color);
    encoder.set_depth(depth);
    if color == ColorType::Indexed {
        encoder.set_palette(&[0, 0, 255, 255, 255, 255][..]);
        encoder.set_trns(&[255, 0][..]);
    }
    encoder
        .write_header()
        .unwrap()
        .write_image_data(bytes)
        .unwrap();
    Cursor::new(file)
}

fn raw_png(picture: &Picture) -> Cursor<Vec<u8>> {
    let mut file = Vec::new();
    picture.write_raw_png(&mut file).unwrap();
    Cursor::new(file)
}

#[test]
fn every_level_and_colour_comes_back_from_a_raw_png() {
    let gray = Picture::from_gray(8, 2, |x, y| (8 * y + x) as u8);
    assert_eq!(Picture::from_gray_png(raw_png(&gray)).unwrap(), gray);
    let color = Picture::from_rgb565(256, 256, |x, y| (256 * y + x) as u16);
    assert_eq!(Picture::from_rgb565_png(raw_png(&color)).unwrap(), color);
}

#[test]
fn every_kind_of_png_is_laid_over_black_and_rounded() {
    use {BitDepth::*, ColorType::*};
    for (color, depth, bytes, grays, colors) in [
        (Grayscale, One, &[0x80][..], [15, 0], [0xFFFF, 0]),
        (Grayscale, Eight, &[8, 9], [0, 1], [0x0841, 0x0841]),
        (
            Grayscale,
            Sixteen,
            &[255, 255, 0, 255],
            [15, 0],
            [0xFFFF, 0],
        ),
        (
            GrayscaleAlpha,
            Eight,
            &[255, 85, 255, 0],
            [5, 0],
            [0x52AA, 0],
        ),
        (Indexed, Two, &[0b0001_0000], [2, 0], [0x001F, 0]),
        (
            Rgb,
            Eight,
            &[255, 0, 0, 0, 255, 0],
            [5, 9],
            [0xF800, 0x07E0],
        ),
        (
            Rgba,
            Eight,
            &[255, 0, 0, 82, 9, 9, 9, 0],
            [1, 0],
            [0x5000, 0],
        ),
    ] {
        let file = || row(2, color, depth, bytes);
        assert_eq!(
            Picture::from_gray_png(file()).unwrap().dots(),
            grays,
            "{color:?}"
        );
        assert_eq!(
            Picture::from_rgb565_png(file()).unwrap().dots(),
            colors,
            "{color:?}"
        );
    }
}

#[test]
fn a_huge_png_is_refused_from_its_header() {
    let mut file = Vec::new();
    drop(png::Encoder::new(&mut file, 30_000, 20_000).write_header());
    assert_eq!(
        Picture::from_gray_png(Cursor::new(file))
            .unwrap_err()
            .to_string(),
        "the image is 30000x20000, over the limit of 16 million pixels"
    );
}

#[test]
fn a_cut_or_spoilt_file_is_never_read_as_another_picture() {
    let picture = Picture::from_gray(9, 5, |x, y| (x ^ y) as u8);
    let good = raw_png(&picture).into_inner();
    for at in 0..good.len() {
        let mut spoilt = good.clone();
        spoilt[at] ^= 0x10;
        for file in [&good[..at], &spoilt] {
            match Picture::from_gray_png(Cursor::new(file)) {
                Ok(read) => assert_eq!(read, picture, "byte {at}"),
                Err(error) => assert_eq!(error.kind(), ErrorKind::InvalidData, "byte {at}"),
            }
        }
    }
    let error = Picture::from_gray_png(Cursor::new(&good[..50])).unwrap_err();
    assert_eq!(
        error.to_string(),
        "cannot be read as a PNG: the file ends early"
    );
}
