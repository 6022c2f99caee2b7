//! The kinds of file that are read.

use image::{
    ImageBuffer, ImageEncoder, ImageFormat, Luma, Rgb, RgbImage, Rgba, RgbaImage,
    codecs::{jpeg::JpegEncoder, png::PngEncoder},
};

use crate::support::{Folder, encode, grays, png};

/// Squares as large as a JPEG's blocks, which it keeps all but exactly.
fn blocks(rows: &str) -> RgbImage {
    let small = grays(rows);
    RgbImage::from_fn(8 * small.width(), 8 * small.height(), |x, y| {
        small[(x / 8, y / 8)]
    })
}

#[test]
fn each_file_format_gives_the_same_picture() {
    let (folder, image) = (Folder::new(), blocks("05A F83"));
    for format in [
        ImageFormat::Png,
        ImageFormat::Jpeg,
        ImageFormat::Bmp,
        ImageFormat::Gif,
    ] {
        let result = folder.preview(&encode(image.clone(), format), "--format gray4");
        assert!(result == image, "{format:?}");
    }
}

#[test]
fn a_png_palette_has_its_colours_and_its_transparency() {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 3, 1);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_depth(png::BitDepth::Two);
    encoder.set_palette(&[255, 255, 255, 255, 0, 0, 0, 255, 0][..]);
    encoder.set_trns(&[0][..]);
    encoder
        .write_header()
        .unwrap()
        .write_image_data(&[0b1001_0000])
        .unwrap();
    let bytes = Folder::new().pack(&file, "--format rgb565 --background 0000ff");
    assert_eq!(bytes, [0x07, 0xE0, 0xF8, 0x00, 0x00, 0x1F]);
}

#[test]
fn sixteen_bits_are_scaled_and_not_clipped_or_swapped() {
    let folder = Folder::new();
    let gray = ImageBuffer::<Luma<u16>, _>::from_raw(4, 1, vec![0x00FF, 0xFF00, 0x5555, 0x1000]);
    assert_eq!(
        folder.pack(&png(gray.unwrap()), "--format gray4"),
        [0x0F, 0x51]
    );
    let color = ImageBuffer::from_pixel(1, 1, Rgba([0xFFFF_u16, 0x00FF, 0xFFFF, 0x5555]));
    // A third of magenta is levels 10, 0 and 10.
    assert_eq!(folder.pack(&png(color), "--format rgb565"), [0x50, 0x0A]);
}

#[test]
fn transparency_shows_the_background() {
    let folder = Folder::new();
    let row = |alphas: [u8; 4]| {
        RgbaImage::from_fn(4, 1, |x, _| Rgba([255, 255, 255, alphas[x as usize]]))
    };
    for format in [ImageFormat::Png, ImageFormat::Bmp] {
        let file = encode(row([255, 170, 85, 0]), format);
        assert_eq!(folder.pack(&file, "--format gray4"), [0xFA, 0x50]);
        assert_eq!(
            folder.pack(&file, "--format gray4 --background 333333"),
            [0xFB, 0x73]
        );
    }
    let gif = encode(row([255, 0, 0, 255]), ImageFormat::Gif);
    assert_eq!(
        folder.pack(&gif, "--format gray4 --background 333333"),
        [0xF3, 0x3F]
    );
}

#[test]
fn an_animation_gives_its_first_frame() {
    let mut file = Vec::new();
    let frames =
        [255, 0].map(|red| image::Frame::new(RgbaImage::from_pixel(1, 1, Rgba([red, 0, 0, 255]))));
    image::codecs::gif::GifEncoder::new(&mut file)
        .encode_frames(frames)
        .unwrap();
    assert_eq!(
        Folder::new().preview(&file, "--format rgb332")[(0, 0)],
        Rgb([255, 0, 0])
    );
}

/// A TIFF header and one directory, with only the orientation tag.
fn exif(orientation: u8, is_big_endian: bool) -> Vec<u8> {
    let (head, tail): (&[u8], &[u8]) = match is_big_endian {
        true => (b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0", &[0; 6]),
        false => (b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0", &[0; 7]),
    };
    [head, &[orientation], tail].concat()
}

fn write_with_exif(mut encoder: impl ImageEncoder, image: &RgbImage, exif: Vec<u8>) {
    encoder.set_exif_metadata(exif).unwrap();
    image.write_with_encoder(encoder).unwrap();
}

#[test]
fn all_eight_exif_orientations_come_out_upright() {
    let folder = Folder::new();
    // TIFF 6.0 says on which sides the stored row 0 and column 0 belong.
    let stored = [
        "123 456",  // top, left
        "321 654",  // top, right
        "654 321",  // bottom, right
        "456 123",  // bottom, left
        "14 25 36", // left, top
        "36 25 14", // right, top
        "63 52 41", // right, bottom
        "41 52 63", // left, bottom
    ];
    for (orientation, rows) in (1..).zip(stored) {
        for is_big_endian in [false, true] {
            let (image, exif) = (blocks(rows), exif(orientation, is_big_endian));
            let (mut jpeg, mut png) = (Vec::new(), Vec::new());
            write_with_exif(JpegEncoder::new(&mut jpeg), &image, exif.clone());
            write_with_exif(PngEncoder::new(&mut png), &image, exif);
            for file in [jpeg, png] {
                // A size to fit is that of the upright image.
                for options in ["--format gray4", "--format gray4 --fit 24x16"] {
                    assert!(
                        folder.preview(&file, options) == blocks("123 456"),
                        "{orientation}"
                    );
                }
            }
        }
    }
}
