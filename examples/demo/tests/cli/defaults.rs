//! What the program does without `--panel`.

use std::fs;

use crate::support::Folder;

const PANELS: [(&str, u32, u32); 4] = [
    ("ssd1362-truly", 256, 64),
    ("ssd1320-160x160", 160, 160),
    ("ssd0332-96x64", 96, 64),
    ("ssd1331-96x64", 96, 64),
];

#[test]
fn with_no_arguments_four_screens_are_shown_and_written() {
    let folder = Folder::new();
    let printed = folder.run("");
    for (id, width, height) in PANELS {
        let name = format!("{id}.png");
        let line = printed.lines().find(|line| line.ends_with(&name)).unwrap();
        let image = folder.load(line.strip_prefix("wrote ").unwrap());
        assert!(line.starts_with("wrote target"), "{line}");
        assert!(
            image.width > 2 * width && image.height > 2 * height && !image.is_blank(),
            "{id}"
        );
    }
    let dots: u32 = PANELS.iter().map(|(_, width, height)| width * height).sum();
    assert_eq!(printed.matches('▀').count() as u32, dots / 2);
}

#[test]
fn options_apply_to_all_four_panels_and_out_gathers_them() {
    let folder = Folder::new();
    let sheet = folder.glass("--scene test --rotation 180 --trace all.txt");
    for (id, width, height) in PANELS {
        let trace = folder.trace(&format!("--panel {id} --scene test --rotation 180"));
        assert!(
            trace == fs::read_to_string(folder.path(&format!("all.{id}.txt"))).unwrap(),
            "{id}"
        );
        let alone = folder.load("glass.png");
        let is_at = |left, top| {
            (0..height).all(|y| (0..width).all(|x| sheet.get(left + x, top + y) == alone.get(x, y)))
        };
        assert!(
            (0..sheet.height).any(|top| (0..sheet.width).any(|left| is_at(left, top))),
            "{id}"
        );
    }
}

#[test]
fn panels_that_an_option_does_not_suit_are_skipped_by_name() {
    let folder = Folder::new();
    let printed = folder.run("--bus i2c --colors 256 --scene test --raw");
    for id in ["ssd1362-truly", "ssd1320-160x160", "ssd1331-96x64"] {
        assert!(printed.contains(&format!("skipped {id}: ")), "{id}");
    }
    let written: Vec<_> = fs::read_dir(folder.path("target/demo"))
        .unwrap()
        .map(|file| file.unwrap().file_name())
        .collect();
    assert_eq!(written, ["ssd0332-96x64.png"]);
}

#[test]
fn help_lists_every_panel_and_bus() {
    let printed = Folder::new().run("--help");
    let panels = ssd13xx_sim::Panel::all().iter().map(|panel| panel.id());
    for id in panels.chain(ssd13xx_sim::Bus::ALL.iter().map(|bus| bus.id())) {
        assert!(printed.contains(id), "{id}");
    }
}
