//! Random operations on a display with no frame.

use embedded_graphics::{pixelcolor::raw::RawData, prelude::*, primitives::Rectangle};
use ssd13xx_core::{
    AsyncBus, Blocking, Bus, Display, Rotation, Strip, Unbuffered,
    controller::{Controller, RgbController},
    format::{Format, RgbFormat},
};
use ssd13xx_kit::Dot;

use crate::{
    Extras,
    bench::{Bench, Ending},
    drawing::{self, Shape},
    front::{Accelerate, Control, Front, Outcome, Terms, Write},
};

pub type DrawDirectly<C, F, DI, IO> = fn(
    &mut Display<C, F, DI, Unbuffered, IO>,
    &Shape<<F as Format>::Color>,
    bool,
    &mut Terms,
) -> Outcome;

pub fn draw_directly<C: RgbController, F: RgbFormat<Color: Dot>, DI: Bus>(
    display: &mut Display<C, F, DI, Unbuffered, Blocking>,
    shape: &Shape<F::Color>,
    accelerated: bool,
    terms: &mut Terms,
) -> Outcome {
    Some(match accelerated {
        true => shape.draw(&mut display.accelerated(&mut terms.delay, 4_000_000)),
        false => shape.draw(display),
    })
}

pub fn run<C: Controller, F: Format<Color: Dot>, DI: Bus + AsyncBus, IO: Front>(
    mut display: Display<C, F, DI, Unbuffered, IO>,
    bench: &mut Bench<F::Color>,
    operations: u64,
    strips: bool,
    extras: &Extras<C, F, DI, IO>,
) {
    for step in 0..operations {
        if bench.may_need_init {
            while bench.control(&mut display, Control::Init) != Ending::Done {}
            bench.blank();
        }
        let screen = bench.screen();
        let area = drawing::rectangle(&mut bench.rng, screen);
        // A write that is cut short is made again, as its documentation says.
        match (bench.rng.u8(..100), extras.frameless, extras.direct) {
            (0..10, ..) => {
                let setting = bench.random_setting();
                bench.control(&mut display, setting);
                continue;
            }
            (10..16, ..) => {
                bench.turn(&mut display);
                continue;
            }
            (16..20, ..) => while bench.control(&mut display, Control::Flush) != Ending::Done {},
            _ if strips => draw_strips(&mut display, bench),
            (20..40, Some(accelerate), _) => {
                let operation = drawing::operation(&mut bench.rng, screen, false);
                let ending =
                    bench.attempt(|terms| accelerate(&mut display, Accelerate(operation, terms)));
                bench.may_need_init = ending != Ending::Done;
                drawing::apply(operation, &mut bench.reference);
            }
            (40..70, _, Some(draw)) => {
                let (shape, accelerated) =
                    (Shape::random(&mut bench.rng, screen), bench.rng.bool());
                while bench.attempt(|terms| draw(&mut display, &shape, accelerated, terms))
                    != Ending::Done
                {
                    bench.may_need_init = accelerated;
                    if accelerated {
                        break;
                    }
                }
                shape.draw(&mut bench.reference).unwrap();
                // A shape with no dots makes no call, and so sends nothing that is pending.
                while !bench.may_need_init
                    && bench.control(&mut display, Control::Flush) != Ending::Done
                {}
            }
            (choice, ..) if choice % 2 == 0 => {
                let colors = drawing::colors(&mut bench.rng, &area);
                while bench
                    .attempt(|terms| IO::write(&mut display, Write::Pixels(area, &colors), terms))
                    != Ending::Done
                {}
                write(bench, &area, &colors);
            }
            _ => {
                let (colors, bytes) = drawing::packed(&mut bench.rng, &area);
                while bench
                    .attempt(|terms| IO::write(&mut display, Write::Packed(area, &bytes), terms))
                    != Ending::Done
                {}
                write(bench, &area, &colors);
            }
        }
        if !bench.may_need_init {
            bench.check(step);
        }
    }
}

fn draw_strips<C: Controller, F: Format<Color: Dot>, DI: Bus + AsyncBus, IO: Front>(
    display: &mut Display<C, F, DI, Unbuffered, IO>,
    bench: &mut Bench<F::Color>,
) {
    let screen = bench.screen();
    let shapes: Vec<_> = (0..3)
        .map(|_| Shape::random(&mut bench.rng, screen))
        .collect();
    let area = drawing::rectangle(&mut bench.rng, screen);
    let (colors, bytes) = drawing::packed(&mut bench.rng, &area);
    let draw = |strip: &mut Strip<'_, F>| {
        strip.draw_packed(&area, &bytes).unwrap();
        shapes.iter().try_for_each(|shape| shape.draw(strip))
    };
    // No preset has a longer row.
    let len = 192 + [0, bench.rng.usize(..900), 30_000][bench.rng.usize(..3)];
    let mut memory = vec![0xA5; len + 3];
    let buffer = &mut memory[bench.rng.usize(..4)..][..len];
    while bench.attempt(|terms| IO::write(display, Write::Strips(buffer, &draw), terms))
        != Ending::Done
    {}

    bench.blank();
    for shape in std::iter::once(&Shape::Colors(area, colors)).chain(&shapes) {
        shape.draw(&mut bench.reference).unwrap();
    }
}

/// A direct write: the dots that share an address with one that is written become black.
fn write<C: Dot>(bench: &mut Bench<C>, area: &Rectangle, colors: &[C]) {
    let panel = bench.sim.panel();
    let sharing = match (C::Raw::BITS_PER_PIXEL, panel.id()) {
        (4, "ssd0332-pictiva") => 3,
        (4, _) => 2,
        _ => 1,
    };
    let along_rows = matches!(
        bench.orientation.rotation(),
        Rotation::Deg0 | Rotation::Deg180
    );
    let unit = if along_rows {
        Point::new(1, 0)
    } else {
        Point::new(0, 1)
    };
    for point in area.points().take(colors.len()) {
        let place = if along_rows { point.x } else { point.y }.rem_euclid(sharing);
        for partner in 0..sharing {
            bench
                .reference
                .set(point + unit * (partner - place), C::from_bits(0));
        }
    }
    bench
        .reference
        .fill_contiguous(area, colors.iter().copied())
        .unwrap();
}
