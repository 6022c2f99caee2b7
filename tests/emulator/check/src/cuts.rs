//! What the firmware that drops its flushes must show, and how often it must have dropped one.

#[allow(dead_code, reason = "only the firmware cuts")]
#[path = "../../cuts/src/plan.rs"]
mod plan;

use std::time::Duration;

use anyhow::{Result, ensure};
use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use plan::{NOISE_LEN, ROUNDS, Round, SETUPS};
use ssd13xx_core::Rotation;
use ssd13xx_kit::Reference;
use ssd13xx_sim::Simulator;

use crate::run::{CUT_IN_COMMANDS, Run, Shot};

const CUT_IN_DATA: &str = "# cut in data";
const NEXT_CALL: &str = "# next call";
/// For each set-up. A drop with no byte in flight does not count.
const MIN_CUTS_IN_DATA: usize = 30;
const MIN_CUTS_IN_COMMANDS: usize = 10;

/// These are the cuts that could do harm. At 8 MHz the FIFO mostly drains before the CPU is ready.
const fn min_races(hertz: u32) -> usize {
    if hertz <= 4_000_000 { 15 } else { 0 }
}

pub fn run(sim: &Simulator) -> Run {
    let mut noise = [0; NOISE_LEN];
    plan::make_noise(&mut noise);
    let mut image = Reference::<Gray4>::new(sim, Rotation::Deg0.into());
    let pictures: Vec<_> = (0..ROUNDS)
        .map(|index| {
            for (area, bytes) in Round::new(index).patches(&noise) {
                let raw = ImageRaw::<Gray4>::new(bytes, area.size.width);
                let Ok(()) = Image::new(&raw, area.top_left).draw(&mut image);
            }
            image.picture(sim)
        })
        .collect();
    let shots = SETUPS.iter().flat_map(|_| pictures.clone());
    let as_started = |picture| Shot {
        settings: Some(|_| {}),
        ..Shot::from(picture)
    };
    Run {
        shots: shots.map(as_started).collect(),
        repeats: false,
        pause: Duration::from_millis(15),
        resets: SETUPS.len() as u64,
    }
}

/// Prints the cuts that the probe saw in each set-up, which must be enough.
pub fn count(trace: &str) -> Result<()> {
    for ((device, hertz), part) in SETUPS.into_iter().zip(trace.split("\nR\n").skip(1)) {
        let in_flight = || part.lines().filter(|line| !line.contains("with 0 bytes"));
        let count = |cut| in_flight().filter(|line| line.starts_with(cut)).count();
        let [data, commands, races] = [CUT_IN_DATA, CUT_IN_COMMANDS, NEXT_CALL].map(count);
        println!(
            "{device:?} device at {hertz} Hz: {data} cuts in data and {commands} in commands; \
             {races} calls began with bytes in flight"
        );
        ensure!(data >= MIN_CUTS_IN_DATA, "too few flushes were cut");
        if device.is_cut_in_commands() {
            ensure!(
                commands >= MIN_CUTS_IN_COMMANDS,
                "too few commands were cut"
            );
        }
        ensure!(races >= min_races(hertz), "too few calls met a busy bus");
    }
    Ok(())
}
