//! The mean cost of a flush, on the scenes and on the other animations.

use bench_common::{animations::ANIMATIONS, scenes::SCENES};
use ssd13xx_core::{controller::Controller, format::Format};
use ssd13xx_kit::{
    Dot,
    limits::{BUS_LIMITS, BusLimits},
};

use crate::{
    Report, published,
    rig::{Frames, Module, Spi4},
};

/// luma.oled 3.16 on the same scenes. These are recorded figures: it is not run here.
const LUMA_SSD1362: [u16; SCENES.len()] = [113, 166, 207, 4_092, 785, 8_280];
const LUMA_SSD1331: [u16; SCENES.len()] = [236, 305, 632, 3_760, 1_169, 12_376];

pub fn report(report: &mut Report) {
    let ssd1362 = Module::new("ssd1362-truly", ssd1362::panel::TRULY_OEL9M1020);
    let ssd1320 = Module::new("ssd1320-160x160", ssd1320::panel::GENERIC_160X160);
    let ssd1331 = Module::new("ssd1331-96x64", ssd1331::panel::GENERIC_96X64);

    report.table("Bus cost of a frame (limit)", &SCENES);
    rows(
        report,
        &ssd1362,
        SCENES,
        Some(limits_of(ssd1362.simulated.id())),
    );
    rows(
        report,
        &ssd1320,
        SCENES,
        Some(limits_of(ssd1320.simulated.id())),
    );
    rows(
        report,
        &ssd1331,
        SCENES,
        Some(limits_of(ssd1331.simulated.id())),
    );
    report.row("ssd1331 0.3.0 crate", SCENES.map(published::mean_cost));
    report.row("luma.oled 3.16, SSD1362 (recorded)", LUMA_SSD1362);
    report.row("luma.oled 3.16, SSD1331 (recorded)", LUMA_SSD1331);

    report.table("Bus cost of other animations", &ANIMATIONS);
    rows(report, &ssd1362, ANIMATIONS, None);
    rows(report, &ssd1320, ANIMATIONS, None);
    rows(report, &ssd1331, ANIMATIONS, None);
}

fn limits_of(panel: &str) -> BusLimits {
    let mut all = BUS_LIMITS.into_iter();
    all.find(|limits| limits.panel == panel).unwrap()
}

fn rows<C: Controller, F: Format<Color: Dot>>(
    report: &mut Report,
    module: &Module<C, F, Spi4>,
    names: [&str; 6],
    limits: Option<BusLimits>,
) {
    for (frames, limits) in [
        (Frames::Shadow, limits.map(|limits| limits.shadowed)),
        (Frames::Buffered, limits.map(|limits| limits.buffered)),
    ] {
        let cells: [String; 6] = std::array::from_fn(|column| {
            let (name, mut memory) = (names[column], Vec::new());
            let (mut rig, mut display) = module.framed(frames, &mut memory);
            let cost = rig.mean_cost(name, |n, _| {
                let Ok(()) = bench_common::draw(name, n, &mut display);
                display.flush().unwrap();
            });
            match limits.map(|limits| limits[column]) {
                Some(limit) => report.judge(cost.ceil(), limit, cost <= limit as f64),
                None => cost.ceil().to_string(),
            }
        });
        report.row(&format!("{} {frames:?}", module.simulated.id()), cells);
    }
}
