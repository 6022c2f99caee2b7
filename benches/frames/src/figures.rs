//! Checks a recording's pictures on the simulator, and takes its figures.

use bench_common::scenes;
use display_interface::{DataFormat::U8, WriteOnlyDataCommand};
use embedded_graphics::pixelcolor::{Gray4, Rgb565};
use ssd13xx_core::{
    Orientation, Rotation,
    bus::{I2cAddress, I2cBus},
};
use ssd13xx_kit::{Dot, Reference};
use ssd13xx_sim::Simulator;

use crate::{
    Result,
    emulator::{Cell, LAST_FRAME, Recording},
};

pub const I2C_HZ: u32 = 400_000;

/// Times are the mean of the measured frames, in microseconds.
#[derive(Clone, Copy)]
pub struct Figures {
    pub time: f64,
    /// What the same transfers would take on the wires of I²C.
    pub i2c_time: Option<f64>,
    pub buffer_bytes: u64,
}

pub fn checked(cell: Cell, recording: &Recording) -> Result<Figures> {
    let frames: Vec<&str> = recording.trace.split_inclusive("# frame ").collect();
    // Each ends before its frame's time, which then starts the next.
    let frames = frames[..=LAST_FRAME].iter();
    let frames = Vec::from_iter(frames.map(|text| text.split_once('\n').unwrap().1));
    match (cell.row.sends, cell.chip.is_rgb) {
        (false, _) => {}
        (true, false) => check_pictures::<Gray4>(cell, &frames)?,
        (true, true) => check_pictures::<Rgb565>(cell, &frames)?,
    }
    let ends: Vec<u64> = recording.comments("frame").flatten().collect();
    let has_i2c_time = cell.chip.has_i2c && cell.row.sends;
    Ok(Figures {
        time: mean_micros(ends[LAST_FRAME] - ends[0]),
        i2c_time: has_i2c_time.then(|| i2c_time(cell, &frames[1..])),
        buffer_bytes: recording.comments("memory").flatten().sum(),
    })
}

fn mean_micros(total_nanos: u64) -> f64 {
    total_nanos as f64 / 1000.0 / LAST_FRAME as f64
}

fn check_pictures<C: Dot>(cell: Cell, frames: &[&str]) -> Result<()> {
    let sim = Simulator::new(cell.chip.panel)?;
    sim.set_bus_clock(cell.chip.spi_hz);
    let mut reference = Reference::<C>::new(&sim, Orientation::new(Rotation::Deg0));
    for (trace, n) in frames.iter().zip(0..) {
        sim.replay(trace.as_bytes())?;
        let is_excused = cell.row.is_published && n == 0;
        if let (Some(violation), false) = (sim.take_violations().first(), is_excused) {
            return Err(format!("frame {n} breaks a rule: {violation}").into());
        }
        let Ok(()) = scenes::draw(cell.scene, n, &mut reference);
        if let Some((x, y)) = sim.picture().first_difference(&reference.picture(&sim)) {
            return Err(format!("frame {n} is wrong at ({x}, {y})").into());
        }
    }
    Ok(())
}

/// Sends the transfers again through the real adapter, and reads the simulator's clock.
fn i2c_time(cell: Cell, frames: &[&str]) -> f64 {
    let sim = Simulator::new(cell.chip.panel).unwrap();
    sim.set_bus_clock(I2C_HZ);
    let address = I2cAddress::Sa0Low;
    let mut bus = I2cBus::new(sim.i2c(address as u8), address);
    for line in frames.iter().flat_map(|trace| trace.lines()) {
        let bytes = |hex: &str| {
            let bytes = hex.split(' ').map(|byte| u8::from_str_radix(byte, 16));
            Vec::from_iter(bytes.map(|byte| byte.unwrap()))
        };
        match line.split_once(' ') {
            Some(("C", hex)) => bus.send_commands(U8(&bytes(hex))).unwrap(),
            Some(("D", hex)) => bus.send_data(U8(&bytes(hex))).unwrap(),
            _ => {}
        }
    }
    mean_micros(sim.now().as_nanos() as u64)
}
