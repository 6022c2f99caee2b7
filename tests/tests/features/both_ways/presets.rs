//! Each preset's registers, against the bytes that its vendor or another driver sends.

use std::time::Duration;

use ssd13xx_sim::{Note, PixelFormat, Registers};

use super::prelude::*;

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

#[derive(Clone, Copy)]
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
    vendor("ssd1320-128x72", "A8 47  D5 11  D9 72  DB 20  BC 1E  81 DF  AD 00",
        &[upright("A0 C8 D3 2C", 16), half_turn("A1 C0 D3 74", 0)]),
    vendor("ssd1320-160x32", "A8 1F  D5 C2  D9 22  DB 30  AD 10  81 5A  8D 01  AC 00",
        &[upright("A0 C8 D3 40", 0), half_turn("A1 C0 D3 60", 0)]),
    vendor("ssd1331-96x64",
        "AD 8E  B0 0B  B1 31  B3 F0  8A 64 8B 78 8C 64  BB 3A  BE 3E  87 06  81 91 82 50 83 7D",
        &[upright("A0 72", 0), half_turn("A0 60", 0),
          (Rotation::Deg90, "A0 71", 0), (Rotation::Deg270, "A0 63", 0)]),
    vendor("ssd0332-96x64", "87 07  81 A0 82 60 83 B0  BB 1F BC 1F BD 1F",
        &[upright("A0 60", 0), half_turn("A0 72", 0)]),
    vendor("ssd0332-pictiva", "A8 2F  AD 8E  81 80 82 80 83 80", &[upright("A0 72", 0)]),
];

impl Vendor {
    /// The registers and undocumented commands of a chip that is sent only the vendor's bytes.
    fn outcome(&self, turn: &str) -> (Registers, Vec<Note>) {
        let sim = Strict(simulator(self.id));
        sim.advance(Duration::from_secs(1));
        sim.command(&[hex(self.settings), hex(turn)].concat());
        (sim.registers(), sim.notes())
    }
}

impl PresetCheck for Vendor {
    fn check<C: Controller, F: Dots, DI: Link>(
        &mut self,
        (id, panel): Module<C, F>,
        wire: Wire<DI>,
    ) {
        for &(rotation, bytes, column) in self.turns {
            let sim = simulator(id);
            let _rig = framed_on(&sim, wire(&sim, Bus::Spi4), panel, rotation);
            let actual = sim.chip(self.chip).registers();

            let (mut expected, notes) = self.outcome(bytes);
            expected.display_on = true;
            (expected.columns, expected.rows) = ((column, actual.columns.1), actual.rows);
            expected.pointer = actual.pointer;
            if is_256_colors::<F>() {
                expected.pixel_format = PixelFormat::Rgb332;
            }
            assert_eq!(actual, expected, "{id} {rotation:?}");
            assert_eq!(sim.notes(), notes, "{id}");
        }
    }
}

#[test]
fn each_preset_sets_its_vendors_registers() {
    for panel in ssd13xx_sim::Panel::all() {
        let vendors = VENDORS.iter().filter(|vendor| vendor.id == panel.id());
        assert_eq!(
            vendors.clone().count(),
            panel.chip_count(),
            "{}",
            panel.id()
        );
        vendors.for_each(|vendor| on_preset(vendor.id, &mut vendor.clone()));
    }
}
