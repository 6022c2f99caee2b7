//! The mean cost of a flush, on the scenes and on the other animations.

use bench_common::{animations::ANIMATIONS, scenes::SCENES};
use ssd13xx_core::{controller::Controller, format::Format};
use ssd13xx_kit::{
    Dot,
    limits::{BUS_LIMITS, BusLimits, DOUBLE_BUFFERED_LIMIT},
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
    let mut row = |mode: &str, costs: [f64; 6], limits: Option<[u64; 6]>| {
        let cells: [String; 6] = std::array::from_fn(|column| {
            let cost = costs[column];
            match limits.map(|limits| limits[column]) {
                Some(limit) => report.judge(cost.ceil(), limit, cost <= limit as f64),
                None => cost.ceil().to_string(),
            }
        });
        report.row(&format!("{} {mode}", module.simulated.id()), cells);
    };
    let shadowed = names.map(|name| framed(module, Frames::Shadow, name));
    row("shadowed", shadowed, limits.map(|limits| limits.shadowed));
    let near_shadowed = shadowed.map(|cost| (cost * DOUBLE_BUFFERED_LIMIT) as u64);
    let costs = names.map(|name| double_buffered(module, name));
    row("double-buffered", costs, limits.and(Some(near_shadowed)));
    let costs = names.map(|name| framed(module, Frames::Buffered, name));
    row("buffered", costs, limits.map(|limits| limits.buffered));
}

fn framed<C: Controller, F: Format<Color: Dot>>(
    module: &Module<C, F, Spi4>,
    frames: Frames,
    name: &str,
) -> f64 {
    let mut memory = Vec::new();
    let (mut rig, mut display) = module.framed(frames, &mut memory);
    rig.mean_cost(name, |n, _| {
        let Ok(()) = bench_common::draw(name, n, &mut display);
        display.flush().unwrap();
    })
}

fn double_buffered<C: Controller, F: Format<Color: Dot>>(
    module: &Module<C, F, Spi4>,
    name: &str,
) -> f64 {
    let mut memory = Vec::new();
    let ((mut rig, mut display), mut back) = module.double_buffered(&mut memory);
    rig.mean_cost(name, |n, _| {
        let Ok(()) = bench_common::draw(name, n, &mut back);
        display.present(&mut back).unwrap();
        display.flush().unwrap();
    })
}
