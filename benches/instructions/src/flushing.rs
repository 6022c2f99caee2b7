//! The instructions in a flush, without those of the bus.

use alloc::{
    format,
    string::{String, ToString},
    vec::Vec,
};

use bench_common::{
    animations::ANIMATIONS,
    scenes::{FRAMES, SCENES},
};
use embedded_graphics::pixelcolor::Rgb888;
use ssd13xx_core::{Panel, controller::Controller, format::Format};

use crate::{Report, counter::count, targets::framed};

const IDLE_LIMIT: usize = 2_000;

/// The instructions in the flushes of one animation.
#[derive(Default)]
struct Flushes {
    /// Frame 0, which is drawn on a black screen.
    first: usize,
    worst_later: usize,
    /// With nothing changed.
    worst_idle: usize,
}

pub fn report(report: &mut Report) {
    let scenes = measure_all(SCENES);
    report.table(
        "Worst flush, frames 1-60 (limit)",
        &[&SCENES[..], &["idle"]].concat(),
    );
    for (label, row) in &scenes {
        let mut cells = Vec::from_iter(row.iter().map(|flushes| flushes.worst_later.to_string()));
        let idle = row.iter().map(|flushes| flushes.worst_idle).max().unwrap();
        cells.push(report.at_most(idle, IDLE_LIMIT));
        report.row(label, cells);
    }

    report.table("Flush of frame 0", &SCENES);
    for (label, row) in &scenes {
        report.row(label, row.iter().map(|flushes| flushes.first));
    }

    report.table("Worst flush of other animations", &ANIMATIONS);
    for (label, row) in measure_all(ANIMATIONS) {
        report.row(
            &label,
            row.map(|flushes| flushes.first.max(flushes.worst_later)),
        );
    }
}

/// A labelled row for each panel and mode.
fn measure_all(names: [&str; 6]) -> Vec<(String, [Flushes; 6])> {
    let gray = rows("ssd1362-truly", ssd1362::panel::TRULY_OEL9M1020, names);
    let square = rows("ssd1320-160x160", ssd1320::panel::GENERIC_160X160, names);
    let rgb = rows("ssd1331-96x64", ssd1331::panel::GENERIC_96X64, names);
    [gray, square, rgb].into_iter().flatten().collect()
}

fn rows<C: Controller, F: Format<Color: From<Rgb888>>>(
    id: &str,
    panel: Panel<C, F>,
    names: [&str; 6],
) -> [(String, [Flushes; 6]); 2] {
    [("shadowed", true), ("buffered", false)].map(|(mode, shadowed)| {
        (
            format!("{id} {mode}"),
            names.map(|name| measure(panel, shadowed, name)),
        )
    })
}

fn measure<C: Controller, F: Format<Color: From<Rgb888>>>(
    panel: Panel<C, F>,
    shadowed: bool,
    name: &str,
) -> Flushes {
    let (mut memory, mut flushes) = (Vec::new(), Flushes::default());
    let mut display = framed(panel, shadowed, &mut memory);
    for n in 0..=FRAMES {
        let Ok(()) = bench_common::draw(name, n, &mut display);
        let flush = &mut || display.flush().unwrap();
        let worst = if n == 0 {
            &mut flushes.first
        } else {
            &mut flushes.worst_later
        };
        *worst = count(flush).max(*worst);
        flushes.worst_idle = count(flush).max(flushes.worst_idle);
    }
    flushes
}
