//! The bytes, as a plain reference, embedded-graphics and the drivers read them.

use display_interface_spi::SPIInterface;
use embedded_graphics::{
    image::{GetPixel, ImageRawBE},
    pixelcolor::{Gray4, Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use image::{Rgb, RgbImage};
use ssd13xx_sim::{Picture, Simulator};
use ssd1331::{Rgb332, Ssd1331, panel::GENERIC_96X64};
use ssd1362::{Ssd1362, panel::TRULY_OEL9M1020};

use crate::support::{Folder, grays, noise, png};

const FORMATS: [(&str, [u8; 3]); 3] = [
    ("gray4", [15; 3]),
    ("rgb565", [31, 63, 31]),
    ("rgb332", [7, 7, 3]),
];

fn color_at<C: From<Rgb888>>(image: &RgbImage, x: u32, y: u32) -> C {
    let Rgb([red, green, blue]) = image[(x, y)];
    Rgb888::new(red, green, blue).into()
}

#[test]
fn gray_has_the_left_pixel_high_and_pads_odd_rows_with_zero() {
    let bytes = Folder::new().pack(&png(grays("12F ABF")), "--format gray4");
    assert_eq!(bytes, [0x12, 0xF0, 0xAB, 0xF0]);
}

#[test]
fn every_value_of_each_channel_takes_the_nearest_level() {
    let folder = Folder::new();
    let image = RgbImage::from_fn(256, 1, |x, _| Rgb([x, 255 - x, x * 7].map(|c| c as u8)));
    let level = |value: u8, max: f64| (f64::from(value) / 255.0 * max).round() as u16;
    let (mut wide, mut narrow) = (Vec::new(), Vec::new());
    for &Rgb([r, g, b]) in image.pixels() {
        wide.extend((level(r, 31.0) * 2048 + level(g, 63.0) * 32 + level(b, 31.0)).to_be_bytes());
        narrow.push((level(r, 7.0) * 32 + level(g, 7.0) * 4 + level(b, 3.0)) as u8);
    }
    let file = png(image);
    assert_eq!(folder.pack(&file, "--format rgb565"), wide);
    assert_eq!(folder.pack(&file, "--format rgb332"), narrow);
}

#[test]
fn image_raw_reads_the_colours_that_embedded_graphics_converts_to() {
    let folder = Folder::new();
    for (width, height) in [(1, 1), (1, 5), (2, 3), (7, 2), (75, 61)] {
        let image = noise(width, height);
        macro_rules! check {
            ($color:ty, $options:literal) => {
                let bytes = folder.pack(&png(image.clone()), $options);
                let preview = folder.preview(&png(image.clone()), $options);
                let raw = ImageRawBE::<$color>::new(&bytes, width);
                assert_eq!(raw.size(), Size::new(width, height));
                for (x, y, _) in image.enumerate_pixels() {
                    let expected: $color = color_at(&image, x, y);
                    assert_eq!(raw.pixel(Point::new(x as i32, y as i32)), Some(expected));
                    assert_eq!(color_at::<Rgb888>(&preview, x, y), expected.into());
                }
            };
        }
        check!(Gray4, "--format gray4");
        check!(Rgb565, "--format rgb565");
        check!(Rgb332, "--format rgb332");
    }
}

/// The glass of a simulated module, after its driver has drawn 75x61 packed bytes at (1, 2).
macro_rules! glass {
    ($id:literal, $driver:ident, $panel:expr, $bytes:expr) => {{
        let sim = Simulator::new($id).unwrap();
        let (spi, dc) = sim.spi4();
        let mut frame = vec![0; $panel.frame_len()];
        let mut display = $driver::new(SPIInterface::new(spi, dc), $panel).buffered(&mut frame);
        display
            .reset(&mut sim.reset_pin(), &mut sim.delay())
            .unwrap();
        display.init(&mut sim.delay()).unwrap();
        let area = Rectangle::new(Point::new(1, 2), Size::new(75, 61));
        display.draw_packed(&area, &$bytes).unwrap();
        display.flush().unwrap();
        assert_eq!(sim.violations(), []);
        sim.picture()
    }};
}

#[test]
fn draw_packed_puts_the_image_on_the_glass() {
    let (folder, image) = (Folder::new(), noise(75, 61));
    let pack = |options| folder.pack(&png(image.clone()), options);
    let mut screen = RgbImage::new(256, 64);
    image::imageops::replace(&mut screen, &image, 1, 2);

    assert_eq!(
        glass!(
            "ssd1362-truly",
            Ssd1362,
            TRULY_OEL9M1020,
            pack("--format gray4")
        ),
        Picture::from_gray(256, 64, |x, y| color_at::<Gray4>(&screen, x, y).luma()),
    );
    assert_eq!(
        glass!(
            "ssd1331-96x64",
            Ssd1331,
            GENERIC_96X64,
            pack("--format rgb565")
        ),
        Picture::from_rgb565(96, 64, |x, y| color_at::<Rgb565>(&screen, x, y)
            .into_storage()),
    );
    // The chip keeps the given bits on top, and makes up the rest (SSD1331 Figure 11).
    const GIVEN_BITS: u16 = 0xE718;
    let panel = GENERIC_96X64.with_256_colors();
    let glass = glass!("ssd1331-96x64", Ssd1331, panel, pack("--format rgb332"));
    assert_eq!(
        Picture::from_rgb565(96, 64, |x, y| glass.dot(x, y) & GIVEN_BITS),
        Picture::from_rgb565(96, 64, |x, y| {
            let color: Rgb332 = color_at(&screen, x, y);
            Rgb565::new(color.r() << 2, color.g() << 3, color.b() << 3).into_storage()
        }),
    );
}

/// The worst error in the mean of any channel over four whole columns, as a share of one step.
fn banding(result: &RgbImage, source: &RgbImage, max_levels: [u8; 3]) -> f32 {
    let error = |left: u32, channel: usize| {
        let points = (left..left + 4).flat_map(|x| (0..source.height()).map(move |y| (x, y)));
        let errors =
            points.map(|at| f32::from(result[at][channel]) - f32::from(source[at][channel]));
        let mean = errors.sum::<f32>() / (4 * source.height()) as f32;
        mean.abs() * f32::from(max_levels[channel]) / 255.0
    };
    let bands = (0..source.width()).step_by(4);
    bands
        .flat_map(|left| [0, 1, 2].map(|channel| error(left, channel)))
        .fold(0.0, f32::max)
}

#[test]
fn dithering_keeps_the_mean_of_a_ramp_where_rounding_makes_bands() {
    let folder = Folder::new();
    let ramp = RgbImage::from_fn(1024, 32, |x, _| Rgb([(x / 4) as u8; 3]));
    let file = png(ramp.clone());
    for (format, max_levels) in FORMATS {
        let rounded = folder.preview(&file, &format!("--format {format}"));
        let dithered = folder.preview(&file, &format!("--format {format} --dither"));
        let dithered_bytes = folder.read("out.bin");
        assert!(banding(&rounded, &ramp, max_levels) > 0.4, "{format}");
        let left = banding(&dithered, &ramp, max_levels);
        assert!(left < 0.1, "{format}: {left}");
        let repacked = folder.pack(&png(dithered), &format!("--format {format}"));
        assert!(
            repacked == dithered_bytes,
            "{format}: the preview is not the bytes"
        );
    }
}

#[test]
fn dithering_leaves_black_and_white_clean_at_any_width() {
    let folder = Folder::new();
    for width in [1, 2, 63] {
        let mut image = noise(width, 40);
        let is_plain = |x: u32, y: u32| (x / 3 + y / 3).is_multiple_of(2);
        for (x, y, pixel) in image.enumerate_pixels_mut() {
            if is_plain(x, y) {
                *pixel = Rgb([if y < 20 { 0 } else { 255 }; 3]);
            }
        }
        for (format, _) in FORMATS {
            let result =
                folder.preview(&png(image.clone()), &format!("--format {format} --dither"));
            let mut pixels = result.enumerate_pixels();
            assert!(pixels.all(|(x, y, pixel)| !is_plain(x, y) || *pixel == image[(x, y)]));
        }
    }
}

#[test]
fn the_printed_rust_compiles_and_draws() {
    let folder = Folder::new();
    folder.write("in.png", &png(grays("12F ABF")));
    let (_, printed) = folder.run("--format gray4 --out logo.bin in.png");
    assert_eq!(printed, include_str!("printed/logo.rs").replace('\r', ""));
    assert_eq!(folder.read("logo.bin"), include_bytes!("printed/logo.bin"));

    mod printed {
        use embedded_graphics::prelude::Size;
        include!("printed/logo.rs");
    }
    let raw = ImageRawBE::<Gray4>::new(printed::LOGO, printed::LOGO_SIZE.width);
    assert_eq!(raw.size(), printed::LOGO_SIZE);
    assert_eq!(raw.pixel(Point::new(1, 1)), Some(Gray4::new(0xB)));
}

#[test]
fn any_file_name_gives_a_constant_and_a_photo_gets_a_hint() {
    let folder = Folder::new();
    folder.write("in.png", &png(noise(400, 9)));
    for (out, name) in [
        ("my-logo.v2.bin", "MY_LOGO_V2"),
        ("1st.bin", "IMAGE_1ST"),
        ("é", "IMAGE"),
    ] {
        let (_, printed) = folder.run(&format!("--format rgb332 --out {out} in.png"));
        assert!(
            printed.contains(&format!("static {name}: &[u8; 3600]")),
            "{printed}"
        );
        assert!(printed.contains("larger than any panel"), "{printed}");
    }
}
