//! Bad input gets a message that names it, and no panic.

use std::{fs, io, process::Command};

use crate::support::{Folder, noise};

fn assert_fails(command: &mut Command, code: i32, words: &str) {
    let output = command.output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(code), "{command:?}: {errors}");
    assert!(
        errors.starts_with("demo: ") && errors.contains(words),
        "{command:?}: {errors}"
    );
}

#[test]
fn wrong_arguments_are_named_and_nothing_is_written() {
    let folder = Folder::new();
    for (arguments, words) in [
        ("--panel ssd1306", "unknown panel `ssd1306`"),
        ("--panel", "--panel"),
        ("--sideways", "--sideways"),
        ("--rotation 45", "0, 90, 180, 270, not `45`"),
        ("--bus usb", "not `usb`"),
        ("--mode fast", "not `fast`"),
        ("--scene pong", "not `pong`"),
        ("--colors 16", "not `16`"),
        ("--scene clock --frames -1", "not `-1`"),
        ("--scene clock --frames 10001", "0 to 10000"),
        ("--scene clock --frames 0 --record a", "from 1 to 1000"),
        ("--scene clock --frames 1001 --record a", "from 1 to 1000"),
        ("--frames 3", "--frames needs --scene"),
        ("--scene clock a.png", "either --scene or PNG files"),
        ("--panel ssd1331-96x64 --bus i2c", "SSD1331 has no i2c bus"),
        (
            "--panel ssd0332-96x64 --bus spi3",
            "SSD0332 has no spi3 bus",
        ),
        (
            "--panel ssd1362-truly --bus 6800-9",
            "SSD1362 has no 6800-9 bus",
        ),
        (
            "--panel ssd1320-160x32 --bus 8080-16",
            "SSD1320 has no 8080-16 bus",
        ),
        (
            "--panel ssd1320-160x32 --bus spi4",
            "module has no spi4 bus, only spi3",
        ),
        (
            "--panel ssd0332-pictiva --colors 256",
            "needs a colour panel",
        ),
        (
            "--bus 8080-16 --colors 256",
            "8080-16 bus carries only RGB565",
        ),
        ("--bus spi3 --colors 256", "SSD1331 has no spi3 bus"),
    ] {
        assert_fails(&mut folder.command(arguments), 2, words);
    }
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 0);
}

#[test]
fn files_that_cannot_be_read_or_written_are_named() {
    let folder = Folder::new();
    folder.save("good.png", &noise(40, 40, true));
    let good = fs::read(folder.path("good.png")).unwrap();
    let mut spoilt = good.clone();
    spoilt[good.len() / 2] ^= 1;
    for (name, bytes) in [
        ("empty.png", &[][..]),
        ("text.png", b"not an image"),
        ("cut.png", &good[..good.len() / 2]),
        ("spoilt.png", &spoilt),
    ] {
        fs::write(folder.path(name), bytes).unwrap();
        let words = format!("{name}: cannot be read as a PNG");
        assert_fails(&mut folder.command(&format!("good.png {name}")), 1, &words);
    }
    let huge = fs::File::create(folder.path("huge.png")).unwrap();
    let mut writer = png::Encoder::new(huge, 30_000, 30_000)
        .write_header()
        .unwrap();
    writer.write_chunk(png::chunk::IDAT, &[0; 8]).unwrap();
    drop(writer);

    for (arguments, words) in [
        ("missing.png", "missing.png: "),
        (
            "huge.png",
            "30000x30000, over the limit of 100 million pixels",
        ),
        ("--out nowhere/out.png", "nowhere/out.png: "),
        ("--trace nowhere/bus.trace", "nowhere/bus.trace: "),
        (
            "--out ./good.png good.png",
            "--out would overwrite an input",
        ),
        (
            "--record good.png good.png",
            "--record would overwrite an input",
        ),
        ("--out same --trace ./same", "--trace would overwrite --out"),
    ] {
        assert_fails(
            &mut folder.command(&format!("--panel ssd1320-160x32 --raw {arguments}")),
            1,
            words,
        );
    }
    assert!(fs::read(folder.path("good.png")).unwrap() == good);
}

#[test]
fn a_closed_pipe_is_an_error_but_the_picture_is_written() {
    let folder = Folder::new();
    // More than a pipe holds, so it fails even if another test's child briefly shares the reader.
    let mut command = folder.command("--panel ssd1331-96x64 --scene video --frames 1 --raw");
    let (reader, writer) = io::pipe().unwrap();
    drop(reader);
    assert_fails(command.stdout(writer), 1, "standard output: ");
    assert!(!folder.load("target/demo/ssd1331-96x64.png").is_blank());
}
