//! No pattern of changes may cost over 1% more than a full frame.

use embedded_graphics::prelude::*;
use ssd13xx_core::{Bus, Pair, controller::Controller, format::Format};
use ssd13xx_kit::Dot;
use ssd13xx_sim::{Chip, Glass};

use crate::{
    Report,
    rig::{Frames, Module, spi},
};

/// Says which dots change.
type Pattern = Box<dyn FnMut(Point) -> bool>;

fn patterns() -> Vec<(String, Pattern)> {
    let mut all: Vec<(String, Pattern)> = Vec::new();
    for step in [1, 2, 3, 4, 6, 8, 11, 13, 16, 24, 29, 32, 48, 64] {
        let mut add = |name, changes: fn(i32, i32, i32) -> bool| {
            let pattern = Box::new(move |Point { x, y }| changes(x, y, step));
            all.push((format!("{name} {step}"), pattern));
        };
        add("checkerboard", |x, y, step| (x / step + y / step) % 2 == 0);
        add("bricks", |x, y, step| (x / step + y) % 2 == 0);
        add("columns", |x, _, step| x / step % 2 == 0);
        add("rows", |_, y, step| y % (step + 1) != 0);
        add("grid", |x, y, step| x % (step + 1) == 0 && y % 2 == 0);
        add("diagonals", |x, y, step| (x + y) % (step + 1) == 0);
        add("slopes", |x, y, step| {
            (x + y * step) % (3 * step + 1) < step
        });
        add("margin", |x, _, step| x >= step);
        add("steps", |x, y, step| x >= y % 3 * step);
    }
    for per_mille in [1, 2, 5, 10, 15, 20, 30, 50, 70, 100, 200, 400, 700, 950] {
        for seed in 0..4 {
            let mut random = fastrand::Rng::with_seed(seed);
            let pattern = Box::new(move |_| random.u32(..1000) < per_mille);
            all.push((format!("random {per_mille}/1000"), pattern));
        }
    }
    all
}

pub fn report(report: &mut Report) {
    use {ssd1320::panel::*, ssd1331::panel::*, ssd1362::panel::*};

    report.table("Worst case (limit)", &["full frame", "shadow", "buffered"]);
    row(report, &Module::new("ssd1362-truly", TRULY_OEL9M1020));
    row(report, &Module::new("ssd1362-206x36", GENERIC_206X36));
    row(report, &Module::new("ssd1320-160x160", GENERIC_160X160));
    row(report, &Module::new("ssd1320-128x72", EASTRISING_128X72));
    // The module itself has only 3-wire SPI, and the costs are those of 4-wire.
    let glass = Glass::new(160, 32).first_com(64).reverse_coms();
    let ug6032 = Module {
        simulated: ssd13xx_sim::Panel::custom(Chip::Ssd1320, glass).unwrap(),
        ..Module::new("ssd1320-160x32", WISECHIP_UG6032)
    };
    row(report, &ug6032);
    row(report, &Module::new("ssd1331-96x64", GENERIC_96X64));
    row(
        report,
        &Module::new("ssd1331-96x64", GENERIC_96X64.with_256_colors()),
    );
    let pair = Module {
        panel: EASTRISING_320X132,
        simulated: ssd13xx_sim::Panel::from_id("ssd1320-320x132").unwrap(),
        wire: |sim| Pair::new(spi(sim), spi(&sim.chip(1))),
    };
    row(report, &pair);
    // On narrow glass a row costs less than a window, and an odd stride splits words.
    for (width, height) in [(6, 64), (22, 64), (50, 64), (90, 17)] {
        let glass = Glass::new(width.into(), height.into()).reverse_segs();
        let narrow = Module {
            panel: WINSTAR_WEA025664A
                .with_size(width, height)
                .with_multiplex(64)
                .with_first_segment(256 - width),
            simulated: ssd13xx_sim::Panel::custom(
                Chip::Ssd1362,
                glass.first_seg(256 - u32::from(width)),
            )
            .unwrap(),
            wire: spi,
        };
        row(report, &narrow);
    }
}

fn row<C: Controller, F: Format<Color: Dot>, DI: Bus>(
    report: &mut Report,
    module: &Module<C, F, DI>,
) {
    let mut memory = Vec::new();
    let (rig, mut display) = module.framed(Frames::Buffered, &mut memory);
    display.clear(Dot::from_bits(1)).ok();
    display.flush().unwrap();
    let full = rig.sim.stats().cost();

    let mut cells = vec![full.to_string()];
    for frames in [Frames::Shadow, Frames::Buffered] {
        let (cost, pattern) = worst(module, frames);
        let limit = full + full / 100;
        cells.push(match cost <= limit {
            true => report.judge(cost, limit, true),
            false => report.judge(format!("{pattern}: {cost}"), limit, false),
        });
    }
    let Size { width, height } = module.panel.size();
    let (chip, bits) = (
        module.simulated.chip(),
        <F::Color as PixelColor>::Raw::BITS_PER_PIXEL,
    );
    report.row(&format!("{chip:?} {width}x{height}, {bits}-bit"), cells);
}

/// The highest cost of any pattern, and that pattern's name.
fn worst<C: Controller, F: Format<Color: Dot>, DI: Bus>(
    module: &Module<C, F, DI>,
    frames: Frames,
) -> (u64, String) {
    let mut memory = Vec::new();
    let (mut rig, mut display) = module.framed(frames, &mut memory);
    let costs = patterns().into_iter().map(|(name, mut changes)| {
        for point in display
            .bounding_box()
            .points()
            .filter(|&point| changes(point))
        {
            let color = Dot::from_bits(!rig.reference.get(point).unwrap().bits());
            rig.reference.set(point, color);
            let Ok(()) = Pixel(point, color).draw(&mut display);
        }
        display.flush().unwrap();
        (rig.checked_cost(&name), name)
    });
    costs.max().unwrap()
}
