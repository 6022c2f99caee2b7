//! The picture. It needs no particular display, so it also draws on the host.

use core::fmt::Write;

use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::{FONT_6X10, FONT_10X20};
use embedded_graphics::primitives::{Polyline, PrimitiveStyle, Rectangle};
use embedded_graphics::{pixelcolor::Gray4, prelude::*, text::Text};

/// The animation repeats after this many frames.
pub const TICKS: i32 = 120;

const DIM: Gray4 = Gray4::new(6);
const GRAPH: Rectangle = Rectangle::new(Point::new(108, 0), Size::new(148, 64));

/// Draws the whole of frame `tick`.
pub fn draw<D: DrawTarget<Color = Gray4>>(target: &mut D, tick: i32) -> Result<(), D::Error> {
    target.clear(Gray4::BLACK)?;
    draw_gauge(target, load_percent(tick))?;
    draw_history(target, tick)
}

/// A made-up reading from 0 to 100: a slow wave with a ripple.
fn load_percent(tick: i32) -> i32 {
    let wave = |period: i32| (2 * tick.rem_euclid(period) - period).abs() * 100 / period;
    (4 * wave(TICKS) + wave(TICKS / 5)) / 5
}

fn draw_gauge<D: DrawTarget<Color = Gray4>>(target: &mut D, percent: i32) -> Result<(), D::Error> {
    let label = MonoTextStyle::new(&FONT_6X10, DIM);
    Text::new("MOTOR LOAD", Point::new(2, 9), label).draw(target)?;

    let mut text = heapless::String::<8>::new();
    write!(text, "{percent:3} %").expect("a percentage fits");
    let figures = MonoTextStyle::new(&FONT_10X20, Gray4::WHITE);
    Text::new(&text, Point::new(2, 33), figures).draw(target)?;

    for level in 1..=percent * 15 / 100 {
        let segment = Rectangle::new(Point::new(7 * level - 6, 46), Size::new(5, 18));
        target.fill_solid(&segment, Gray4::new(level as u8))?;
    }
    Ok(())
}

fn draw_history<D: DrawTarget<Color = Gray4>>(target: &mut D, tick: i32) -> Result<(), D::Error> {
    let border = PrimitiveStyle::with_stroke(DIM, 1);
    GRAPH.into_styled(border).draw(target)?;

    let points: [Point; 48] = core::array::from_fn(|age| {
        let age = age as i32;
        GRAPH.top_left + Point::new(144 - 3 * age, 60 - load_percent(tick - age) * 57 / 100)
    });
    let line = PrimitiveStyle::with_stroke(Gray4::WHITE, 1);
    Polyline::new(&points).into_styled(line).draw(target)
}
