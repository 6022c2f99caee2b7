//! Animations that have no limits on their bus cost. They show whether a change to the planner is
//! a gain in general, or only on the scenes.

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::Rgb888,
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, Rectangle},
    text::Text,
};

pub const ANIMATIONS: [&str; 6] = ["stars", "sprites", "ticker", "gauge", "bars", "rain"];

/// Clears the target and draws frame `n`.
pub fn draw<D>(name: &str, n: i32, target: &mut D) -> Result<(), D::Error>
where
    D: DrawTarget<Color: From<Rgb888>>,
{
    let size = target.bounding_box().size;
    let (width, height) = (size.width as i32, size.height as i32);
    let ink = D::Color::from(Rgb888::new(120, 220, 255));
    let (fill, stroke) = (
        PrimitiveStyle::with_fill(ink),
        PrimitiveStyle::with_stroke(ink, 1),
    );
    // Where thing `id` has got to, if it wraps round the screen.
    let drift = |id: i32, speed: Point| {
        let start = Point::new(scatter(id), scatter(id + 1000));
        let Point { x, y } = start + speed * n;
        Point::new(x.rem_euclid(width), y.rem_euclid(height))
    };
    target.clear(Rgb888::BLACK.into())?;
    match name {
        "stars" => {
            target.draw_iter((0..60).map(|id| Pixel(drift(id, Point::new(-1 - id % 3, 0)), ink)))
        }
        "sprites" => (0..6).try_for_each(|id| {
            let at = drift(id, Point::new(id - 3, 2 - id % 4));
            Circle::new(at, 12).into_styled(fill).draw(target)
        }),
        "ticker" => {
            let news = "Wind 14 kn from the west, gusting 22. Pressure 1008 hPa and falling.";
            let style = MonoTextStyle::new(&FONT_6X10, ink);
            Text::new(news, Point::new(-2 * n, height / 2), style)
                .draw(target)
                .map(drop)
        }
        "gauge" => {
            let (hub, radius) = (Point::new(width / 2, height - 1), height.min(width / 2) - 2);
            Circle::with_center(hub, 2 * radius as u32)
                .into_styled(stroke)
                .draw(target)?;
            let (length, x) = (radius - 4, (radius - 4) * (n - 30) / 31);
            let tip = hub + Point::new(x, -(length * length - x * x).isqrt());
            Line::new(hub, tip)
                .into_styled(PrimitiveStyle::with_stroke(ink, 2))
                .draw(target)
        }
        "bars" => (0..width / 8).try_for_each(|bar| {
            let level = scatter(bar) % (height - 12) + scatter(bar + 64 * n) % 12;
            let corner = Point::new(bar * 8, height - level);
            Rectangle::new(corner, Size::new(6, level as u32))
                .into_styled(fill)
                .draw(target)
        }),
        "rain" => (0..16).try_for_each(|id| {
            let at = drift(id, Point::new(1, 5 + id % 3));
            Line::with_delta(at, Point::new(2, 11))
                .into_styled(stroke)
                .draw(target)
        }),
        other => panic!("no animation named {other}"),
    }
}

/// A number below 2¹⁶ that looks unrelated to `seed`.
pub const fn scatter(seed: i32) -> i32 {
    let mixed = (seed as u32 + 1).wrapping_mul(0x9E37_79B9);
    ((mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B) >> 16) as i32
}
