//! Replays the trace of an emulated run in the simulator. In each pause the glass must show the
//! run's next picture, and no rule may be broken. The Linux example's check reads that program's
//! input from standard input.

mod cuts;
mod examples;
mod first_light;
mod run;

use std::{env, fs, io};

use anyhow::{Context, Result, bail};
use ssd13xx_sim::Simulator;

fn main() -> Result<()> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let [name, panel, trace, png] = arguments.as_slice() else {
        bail!("usage: check-run FIRMWARE PANEL TRACE LAST_EXPECTED_PICTURE.png");
    };
    let trace = fs::read_to_string(trace).with_context(|| format!("cannot read {trace}"))?;
    let sim = Simulator::new(panel)?;
    let run = match name.as_str() {
        "rp2040-dashboard" => examples::dashboard(&sim),
        "stm32f4-accelerator" => examples::menu(&sim),
        "stm32f4-parallel" => examples::rotations(&sim),
        "stm32g031-menu" => examples::small_menu(&sim),
        "nrf52840-strips" => examples::uptime(&sim),
        "linux-spidev" => examples::log(&sim, &io::read_to_string(io::stdin())?),
        "rp2040-first-light" => first_light::run(panel)?,
        "rp2040-cuts" => cuts::run(&sim),
        _ => bail!("nothing is known of the firmware {name}"),
    };

    let (shown, last) = run.check(&sim, &trace)?;
    let png = fs::File::create(png).with_context(|| format!("cannot write {png}"))?;
    last.write_raw_png(png)?;
    if name == "rp2040-cuts" {
        cuts::count(&trace)?;
    }
    let stats = sim.stats();
    println!(
        "{shown} pictures are right: {} bytes in {} transfers",
        stats.bytes(),
        stats.transfers
    );
    Ok(())
}
