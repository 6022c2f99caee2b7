//! Each preset's registers, against the bytes that its vendor or another driver sends.

use std::time::Duration;

use ssd13xx_sim::{Note, PixelFormat, Registers};

use crate::support::*;

const WINSTAR: &str = "AD 8E  B1 22  B3 A0  B6 04  BC 1F  BD 01  BE 07  81 9F";
const EASTRISING: &str = "A8 83  D5 C2  D9 72  DB 30  BC 1E  AD 10  81 6B  BD 03";

/// A rotation, the bytes that set it, and the column address of the first dots.
type Turn = (Rotation, &'static str, u8);

const fn upright(bytes: &'static str, column: u8) -> Turn {
    (Rotation::Deg0, bytes, column)
}

const fn half_turn(bytes: &'static str, column: u8) -> Turn {
    (Rotation::Deg180, bytes, column)
}

struct Vendor {
    id: &'static str,
    chip: usize,
    /// Whatever these leave out has its reset value.
    settings: &'static str,
    turns: &'static [Turn],
}

const fn vendor(id: &'static str, settings: &'static str, turns: &'static [Turn]) -> Vendor {
    Vendor {
        id,
        chip: 0,
        settings,
        turns,
    }
}

#[rustfmt::skip]
const VENDORS: &[Vendor] = &[
    vendor("ssd1362-truly", "AD 8E  B1 22  B3 A0  B6 04  BC 10  BD 01  BE 07  81 DF",
        &[upright("A0 C1", 0), half_turn("A0 50", 0)]),
    vendor("ssd1362-winstar", WINSTAR, &[upright("A0 C3", 0), half_turn("A0 D0", 0)]),
    // Other drivers add `A1 32` to bring row 0 to the glass. This one writes from row 14.
    vendor("ssd1362-206x36", WINSTAR, &[upright("A0 C3", 0), half_turn("A0 D0", 25)]),
    vendor("ssd1362-futaba", "AD 9E  B1 11  B3 F0  BC 04  BE 05  81 7F",
        &[upright("A0 43", 0), half_turn("A0 50", 0)]),
    vendor("ssd1320-160x160", "", &[upright("A0 C8 D3 00", 0), half_turn("A1 C0 D3 00", 0)]),
    vendor("ssd1320-160x132", EASTRISING,
        &[upright("A0 C8 D3 0E", 0), half_turn("A1 C0 D3 92", 0)]),
    vendor("ssd1320-320x132", EASTRISING,
        &[upright("A0 C8 D3 0E", 0), half_turn("A1 C0 D3 92", 0)]),
    Vendor { chip: 1, ..vendor("ssd1320-320x132", EASTRISING,
        &[upright("A1 C0 D3 92", 0), half_turn("A0 C8 D3 0E", 0)]) },
    vendor("ssd1320-160x80", "A8 4F  D5 C2  D9 72  BC 1E  AD 10  81 70",
        &[upright("A0 C8 D3 28", 0), half_turn("A1 C0 D3 78", 0)]),
    vendor("ssd1320-128x72", "A8 47  D5 11  D9 72  DB 20  BC 1E  81 DF  AD 10",
        &[upright("A0 C8 D3 2C", 16), half_turn("A1 C0 D3 74", 0)]),
    vendor("ssd1320-160x32", "A8 1F  D5 C2  D9 22  DB 30  AD 10  81 5A  8D 01  AC 00",
        &[upright("A0 C8 D3 40", 0), half_turn("A1 C0 D3 60", 0)]),
    vendor("ssd1331-96x64",
        "AD 8E  B0 0B  B1 31  B3 F0  8A 64 8B 78 8C 64  BB 3A  BE 3E  87 06  81 91 82 50 83 7D",
        &[upright("A0 72", 0), half_turn("A0 60", 0),
          (Rotation::Deg90, "A0 71", 0), (Rotation::Deg270, "A0 63", 0)]),
    vendor("ssd0332-96x64", "87 07  81 A0 82 60 83 B0  BB 1F BC 1F BD 1F",
        &[upright("A0 60", 0), half_turn("A0 72", 0)]),
    // SSD_13XX also sends `B0 0B`, which only the SSD1331's datasheet allows.
    vendor("ssd0332-96x64-b", "B3 F0  AD 8F  87 0F  81 91 82 50 83 7D  BB 3F BC 3F BD 3F  BE 3E",
        &[upright("A0 70", 0), half_turn("A0 62", 0)]),
    vendor("ssd0332-pictiva", "A8 2F  AD 8E  87 05  81 80 82 80 83 80", &[upright("A0 72", 0)]),
];

impl Vendor {
    /// The registers and undocumented commands of a chip that is sent only the vendor's bytes.
    fn outcome(&self, turn: &str) -> (Registers, Vec<Note>) {
        let sim = simulator(self.id);
        sim.advance(Duration::from_secs(1));
        sim.command(&[hex(self.settings), hex(turn)].concat());
        assert_eq!(sim.violations(), []);
        (sim.registers(), sim.notes())
    }
}

#[test]
fn each_preset_sets_its_vendors_registers() {
    for setup in buffered(Module::all_presets()) {
        let (glass, palette) = (setup.module.glass, setup.module.palette);
        let vendors = VENDORS.iter().filter(|vendor| vendor.id == glass.id());
        assert_eq!(vendors.clone().count(), glass.chip_count(), "{setup:?}");
        for vendor in vendors {
            for &(rotation, bytes, column) in vendor.turns {
                // In one piece, the picture leaves a window of the whole screen.
                let in_one_piece = setup.with(|it| it.max_transfer = Some(usize::MAX));
                let mut rig = in_one_piece
                    .with(|it| it.orientation = rotation.into())
                    .started();
                rig.show_noise(0);
                let actual = rig.sim.chip(vendor.chip).registers();

                let (mut expected, notes) = vendor.outcome(bytes);
                expected.display_on = true;
                (expected.columns, expected.rows) = ((column, actual.columns.1), actual.rows);
                expected.pointer = actual.pointer;
                if palette == Palette::Rgb332 {
                    expected.pixel_format = PixelFormat::Rgb332;
                }
                assert_eq!(actual, expected, "{:?}", rig.setup);
                assert_eq!(rig.sim.notes(), notes, "{setup:?}");
            }
        }
    }
}

#[test]
fn each_of_the_simulators_panels_has_a_preset() {
    for glass in ssd13xx_sim::Panel::all() {
        assert!(!Module::presets(&[glass.id()]).is_empty(), "{}", glass.id());
    }
}
