//! Bad input gets a message that names it, and no file is harmed.

use std::fs;

use image::ImageFormat::{Bmp, Gif, Jpeg, Png};

use crate::support::{Folder, encode, noise, png};

#[track_caller]
fn assert_fails(folder: &Folder, arguments: &str, expected: i32, words: &str) {
    let (status, printed) = folder.run(arguments);
    assert_eq!(status, expected, "{arguments}: {printed}");
    assert!(
        printed.starts_with("pack: ") && printed.contains(words),
        "{arguments}: {printed}"
    );
}

#[track_caller]
fn assert_unreadable(folder: &Folder, file: &[u8], words: &str) {
    folder.write("in.png", file);
    folder.write("out.bin", b"old");
    assert_fails(
        folder,
        "--format gray4 --out out.bin in.png",
        1,
        &format!("in.png: {words}"),
    );
    assert_eq!(folder.read("out.bin"), b"old");
}

#[test]
fn wrong_arguments_are_named() {
    let folder = Folder::new();
    for (arguments, words) in [
        ("", "give --format: one of gray4, rgb565, rgb332"),
        ("--format gray8", "not `gray8`"),
        ("--format gray4 a.png", "give --out"),
        ("--format gray4 --out a.bin", "give an image"),
        ("a.png b.png", "\"b.png\" is a second"),
        ("--fit 96", "not `96`"),
        ("--fit 0x64", "not `0x64`"),
        ("--fit 96x4097", "from 1 to 4096"),
        ("--crop", "--crop needs --fit"),
        ("--background fff", "not `fff`"),
        ("--background +12345", "not `+12345`"),
        ("--format mask1 --background 000000", "no --background"),
        ("--sharpen", "--sharpen"),
    ] {
        assert_fails(&folder, arguments, 2, words);
    }
    assert_eq!(folder.run("--help").0, 0);
}

#[test]
fn a_huge_image_is_refused_from_its_header() {
    let folder = Folder::new();
    let mut huge_png = Vec::new();
    let mut writer = png::Encoder::new(&mut huge_png, 30_000, 20_000)
        .write_header()
        .unwrap();
    writer.write_chunk(png::chunk::IDAT, &[0; 8]).unwrap();
    drop(writer);
    let [mut bmp, mut gif, mut jpeg] = [Bmp, Gif, Jpeg].map(|format| encode(noise(8, 8), format));
    bmp[18..26].copy_from_slice([30_000_u32, 20_000].map(u32::to_le_bytes).as_flattened());
    gif[6..10].copy_from_slice([30_000_u16, 20_000].map(u16::to_le_bytes).as_flattened());
    let frame = jpeg
        .windows(2)
        .position(|pair| pair == [0xFF, 0xC0])
        .unwrap();
    jpeg[frame + 5..][..4]
        .copy_from_slice([20_000_u16, 30_000].map(u16::to_be_bytes).as_flattened());
    for file in [huge_png, bmp, gif, jpeg] {
        let words = "the image is 30000x20000, over the limit of 100 million pixels";
        assert_unreadable(&folder, &file, words);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn an_image_that_memory_cannot_hold_is_refused() {
    let folder = Folder::new();
    let run_within = |megabytes: u32, options: &str| {
        let script =
            format!("ulimit -v {megabytes}000; exec \"$0\" {options} --out out.bin in.png");
        let mut shell = folder.command("sh", "-c");
        let output = shell
            .args([&script, env!("CARGO_BIN_EXE_pack")])
            .output()
            .unwrap();
        let is_refused = String::from_utf8_lossy(&output.stderr).contains("not enough memory");
        assert_eq!(
            output.status.code(),
            Some(is_refused.into()),
            "{megabytes}: {output:?}"
        );
        is_refused
    };
    folder.write("in.png", &encode(image::RgbImage::new(256, 256), Gif));
    assert!(!run_within(40, "--format gray4 --fit 96x64"));
    assert!(run_within(40, "--format gray4 --fit 4096x4096"));

    // The memory is asked for before the pixels are found to be missing.
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 9_900, 9_900);
    encoder.set_color(png::ColorType::Rgba);
    let chunk = encoder
        .write_header()
        .unwrap()
        .write_chunk(png::chunk::IDAT, &[0; 8]);
    chunk.unwrap();
    folder.write("in.png", &file);
    assert!(run_within(300, "--format gray4"));

    // The image alone would fit, but not with the frame that it is decoded from.
    let mut gif = encode(noise(8, 8), Gif);
    gif[6..10].copy_from_slice([9_900_u16; 2].map(u16::to_le_bytes).as_flattened());
    folder.write("in.png", &gif);
    assert!(run_within(700, "--format gray4"));

    // It fits as 16 MB of grays, but not as 48 MB of colours too.
    folder.write("in.png", &png(image::GrayImage::new(4_000, 4_000)));
    assert!(run_within(65, "--format gray4"));
}

#[test]
fn a_cut_file_is_refused() {
    let folder = Folder::new();
    for (format, name) in [(Png, "PNG"), (Jpeg, "JPEG"), (Bmp, "BMP"), (Gif, "GIF")] {
        let file = encode(noise(16, 16), format);
        for len in (12..file.len() - 24).step_by(37) {
            assert_unreadable(
                &folder,
                &file[..len],
                &format!("cannot be read as a {name}: "),
            );
        }
    }
}

#[test]
fn a_jpeg_may_have_a_thumbnail_and_a_trailer_but_must_end() {
    let folder = Folder::new();
    let (photo, thumbnail) = (encode(noise(32, 32), Jpeg), encode(noise(8, 8), Jpeg));
    let len = (thumbnail.len() as u16 + 2).to_be_bytes();
    let file = [
        &photo[..2],
        &[0xFF, 0xE5],
        &len,
        &thumbnail,
        &photo[2..],
        b"trailer",
    ]
    .concat();
    assert_eq!(
        folder.pack(&file, "--format gray4"),
        folder.pack(&photo, "--format gray4")
    );
    let cut = &file[..file.len() - 100];
    assert_unreadable(
        &folder,
        cut,
        "cannot be read as a JPEG: the file ends early",
    );
}

#[test]
fn other_kinds_of_file_are_named() {
    let folder = Folder::new();
    assert_unreadable(&folder, b"", "the file is empty");
    assert_unreadable(&folder, b"<svg/>", "it is not a PNG, JPEG, BMP or GIF");
    assert_unreadable(&folder, b"RIFF\0\0\0\0WEBPVP8 ", "it is WEBP, not a PNG");
    let mut flat = encode(noise(8, 8), Gif);
    flat[8..10].fill(0);
    assert_unreadable(&folder, &flat, "the image is 8x0");
}

#[test]
fn no_output_overwrites_the_image_or_the_other() {
    let (folder, file) = (Folder::new(), png(noise(4, 4)));
    folder.write("in.png", &file);
    fs::hard_link(folder.path("in.png"), folder.path("link.png")).unwrap();
    for (arguments, words) in [
        ("--out ./in.png in.png", "--out would overwrite the image"),
        ("--out link.png in.png", "--out would overwrite the image"),
        (
            "--out a --preview in.png in.png",
            "--preview would overwrite the image",
        ),
        (
            "--out a --preview ./a in.png",
            "--preview would overwrite --out",
        ),
        ("--out a --preview nowhere/b in.png", "nowhere/b: "),
        ("--out nowhere/a in.png", "nowhere/a: "),
        ("--out a missing.png", "missing.png: "),
    ] {
        assert_fails(&folder, &format!("--format gray4 {arguments}"), 1, words);
    }
    assert!(folder.read("in.png") == file && !folder.path("a").exists());
}
