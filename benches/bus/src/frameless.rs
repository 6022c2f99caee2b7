//! The mean cost of the scenes with no frame: in strips, and straight to the controller.

use bench_common::scenes::{self, SCENES};
use ssd13xx_core::{controller::Controller, format::Format};
use ssd13xx_kit::Dot;

use crate::{
    Report,
    rig::{Module, Spi4},
};

/// Strips start black, so they suit only the scenes that redraw everything.
const REDRAWN: [&str; 3] = ["clock", "menu", "video"];
const SPI_HZ: u32 = 6_000_000;

pub fn report(report: &mut Report) {
    let ssd1362 = Module::new("ssd1362-truly", ssd1362::panel::TRULY_OEL9M1020);
    let ssd1331 = Module::new("ssd1331-96x64", ssd1331::panel::GENERIC_96X64);

    report.table("Bus cost with no frame", &SCENES);
    for rows in [1, 8] {
        strips(report, &ssd1362, rows);
        strips(report, &ssd1331, rows);
    }
    for (label, accelerated) in [("direct", false), ("accelerated", true)] {
        let costs = SCENES.map(|scene| {
            let (mut rig, mut display) = ssd1331.unbuffered();
            let mut delay = rig.sim.delay();
            let show = |n, _: &_| match accelerated {
                true => {
                    scenes::draw(scene, n, &mut display.accelerated(&mut delay, SPI_HZ)).unwrap()
                }
                false => scenes::draw(scene, n, &mut display).unwrap(),
            };
            rig.mean_cost(scene, show).ceil()
        });
        report.row(&format!("ssd1331-96x64 {label}"), costs);
    }
}

fn strips<C: Controller, F: Format<Color: Dot>>(
    report: &mut Report,
    module: &Module<C, F, Spi4>,
    rows: usize,
) {
    let mut buffer = vec![0; module.panel.strip_len(rows)];
    let costs = SCENES.map(|scene| {
        if !REDRAWN.contains(&scene) {
            return String::new();
        }
        let (mut rig, mut display) = module.unbuffered();
        let cost = rig.mean_cost(scene, |n, _| {
            display
                .draw_strips(&mut buffer, |strip| scenes::draw(scene, n, strip))
                .unwrap();
        });
        cost.ceil().to_string()
    });
    report.row(
        &format!("{} {rows}-row strips", module.simulated.id()),
        costs,
    );
}
