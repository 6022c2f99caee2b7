//! The mean cost of the scenes with no frame: in strips, and straight to the controller.

use std::convert::Infallible;

use bench_common::{
    limits::{CHECKSUMMED_LIMITS, CHECKSUMS},
    scenes::{self, Painter, SCENES},
};
use embedded_graphics::prelude::*;
use ssd13xx_core::{NoFramebuffer, Strip, controller::Controller, format::Format};
use ssd13xx_kit::Dot;

use crate::{
    Report,
    rig::{Module, Spi4, Started},
};

const SPI_HZ: u32 = 6_000_000;

pub fn report(report: &mut Report) {
    let ssd1362 = Module::new("ssd1362-truly", ssd1362::panel::TRULY_OEL9M1020);
    let ssd1331 = Module::new("ssd1331-96x64", ssd1331::panel::GENERIC_96X64);

    report.table("Bus cost with no frame (limit)", &SCENES);
    strips(report, &ssd1362);
    strips(report, &ssd1331);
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

fn strips<C: Controller, F: Format<Color: Dot>>(report: &mut Report, module: &Module<C, F, Spi4>) {
    let id = module.simulated.id();
    let buffer = |rows| vec![0; module.panel.strip_len(rows)];
    for rows in [1, 8] {
        let costs = SCENES.map(|scene| strips_cost(module.unbuffered(), buffer(rows), scene));
        report.row(&format!("{id} {rows}-row strips"), costs.map(f64::ceil));
    }
    let cells = SCENES.map(|scene| {
        let checksums = &mut [0; CHECKSUMS];
        let started = module.start(|display| display.checksummed(checksums));
        let cost = strips_cost(started, buffer(8), scene);
        let mut limits = CHECKSUMMED_LIMITS.into_iter();
        match limits.find(|limit| (limit.0, limit.1) == (id, scene)) {
            Some((.., limit)) => report.judge(cost.ceil(), limit, cost <= limit as f64),
            None => cost.ceil().to_string(),
        }
    });
    report.row(&format!("{id} 8-row strips, checksummed"), cells);
}

fn strips_cost<C: Controller, F: Format<Color: Dot>, M: NoFramebuffer>(
    (mut rig, mut display): Started<C, F, Spi4, M>,
    mut buffer: Vec<u8>,
    scene: &str,
) -> f64 {
    rig.mean_cost(scene, |n, _| {
        let sent = display.draw_strips(&mut buffer, |strip| {
            scenes::draw_with::<Skipping, _>(scene, n, strip)
        });
        sent.unwrap();
    })
}

/// Draws each item only in the strips that it meets.
struct Skipping;

impl<F: Format> Painter<Strip<'_, F>> for Skipping {
    fn paint<I>(item: &I, strip: &mut Strip<'_, F>) -> Result<(), Infallible>
    where
        I: Drawable<Color = F::Color> + Dimensions,
    {
        strip.draw_if_visible(item)
    }
}
