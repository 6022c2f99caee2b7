//! The panic screen, over whatever the program left behind.

use cookbook::{fonts, panic_screen};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use ssd13xx_sim::{Picture, Simulator};
use ssd1362::command::{CommandLock, DeepSleep};

use crate::support::*;

/// `lines` from the top left corner, with no wrapping.
pub fn plain_message(lines: &str) -> Picture {
    let style = MonoTextStyle::new(&FONT_6X10, Gray4::WHITE);
    plain_gray(|canvas| {
        Text::with_baseline(lines, Point::zero(), style, Baseline::Top).draw(canvas)
    })
}

#[track_caller]
fn assert_message_appears(sim: &Simulator) {
    let message = "panicked at src/main.rs:7:5:\nno sensor";
    panic_screen::show(bus(sim), &mut sim.delay(), &message).unwrap();
    assert_eq!(sim.picture(), plain_message(message));
}

#[test]
fn it_appears_on_a_display_that_was_never_started() {
    let sim = gray_module();
    assert_message_appears(&sim);
    assert_eq!(sim.violations(), []);
}

#[test]
fn it_appears_after_a_flush_that_stopped_at_any_of_its_first_bytes() {
    for bytes in 0..16 {
        let (sim, mut display) = gray_display();
        display.scroll(7);
        let Ok(()) = fonts::draw(&mut display);
        sim.fail_after_bytes(bytes);
        display.flush().unwrap_err();
        assert_message_appears(&sim);
    }
}

#[test]
fn it_appears_on_a_display_that_is_inverted_asleep_or_locked() {
    let (sim, mut display) = gray_display();
    display.set_inverted(true).unwrap();
    display.send(DeepSleep).unwrap();
    assert_message_appears(&sim);

    let (sim, mut display) = gray_display();
    display.send(CommandLock::Locked).unwrap();
    assert_message_appears(&sim);
}

#[test]
fn a_message_that_is_too_long_keeps_its_beginning() {
    let (sim, endless) = (gray_module(), "x".repeat(300));
    panic_screen::show(
        bus(&sim),
        &mut sim.delay(),
        &format_args!("at line 7: {endless}"),
    )
    .unwrap();
    assert_shows(&sim, &plain_message("at line 7:"));
}
