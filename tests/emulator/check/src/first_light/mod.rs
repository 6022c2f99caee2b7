//! The steps of examples/rp2040-first-light, run on the host.

#[path = "../../../../../examples/rp2040-first-light/src/steps/mod.rs"]
mod steps;
#[cfg(test)]
mod tests;

use std::time::Duration;

use anyhow::{Result, bail};
use embassy_futures::block_on;
use ssd13xx_core::Display;
use ssd13xx_kit::wiring::{connect, connect_pair};
use ssd13xx_sim::{Bus, Picture, Reading, Simulator, Violation};
use steps::{Rig, accelerator_probes::BARS};

use crate::run::{Run, Shot};

/// The pictures that send a byte too early, to time the accelerator.
const TIMED: [u8; 2] = [19, 20];

struct Shown {
    number: u8,
    picture: Picture,
    violations: Vec<Violation>,
}

/// The firmware must show what the same steps show on the host, and then switch the display off.
pub fn run(panel: &str) -> Result<Run> {
    let (shown, sim) = show(panel, &[])?;
    let resets = sim.stats().resets;
    // How far a cut bar gets depends on the MCU. Whether it gets to its last row does not.
    let (top, height) = (BARS.top_left.y as u32, BARS.size.height);
    let shots = shown.into_iter().map(|shown| Shot {
        picture: shown.picture,
        breaks_rules: !shown.violations.is_empty(),
        settings: None,
        unchecked_rows: match TIMED.contains(&shown.number) {
            true => top..top + height - 1,
            false => 0..0,
        },
    });
    Ok(Run {
        shots: shots.chain([sim.picture().into()]).collect(),
        repeats: false,
        pause: Duration::from_secs(3),
        resets,
    })
}

/// Each picture, as it is at the end of its time on the glass.
fn show(panel: &str, readings: &[Reading]) -> Result<(Vec<Shown>, Simulator)> {
    let sim = Simulator::new(panel)?;
    sim.set_readings(readings);
    // Only there does that reading act.
    let has_i2c = sim.panel().buses().contains(&Bus::I2c);
    let bus = match readings.contains(&Reading::I2cStopEndsCommand) && has_i2c {
        true => Bus::I2c,
        false => sim.panel().buses()[0],
    };
    let mut shown = Vec::new();
    let on_shown = &mut |number| {
        shown.push(Shown {
            number,
            picture: sim.picture(),
            violations: sim.take_violations(),
        });
    };
    macro_rules! run {
        ($preset:expr) => {
            run!($preset, connect(&sim, bus))
        };
        ($preset:expr, $bus:expr) => {{
            let mut frame = vec![0; $preset.frame_len()];
            let rig = Rig {
                display: Display::new($bus, $preset).buffered(&mut frame),
                reset: sim.reset_pin(),
                vcc: sim.vcc_pin(),
                delay: sim.delay(),
                on_shown,
            };
            block_on(rig.run())?
        }};
    }
    match panel {
        "ssd1362-truly" => run!(ssd1362::panel::TRULY_OEL9M1020),
        "ssd1362-winstar" => run!(ssd1362::panel::WINSTAR_WEA025664A),
        "ssd1362-206x36" => run!(ssd1362::panel::GENERIC_206X36),
        "ssd1362-futaba" => run!(ssd1362::panel::FUTABA_ELW2106AA),
        "ssd1320-160x160" => run!(ssd1320::panel::GENERIC_160X160),
        "ssd1320-160x132" => run!(ssd1320::panel::GENERIC_160X132),
        "ssd1320-320x132" => run!(ssd1320::panel::EASTRISING_320X132, connect_pair(&sim, bus)),
        "ssd1320-160x80" => run!(ssd1320::panel::GENERIC_160X80),
        "ssd1320-128x72" => run!(ssd1320::panel::EASTRISING_128X72),
        "ssd1320-160x32" => run!(ssd1320::panel::WISECHIP_UG6032),
        "ssd1331-96x64" => run!(ssd1331::panel::GENERIC_96X64),
        "ssd0332-96x64" => run!(ssd0332::panel::GENERIC_96X64),
        "ssd0332-96x64-b" => run!(ssd0332::panel::GENERIC_96X64_B),
        "ssd0332-pictiva" => run!(ssd0332::panel::OSRAM_PICTIVA_OS288048),
        _ => bail!("the first-light check lacks {panel}"),
    };
    Ok((shown, sim))
}
