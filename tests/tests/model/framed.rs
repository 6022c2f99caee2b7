//! Random operations on a display with a frame.

use std::ops::Range;

use embedded_graphics::prelude::*;
use ssd13xx_core::{AsyncBus, Buffered, Bus, Display, controller::Controller, format::Format};
use ssd13xx_kit::{Dot, Reference};

use crate::{
    Extras,
    bench::{Bench, Ending},
    drawing::{self, Shape},
    front::{Accelerate, Control, Front},
};

pub fn run<C: Controller, F: Format<Color: Dot>, DI: Bus + AsyncBus, IO: Front>(
    mut display: Display<C, F, DI, Buffered<'_>, IO>,
    bench: &mut Bench<F::Color>,
    operations: u64,
    extras: &Extras<C, F, DI, IO>,
) {
    let mut scroll_rows = 0..bench.screen().height as u16;
    let mut needs_init = true;
    for step in 0..operations {
        let screen = bench.screen();
        let (ending, is_flushed) = match (bench.rng.u8(..100), extras.framed) {
            (0, _) => (bench.control(&mut display, Control::Init), true),
            (_, _) if needs_init && bench.rng.bool() => {
                (bench.control(&mut display, Control::Init), true)
            }
            (1..25, _) => (bench.control(&mut display, Control::Flush), true),
            (25..33, _) => {
                let setting = bench.random_setting();
                (bench.control(&mut display, setting), false)
            }
            (33..48, Some(accelerate)) => {
                let operation = drawing::operation(&mut bench.rng, screen, true);
                let ending =
                    bench.attempt(|terms| accelerate(&mut display, Accelerate(operation, terms)));
                if ending != Ending::NeedsInit {
                    drawing::apply(operation, &mut bench.reference);
                }
                bench.may_need_init |= ending == Ending::Cut;
                (ending, true)
            }
            (choice, _) => {
                change_frame(&mut display, bench, choice, &mut scroll_rows);
                continue;
            }
        };
        needs_init = ending == Ending::NeedsInit || (needs_init && bench.may_need_init);
        if is_flushed && ending == Ending::Done {
            bench.check(step);
        }
    }
}

/// Does something that needs no bus.
fn change_frame<C: Controller, F: Format<Color: Dot>, DI, IO>(
    display: &mut Display<C, F, DI, Buffered<'_>, IO>,
    bench: &mut Bench<F::Color>,
    choice: u8,
    scroll_rows: &mut Range<u16>,
) {
    let screen = bench.screen();
    let height = screen.height as u16;
    match choice {
        48..51 => {
            if bench.turn(display) {
                *scroll_rows = 0..bench.screen().height as u16;
            }
        }
        51..53 => {
            let top = bench.rng.u16(..height);
            *scroll_rows = if bench.rng.bool() {
                0..height
            } else {
                top..bench.rng.u16(top + 1..=height)
            };
            display.set_scroll_area(scroll_rows.clone()).unwrap();
        }
        53..63 => {
            let reach = if bench.rng.u8(..4) == 0 {
                i32::from(height) + 2
            } else {
                10
            };
            let rows = bench.rng.i32(-reach..=reach);
            display.scroll(rows);
            scroll(&mut bench.reference, scroll_rows, rows);
        }
        63 => display.invalidate(),
        64..70 => {
            let area = drawing::rectangle(&mut bench.rng, screen);
            let (colors, bytes) = drawing::packed(&mut bench.rng, &area);
            display.draw_packed(&area, &bytes).unwrap();
            Shape::Colors(area, colors)
                .draw(&mut bench.reference)
                .unwrap();
        }
        _ => {
            let shape = Shape::random(&mut bench.rng, screen);
            shape.draw(display).unwrap();
            shape.draw(&mut bench.reference).unwrap();
        }
    }
    let point = drawing::point(&mut bench.rng, screen);
    assert_eq!(display.pixel(point), bench.reference.get(point));
}

fn scroll<C: Dot>(reference: &mut Reference<C>, area: &Range<u16>, rows: i32) {
    let (before, area) = (
        reference.clone(),
        i32::from(area.start)..i32::from(area.end),
    );
    for point in before
        .bounding_box()
        .points()
        .filter(|point| area.contains(&point.y))
    {
        let from = point + Point::new(0, rows);
        let color = before.get(from).filter(|_| area.contains(&from.y));
        reference.set(point, color.unwrap_or(C::from_bits(0)));
    }
}
