use std::{collections::BTreeSet, fs, path::PathBuf};

use embedded_graphics::pixelcolor::{Gray4, Rgb565, Rgb888};
use embedded_graphics::prelude::*;
use ssd13xx_core::{Orientation, Rotation};
use ssd13xx_kit::{Dot, Reference};
use ssd13xx_sim::Panel;

use super::steps::pictures;
use super::*;

const GRAY: &str = "ssd1362-truly";
const COLOR: &str = "ssd1331-96x64";
const SSD0332: &str = "ssd0332-96x64";

/// The pictures up to this one only use the driver.
const LAST_OF_THE_DRIVER: u8 = 10;
/// The one that sends data inside a command.
const INTERRUPTED: u8 = 13;

/// The picture that tells each reading from the simulator's default, and a panel that shows it.
const TELLING: [(Reading, u8, &str); 17] = [
    (Reading::WindowRewindsBothPointers, 11, COLOR),
    (Reading::RemapActsAtOnce, 12, COLOR),
    (Reading::DataEndsCommand, 13, COLOR),
    (Reading::I2cStopEndsCommand, 14, GRAY),
    (Reading::LockedChipCountsParameters, 15, COLOR),
    (Reading::RegulatorOffLosesRam, 16, GRAY),
    (Reading::HalfPixelSurvivesWindow, 17, COLOR),
    (Reading::HalfPixelSurvivesUntilReset, 18, COLOR),
    (Reading::LinesOnlyFall, 21, SSD0332),
    (Reading::CopyByColumns, 22, COLOR),
    (Reading::CopyIntact, 22, COLOR),
    (Reading::DrawingMovesWindow, 23, COLOR),
    (Reading::BgrActsOnOutputs, 24, COLOR),
    (Reading::StoppedScrollKeepsRam, 26, COLOR),
    (Reading::StoppedScrollKeepsShift, 26, COLOR),
    (Reading::VerticalScrollMovesAllRows, 27, COLOR),
    (Reading::LateLastByte, 28, SSD0332),
];

/// The page says why each of these has no picture of its own.
const UNTOLD: [Reading; 2] = [Reading::ResetLosesRam, Reading::PartialWordSurvivesDeselect];

fn in_repository(path: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "../../..", path]
        .iter()
        .collect()
}

fn picture(panel: &str, readings: &[Reading], number: u8) -> Picture {
    let (shown, _) = show(panel, readings).unwrap();
    let found = shown.into_iter().find(|shown| shown.number == number);
    found.expect("the panel has that picture").picture
}

/// Picture `number`, drawn in one go with no driver.
fn intended<C: Dot>(sim: &Simulator, number: u8) -> Picture {
    let orientation = match number {
        2 | 7 | 10 => Rotation::Deg180.into(),
        3 => Rotation::Deg90.into(),
        4 => Orientation::new(Rotation::Deg0).mirrored(),
        _ => Rotation::Deg0.into(),
    };
    let image = &mut Reference::<C>::new(sim, orientation);
    let (size, all) = (image.size(), image.bounding_box());
    match number {
        5 => {
            pictures::boxes(size).for_each(|frame| pictures::outline(image, frame));
            pictures::contents(size).for_each(|area| pictures::fill(image, area, Rgb888::WHITE));
        }
        6 => pictures::wedge(image, all, 0, all),
        7 => pictures::wedge(image, pictures::body(size), 0, all),
        9 | 10 => [0, 48]
            .into_iter()
            .for_each(|left| pictures::shapes(image, left)),
        _ => pictures::test_picture(image, number),
    }
    pictures::number(image, number);
    image.picture(sim)
}

#[test]
fn the_drivers_pictures_are_as_intended_on_every_panel_and_under_other_readings() {
    let met: Vec<_> = Reading::ALL
        .iter()
        .copied()
        .filter(|r| r.can_be_met())
        .collect();
    for (panel, readings) in Panel::all().iter().flat_map(|p| [(p, &[][..]), (p, &met)]) {
        let (shown, sim) = show(panel.id(), readings).unwrap();
        for Shown {
            number, picture, ..
        } in shown
        {
            let intended = match number {
                1..=LAST_OF_THE_DRIVER if panel.is_color() => intended::<Rgb565>(&sim, number),
                1..=LAST_OF_THE_DRIVER => intended::<Gray4>(&sim, number),
                _ => continue,
            };
            assert_eq!(picture, intended, "{number} on {} {readings:?}", panel.id());
        }
    }
}

#[test]
fn only_the_pictures_that_are_meant_to_break_a_rule_do() {
    for panel in Panel::all() {
        for Shown {
            number, violations, ..
        } in show(panel.id(), &[]).unwrap().0
        {
            let is_meant = number == INTERRUPTED || TIMED.contains(&number);
            let id = panel.id();
            assert_eq!(
                !violations.is_empty(),
                is_meant,
                "{number} on {id}: {violations:?}"
            );
        }
    }
}

#[test]
fn each_reading_changes_its_picture_on_every_panel_of_that_chip() {
    for &reading in Reading::ALL
        .iter()
        .filter(|reading| !UNTOLD.contains(reading))
    {
        let telling = TELLING.into_iter().find(|entry| entry.0 == reading);
        let (_, number, id) = telling.unwrap_or_else(|| panic!("no picture tells {reading}"));
        let model = Panel::from_id(id).unwrap();
        let is_alike = |p: &&Panel| (p.chip(), p.is_color()) == (model.chip(), model.is_color());
        for id in Panel::all().iter().filter(is_alike).map(Panel::id) {
            let (default, other) = (picture(id, &[], number), picture(id, &[reading], number));
            assert!(default != other, "{reading} does not show on {id}");
        }
    }
}

#[test]
fn padding_that_outlasts_chip_select_spoils_the_first_picture_on_three_wires() {
    let panel = "ssd1320-160x32";
    assert!(picture(panel, &[], 1) != picture(panel, &[Reading::PartialWordSurvivesDeselect], 1));
}

/// With `SSD13XX_UPDATE_GOLDENS=1`, this writes them.
#[test]
fn the_page_shows_each_picture_as_it_is_now() {
    let mut images = vec![("01-gray".to_owned(), picture(GRAY, &[], 1))];
    let mut numbers = BTreeSet::new();
    for panel in [COLOR, GRAY, SSD0332] {
        let shown = show(panel, &[]).unwrap().0.into_iter();
        let new = shown.filter(|shown| numbers.insert(shown.number));
        images.extend(new.map(|shown| (format!("{:02}", shown.number), shown.picture)));
    }
    for (reading, number, panel) in TELLING {
        images.push((
            format!("{number}-{reading}"),
            picture(panel, &[reading], number),
        ));
    }

    let file = |name: &str| format!("images/first-light/{name}.png");
    for (name, picture) in &images {
        for_the_page(picture).assert_golden(in_repository("docs").join(file(name)));
    }
    let page = fs::read_to_string(in_repository("docs/first-light.md")).unwrap();
    for (name, _) in &images {
        assert!(page.contains(&file(name)), "the page lacks {name}");
    }
    assert_eq!(page.matches("images/first-light/").count(), images.len());
}

/// Colour glass is small, so it is drawn at twice its size.
fn for_the_page(picture: &Picture) -> Picture {
    let (width, height) = (2 * picture.width(), 2 * picture.height());
    match picture.is_color() {
        true => Picture::from_rgb565(width, height, |x, y| picture.dot(x / 2, y / 2)),
        false => picture.clone(),
    }
}

#[test]
fn every_panel_is_a_feature_and_is_in_the_issue_template() {
    let read = |path| fs::read_to_string(in_repository(path)).unwrap();
    let manifest = read("examples/rp2040-first-light/Cargo.toml");
    let template = read(".github/ISSUE_TEMPLATE/first-light.yml");
    for id in Panel::all().iter().map(Panel::id) {
        assert!(
            manifest.contains(&format!("\n{id} = []\n")),
            "no feature for {id}"
        );
        assert!(
            template.contains(&format!("- {id}\n")),
            "the template lacks {id}"
        );
    }
}
