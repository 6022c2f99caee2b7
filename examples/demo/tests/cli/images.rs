//! PNG files come out of the simulator as they went in.

use std::fs::File;

use png::{BitDepth, ColorType};
use ssd13xx_sim::Panel;

use crate::support::{Folder, Image, Rgb, noise};

const BLACK: Rgb = [0; 3];

fn mirrored(image: &Image) -> Image {
    Image::from_fn(image.width, image.height, |x, y| {
        image.get(image.width - 1 - x, y).unwrap()
    })
}

fn turned_clockwise(image: &Image) -> Image {
    Image::from_fn(image.height, image.width, |x, y| {
        image.get(y, image.height - 1 - x).unwrap()
    })
}

#[test]
fn an_image_is_unchanged_on_every_panel_in_every_orientation() {
    let folder = Folder::new();
    for panel in Panel::all() {
        for turns in 0..4 {
            let mut sides = [panel.width(), panel.height()];
            sides.rotate_left(turns % 2);
            let image = noise(sides[0], sides[1], panel.is_color());
            folder.save("in.png", &image);
            for (flag, screen) in [("--mirror", mirrored(&image)), ("", image)] {
                let expected = (0..turns).fold(screen, |image, _| turned_clockwise(&image));
                let arguments = format!(
                    "--panel {} {flag} --rotation {} in.png",
                    panel.id(),
                    turns * 90
                );
                assert!(folder.glass(&arguments) == expected, "{arguments}");
            }
        }
    }
}

#[test]
fn images_are_clipped_and_each_leaves_what_it_does_not_cover() {
    let folder = Folder::new();
    for id in ["ssd1362-206x36", "ssd0332-pictiva", "ssd1331-96x64"] {
        let panel = Panel::from_id(id).unwrap();
        let images = [(401, 21), (31, 333), (7, 5)]
            .map(|(width, height)| noise(width, height, panel.is_color()));
        for (name, image) in ["a.png", "b.png", "c.png"].into_iter().zip(&images) {
            folder.save(name, image);
        }
        let expected = Image::from_fn(panel.width(), panel.height(), |x, y| {
            images
                .iter()
                .rev()
                .find_map(|image| image.get(x, y))
                .unwrap_or(BLACK)
        });
        for mode in [
            "buffered",
            "shadow",
            "overlap",
            "strips",
            "digest-strips",
            "direct",
        ] {
            let arguments = format!("--panel {id} --mode {mode} a.png b.png c.png");
            assert!(folder.glass(&arguments) == expected, "{arguments}");
        }
    }
}

const WIDTH: u32 = 19;
const HEIGHT: u32 = 11;
/// Each pass's first column and row, and its steps across and down.
const ADAM7: [[u32; 4]; 7] = [
    [0, 0, 8, 8],
    [4, 0, 8, 8],
    [0, 4, 4, 8],
    [2, 0, 4, 4],
    [0, 2, 2, 4],
    [1, 0, 2, 2],
    [0, 1, 1, 2],
];

/// Writes a PNG from its samples. The `png` crate cannot interlace, so the rows are packed here.
fn save_samples(file: File, info: png::Info<'_>, samples: impl Fn(u32, u32) -> Vec<u32>) {
    let (depth, mut rows) = (info.bit_depth as u32, Vec::new());
    let passes = if info.interlaced {
        &ADAM7[..]
    } else {
        &[[0, 0, 1, 1]]
    };
    for &[left, top, across, down] in passes {
        for y in (top..HEIGHT).step_by(down as usize) {
            let bits: Vec<u8> = (left..WIDTH)
                .step_by(across as usize)
                .flat_map(|x| samples(x, y))
                .flat_map(|sample| (0..depth).rev().map(move |bit| (sample >> bit & 1) as u8))
                .collect();
            let pack =
                |bits: &[u8]| bits.iter().fold(0, |byte, bit| byte << 1 | bit) << (8 - bits.len());
            rows.push(0); // no filter
            rows.extend(bits.chunks(8).map(pack));
        }
    }
    let mut writer = png::Encoder::with_info(file, info)
        .unwrap()
        .write_header()
        .unwrap();
    let data = miniz_oxide::deflate::compress_to_vec_zlib(&rows, 1);
    writer.write_chunk(png::chunk::IDAT, &data).unwrap();
}

#[test]
fn every_kind_of_png_is_read() {
    use {BitDepth::*, ColorType::*};
    const BACKDROP: [u8; 3] = [5 * 17; 3];
    let folder = Folder::new();
    folder.save("backdrop.png", &Image::from_fn(160, 32, |_, _| BACKDROP));
    let kinds: [(_, &[_]); 5] = [
        (Grayscale, &[One, Two, Four, Eight, Sixteen]),
        (Indexed, &[One, Two, Four, Eight]),
        (Rgb, &[Eight, Sixteen]),
        (GrayscaleAlpha, &[Eight, Sixteen]),
        (Rgba, &[Eight, Sixteen]),
    ];
    for (color_type, depths) in kinds {
        for (&depth, interlaced) in depths
            .iter()
            .flat_map(|depth| [(depth, false), (depth, true)])
        {
            let max = (1 << depth as u32) - 1;
            let last_step = max.min(15);
            let step = |x: u32, y: u32| (x + 3 * y) % (last_step + 1);
            let gray = |step: u32| (step * 255 / last_step) as u8;
            let has_alpha = !matches!(color_type, Grayscale | Rgb);

            let mut info = png::Info::with_size(WIDTH, HEIGHT);
            (info.color_type, info.bit_depth, info.interlaced) = (color_type, depth, interlaced);
            if color_type == Indexed {
                info.palette = Some((0..=last_step).flat_map(|step| [gray(step); 3]).collect());
                info.trns = Some(vec![0].into());
            }
            // Where there is alpha, step 0 is transparent.
            save_samples(
                File::create(folder.path("in.png")).unwrap(),
                info,
                |x, y| {
                    let (level, alpha) = (step(x, y) * max / last_step, step(x, y).min(1) * max);
                    match color_type {
                        Indexed => vec![step(x, y)],
                        Grayscale | Rgb => vec![level; color_type.samples()],
                        GrayscaleAlpha => vec![level, alpha],
                        Rgba => vec![level, level, level, alpha],
                    }
                },
            );
            let expected = Image::from_fn(160, 32, |x, y| match step(x, y) {
                _ if x >= WIDTH || y >= HEIGHT => BACKDROP,
                0 if has_alpha => BACKDROP,
                step => [gray(step); 3],
            });
            let glass = folder.glass("--panel ssd1320-160x32 backdrop.png in.png");
            assert!(
                glass == expected,
                "{color_type:?} {depth:?} interlaced: {interlaced}"
            );
        }
    }
}

#[test]
fn partial_transparency_blends_with_the_screen() {
    let folder = Folder::new();
    folder.save("blue.png", &Image::from_fn(1, 1, |_, _| [0, 0, 255]));
    let mut info = png::Info::with_size(WIDTH, HEIGHT);
    (info.color_type, info.bit_depth) = (ColorType::Rgba, BitDepth::Eight);
    // 82 and 173 are levels 10 and 21 of 31.
    save_samples(
        File::create(folder.path("red.png")).unwrap(),
        info,
        |_, _| vec![255, 0, 0, 82],
    );
    let glass = folder.glass("--panel ssd1331-96x64 blue.png red.png");
    assert_eq!(glass.pixels[..2], [[82, 0, 173], [82, 0, 0]]);
}
