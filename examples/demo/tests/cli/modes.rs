//! Every mode, front end and bus gives the same picture.

use demo::canvas::Canvas;
use embedded_graphics::{
    pixelcolor::{Gray4, Rgb888},
    prelude::*,
};
use ssd13xx_kit::{player, scenes};
use ssd13xx_sim::Panel;

use crate::support::{Folder, Image};

const OTHER_WAYS: [&str; 11] = [
    "--mode shadow",
    "--mode overlap",
    "--mode strips",
    "--mode digest-strips",
    "--mode direct",
    "--async",
    "--async --mode shadow",
    "--async --mode overlap",
    "--async --mode strips",
    "--async --mode digest-strips",
    "--async --mode direct",
];

fn assert_modes_agree(setups: &[&str]) {
    let folder = Folder::new();
    // Text and a ball at odd places, a fill that gets overdrawn, and scrolling.
    for scene in [
        "dashboard --frames 3",
        "sprite --frames 4",
        "menu --frames 2",
        "log --frames 8",
    ] {
        for setup in setups {
            let arguments = format!("--panel {setup} --scene {scene}");
            let buffered = folder.glass(&arguments);
            assert!(!buffered.is_blank(), "{arguments}");
            for way in OTHER_WAYS {
                assert!(
                    folder.glass(&format!("{arguments} {way}")) == buffered,
                    "{arguments} {way}"
                );
            }
        }
    }
}

#[test]
fn modes_agree_on_gray_panels() {
    assert_modes_agree(&["ssd1362-206x36", "ssd1320-160x32 --rotation 90"]);
}

#[test]
fn modes_agree_on_two_chips() {
    assert_modes_agree(&["ssd1320-320x132 --rotation 180"]);
}

#[test]
fn modes_agree_on_gray_triples() {
    assert_modes_agree(&["ssd0332-pictiva", "ssd0332-pictiva --rotation 270 --mirror"]);
}

#[test]
fn modes_agree_on_colour_panels() {
    assert_modes_agree(&["ssd1331-96x64 --rotation 90", "ssd0332-96x64 --colors 256"]);
}

#[test]
fn each_scene_leaves_what_it_draws_on_a_plain_image() {
    let folder = Folder::new();
    // The dashboard's bar runs off the screen after frame 60.
    for (scene, frames) in scenes::SCENES
        .map(|scene| (scene, 5))
        .into_iter()
        .chain([("dashboard", 70)])
    {
        let mut plain = Canvas::new(Size::new(128, 72), Rgb888::BLACK);
        let Ok(()) = (0..frames).try_for_each(|frame| scenes::draw(scene, frame, &mut plain));
        let expected = Image::from_fn(128, 72, |x, y| {
            [17 * Gray4::from(plain.color(Point::new(x as i32, y as i32))).luma(); 3]
        });
        for mode in ["buffered", "direct"] {
            let arguments =
                format!("--panel ssd1320-128x72 --mode {mode} --scene {scene} --frames {frames}");
            assert!(folder.glass(&arguments) == expected, "{arguments}");
        }
    }
}

/// `direct` cannot blend, so it is sent the plain reference's picture.
#[test]
fn player_blends_as_the_plain_reference_does_in_every_mode_upright_and_turned() {
    let folder = Folder::new();
    let mut plain = Canvas::new(Size::new(256, 64), Rgb888::BLACK);
    let Ok(()) = player::draw_plainly(1, &mut plain.color_converted::<Gray4>());
    let expected = Image::from_fn(256, 64, |x, y| {
        [plain.color(Point::new(x as i32, y as i32)).r(); 3]
    });
    assert!(folder.glass("--panel ssd1362-truly --scene player --frames 2") == expected);

    for panel in [
        "ssd1362-truly",
        "ssd1320-320x132",
        "ssd0332-pictiva",
        "ssd1331-96x64",
        "ssd0332-96x64 --colors 256",
    ] {
        for rotation in [0, 90] {
            let arguments =
                format!("--panel {panel} --rotation {rotation} --scene player --frames 2");
            let plain = folder.glass(&format!("{arguments} --mode direct"));
            assert!(!plain.is_blank(), "{arguments}");
            for mode in ["buffered", "shadow", "overlap", "strips", "digest-strips"] {
                let arguments = format!("{arguments} --mode {mode}");
                assert!(folder.glass(&arguments) == plain, "{arguments}");
            }
        }
    }
}

#[test]
fn one_bit_lights_the_pixels_that_are_brighter_than_half() {
    let folder = Folder::new();
    for arguments in [
        "--panel ssd1362-truly --scene player --frames 2",
        "--panel ssd1320-320x132 --rotation 90 --scene menu --frames 2",
        "--panel ssd0332-pictiva --scene log --frames 8",
    ] {
        let gray = folder.glass(arguments);
        let expected = Image::from_fn(gray.width, gray.height, |x, y| {
            [255 * u8::from(gray.get(x, y).unwrap()[0] > 127); 3]
        });
        assert!(!expected.is_blank() && expected != gray, "{arguments}");
        for mode in ["one-bit", "one-bit-shadow", "one-bit-shadow --async"] {
            let arguments = format!("{arguments} --mode {mode}");
            assert!(folder.glass(&arguments) == expected, "{arguments}");
        }
    }
    let colors = Image::from_fn(2, 1, |x, _| [[255, 0, 255], [0, 255, 0]][x as usize]);
    folder.save("colors.png", &colors);
    let glass = folder.glass("--panel ssd1331-96x64 --mode one-bit colors.png");
    assert_eq!(glass.pixels[..2], [[0; 3], [255; 3]]);
}

#[test]
fn every_bus_of_a_module_gives_the_same_picture() {
    let folder = Folder::new();
    for id in [
        "ssd1362-truly",
        "ssd1320-320x132",
        "ssd0332-96x64",
        "ssd1331-96x64",
    ] {
        let arguments = format!("--panel {id} --scene test");
        let on_spi = folder.glass(&arguments);
        assert!(!on_spi.is_blank(), "{id}");
        for bus in Panel::from_id(id).unwrap().buses() {
            for way in ["--mode direct", "--async"] {
                let glass = folder.glass(&format!("{arguments} --bus {bus} {way}"));
                assert!(glass == on_spi, "{id} {bus} {way}");
            }
        }
    }
}

#[test]
fn overlap_shows_each_frame_and_not_the_next_that_is_already_drawn() {
    let folder = Folder::new();
    let recording = |mode: &str| {
        let arguments = "--panel ssd1331-96x64 --scene sprite --frames 4 --record run.png";
        folder.glass(&format!("{arguments} --mode {mode}"));
        std::fs::read(folder.path("run.png")).unwrap()
    };
    assert!(recording("overlap") == recording("buffered"));
}
