//! The scrolling console.

use std::fmt::Write;

use cookbook::console::Console;
use embedded_graphics::mono_font::{MonoTextStyle, iso_8859_1::FONT_6X10};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use ssd13xx_sim::{Picture, Simulator};

use crate::support::*;

fn console() -> (Simulator, Console<'static, Bus>) {
    let (sim, display) = gray_display();
    let cursor = Point::zero();
    (sim, Console { display, cursor })
}

/// The last six of `lines`, from the top.
fn plain_lines(lines: &[impl AsRef<str>]) -> Picture {
    let shown = lines[lines.len().saturating_sub(6)..].iter();
    let text = Vec::from_iter(shown.map(AsRef::as_ref)).join("\n");
    let style = MonoTextStyle::new(&FONT_6X10, Gray4::WHITE);
    plain_gray(|canvas| {
        Text::with_baseline(&text, Point::zero(), style, Baseline::Top).draw(canvas)
    })
}

#[test]
fn each_line_scrolls_in_for_under_a_quarter_of_the_screens_bytes() {
    let (sim, mut console) = console();
    let mut lines = Vec::new();
    // The start line passes through all of its 32 even values.
    for second in 0..40 {
        let celsius = 18.0 + f64::from(second) / 8.0;
        sim.reset_stats();
        writeln!(console, "[{second:3} s] boiler {celsius:.1} °C, pump on").unwrap();
        lines.push(format!("[{second:3} s] boiler {celsius:.1} °C, pump on"));
        assert_shows(&sim, &plain_lines(&lines));
        let bytes = sim.stats().bytes();
        assert!(
            bytes < GRAY_SCREEN_BYTES / 4,
            "line {second} took {bytes} bytes"
        );
    }
    assert_on_page("console", &sim.picture());
}

#[test]
fn long_lines_wrap_and_empty_ones_are_kept() {
    let (sim, mut console) = console();
    let full = "0123456789".repeat(4) + "ab";
    write!(console, "gone\n\n{full}\r\n{full}cd\n\n\nend").unwrap();
    assert_shows(&sim, &plain_lines(&[&full, &full, "cd", "", "", "end"]));
}

#[test]
fn text_that_met_a_bus_error_appears_with_the_next() {
    let (sim, mut console) = console();
    sim.fail_after_bytes(20);
    assert!(console.write_str("first\n").is_err());
    console.write_str("second\n").unwrap();
    assert_shows(&sim, &plain_lines(&["first", "second"]));
}
