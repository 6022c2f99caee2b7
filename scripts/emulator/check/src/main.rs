//! Replays a trace of examples/rp2040-dashboard in the simulator. No rule may be broken, and in
//! each pause the glass must show the animation's next frame, as drawn on a plain image.

#[path = "../../../../examples/rp2040-dashboard/src/dashboard.rs"]
mod dashboard;

use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};
use embedded_graphics::framebuffer::{Framebuffer, buffer_size};
use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::raw::{BigEndian, RawU4};
use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use ssd13xx_sim::{Picture, Simulator};

const WIDTH: usize = 256;
const HEIGHT: usize = 64;

/// Longer than any wait within a flush, and shorter than those between two.
const PAUSE_MICROS: u64 = 5_000;

type Image =
    Framebuffer<Gray4, RawU4, BigEndian, WIDTH, HEIGHT, { buffer_size::<Gray4>(WIDTH, HEIGHT) }>;

fn main() -> Result<()> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let [trace, png] = arguments.as_slice() else {
        bail!("usage: check-dashboard TRACE LAST_PICTURE.png");
    };
    let trace = fs::read_to_string(trace).with_context(|| format!("cannot read {trace}"))?;
    let sim = Simulator::new("ssd1362-truly")?;
    let checked = check_frames(&sim, &trace);
    let png = fs::File::create(png).with_context(|| format!("cannot write {png}"))?;
    sim.picture().write_enlarged_png(png)?;

    let frames = checked?;
    ensure!(
        frames > dashboard::TICKS,
        "only {frames} frames were shown, which is not the whole animation"
    );
    let stats = sim.stats();
    ensure!(stats.resets == 1, "{} reset pulses, not 1", stats.resets);
    println!(
        "{frames} frames match dot for dot, and no rule is broken: {} bytes in {} transfers",
        stats.bytes(),
        stats.transfers
    );
    Ok(())
}

/// Returns how many frames were shown.
fn check_frames(sim: &Simulator, trace: &str) -> Result<i32> {
    let mut frames = 0;
    for (line, number) in trace.lines().zip(1..) {
        sim.replay(line.as_bytes())
            .with_context(|| format!("cannot replay line {number}"))?;
        if let Some(violation) = sim.violations().first() {
            bail!("line {number} breaks a rule: {violation}");
        }
        if !is_pause(line) {
            continue;
        }
        let shown = sim.picture();
        let starting_up = frames == 0 && shown.dots().iter().all(|&dot| dot == 0);
        if starting_up {
            continue;
        }
        let expected = expected_picture(frames % dashboard::TICKS);
        if let Some((x, y)) = shown.first_difference(&expected) {
            let (shown, expected) = (shown.gray(x, y), expected.gray(x, y));
            bail!("frame {frames} is wrong: gray {shown} at ({x}, {y}), in place of {expected}");
        }
        frames += 1;
    }
    Ok(frames)
}

fn is_pause(line: &str) -> bool {
    let micros = line.strip_prefix("W ").and_then(|n| n.parse::<u64>().ok());
    micros.is_some_and(|micros| micros >= PAUSE_MICROS)
}

fn expected_picture(tick: i32) -> Picture {
    let mut image = Image::new();
    let Ok(()) = dashboard::draw(&mut image, tick);
    Picture::from_gray(WIDTH as u32, HEIGHT as u32, |x, y| {
        let dot = image.pixel(Point::new(x as i32, y as i32));
        dot.expect("the picture has the image's size").luma()
    })
}
