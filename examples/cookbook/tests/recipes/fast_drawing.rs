//! The recipes that use the fast drawing calls, against embedded-graphics' stock calls.

use std::collections::BTreeSet;

use cookbook::{lines, pixel_font, rows, smooth_text};
use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::{MonoTextStyle, ascii};
use embedded_graphics::pixelcolor::{Gray4, Rgb565};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Polyline, PrimitiveStyle};
use embedded_graphics::text::{Baseline, Text};
use ssd1362::{Rotation, panel::TRULY_OEL9M1020 as PANEL};

use crate::support::*;

/// Draws on a framebuffer and in strips, upright and turned a quarter. Each must show what `stock`
/// draws. Returns the two pictures.
macro_rules! assert_as_stock {
    (|$target:ident| $recipe:expr, $stock:expr) => {{
        let on = |rotation| {
            let expected = plain_turned(rotation, |$target| _ = $stock);
            let (sim, mut display) = turned_gray_display(rotation);
            let drawn = display.draw_strips(&mut [0; PANEL.strip_len(5)], |$target| {
                $recipe;
                Ok(())
            });
            drawn.unwrap();
            assert_shows(&sim, &expected);

            let (sim, display) = turned_gray_display(rotation);
            let buffer = &mut [0; PANEL.frame_len()];
            let $target = &mut display.buffered(buffer);
            $recipe;
            $target.flush().unwrap();
            assert_shows(&sim, &expected);
            expected
        };
        [on(Rotation::Deg0), on(Rotation::Deg90)]
    }};
}

#[test]
fn each_sheet_has_the_glyphs_of_the_font_that_it_was_made_from() {
    let characters: Vec<char> = (' '..='~').chain(['é', '\t']).collect();
    for (sheet, font) in [
        (&pixel_font::SMALL, ascii::FONT_6X10),
        (&pixel_font::LARGE, ascii::FONT_10X20),
    ] {
        let style = MonoTextStyle::new(&font, Gray4::new(9));
        // The first line is cut by two edges of the screen, and the second by a third.
        for (text, at) in characters
            .chunks(25)
            .zip([(-2, -3), (1, 57), (0, 0), (3, 21)])
        {
            let (text, at) = (String::from_iter(text), Point::from(at));
            assert_as_stock!(
                |target| sheet.draw(target, &text, at, Gray4::new(9)),
                Text::with_baseline(&text, at, style, Baseline::Top).draw(target)
            );
        }
    }
}

#[test]
fn lines_are_those_of_a_styled_polyline() {
    let points = [
        (-9, 3),
        (40, 4),
        (40, 5),
        (63, 70),
        (200, 10),
        (5, 300),
        (0, 0),
    ];
    let points = points.map(Point::from);
    let style = PrimitiveStyle::with_stroke(Gray4::WHITE, 1);
    assert_as_stock!(
        |target| lines::draw(target, points.into_iter(), Gray4::WHITE),
        Polyline::new(&points).into_styled(style).draw(target)
    );
}

fn ripples(point: Point) -> Gray4 {
    let Point { x, y } = point - Point::new(200, 50);
    Gray4::new(((x * x + 4 * y * y).isqrt() / 3 % 14 - 7).unsigned_abs() as u8)
}

#[test]
fn rows_give_each_pixel_its_colour() {
    assert_as_stock!(|target| rows::draw(target, ripples).unwrap(), {
        let screen = target.bounding_box();
        target.fill_contiguous(&screen, screen.points().map(ripples))
    });

    let shade = |Point { x, y }| Rgb565::new(x as u8, y as u8, (x + y) as u8);
    let (sim, mut display) = color_display();
    rows::draw(&mut display, shade).unwrap();
    display.flush().unwrap();
    let screen = display.bounding_box();
    let plain = plain_color(|plain| plain.fill_contiguous(&screen, screen.points().map(shade)));
    assert_shows(&sim, &plain);
}

#[test]
fn smooth_text_blends_into_the_picture_under_it() {
    let (label, at) = (smooth_text::render("Zürich, 21.5 °C"), Point::new(11, 17));
    let covers = label
        .bounding_box()
        .points()
        .map(|point| label.pixel(point));
    assert_eq!(BTreeSet::from_iter(covers).len(), 16);
    let blended = |point| {
        let cover = label.pixel(point - at).map_or(0, |gray| gray.luma());
        let under = f32::from(ripples(point).luma());
        Gray4::new((under + (15.0 - under) * f32::from(cover) / 15.0).round() as u8)
    };
    let [picture, _] = assert_as_stock!(
        |target| {
            rows::draw(target, ripples).unwrap();
            smooth_text::draw(target, &label, at, Gray4::WHITE).unwrap()
        },
        {
            let screen = target.bounding_box();
            target.fill_contiguous(&screen, screen.points().map(blended))
        }
    );
    assert_on_page("smooth-text", &picture);
}
