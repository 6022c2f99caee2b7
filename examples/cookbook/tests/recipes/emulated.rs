//! What the programs in firmware/ sent from an emulated RP2040. scripts/cookbook records it.

use std::{env, fs};

use embedded_graphics::prelude::*;
use ssd13xx_sim::{Picture, Simulator};

use crate::{panics::plain_message, support::*};

/// Longer than any wait within a flush, and shorter than those between two.
const PAUSE_MICROS: u64 = 5_000;

/// Plays the program's trace, and gives the glass after each of its lines that `look` picks.
fn replay(program: &str, look: impl Fn(&str) -> bool) -> (Simulator, Vec<Picture>) {
    let folder = env::var("COOKBOOK_TRACES").expect("scripts/cookbook sets COOKBOOK_TRACES");
    let trace = fs::read_to_string(format!("{folder}/{program}.trace")).unwrap();
    let (sim, mut pictures) = (gray_module(), Vec::new());
    for line in trace.lines() {
        sim.replay(line.as_bytes()).unwrap();
        if look(line) {
            pictures.push(sim.picture());
        }
    }
    (sim, pictures)
}

fn is_pause(line: &str) -> bool {
    let micros = line.strip_prefix("W ").map(str::parse::<u64>);
    micros.is_some_and(|micros| micros.unwrap() >= PAUSE_MICROS)
}

#[test]
#[ignore = "needs the traces from scripts/cookbook"]
fn the_rtic_program_shows_every_count_in_turn() {
    let (sim, mut pictures) = replay("shared_resource", is_pause);
    pictures.retain(|picture| picture.dots().iter().any(|&dot| dot != 0));
    pictures.dedup();
    assert!(pictures.len() > 10, "only {} counts", pictures.len());
    for (count, picture) in pictures.iter().enumerate() {
        let text = format!("RTIC: {count}");
        let expected = plain_gray(|canvas| plain_label(&text, canvas, Point::new(8, 38)));
        assert_eq!(picture, &expected, "{text}");
    }
    assert_eq!(sim.violations(), []);
    assert_on_page("rtic", &pictures[10]);
}

#[test]
#[ignore = "needs the traces from scripts/cookbook"]
fn a_panic_in_the_middle_of_a_flush_is_shown() {
    let (sim, pictures) = replay("overheat", |line| line.starts_with('D'));
    let was_flushed = |x, y| pictures.iter().any(|picture| picture.gray(x, y) == 5);
    assert!(
        was_flushed(0, 0) && !was_flushed(255, 63),
        "no flush was cut short"
    );

    let source = include_str!("../../firmware/src/bin/overheat.rs");
    let line = 1 + source
        .lines()
        .position(|line| line.contains("panic!("))
        .unwrap();
    let message = format!(
        "panicked at\n\
         firmware/src/bin/overheat.rs:{line}:9:\n\
         the battery is at 46 degrees, and it may\n\
         only be charged up to 45"
    );
    assert_shows(&sim, &plain_message(&message));
    assert_on_page("panic", &sim.picture());
}
