//! Scenes move in a recording and on a terminal, and never in a pipe.

use std::{fs, io::Cursor};

use crate::support::{Folder, Image, noise};

/// What an animated PNG shows at each frame.
fn frames(folder: &Folder, name: &str) -> Vec<Image> {
    let file = Cursor::new(fs::read(folder.path(name)).unwrap());
    let mut reader = png::Decoder::new(file).read_info().unwrap();
    let (width, height) = reader.info().size();
    let mut screen = Image::from_fn(width, height, |_, _| [0; 3]);
    let mut patch = vec![[0; 4]; screen.pixels.len()];
    let frames = (0..reader.info().animation_control.unwrap().num_frames).map(|_| {
        reader.next_frame(patch.as_flattened_mut()).unwrap();
        let frame = reader.info().frame_control.unwrap();
        for (at, &[red, green, blue, alpha]) in (0..frame.width * frame.height).zip(&patch) {
            let (x, y) = (
                frame.x_offset + at % frame.width,
                frame.y_offset + at / frame.width,
            );
            if alpha != 0 {
                screen.pixels[(y * width + x) as usize] = [red, green, blue];
            }
        }
        screen.clone()
    });
    frames.collect()
}

#[test]
fn a_recording_holds_the_glass_after_each_flush() {
    let folder = Folder::new();
    let images = [noise(96, 64, true), noise(9, 5, true)];
    folder.save("a.png", &images[0]);
    folder.save("b.png", &images[1]);
    let last = folder.glass("--panel ssd1331-96x64 --record run.png a.png b.png");
    assert!(frames(&folder, "run.png") == [images[0].clone(), last]);
}

#[test]
fn each_default_panel_gets_a_recording_that_moves() {
    let folder = Folder::new();
    folder.glass("--scene showcase --frames 2 --record run");
    for id in demo::showcase::PANELS {
        let frames = frames(&folder, &format!("run.{id}.png"));
        assert!(frames[0] == folder.glass(&format!("--panel {id}")), "{id}");
        assert!(frames.len() == 2 && frames[0] != frames[1], "{id}");
    }
}

#[test]
fn a_recording_is_enlarged_like_the_picture() {
    let folder = Folder::new();
    folder.run("--panel ssd1320-160x32 --scene sprite --frames 3 --record run.png --out last.png");
    assert!(frames(&folder, "run.png")[2] == folder.load("last.png"));
}

#[test]
fn a_pipe_gets_only_the_last_frame() {
    let printed = Folder::new().run("--panel ssd1331-96x64 --scene sprite --frames 3 --raw");
    assert!(printed.starts_with("ssd1331-96x64 on spi4\n"));
    assert_eq!(printed.matches('▀').count(), 96 * 32);
}

#[cfg(unix)]
#[test]
fn a_terminal_gets_each_frame_in_place_and_then_the_report() {
    use rustix::{
        fs::{Mode, OFlags},
        pty, termios,
    };
    use std::io::Read;

    let screen = pty::openpt(pty::OpenptFlags::RDWR | pty::OpenptFlags::NOCTTY).unwrap();
    pty::grantpt(&screen)
        .and_then(|()| pty::unlockpt(&screen))
        .unwrap();
    let name = pty::ptsname(&screen, Vec::new()).unwrap();
    let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
    let terminal = rustix::fs::open(name, flags, Mode::empty()).unwrap();
    let size = termios::Winsize {
        ws_col: 80,
        ws_row: 24,
        ws_xpixel: 0,
        ws_ypixel: 0,
    };
    termios::tcsetwinsize(&terminal, size).unwrap();

    let mut child = Folder::new()
        .command("--panel ssd1362-truly --scene sprite --frames 3 --raw")
        .env("TERM", "xterm")
        .stdout(terminal)
        .spawn()
        .unwrap();
    let mut printed = Vec::new();
    // Linux ends a closed terminal's output with an error.
    let _ = fs::File::from(screen).read_to_end(&mut printed);
    assert!(child.wait().unwrap().success());

    // 256x64 dots become 80x20, which is 10 lines under a title.
    let printed = String::from_utf8(printed).unwrap();
    let shown: Vec<_> = printed.split("\r\x1b[11A").collect();
    let cells: Vec<_> = shown.iter().map(|text| text.matches('▀').count()).collect();
    assert_eq!(cells, [800; 4]);
    assert!(shown[0] != shown[1] && shown[1] != shown[2]);
    assert!(shown[3].starts_with("\x1b[Jssd1362-truly on spi4"));
}
