//! The instructions in a flush, without those of the bus.

use alloc::{format, string::ToString, vec::Vec};

use bench_common::{
    animations::ANIMATIONS,
    scenes::{FRAMES, SCENES},
};
use embedded_graphics::pixelcolor::Rgb888;
use ssd13xx_core::{Panel, controller::Controller, format::Format};

use crate::{Report, counter::count, targets::framed};

const SCENE_LIMIT: usize = 100_000;
const IDLE_LIMIT: usize = 2_000;

pub fn report(report: &mut Report) {
    let tables = [
        (
            "Worst flush, instructions (limit)",
            SCENES,
            Some(SCENE_LIMIT),
        ),
        ("Worst flush of other animations", ANIMATIONS, None),
    ];
    for (title, names, limit) in tables {
        report.table(title, &[&names[..], &["idle"]].concat());
        rows(
            report,
            "ssd1362-truly",
            ssd1362::panel::TRULY_OEL9M1020,
            names,
            limit,
        );
        rows(
            report,
            "ssd1320-160x160",
            ssd1320::panel::GENERIC_160X160,
            names,
            limit,
        );
        rows(
            report,
            "ssd1331-96x64",
            ssd1331::panel::GENERIC_96X64,
            names,
            limit,
        );
    }
}

fn rows<C: Controller, F: Format<Color: From<Rgb888>>>(
    report: &mut Report,
    id: &str,
    panel: Panel<C, F>,
    names: [&str; 6],
    limit: Option<usize>,
) {
    let mut memory = Vec::new();
    for (mode, shadowed) in [("Shadow", true), ("Buffered", false)] {
        let (mut cells, mut idle) = (Vec::new(), 0);
        for name in names {
            let mut display = framed(panel, shadowed, &mut memory);
            let mut worst = 0;
            for n in 0..=FRAMES {
                let Ok(()) = bench_common::draw(name, n, &mut display);
                let flush = &mut || display.flush().unwrap();
                worst = worst.max(count(flush));
                idle = idle.max(count(flush));
            }
            cells.push(limit.map_or(worst.to_string(), |limit| report.at_most(worst, limit)));
        }
        cells.push(report.at_most(idle, IDLE_LIMIT));
        report.row(&format!("{id} {mode}"), cells);
    }
}
