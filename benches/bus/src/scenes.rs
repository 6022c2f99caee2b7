//! The mean cost of a flush, on the scenes and on the other animations.

use bench_common::{animations::ANIMATIONS, scenes::SCENES};
use ssd13xx_core::{controller::Controller, format::Format};
use ssd13xx_kit::Dot;

use crate::{
    Report, published,
    rig::{Frames, Module, Spi4},
};

/// The most that each scene may cost: with a shadow, then without.
type Limits = [[u16; SCENES.len()]; 2];

const SSD1362_LIMITS: Limits = [
    [90, 145, 200, 1_600, 785, 8_280],
    [2_050, 195, 255, 1_980, 2_800, 8_280],
];
const SSD1320_LIMITS: Limits = [
    [90, 145, 200, 1_040, 510, 12_890],
    [2_810, 190, 255, 1_210, 2_040, 12_890],
];
const SSD1331_LIMITS: Limits = [
    [235, 305, 555, 1_420, 1_169, 12_376],
    [4_770, 355, 700, 1_470, 5_300, 12_376],
];

/// luma.oled 3.16 on the same scenes. These are recorded figures: it is not run here.
const LUMA_SSD1362: [u16; SCENES.len()] = [113, 166, 207, 4_092, 785, 8_280];
const LUMA_SSD1331: [u16; SCENES.len()] = [236, 305, 632, 3_760, 1_169, 12_376];

pub fn report(report: &mut Report) {
    let ssd1362 = Module::new("ssd1362-truly", ssd1362::panel::TRULY_OEL9M1020);
    let ssd1320 = Module::new("ssd1320-160x160", ssd1320::panel::GENERIC_160X160);
    let ssd1331 = Module::new("ssd1331-96x64", ssd1331::panel::GENERIC_96X64);

    report.table("Bus cost of a frame (limit)", &SCENES);
    rows(report, &ssd1362, SCENES, Some(SSD1362_LIMITS));
    rows(report, &ssd1320, SCENES, Some(SSD1320_LIMITS));
    rows(report, &ssd1331, SCENES, Some(SSD1331_LIMITS));
    report.row("ssd1331 0.3.0 crate", SCENES.map(published::mean_cost));
    report.row("luma.oled 3.16, SSD1362 (recorded)", LUMA_SSD1362);
    report.row("luma.oled 3.16, SSD1331 (recorded)", LUMA_SSD1331);

    report.table("Bus cost of other animations", &ANIMATIONS);
    rows(report, &ssd1362, ANIMATIONS, None);
    rows(report, &ssd1320, ANIMATIONS, None);
    rows(report, &ssd1331, ANIMATIONS, None);
}

fn rows<C: Controller, F: Format<Color: Dot>>(
    report: &mut Report,
    module: &Module<C, F, Spi4>,
    names: [&str; 6],
    limits: Option<Limits>,
) {
    for (mode, frames) in [Frames::Shadow, Frames::Buffered].into_iter().enumerate() {
        let cells: [String; 6] = std::array::from_fn(|column| {
            let (name, mut memory) = (names[column], Vec::new());
            let (mut rig, mut display) = module.framed(frames, &mut memory);
            let cost = rig.mean_cost(name, |n, _| {
                let Ok(()) = bench_common::draw(name, n, &mut display);
                display.flush().unwrap();
            });
            match limits.map(|limits| limits[mode][column]) {
                Some(limit) => report.judge(cost.ceil(), limit, cost <= f64::from(limit)),
                None => cost.ceil().to_string(),
            }
        });
        report.row(&format!("{} {frames:?}", module.simulated.id()), cells);
    }
}
